// A plan as a file to hand out, in the format that the file's name asks for.
import path from "node:path";
import { csvOf, rowsOf } from "../base/csv";
import { UsageError } from "../base/errors";
import { quoted } from "../base/words";
import type { Input } from "../formats/input";
import { InstanceInput } from "../instance/input";
import type { Appointment } from "../instance/kind";
import { calendarOf } from "../instance/sheets/calendar";
import { finder } from "../instance/sheets/spellings";
import type { NamedRows } from "../instance/sheets/workbook";
import type { Assignment } from "../model/problem";

export type Exporter = (values: Assignment) => Promise<string | Uint8Array>;

/** No JSON is written under these, whatever the input. */
const NOT_JSON = ["csv", "xlsx", "ics", "xls", "ods", "roster"];

const extensionOf = (file: string): string => path.extname(file).slice(1).toLowerCase();

export function isPlanName(file: string): boolean {
  return NOT_JSON.includes(extensionOf(file));
}

export function exportFormats(input: Input): string[] {
  const kind = input instanceof InstanceInput ? input.kind : undefined;
  const tables = kind ? ["csv", "xlsx"] : [];
  return [...tables, ...(kind?.appointments ? ["ics"] : []), ...(kind?.solutionFiles?.extensions ?? [])];
}

/** For `solve --out`: nothing where the result is wanted. Throws a `UsageError` for a format that the input lacks. */
export function exporterFor(input: Input, file: string): Exporter | undefined {
  const extension = extensionOf(file);
  const isBenchmark = input instanceof InstanceInput && !input.reading.outline;
  const isPlan = isPlanName(file) || (isBenchmark && exportFormats(input).includes(extension));
  return isPlan ? exporterOf(input, file) : undefined;
}

/** `person` narrows a calendar. Throws a `UsageError` for a format that the input lacks. */
export function exporterOf(input: Input, file: string, person?: string): Exporter {
  const extension = extensionOf(file);
  const formats = exportFormats(input);
  if (!formats.includes(extension)) {
    const others =
      formats.length > 0 ? `they have ${formats.map((name) => `.${name}`).join(", ")}` : "--out writes JSON";
    throw new UsageError(`${input.format} solutions have no ${extension.toUpperCase() || "such"} form; ${others}`);
  }
  if (person !== undefined && extension !== "ics") throw new UsageError("only a calendar, .ics, can be for one person");
  if (extension === "csv") return async (values) => csvOf(tablesOf(input, values)[0]?.rows ?? []);
  if (extension === "xlsx")
    return async (values) => (await import("../instance/sheets/workbook")).workbookOf(tablesOf(input, values));
  const { kind, instance, decisions } = input as InstanceInput;
  if (extension !== "ics")
    return async (values) => kind.solutionFiles?.write(instance, values, extension, path.basename(input.name)) ?? "";
  // An instance without dates is refused now, and not after a search.
  appointmentsIn(input, new Int32Array(decisions.list.length));
  return async (values) => {
    const all = appointmentsIn(input, values);
    if (person === undefined) return calendarOf(path.basename(file, path.extname(file)), all, true);
    const people = [
      ...new Set([...all.map((appointment) => appointment.person), ...decisions.list.map(({ subject }) => subject)]),
    ];
    const name = people[finder(people)(person) ?? -1] as string | undefined;
    if (name === undefined) throw new UsageError(`nobody in the plan is called ${quoted(person)}`);
    return calendarOf(
      name,
      all.filter((appointment) => appointment.person === name),
      false,
    );
  };
}

function appointmentsIn(input: Input, values: Assignment): Appointment[] {
  return input instanceof InstanceInput ? (input.kind.appointments?.(input.instance, values) ?? []) : [];
}

/** For each person who has appointments, a file named after `file`. No two differ only in letter case. */
export function calendarFiles(input: Input, values: Assignment, file: string): { person: string; file: string }[] {
  const { dir, name, ext } = path.parse(file);
  const taken = new Set<string>();
  return [...new Set(appointmentsIn(input, values).map(({ person }) => person))].map((person) => {
    const stem = `${name}-${person.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60)}`;
    let own = stem;
    for (let count = 2; taken.has(own.toLowerCase()); count++) own = `${stem}-${count}`;
    taken.add(own.toLowerCase());
    return { person, file: path.join(dir, own + ext) };
  });
}

/** The plan's own table first, then each other that its figures have. */
function tablesOf(input: Input, values: Assignment): NamedRows[] {
  const seen = new Set<string>();
  return (input.figuresOf?.(values) ?? []).flatMap((figure) => {
    const rows = rowsOf(figure);
    const name = figure.title.replace(/[^\p{L}\p{N} ]/gu, " ").slice(0, 31);
    const keys = [JSON.stringify(rows), name.toLowerCase()];
    if (rows.length === 0 || keys.some((key) => seen.has(key))) return [];
    for (const key of keys) seen.add(key);
    return [{ name, rows }];
  });
}
