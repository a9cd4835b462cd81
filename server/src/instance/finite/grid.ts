// A drawing of labelled rows and columns with boxes in them: a roster, a week, a party plan.
import type { Colour, Drawing, Shape } from "../../protocol/figures";
import type { Breach } from "./breaches";

export interface GridBox {
  readonly row: number;
  readonly column: number;
  readonly span?: number;
  readonly text: string;
  readonly colour: Colour;
  readonly tooltip: string;
  /** Outlines it: solid for a broken hard rule, dashed for something given up. */
  readonly mark?: "broken" | "given-up";
}

export interface Grid extends Pick<Drawing, "id" | "title" | "caption" | "rows"> {
  readonly rowNames: readonly string[];
  readonly columnNames: readonly string[];
  /** Names over equal groups of columns. */
  readonly groupNames?: readonly string[];
  readonly columnWidth: number;
  readonly boxes: readonly GridBox[];
}

const ROW_HEIGHT = 22;
const FONT = 11;
/** The width of an average letter. */
const LETTER = 6.2;
const MOST_CELLS = 40_000;

function fitted(text: string, width: number): string {
  const [letters, room] = [[...text], Math.max(1, Math.floor(width / LETTER))];
  return letters.length <= room
    ? text
    : room < 3
      ? letters.slice(0, room).join("")
      : `${letters.slice(0, room - 1).join("")}…`;
}

export function widthOf(texts: readonly string[], most: number): number {
  return Math.ceil(texts.reduce((widest, text) => Math.min(most, Math.max(widest, LETTER * text.length)), 0)) + 1;
}

/** Gives the outline and the tooltip of a box, from the breaches of the list `field` at its row and its columns. */
export function marksOf(
  breaches: readonly Breach[],
  field: string,
): (row: number, column: number, tooltip: string, span?: number) => Pick<GridBox, "mark" | "tooltip"> {
  const byCell = new Map<string, Breach[]>();
  for (const breach of breaches.filter(({ path }) => path[0] === field)) {
    for (const key of breach.cells?.map((cell) => `${breach.path[1]} ${cell}`) ?? []) {
      byCell.set(key, [...(byCell.get(key) ?? []), breach]);
    }
  }
  return (row, column, tooltip, span = 1) => {
    const found = [...new Set(Array.from({ length: span }, (_, i) => byCell.get(`${row} ${column + i}`) ?? []).flat())];
    const mark = found.some(({ cost }) => cost === undefined) ? "broken" : found.length > 0 ? "given-up" : undefined;
    return { mark, tooltip: [tooltip, ...found.map(({ text }) => text)].join("\n") };
  };
}

export function gridDrawing({ rowNames, columnNames, groupNames = [], columnWidth, boxes, ...rest }: Grid): Drawing {
  const shown = rowNames.slice(0, Math.floor(MOST_CELLS / Math.max(1, columnNames.length)));
  const upright = widthOf(columnNames, 120) > columnWidth;
  const left = widthOf(shown, 180) + 10;
  const top = (upright ? widthOf(columnNames, 120) + 8 : ROW_HEIGHT) + (groupNames.length > 0 ? ROW_HEIGHT : 0);
  const [x, y] = [(column: number) => left + column * columnWidth, (row: number) => top + row * ROW_HEIGHT];
  const [right, bottom] = [x(columnNames.length), y(shown.length)];
  const text = { type: "text", size: FONT, fill: "ink" } as const;
  const rule = (x1: number, y1: number, x2: number, y2: number, stroke: Colour): Shape => {
    return { type: "line", stroke, points: [[x1, y1] as const, [x2, y2] as const] };
  };

  const shapes: Shape[] = [rule(left, top, right, top, "faint")];
  shown.forEach((name, row) => {
    shapes.push({ ...text, at: [left - 6, y(row + 0.5)], text: fitted(name, 180), anchor: "end", tooltip: name });
    shapes.push(rule(left, y(row + 1), right, y(row + 1), "faint"));
  });
  columnNames.forEach((name, column) => {
    const [at, anchor] = [[x(column + 0.5), top - (upright ? 4 : 10)] as const, upright ? "start" : "middle"] as const;
    shapes.push({ ...text, fill: "muted", at, text: fitted(name, 120), anchor, upright, tooltip: name });
  });
  groupNames.forEach((name, group) => {
    const columns = columnNames.length / groupNames.length;
    const start = x(group * columns);
    shapes.push({ ...text, at: [start + 4, 10], text: fitted(name, columns * columnWidth - 8), anchor: "start" });
    shapes.push(rule(start, 0, start, bottom, "muted"));
  });
  for (const { row, column, span = 1, text: label, colour, tooltip, mark } of boxes) {
    if (row >= shown.length) continue;
    const outline = mark && { stroke: "bad" as const, strokeWidth: 1.5, dash: mark === "broken" ? undefined : [3, 2] };
    const size = { width: span * columnWidth - 2, height: ROW_HEIGHT - 4 };
    shapes.push({
      type: "box",
      at: [x(column) + 1, y(row) + 2],
      ...size,
      fill: colour,
      opacity: 0.35,
      tooltip,
      ...outline,
    });
    const at = [x(column + span / 2), y(row + 0.5)] as const;
    if (label !== "") shapes.push({ ...text, at, text: fitted(label, size.width), anchor: "middle", tooltip });
  }
  const cut = shown.length < rowNames.length ? ` Only the first ${shown.length} rows are drawn; the CSV has all.` : "";
  const caption = `${rest.caption ?? ""}${cut}` || undefined;
  return { type: "drawing", wide: true, width: right + 2, height: bottom + 2, shapes, ...rest, caption };
}
