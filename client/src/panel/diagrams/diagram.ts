// A diagram as shapes, for a width and a typeface: its key, and below that the picture.
import type { Picture } from "../../../../server/src/base/figures/svg";
import { grouped } from "../../../../server/src/base/numbers";
import type { Bins, Diagram, Figure, Outline, Tile } from "../../../../server/src/protocol/figures";
import { layGantt } from "./gantt";
import { layGrid } from "./grid";
import { layMap } from "./map";
import { PADDING, Sheet, type Typeface } from "./sheet";

export interface Layout extends Picture {
  /** Whether enlarging it would show more names. */
  readonly crowded: boolean;
}

const OUTLINES: Record<Outline, string> = {
  broken: "A broken rule",
  "given-up": "Something given up",
  alternative: "An alternative",
  locked: "Locked",
  changed: "Changed",
};

/** As many as colours and stripes tell apart. */
const MOST_IN_KEY = 72;
const MOST_IN_BIN = 300;

export function isDiagram(figure: Figure): figure is Diagram {
  return ["grid", "gantt", "bins", "map"].includes(figure.type);
}

/** Only an enlarged map is ever wider than `width`. */
export function layOut(diagram: Diagram, width: number, typeface: Typeface, enlarged = false): Layout {
  const sheet = new Sheet(width, typeface);
  const outlines = outlinesIn(diagram).map((outline) => ({ text: OUTLINES[outline], outline }));
  layKey(sheet, diagram.key ?? [], outlines);
  if (sheet.bottom > 0) sheet.bottom += sheet.line / 2;
  if (diagram.type === "grid") layGrid(sheet, diagram);
  else if (diagram.type === "gantt") layGantt(sheet, diagram, enlarged);
  else if (diagram.type === "map") layMap(sheet, diagram, enlarged);
  else layBins(sheet, diagram);
  return { width: sheet.width, height: Math.ceil(sheet.bottom) + 2, shapes: sheet.shapes, crowded: sheet.crowded };
}

function outlinesIn(diagram: Diagram): Outline[] {
  const used = new Set(tilesOf(diagram).map(({ outline }) => outline));
  return (Object.keys(OUTLINES) as Outline[]).filter((outline) => used.has(outline));
}

function tilesOf(diagram: Diagram): readonly Tile[] {
  if (diagram.type === "grid") return [...diagram.rowNames, ...diagram.boxes];
  if (diagram.type === "gantt") return diagram.lanes.flatMap(({ bars }) => bars);
  return diagram.type === "bins" ? diagram.bins.flatMap(({ tiles }) => tiles) : [];
}

/** The first so many tiles, and one that counts the rest. */
function firstOf(tiles: readonly Tile[], most: number): readonly Tile[] {
  return tiles.length <= most ? tiles : [...tiles.slice(0, most), { text: `and ${grouped(tiles.length - most)} more` }];
}

function layKey(sheet: Sheet, colours: readonly Tile[], outlines: readonly Tile[]): void {
  const { em, line } = sheet;
  const entries = [...firstOf(colours, MOST_IN_KEY), ...outlines];
  const sample = Math.round(1.3 * em);
  const texts = entries.map(({ text }) => sheet.wrap(text, sheet.width - sample - 10));
  const widths = texts.map((lines) => sample + 5 + sheet.widest(lines));
  sheet.flow(widths, 2, line + 2, em).forEach(([x, y], i) => {
    sheet.tile(entries[i], { x, y: y + 3, width: sample, height: line - 4 }, []);
    sheet.text(texts[i], [x + sample + 5, y + 1 + line / 2], { tooltip: entries[i].text });
  });
}

/** Tiles are about equally wide, so that the lengths of the bins compare. */
function layBins(sheet: Sheet, { bins }: Bins): void {
  const left = sheet.margin(bins.map(({ name }) => name));
  const [room, height] = [sheet.width - left - 2 - 2 * PADDING, sheet.line + 6];
  const usual = Math.min(room, 5 * sheet.em, sheet.widest(bins.flatMap(({ tiles }) => tiles.map(({ text }) => text))));
  for (const { name, tiles, remark = "" } of bins) {
    const [y, fill] = [sheet.bottom + 1 + height / 2, tiles.length > 0 ? "ink" : "muted"] as const;
    sheet.rule("faint", [0, sheet.bottom], [sheet.width, sheet.bottom]);
    sheet.text(sheet.wrap(name, left - 6 - 2 * PADDING), [left - 8, y], { anchor: "end", fill, tooltip: name });
    if (tiles.length === 0) {
      sheet.text(sheet.wrap(remark, room), [left + PADDING, y], { fill });
      sheet.bottom += height;
    }
    const shown = firstOf(tiles, MOST_IN_BIN);
    const texts = shown.map(({ text }) => sheet.wrap(text, room));
    const widths = texts.map((lines) => Math.max(usual, sheet.widest(lines)) + 2 * PADDING);
    sheet.flow(widths, left, height, 3).forEach(([x, top], i) => {
      sheet.tile(shown[i], { x, y: top + 3, width: widths[i], height: height - 4 }, texts[i]);
    });
    sheet.bottom += 2;
  }
}
