// CSV that is safe to open in a spreadsheet. The server and the panel both write it.
import type { Cell, Figure, Plot, RichCell, Table, Value } from "../protocol/figures";

const NUMBER = /^-?\d+(\.\d+)?$/;
/** Spreadsheets run a cell that starts like this as a formula. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

function csvField(value: Value | undefined): string {
  if (typeof value !== "string") return Number.isFinite(value) ? String(value) : "";
  const inert = FORMULA.test(value) && !NUMBER.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvOf(rows: readonly (readonly (Value | undefined)[])[]): string {
  const text = rows.map((row) => `${row.map(csvField).join(",")}\r\n`).join("");
  // Without the mark Excel reads UTF-8 in a legacy code page.
  return /[\u0080-\uffff]/.test(text) ? `\ufeff${text}` : text;
}

/** A figure's data, header first. Of a chart, the first plot. */
export function rowsOf(figure: Figure): readonly (readonly Value[])[] {
  if (figure.type === "note") return [];
  if (figure.type === "chart") return plotRows(figure.plots[0]);
  if (figure.type !== "table") return figure.rows ?? [];
  return tableRows(figure);
}

type Field = readonly [name: string, read: (row: readonly Cell[]) => Value];

/** A column with intervals is followed by one for each of their ends. */
function tableRows({ columns, rows }: Table): Value[][] {
  const fields = columns.flatMap((name, column): Field[] => {
    if (Array.isArray(rows[0]?.[column])) return [];
    const ends = rows.some((row) => intervalOf(row[column])) ? ["low", "high"] : [];
    return [
      [name, (row) => valueOf(row[column])],
      ...ends.map((end, i): Field => [`${name}, ${end}`, (row) => intervalOf(row[column])?.[i] ?? null]),
    ];
  });
  return [fields.map(([name]) => name), ...rows.map((row) => fields.map(([, read]) => read(row)))];
}

function intervalOf(cell: Cell): RichCell["interval"] {
  return typeof cell === "object" && cell !== null && "text" in cell ? cell.interval : undefined;
}

function valueOf(cell: Cell): Value {
  if (typeof cell !== "object" || cell === null) return cell;
  return "text" in cell ? (cell.value === undefined ? cell.text : cell.value) : null;
}

/** One row for each point, as plotting libraries like it. */
function plotRows({ x, y, series }: Plot): Value[][] {
  const banded = series.some(({ band }) => band);
  const rows = series.flatMap((one) =>
    one.x.map((at, i) => [
      one.label,
      at,
      one.y[i],
      ...(banded ? [one.band?.low[i] ?? null, one.band?.high[i] ?? null] : []),
    ]),
  );
  return [["Series", x.label, y.label, ...(banded ? ["Low", "High"] : [])], ...rows];
}
