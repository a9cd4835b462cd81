// A figure as a file. Pictures are black on white whatever the theme, ready for a paper.
import { csvOf, rowsOf } from "../../../../server/src/base/csv";
import { printed } from "../../../../server/src/base/figures/print";
import { type Picture, svgText } from "../../../../server/src/base/figures/svg";
import type { Chart, Drawing, Figure, Table } from "../../../../server/src/protocol/figures";
import { html } from "../dom";

export type Format = "svg" | "png" | "csv";

/** 300 dots an inch or more at the width of a page, within what a canvas can hold. */
const PNG_SCALE = 4;
const PNG_LONGEST_SIDE = 8000;

export function formatsOf(figure: Figure): Format[] {
  if (figure.type === "note") return [];
  if (figure.type === "table") return ["csv"];
  return figure.type === "chart" || figure.rows ? ["svg", "png", "csv"] : ["svg", "png"];
}

/** Of a chart, the first plot. */
export async function exported(figure: Chart | Drawing | Table, format: Format): Promise<Blob> {
  if (format === "csv" || figure.type === "table") return new Blob([csvOf(rowsOf(figure))], { type: "text/csv" });
  const picture = figure.type === "chart" ? printed(figure.plots[0]) : figure;
  const text = svgText(picture, figure.title);
  return format === "svg" ? new Blob([text], { type: "image/svg+xml" }) : rasterised(text, picture);
}

async function rasterised(source: string, { width, height }: Picture): Promise<Blob> {
  const image = html("img", { src: `data:image/svg+xml,${encodeURIComponent(source)}` });
  await image.decode();
  const scale = Math.min(PNG_SCALE, PNG_LONGEST_SIDE / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.round(scale * width), Math.round(scale * height));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
