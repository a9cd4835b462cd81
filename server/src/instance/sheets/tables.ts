// The tables that an instance is made from: which one a sheet is, where its header stands, and its rows by column.
import path from "node:path";
import { InputError } from "../../base/errors";
import { nearest } from "../../base/spelling";
import { listed, quoted } from "../../base/words";
import type { Value } from "../../protocol/figures";
import { type Cell, cellAt, refuse, type Row, type Sheet, sheetTitle } from "./sheet";
import { loosely, numberIn } from "./spellings";

export interface TableForm {
  readonly name: string;
  /** Each column's heading in the template, with other headings that it is known by. */
  readonly columns: Readonly<Record<string, readonly string[]>>;
  /** A sheet is this table if it has a column from each of these lists. */
  readonly needs: readonly (readonly string[])[];
  /** The template's rows, in the order of the columns. */
  readonly examples: readonly (readonly Value[])[];
}

/** A row of a table. Gives the cell of a column; nothing if it is empty or the table has no such column. */
export interface Entry {
  (column: string): Cell | undefined;
  /** Refuses the row without it. */
  needed(column: string): Cell;
  readonly place: string;
}

export interface Tables {
  /** The rows of all sheets that are this table. */
  rows(table: string): readonly Entry[];
  /** Notes where a part of the instance came from, for its diagnostics. */
  placed<T extends object>(part: T, origin: Pick<Cell, "place">): T;
  warn(message: string): void;
}

export interface ImportOptions {
  readonly start?: string;
  readonly days?: number;
}

export interface Importer {
  /** A sheet that could be several is the one of which it has most columns, and of those the first. */
  readonly forms: readonly TableForm[];
  /** The instance's fields. Throws an `InputError` with the cell. */
  build(tables: Tables, options: ImportOptions): object;
}

/** A title and notes may stand above the header. */
const HEADER_WITHIN = 30;

const keyOf = (heading: string): string => loosely(heading).replace(/\(.*\)|[^\p{L}\p{N}]/gu, "");

/** By table. Throws an `InputError` for a file that holds none. */
export function entriesIn(
  sheets: readonly Sheet[],
  forms: readonly TableForm[],
  warn: (message: string) => void,
): [table: string, Entry[]][] {
  const found = sheets.map((sheet) => tableIn(sheet, forms, warn));
  const lost = sheets.filter((sheet, i) => !found[i] && sheet.rows.length > 0);
  if (found.every((table) => !table)) {
    const wanted = forms.map(({ name, needs }) => `${name} (${needs.map((any) => any.join(" or ")).join(", ")})`);
    const cause =
      lost.length === 0 ? "this is empty" : `no row is the header of one of these tables: ${wanted.join("; ")}`;
    throw new InputError(`${sheets[0]?.file ?? "the workbook"}: ${cause}`);
  }
  for (const sheet of lost) warn(`${sheetTitle(sheet)} is none of the tables, and is left out`);
  return found.filter((table) => table !== undefined);
}

function tableIn(
  sheet: Sheet,
  forms: readonly TableForm[],
  warn: (message: string) => void,
): [string, Entry[]] | undefined {
  for (const [at, header] of sheet.rows.slice(0, HEADER_WITHIN).entries()) {
    const keys = header.texts.map(keyOf);
    const readings = forms.flatMap((form) => {
      const known = Object.entries(form.columns);
      const columns = keys.map(
        (key) => known.find(([name, others]) => [name, ...others].some((heading) => keyOf(heading) === key))?.[0],
      );
      const named = Number(keyOf(sheet.name ?? path.parse(sheet.file).name).endsWith(keyOf(form.name)));
      // In a sheet that is called after the table, "Name" stands for its first column.
      if (named && keys.includes("name") && !columns.includes(known[0][0])) columns[keys.indexOf("name")] = known[0][0];
      const fits = form.needs.every((any) => any.some((name) => columns.includes(name)));
      return fits ? [{ form, columns, fit: columns.filter(Boolean).length + named / 2 }] : [];
    });
    const [best] = readings.sort((a, b) => b.fit - a.fit);
    if (!best) continue;
    best.columns.forEach((name, c) => {
      const cell = cellAt(sheet, header, c);
      if (name !== undefined && best.columns.indexOf(name) < c) refuse(cell, `there are two columns ${quoted(name)}`);
      if (name !== undefined || cell.text === "") return;
      const guess = nearest(cell.text, Object.keys(best.form.columns));
      warn(
        `${cell.place}: the column ${quoted(cell.text)} is left out; ${guess ? `did you mean ${quoted(guess)}?` : `${best.form.name} has ${listed(Object.keys(best.form.columns), 20)}`}`,
      );
    });
    const rows = sheet.rows.slice(at + 1).filter(({ texts }) => texts.map(keyOf).join() !== keys.join());
    return [
      best.form.name,
      withoutFooter(sheet, header, rows, warn).map((row) => entryOf(sheet, header, row, best.columns, warn)),
    ];
  }
  return undefined;
}

/** Totals, and notes that stand apart under the table, are no entries. */
function withoutFooter(sheet: Sheet, header: Row, rows: readonly Row[], warn: (message: string) => void): Row[] {
  const lone = ({ texts }: Row): boolean =>
    texts.filter(Boolean).length === 1 && header.texts.filter(Boolean).length > 1;
  const last = rows.findLastIndex((row) => !lone(row));
  const isSetOff = last >= 0 && rows[last + 1]?.number > rows[last].number + 1;
  return rows.filter((row, i) => {
    const first = row.texts.find(Boolean) ?? "";
    const isAside =
      /^((grand |sub)?totals?|sum):?$/i.test(first) ||
      (lone(row) && ((i > last && isSetOff) || /^(#|(note|source)s?:)/i.test(first)));
    if (isAside)
      warn(
        `${cellAt(sheet, row, row.texts.indexOf(first)).place}: ${quoted(first)} is taken for a note, and its row is left out`,
      );
    return !isAside;
  });
}

function entryOf(
  sheet: Sheet,
  header: Row,
  row: Row,
  columns: readonly (string | undefined)[],
  warn: (message: string) => void,
): Entry {
  const beyond = row.texts.findIndex((text, c) => c >= header.texts.length && text !== "");
  if (beyond >= 0 && sheet.name === undefined)
    refuse(
      cellAt(sheet, row, beyond),
      "this row has more cells than the header; put a text with a comma in quotation marks",
    );
  const unknown = row.texts.findIndex((text, c) => columns[c] !== undefined && /^(n\/a|null)$/i.test(text));
  if (unknown >= 0)
    warn(`${cellAt(sheet, row, unknown).place}: ${quoted(row.texts[unknown])} is taken for an empty cell`);
  const at = (column: string): Cell => cellAt(sheet, row, columns.includes(column) ? columns.indexOf(column) : 0);
  const get = (column: string): Cell | undefined =>
    columns.includes(column) && !/^(-|–|n\/a|null|)$/i.test(at(column).text) ? at(column) : undefined;
  const needed = (column: string): Cell =>
    get(column) ?? refuse(at(column), `the column ${quoted(column)} is empty in this row`);
  return Object.assign(get, { needed, place: cellAt(sheet, row, row.texts.findIndex(Boolean)).place });
}

export function numberOf(cell: Cell | undefined): number | undefined {
  return cell && numberIn(cell);
}

/** The items of a cell that holds a list. */
export function itemsOf(cell: Cell | undefined, separators = /[;,|\n]/): Cell[] {
  return (cell?.text.split(separators) ?? []).flatMap((item) =>
    item.trim() ? [{ place: cell?.place ?? "", text: item.trim() }] : [],
  );
}

/** An empty list is left out of the instance. */
export function orNone<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}

export function flagOf(cell: Cell | undefined): boolean | undefined {
  if (!cell) return undefined;
  if (/^(y|yes|true|x|1)$/i.test(cell.text)) return true;
  return /^(n|no|false|0)$/i.test(cell.text) ? false : refuse(cell, `expected yes or no, not ${quoted(cell.text)}`);
}

const nameKey = (text: string): string => loosely(text).replace(/\.$/, "");

/** Names that are told apart only by more than letter case, spacing and a full stop. Each keeps the spelling that came first. */
export class NameList {
  private readonly byKey = new Map<string, string>();

  constructor(private readonly noun: string) {}

  get names(): string[] {
    return [...this.byKey.values()];
  }

  /** Defines it if it is new. */
  take({ text }: Pick<Cell, "text">): string {
    const name = this.byKey.get(nameKey(text)) ?? text.normalize().replace(/\s+/g, " ");
    this.byKey.set(nameKey(text), name);
    return name;
  }

  has({ text }: Pick<Cell, "text">): boolean {
    return this.byKey.has(nameKey(text));
  }

  define(cell: Cell): string {
    if (this.has(cell)) refuse(cell, `the ${this.noun} ${quoted(cell.text)} is listed twice`);
    return this.take(cell);
  }

  find(cell: Cell): string {
    const name = this.byKey.get(nameKey(cell.text));
    if (name !== undefined) return name;
    const guess = nearest(cell.text, this.names);
    const hint = guess
      ? `did you mean ${quoted(guess)}?`
      : this.byKey.size > 0
        ? `there are ${listed(this.names.map(quoted))}`
        : "none is given";
    return refuse(cell, `there is no ${this.noun} ${quoted(cell.text)}; ${hint}`);
  }
}
