// Shapes as SVG, with no DOM: a tree for the screen, and text for files.
import type { Drawing, Shape } from "../../protocol/figures";
import { paint, PRINT, type Theme } from "./theme";

export type Picture = Pick<Drawing, "width" | "height" | "shapes">;

type Attributes = Readonly<Record<string, string | number | undefined>>;

export interface SvgNode {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly children: readonly (SvgNode | string)[];
}

const round = (value: number): number => Math.round(100 * value) / 100;

/** XML has no way to write most control characters. */
const writable = (text: string): string => text.replace(/[^\P{Cc}\t\n]|\p{Cs}|[\ufffe\uffff]/gu, "\ufffd");

const escaped = (text: string): string => text.replace(/[&<>"\n\t]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** A whole file: black on white whatever the theme, ready for a paper. */
export function svgText({ width, height, shapes }: Picture, title: string): string {
  const paper: Shape = { type: "box", at: [0, 0], width, height, fill: "paper" };
  const root = svgTree({ width, height, shapes: [paper, ...shapes] }, PRINT, title);
  return markupOf({ ...root, attributes: { xmlns: "http://www.w3.org/2000/svg", ...root.attributes } });
}

function markupOf(node: SvgNode | string): string {
  if (typeof node === "string") return escaped(node);
  const given = Object.entries(node.attributes).filter(([, value]) => value !== undefined);
  const start = node.tag + given.map(([name, value]) => ` ${name}="${escaped(String(value))}"`).join("");
  return node.children.length > 0 ? `<${start}>${node.children.map(markupOf).join("")}</${node.tag}>` : `<${start}/>`;
}

export function svgTree({ width, height, shapes }: Picture, theme: Theme, title?: string): SvgNode {
  const frame = {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": theme.font,
    "stroke-linejoin": "round",
  };
  const access = title ? { role: "img", "aria-label": writable(title) } : { "aria-hidden": "true" };
  return { tag: "svg", attributes: { ...frame, ...access }, children: shapes.map((shape) => nodeOf(shape, theme)) };
}

function nodeOf(shape: Shape, theme: Theme): SvgNode {
  const { fill = shape.type === "text" ? "ink" : undefined, stroke, dash, tooltip } = shape;
  const [tag, geometry] = geometryOf(shape, theme);
  const style = {
    fill: fill === undefined ? "none" : paint(theme, fill),
    "fill-opacity": shape.opacity,
    stroke: stroke === undefined ? undefined : paint(theme, stroke),
    "stroke-width": shape.strokeWidth,
    "data-action": shape.action && JSON.stringify(shape.action),
    cursor: shape.action && "pointer",
    "stroke-dasharray": dash?.join(" ") || undefined,
  };
  const children = [
    ...(tooltip ? [{ tag: "title", attributes: {}, children: [writable(tooltip)] }] : []),
    ...(shape.type === "text" ? [writable(shape.text)] : []),
  ];
  return { tag, attributes: { ...geometry, ...style }, children };
}

function geometryOf(shape: Shape, { fontSize }: Theme): [tag: string, Attributes] {
  if ("points" in shape) {
    const points = shape.points.map((point) => point.map(round).join(",")).join(" ");
    return [shape.type === "line" ? "polyline" : "polygon", { points }];
  }
  const [x, y] = shape.at.map(round);
  if (shape.type === "box") return ["rect", { x, y, width: round(shape.width), height: round(shape.height) }];
  if (shape.type === "circle") return ["circle", { cx: x, cy: y, r: shape.radius }];
  const { size = fontSize, anchor, upright } = shape;
  // Converters to PDF often ignore `dominant-baseline`, so the baseline is moved by hand.
  const transform = upright ? `rotate(-90 ${x} ${y})` : undefined;
  return ["text", { x, y: round(y + 0.35 * size), "font-size": size, "text-anchor": anchor, transform }];
}
