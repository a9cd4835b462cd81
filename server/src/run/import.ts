// An instance from spreadsheets, and the spreadsheets to fill in.
import path from "node:path";
import { csvOf } from "../base/csv";
import { InputError, UsageError } from "../base/errors";
import { jsonLines } from "../instance/json/layout";
import { spanAlong } from "../instance/json/origins";
import { CURRENT_FORMAT } from "../instance/schema";
import { readSheets } from "../instance/sheets/read";
import { entriesIn, type Entry, type Importer, type ImportOptions } from "../instance/sheets/tables";
import { findKind } from "../kinds";
import { readInstance } from "./read-instance";

export const IMPORTED_KINDS = ["rostering", "timetabling", "allocation"];

export interface Imported {
  /** An instance file without errors. */
  readonly text: string;
  readonly warnings: readonly string[];
}

async function importerOf(kind: string): Promise<Importer> {
  const importer = (await findKind(kind)?.load())?.kind.importer;
  if (importer) return importer;
  throw new UsageError(`"${kind}" cannot be imported from tables; these can: ${IMPORTED_KINDS.join(", ")}`);
}

/** Throws an `InputError` that names the cell. */
export async function importTables(
  kind: string,
  files: readonly string[],
  options: ImportOptions = {},
): Promise<Imported> {
  const { forms, build } = await importerOf(kind);
  const warnings = new Set<string>();
  const warn = (message: string): void => void warnings.add(message);
  const tables = new Map<string, Entry[]>();
  for (const file of files) {
    for (const [name, entries] of entriesIn(await readSheets(file), forms, warn))
      tables.set(name, [...(tables.get(name) ?? []), ...entries]);
  }
  const origins = new Map<unknown, string>();
  function placed<T extends object>(part: T, { place }: { place: string }): T {
    origins.set(part, place);
    return part;
  }
  const json = {
    problem: kind,
    format: CURRENT_FORMAT,
    ...build({ rows: (name) => tables.get(name) ?? [], placed, warn }, options),
  };
  const text = `${[...jsonLines(JSON.parse(JSON.stringify(json)))].join("\n")}\n`;

  // The instance's own checks speak of its fields, but are placed at the row that a field came from.
  const { diagnostics, reading } = await readInstance(Buffer.from(text), { name: "import.instance.json" });
  const remarks = diagnostics.shown.map(({ severity, start, message }) => {
    const place = spanAlong(json, reading.outline?.placeAt(start)?.path ?? [], origins) ?? files.join(", ");
    return { severity, text: `${place}: ${message}` };
  });
  const errors = remarks.filter(({ severity }) => severity === "error").map((remark) => remark.text);
  if (errors.length > 0) throw new InputError(errors.slice(0, 10).join("\n"));
  return { text, warnings: [...warnings, ...remarks.map((remark) => remark.text)] };
}

/** One workbook, or for a `.csv` name a file for each table. They hold a small example. */
export async function templateFiles(
  kind: string,
  file: string,
): Promise<{ file: string; content: string | Uint8Array }[]> {
  const sheets = (await importerOf(kind)).forms.map(({ name, columns, examples }) => {
    const header = Object.keys(columns);
    return { name, rows: [header, ...examples.map((row) => header.map((_, c) => row[c] ?? ""))] };
  });
  const { dir, name: stem, ext } = path.parse(file);
  if (/^\.xlsx$/i.test(ext))
    return [{ file, content: await (await import("../instance/sheets/workbook")).workbookOf(sheets) }];
  if (!/^\.csv$/i.test(ext)) throw new UsageError("a template is written to NAME.xlsx or NAME.csv");
  return sheets.map(({ name, rows }) => ({
    file: path.join(dir, `${stem}-${name.toLowerCase()}${ext}`),
    content: csvOf(rows),
  }));
}
