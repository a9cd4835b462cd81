// Each figure of a report as files for a paper: SVG, LaTeX, and its numbers as CSV.
import { csvOf, rowsOf } from "../../base/csv";
import { latexTable, tikzPicture } from "../../base/figures/latex";
import { printed } from "../../base/figures/print";
import { type Picture, svgText } from "../../base/figures/svg";
import { tablePicture } from "../../base/figures/table";
import type { Page } from "../../protocol/curves";
import type { Figure } from "../../protocol/figures";

const LONGEST_NAME = 120;

/** By name. Names hold only what any file system and LaTeX's \input take. */
export function figureFiles({ sections = [] }: Page): Map<string, string> {
  const files = new Map<string, string>();
  function add(words: readonly (string | undefined)[], figure: Figure, picture: Picture): void {
    const plain = words.join("-").normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
    const base = plain
      .replace(/[^a-z\d]+/g, "-")
      .slice(-LONGEST_NAME)
      .replace(/^-|-$/g, "");
    let name = base;
    for (let rank = 2; files.has(`${name}.svg`); rank++) name = `${base}-${rank}`;
    files.set(`${name}.svg`, svgText(picture, figure.title));
    files.set(`${name}.tex`, figure.type === "table" ? latexTable(figure) : tikzPicture(picture, figure));
    files.set(`${name}.csv`, csvOf(rowsOf(figure)));
  }
  for (const { title, figures } of sections) {
    const part = sections.length > 1 ? title : undefined;
    for (const figure of figures) {
      if (figure.type === "table") add([part, figure.id], figure, tablePicture(figure));
      else if (figure.type === "drawing") add([part, figure.id], figure, figure);
      else if (figure.type === "chart") {
        for (const plot of figure.plots) add([part, figure.id, plot.name], { ...figure, plots: [plot] }, printed(plot));
      }
    }
  }
  return files;
}
