// A figure as a file. Pictures are black on white whatever the theme, ready for a paper.
import { csvOf, rowsOf } from "../../../../server/src/base/csv";
import { printed } from "../../../../server/src/base/figures/print";
import { type Picture, svgText } from "../../../../server/src/base/figures/svg";
import { PRINT } from "../../../../server/src/base/figures/theme";
import type { Figure, Note, Shape, Table } from "../../../../server/src/protocol/figures";
import { layOut } from "../diagrams/diagram";
import { typefaceOf } from "../diagrams/typeface";
import { html } from "../dom";

export type Format = "svg" | "png" | "csv";

/** 300 dots an inch or more at the width of a page, within what a canvas can hold. */
const PNG_SCALE = 4;
const PNG_LONGEST_SIDE = 8000;
/** A page on its side. */
const DIAGRAM_WIDTH = 1000;

export function formatsOf(figure: Figure): Format[] {
  if (figure.type === "note") return [];
  if (figure.type === "table") return ["csv"];
  return figure.type === "chart" || figure.rows ? ["svg", "png", "csv"] : ["svg", "png"];
}

/** Of a chart, the first plot. A figure's warning goes with it: as its last line. */
export async function exported(figure: Exclude<Figure, Note>, format: Format, enlarged = false): Promise<Blob> {
  const { title, warning } = figure;
  if (format === "csv" || figure.type === "table") {
    const rows = warning ? [...rowsOf(figure), [`Warning: ${warning}`]] : rowsOf(figure);
    return new Blob([csvOf(rows)], { type: "text/csv" });
  }
  const picture = warned(pictureOf(figure, enlarged), warning);
  const text = svgText(picture, title);
  return format === "svg" ? new Blob([text], { type: "image/svg+xml" }) : rasterised(text, picture);
}

function pictureOf(figure: Exclude<Figure, Note | Table>, enlarged: boolean): Picture {
  if (figure.type === "chart") return printed(figure.plots[0]);
  return figure.type === "drawing" ? figure : layOut(figure, DIAGRAM_WIDTH, typefaceOf(PRINT), enlarged);
}

function warned(picture: Picture, warning: string | undefined): Picture {
  if (!warning) return picture;
  const { width, height, shapes } = picture;
  const line: Shape = { type: "text", at: [2, height + 12], text: `Warning: ${warning}`, fill: "bad" };
  return { width, height: height + 24, shapes: [...shapes, line] };
}

async function rasterised(source: string, { width, height }: Picture): Promise<Blob> {
  const image = html("img", { src: `data:image/svg+xml,${encodeURIComponent(source)}` });
  await image.decode();
  const scale = Math.min(PNG_SCALE, PNG_LONGEST_SIDE / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.round(scale * width), Math.round(scale * height));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
