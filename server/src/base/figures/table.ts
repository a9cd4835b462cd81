// A table for print: its cells as text, and the whole as shapes.
import type { Cell, Shape, Table } from "../../protocol/figures";
import { numberText } from "../numbers";
import type { Picture } from "./svg";

const ROW_HEIGHT = 20;
const MARGIN = 8;
/** No letter of the print font is much wider on average, so columns cannot run into each other. */
const LETTER_WIDTH = 7;

export function cellText(cell: Cell): string {
  if (typeof cell === "number") return numberText(cell);
  return typeof cell === "string" ? cell : cell && "text" in cell ? cell.text : "-";
}

/** Columns of numbers are set to the right. */
export function isNumeric({ rows }: Table, column: number): boolean {
  return rows.every((row) => typeof row[column] !== "string");
}

export function tablePicture(table: Table): Picture {
  const lines = [table.columns, ...table.rows.map((row) => row.map(cellText))];
  const shapes: Shape[] = [];
  let left = MARGIN;
  for (const column of table.columns.keys()) {
    const width = LETTER_WIDTH * Math.max(...lines.map((line) => line[column].length));
    const [x, anchor] = isNumeric(table, column) ? ([left + width, "end"] as const) : ([left, "start"] as const);
    for (const [row, line] of lines.entries()) {
      shapes.push({ type: "text", at: [x, MARGIN + ROW_HEIGHT * (row + 0.5)], text: line[column], anchor });
    }
    left += width + 2 * MARGIN;
  }
  for (const row of [0, 1, lines.length]) {
    const y = MARGIN + ROW_HEIGHT * row;
    shapes.push({
      type: "line",
      points: [
        [MARGIN / 2, y],
        [left - 1.5 * MARGIN, y],
      ],
      stroke: "ink",
      strokeWidth: row === 1 ? 0.6 : 1.2,
    });
  }
  return { width: left - MARGIN, height: 2 * MARGIN + ROW_HEIGHT * lines.length, shapes };
}
