// Facts and tables as plain text. Each face lays them out and escapes them in its own way.
import { grouped } from "../base/numbers";
import { printable } from "../base/words";

export type TextCell = string | number | bigint;

export interface Section {
  readonly title?: string;
  readonly facts?: readonly (readonly [label: string, value: TextCell])[];
  readonly table?: { readonly header: readonly string[]; readonly rows: readonly (readonly TextCell[])[] };
  readonly note?: string;
}

/** One long cell does not widen its whole column beyond this. */
const WIDEST_COLUMN = 40;

export function cellText(cell: TextCell): string {
  return typeof cell === "string" ? printable(cell) : grouped(cell);
}

/** For a terminal. Columns of numbers are set to the right. */
export function* sectionLines(sections: readonly Section[]): Generator<string> {
  for (const [i, { title, facts, table, note }] of sections.entries()) {
    if (i > 0) yield "";
    if (title !== undefined) yield printable(title);
    if (facts) yield* aligned(facts.map(([label, value]) => [`${label}:`, cellText(value)]));
    if (table) yield* aligned([table.header, ...table.rows]);
    if (note !== undefined) yield printable(note);
  }
}

function* aligned(rows: readonly (readonly TextCell[])[]): Generator<string> {
  const texts = rows.map((row) => row.map(cellText));
  const widths: number[] = [];
  for (const row of texts)
    row.forEach((text, c) => (widths[c] = Math.max(widths[c] ?? 0, Math.min(text.length, WIDEST_COLUMN))));
  const numeric = widths.map((_, c) => rows.some((row) => c < row.length && typeof row[c] !== "string"));
  for (const row of texts) {
    yield row
      .map((text, c) => (numeric[c] ? text.padStart(widths[c]) : text.padEnd(widths[c])))
      .join("  ")
      .trimEnd();
  }
}
