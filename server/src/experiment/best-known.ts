// A table of the best values that are known for instances, as benchmarks publish them.
import path from "node:path";
import { InputError } from "../base/errors";
import { counted } from "../base/numbers";
import { listed, quoted } from "../base/words";
import { uncompressedName } from "../formats/format";
import type { Input } from "../formats/input";
import { readSheets } from "../instance/sheets/read";
import { type Cell, cellAt, refuse, type Sheet } from "../instance/sheets/sheet";
import { formatOf } from "../run/formats";
import { fileOfFolder } from "../run/inputs";
import type { Placed } from "./grid";
import type { InstanceSource } from "./instances";
import type { Context } from "./methods";

/** What the table says of one instance. An instance that it lists without a value has none. */
export interface Known {
  /** Decimal numbers. An instance may have several rows, and the best counts. */
  readonly values: readonly string[];
  /** They are costs as in runs.csv, and not in the file's own units. */
  readonly minimised: boolean;
}

/** Headings, without case, spaces and signs. Of several that a table has, the first here counts. */
const NAME_HEADINGS = [/^(instance|file|benchmark|problem)s?(name)?$/, /^name$/];
const VALUE_HEADINGS = [
  /^(bestknown|bks|bkv)/,
  /^(best|opt(imum|imal)?)(value|cost)?$/,
  /^(value|obj(ective)?|ub|upperbound)$/,
  /^cost$/,
];
const NO_VALUE = /^(|[-–—?]+|n\/?a|#n\/a|nan|null|none|open|unknown|(un)?sat(isfiable)?|infeasible|inf)$/i;
const HAS_DECIMALS = /\.(r?lp|f?mps)$/i;

export function unitOf(input: Input): number | undefined {
  const unit = Number(input.displayCost(1n));
  return unit === 1 ? undefined : unit;
}

/** `unit` is as in a record. */
export function knownCost({ values, minimised }: Known, unit = 1): bigint | undefined {
  const divisor = minimised ? 1 : unit;
  const costs = values.map((value) =>
    Math.abs(divisor) === 1 && !value.includes(".")
      ? BigInt(value) * BigInt(divisor)
      : BigInt(Math.round(Number(value) / divisor)),
  );
  return costs.reduce<bigint | undefined>(
    (least, cost) => (least !== undefined && least < cost ? least : cost),
    undefined,
  );
}

/** By the instances' names. Faults go to the findings. */
export async function readBestKnown(
  { value: name, path: at }: Placed<string>,
  sources: ReadonlySet<InstanceSource>,
  { folder, findings }: Context,
): Promise<Map<string, Known> | undefined> {
  if (folder === undefined || sources.size === 0) return undefined;
  const file = path.resolve(folder, name);
  try {
    const [sheet] = await readSheets(file);
    const known = knownIn({ ...sheet, file: name }, [...sources], path.dirname(file));
    const absent = [...new Set([...sources].map((source) => source.name))].filter((one) => !known.has(one));
    const message = `${name} has no row for ${counted(absent.length, "instance")}: ${listed(absent.map(quoted), 3)}`;
    if (absent.length > 0) findings.warning("no-best-known", at, message);
    return known;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    findings.error("bad-table", at, error.message);
    return undefined;
  }
}

interface Entry {
  readonly name: Cell;
  readonly value: Cell;
}

function entriesOf(sheet: Sheet): { entries: Entry[]; minimised: boolean } {
  const { rows = [] } = sheet;
  const entries = (first: number, name: number, value: number): Entry[] =>
    rows.slice(first).map((row) => ({ name: cellAt(sheet, row, name), value: cellAt(sheet, row, value) }));
  for (const [i, { texts }] of rows.slice(0, 20).entries()) {
    const headings = texts.map((text) => text.toLowerCase().replace(/[^\p{L}\d]/gu, ""));
    const [name, value] = [NAME_HEADINGS, VALUE_HEADINGS].map((patterns) =>
      patterns.map((pattern) => headings.findIndex((heading) => pattern.test(heading))).find((column) => column >= 0),
    );
    if (name === undefined || value === undefined) continue;
    return { entries: entries(i + 1, name, value), minimised: headings[value] === "cost" };
  }
  if (
    rows.length > 0 &&
    rows.every(({ texts }) => texts.findLastIndex(Boolean) < 2) &&
    rows.some(({ texts }) => texts[1])
  ) {
    return { entries: entries(0, 0, 1), minimised: false };
  }
  throw new InputError(`${sheet.file}: expected a column "instance" and a column "best"`);
}

const slashed = (name: string): string =>
  name
    .replaceAll("\\", "/")
    .replace(/^\.\/|\/$/g, "")
    .normalize();
const stemOf = (name: string): string => uncompressedName(name).replace(/(\.instance)?\.[a-z]\w{0,5}$/i, "");

function tailsOf(name: string): string[] {
  const steps = slashed(name).split("/");
  return steps.map((_, i) => steps.slice(i).join("/"));
}

/** What a table may call an instance, from the most exact to the least. One that is a folder goes by its file too. */
function aliasesOf(source: InstanceSource, tableFolder: string): string[] {
  if (!("file" in source)) return [source.name];
  const { file, name } = source;
  const other = fileOfFolder(file) ?? (formatOf(file)?.inFolder && path.dirname(file));
  const paths = other ? [file, other] : [file];
  const tails = paths.flatMap(tailsOf).filter((tail) => !other || tail.includes("/") || !formatOf(tail)?.inFolder);
  const exact = [name, ...paths.map((one) => path.relative(tableFolder, one))].map(slashed);
  return [...exact, ...tails.flatMap((tail) => [tail, uncompressedName(tail), stemOf(tail)])];
}

function knownIn(sheet: Sheet, sources: readonly InstanceSource[], tableFolder: string): Map<string, Known> {
  const { entries, minimised } = entriesOf(sheet);
  const index = (keysOf: (name: string) => string[]): Map<string, Entry[]> => {
    const found = new Map<string, Entry[]>();
    for (const entry of entries) {
      for (const key of keysOf(entry.name.text)) if (!found.get(key)?.push(entry)) found.set(key, [entry]);
    }
    return found;
  };
  const whole = index((name) => [slashed(name)]);
  // A row may also have a longer path than the experiment's, but never one through other folders.
  const byTail = index((name) => tailsOf(uncompressedName(name)));
  const owners = new Map<Entry, string>();
  const known = new Map<string, Known>();
  for (const source of sources) {
    const alias = aliasesOf(source, tableFolder).find((one) => whole.has(one));
    const rows = alias === undefined ? byTail.get(uncompressedName(source.name)) : whole.get(alias);
    if (!rows) continue;
    for (const row of rows) {
      const { text } = row.name;
      const owner = owners.get(row) ?? source.name;
      if (owner !== source.name)
        refuse(row.name, `${quoted(text)} may mean ${owner} or ${source.name}; write its path`);
      if (alias === undefined && text !== rows[0].name.text) {
        refuse(row.name, `${source.name} may be ${quoted(text)} or ${quoted(rows[0].name.text)}; write its path`);
      }
      owners.set(row, source.name);
    }
    const decimals = !minimised && HAS_DECIMALS.test(uncompressedName(source.name));
    known.set(source.name, { values: rows.flatMap(({ value }) => numberIn(value, decimals) ?? []), minimised });
  }
  return known;
}

/** Tables mark a proved optimum with a star. */
function numberIn(cell: Cell, decimals: boolean): string | undefined {
  if (NO_VALUE.test(cell.text)) return undefined;
  const text = cell.text
    .replace(/^\+|\s*\*$/g, "")
    .replace(/^[−–]/, "-")
    .replace(/(?<=\d)[\s'’_](?=\d{3}(?!\d))/g, "");
  const [, sign, whole, mark, fraction] = /^(-?)(\d+)(?:([.,])(\d+))?$/.exec(text) ?? [];
  // A group of three digits can be no fraction of a whole number, unless it is all zeros.
  const mayBeGrouped = /^-?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*$/.test(text);
  if (mayBeGrouped && (whole === undefined || (!decimals && mark === "," && fraction !== "000"))) {
    return text.replace(/[.,]/g, "");
  }
  if (whole === undefined) refuse(cell, `expected a number written out in full, not ${quoted(cell.text)}`);
  if (mayBeGrouped && !(decimals && mark === ".")) {
    refuse(cell, `the "${mark}" in ${cell.text} may mark thousands or decimals; write the number without it`);
  }
  if (!/[1-9]/.test(fraction ?? "")) return sign + whole;
  if (!decimals) refuse(cell, `expected a whole number, not ${cell.text}`);
  return `${sign}${whole}.${fraction}`;
}
