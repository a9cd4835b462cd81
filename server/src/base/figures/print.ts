// A plot laid out for a paper, as shapes. Series differ in dash and marker as well as colour, so they print in grey.
import type { Axis, Colour, Plot, Point, Series, Shape } from "../../protocol/figures";
import { BAND_OPACITY, hasPoints, labelWidth, scalesOf } from "./plots";
import { type Scale, scaleOf } from "./scale";
import type { Picture } from "./svg";
import { dashOf, PRINT } from "./theme";

const WIDTH = 560;
const PLOT_HEIGHT = 280;
const SCATTER_SIDE = 320;
const TOP = 12;
const RIGHT_MARGIN = 20;
const LEGEND_ROW = 18;
const LETTER_WIDTH = 6.6;
/** A line without points of its own gets a marker every so many pixels across. */
const MARKER_SPACING = 90;

/** Six dashes and five markers: a pair of them comes round again only after 30 series. */
const DASHES = [[], [9, 3], [2, 3], [9, 3, 2, 3], [14, 5], [6, 2, 2, 2, 2, 2]];
/** Regular polygons about their centres, with angles in turns from the top. No corners is a circle. */
const MARKERS = [
  { corners: 0, turn: 0, radius: 3 },
  { corners: 4, turn: 1 / 8, radius: 3.9 },
  { corners: 3, turn: 0, radius: 4.5 },
  { corners: 4, turn: 0, radius: 4.2 },
  { corners: 3, turn: 1 / 2, radius: 4.5 },
];

interface Look {
  readonly dash: readonly number[];
  readonly marker?: (at: Point) => Shape;
}

function markerOf(rank: number, colour: Colour, hollow: boolean): (at: Point) => Shape {
  const { corners, turn, radius } = MARKERS[rank % MARKERS.length];
  const style = hollow ? ({ fill: "paper", stroke: colour } as const) : { fill: colour };
  const angles = Array.from({ length: corners }, (_, i) => 2 * Math.PI * (turn + i / corners));
  return ([x, y]) => {
    const points = angles.map((angle): Point => [x + radius * Math.sin(angle), y - radius * Math.cos(angle)]);
    return corners === 0 ? { type: "circle", at: [x, y], radius, ...style } : { type: "polygon", points, ...style };
  };
}

/** It goes by the colour, so that a solver looks the same in every figure of a paper. */
function printLook(series: Series, alone: boolean): Look {
  const { colour, dashed = false } = series;
  const rank = typeof colour === "number" ? colour : 0;
  const marked = hasPoints(series) || (!alone && typeof colour === "number");
  const hollow = dashed || Math.floor(rank / MARKERS.length) % 2 === 1;
  const dash = dashed ? dashOf(series) : DASHES[alone ? 0 : rank % DASHES.length];
  return { dash, marker: marked ? markerOf(rank, colour, hollow) : undefined };
}

const rule = (stroke: Colour, ...points: Point[]): Shape => ({ type: "line", points, stroke });

interface Frame {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly at: Projection;
  readonly shapes: readonly Shape[];
}

/** The axes, with their grid, ticks and labels. */
function frameOf(axes: Pick<Plot, "x" | "y">, scales: { x: Scale; y: Scale }, right: number, height: number): Frame {
  const left = leftOf(scales.y);
  const bottom = TOP + height;
  const share = ({ min, max }: Scale, place: number): number => (place - min) / (max - min);
  const across = (place: number): number => left + (right - left) * share(scales.x, place);
  const up = (place: number): number => bottom - height * share(scales.y, place);
  const xTicks = scales.x.ticks.flatMap(({ place, label }): Shape[] => {
    const x = across(place);
    const text: Shape = { type: "text", at: [x, bottom + 15], text: label, anchor: "middle" };
    return [rule("faint", [x, TOP], [x, bottom]), rule("ink", [x, bottom], [x, bottom + 4]), text];
  });
  const yTicks = scales.y.ticks.flatMap(({ place, label }): Shape[] => {
    const y = up(place);
    const text: Shape = { type: "text", at: [left - 8, y], text: label, anchor: "end" };
    return [rule("faint", [left, y], [right, y]), rule("ink", [left - 4, y], [left, y]), text];
  });
  const shapes: Shape[] = [
    ...xTicks,
    ...yTicks,
    rule("ink", [left, TOP], [left, bottom], [right, bottom]),
    { type: "text", at: [(left + right) / 2, bottom + 35], text: axes.x.label, anchor: "middle", size: 13 },
    { type: "text", at: [12, (TOP + bottom) / 2], text: axes.y.label, anchor: "middle", size: 13, upright: true },
  ];
  return { left, right, bottom, shapes, at: (x, y) => [across(scales.x.place(x)), up(scales.y.place(y))] };
}

const leftOf = (y: Scale): number => 26 + labelWidth(y);

export function printed(plot: Plot): Picture {
  const frame = frameOf(plot, scalesOf(plot, WIDTH - 70, PLOT_HEIGHT), WIDTH - RIGHT_MARGIN, PLOT_HEIGHT);
  const { left, right, bottom, at } = frame;
  const marks = (plot.marks ?? []).flatMap(({ x: value, label }, row): Shape[] => {
    const [x] = at(value, 0);
    const [shift, anchor] = x > (left + right) / 2 ? ([-6, "end"] as const) : ([6, "start"] as const);
    const text: Shape = { type: "text", at: [x + shift, TOP + 10 + 16 * row], text: label, anchor };
    return [{ ...rule("ink", [x, TOP], [x, bottom]), dash: [2, 3] }, text];
  });
  const looks = plot.series.map((series) => printLook(series, plot.series.length === 1));
  const legend = legendOf(plot.series, looks, frame);
  const shapes: Shape[] = [
    ...frame.shapes,
    ...plot.series.flatMap((series) => bandOf(series, at)),
    ...plot.series.flatMap((series, i) => lineOf(series, looks[i], at, (i + 0.5) / looks.length)),
    ...marks,
    ...legend.shapes,
  ];
  return { width: WIDTH, height: legend.end, shapes };
}

export interface ScatterPoint {
  readonly x: number;
  readonly y: number;
  readonly tooltip: string;
}

/** Two measures of the same things, on equal axes with their diagonal. `Infinity` lies on a line beyond the scale. */
export function scattered(axes: { x: Axis; y: Axis }, points: readonly ScatterPoint[], beyond: string): Picture {
  const values = points.flatMap(({ x, y }) => [x, y]);
  const finite = scaleOf(axes.x, values, 6);
  const span = finite.max - finite.min;
  const edge = finite.max + span / 8;
  const overflows = values.includes(Infinity);
  const scale: Scale = {
    ...finite,
    place: (value) => (value === Infinity ? edge : finite.place(value)),
    min: finite.min - span / 40,
    max: (overflows ? edge : finite.max) + span / 40,
    ticks: overflows ? [...finite.ticks, { place: edge, label: beyond }] : finite.ticks,
  };
  const { right, bottom, left, at, shapes } = frameOf(
    axes,
    { x: scale, y: scale },
    leftOf(scale) + SCATTER_SIDE,
    SCATTER_SIDE,
  );
  const dots = points.map(({ x, y, tooltip }): Shape => {
    return { type: "circle", at: at(x, y), radius: 3, stroke: 0, fill: 0, opacity: 0.35, tooltip };
  });
  const diagonal: Shape = { ...rule("muted", [left, bottom], [right, TOP]), dash: [5, 4] };
  return { width: right + RIGHT_MARGIN, height: bottom + 48, shapes: [...shapes, diagonal, ...dots] };
}

type Projection = (x: number, y: number) => Point;

/** The corners of a series' line, in one piece for each stretch without a gap. */
function piecesOf({ x, shape }: Series, values: Series["y"], at: Projection): Point[][] {
  const pieces: Point[][] = [];
  values.forEach((y, i) => {
    const before = i > 0 ? values[i - 1] : null;
    if (y === null) return;
    if (before === null) pieces.push([]);
    else if (shape === "step") pieces[pieces.length - 1].push(at(x[i], before));
    pieces[pieces.length - 1].push(at(x[i], y));
  });
  return pieces;
}

function bandOf(series: Series, at: Projection): Shape[] {
  if (!series.band) return [];
  const lows = piecesOf(series, series.band.low, at);
  return piecesOf(series, series.band.high, at).map((high, i) => {
    return { type: "polygon", points: [...high, ...lows[i].reverse()], fill: series.colour, opacity: BAND_OPACITY };
  });
}

/** Points along a line, at even steps across. `phase`, from 0 to 1, keeps those of different lines apart. */
function spacedOn(line: readonly Point[], phase: number): Point[] {
  const found: Point[] = [];
  let x = line[0][0] + phase * MARKER_SPACING;
  for (let i = 1; i < line.length; i++) {
    const [[x0, y0], [x1, y1]] = [line[i - 1], line[i]];
    for (; x < x1; x += MARKER_SPACING) found.push([x, y0 + ((y1 - y0) * (x - x0)) / (x1 - x0)]);
  }
  return found.length > 0 ? found : line.slice(-1);
}

function lineOf(series: Series, { dash, marker }: Look, at: Projection, phase: number): Shape[] {
  const pieces = piecesOf(series, series.y, at);
  const style = { stroke: series.colour, strokeWidth: PRINT.lineWidth, dash };
  const lines = series.shape === "points" ? [] : pieces.map((points): Shape => ({ type: "line", points, ...style }));
  const places = pieces.flatMap((piece) => (hasPoints(series) ? piece : spacedOn(piece, phase)));
  return marker ? [...lines, ...places.map(marker)] : lines;
}

/** A short sample of a series' line and band as the screen has them, from `x` to `x + 22`. */
export function keyOf(series: Series, at: Point): Shape[] {
  const marker = hasPoints(series) ? markerOf(0, series.colour, false) : undefined;
  return sampleOf(series, { dash: dashOf(series), marker }, at, 22);
}

function sampleOf(series: Series, { dash, marker }: Look, [x, y]: Point, width: number): Shape[] {
  const { colour, band } = series;
  const shapes: Shape[] = [];
  if (band) shapes.push({ type: "box", at: [x, y - 5], width, height: 10, fill: colour, opacity: BAND_OPACITY });
  if (series.shape !== "points") shapes.push({ ...rule(colour, [x, y], [x + width, y]), strokeWidth: 2, dash });
  if (marker) shapes.push(marker([x + width / 2, y]));
  return shapes;
}

function legendOf(
  all: readonly Series[],
  looks: readonly Look[],
  { left, right, bottom }: Frame,
): { shapes: Shape[]; end: number } {
  const [sample, indent] = [38, 44];
  const longest = Math.floor((right - left - indent) / LETTER_WIDTH);
  let [x, y] = [left, bottom + 58];
  const shapes = all.flatMap((series, i): Shape[] => {
    const text = series.label.length > longest ? `${series.label.slice(0, longest - 1)}…` : series.label;
    const width = indent + LETTER_WIDTH * text.length;
    if (x > left && x + width > right) [x, y] = [left, y + LEGEND_ROW];
    const entry: Shape[] = [...sampleOf(series, looks[i], [x, y], sample), { type: "text", at: [x + indent, y], text }];
    x += width + 20;
    return entry;
  });
  return { shapes, end: y + 14 };
}
