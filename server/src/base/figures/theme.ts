// Colours. The palettes follow Okabe and Ito's, made darker or lighter to stand out on each background.
import type { Colour } from "../../protocol/figures";

export interface Theme extends Readonly<Record<Exclude<Colour, number>, string>> {
  readonly palette: readonly string[];
  readonly font: string;
  readonly fontSize: number;
  readonly lineWidth: number;
}

export const ON_LIGHT = ["#0072b2", "#d55e00", "#009e73", "#b85c98", "#b98300", "#3d9bd1", "#332288", "#666666"];
export const ON_DARK = ["#56b4e9", "#f08a3c", "#2fc79a", "#e39ac4", "#f0e442", "#5b84f0", "#b9a6ff", "#bbbbbb"];
const DASHES = [[], [9, 3], [2, 3], [9, 3, 2, 3]];

/** For exported pictures, whatever the theme on screen. */
export const PRINT: Theme = {
  ink: "#000000",
  muted: "#555555",
  faint: "#e3e3e3",
  paper: "#ffffff",
  bad: "#b3261e",
  palette: ON_LIGHT,
  font: "Helvetica, Arial, sans-serif",
  fontSize: 12,
  lineWidth: 1.75,
};

export function paint(theme: Theme, colour: Colour): string {
  return typeof colour === "number" ? theme.palette[colour % theme.palette.length] : theme[colour];
}

/** When the palette comes round again, the pattern of the line changes. */
export function dashOf({ colour, dashed }: { colour: Colour; dashed?: boolean }): number[] {
  return dashed
    ? [5, 4]
    : DASHES[typeof colour === "number" ? Math.floor(colour / ON_LIGHT.length) % DASHES.length : 0];
}
