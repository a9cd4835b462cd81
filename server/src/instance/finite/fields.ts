// Fields, checks and words that several kinds have in common.
import { z } from "zod";
import { InputError } from "../../base/errors";
import { positionIn } from "../../base/lists";
import { quoted } from "../../base/words";
import type { Findings } from "../findings";
import type { Path } from "../json/outline";
import { isContainer } from "../json/value";
import type { Section, TextCell } from "../sections";

/** Keeps the total of a file's weights exact. A kind that multiplies them calls `inspectCosts`. */
export const LARGEST = 1_000_000_000;

export interface Range {
  readonly min?: number;
  readonly max?: number;
}

export function amount(description: string, least = 0): z.ZodInt {
  return z.int().min(least).max(LARGEST).describe(description);
}

export function isWithin(number: number, { min = -Infinity, max = Infinity }: Range): boolean {
  return number >= min && number <= max;
}

export function rangeText({ min, max }: Range): string {
  if (min === undefined || max === undefined) return min === undefined ? `at most ${max}` : `at least ${min}`;
  return min === max ? `${min}` : `${min} to ${max}`;
}

export function inspectRange(range: Range | undefined, path: Path, findings: Findings): void {
  const { min, max } = range ?? {};
  if (min !== undefined && max !== undefined && min > max) {
    findings.error("empty-range", [...path, "min"], `"min" is ${min}, which is above "max", ${max}`);
  } else if (range && min === undefined && max === undefined) {
    findings.warning("no-effect", path, 'without "min" or "max" this asks for nothing');
  }
}

/** Searches and checkers add costs in doubles, so a file in which they could round is refused. */
export function inspectCosts(ceiling: number, path: Path, findings: Findings): void {
  if (ceiling <= 2 ** 52) return;
  findings.error("costs-too-large", path, "a solution could cost more than 2^52; use a larger unit of cost");
}

export function inspectRepeats(list: readonly unknown[] = [], path: Path, findings: Findings): void {
  const seen = new Set();
  list.forEach((item, i) => {
    if (seen.has(item)) findings.error("repeated-name", [...path, i], `${shown(item)} is listed twice`);
    seen.add(item);
  });
}

/** Labels come from the keys: `shiftsNeeded` is "Shifts needed". */
export function factsOf(facts: Record<string, TextCell | undefined>, title?: string): Section {
  const label = (key: string): string => key[0].toUpperCase() + key.slice(1).replace(/[A-Z]/g, " $&").toLowerCase();
  return {
    title,
    facts: Object.entries(facts).flatMap(([key, cell]) => (cell === undefined ? [] : [[label(key), cell]])),
  };
}

export function shown(value: unknown): string {
  return typeof value === "string" ? quoted(value) : isContainer(value) ? "a list or an object" : String(value);
}

/** What a solution's `field` holds for each entry of a list. Throws an `InputError` for any other shape or name. */
export function solutionEntries(
  solution: unknown,
  field: string,
  list: readonly { readonly name: string }[],
  complete = true,
): unknown[] {
  const given = isContainer(solution) ? solution[field] : undefined;
  if (!isContainer(given) || Array.isArray(given)) {
    throw new InputError(`the solution must have the form { "${field}": { "NAME": … } }`);
  }
  const entries = new Array<unknown>(list.length).fill(undefined);
  for (const [name, value] of Object.entries(given)) entries[solutionName(list, name, field)] = value;
  const missing = complete ? entries.indexOf(undefined) : -1;
  if (missing >= 0) throw new InputError(`the solution has nothing for ${quoted(list[missing].name)}`);
  return entries;
}

/** The position of a name that a solution uses. `among` describes the list. */
export function solutionName(list: Parameters<typeof positionIn>[0], name: unknown, among: string): number {
  const position = positionIn(list, name);
  if (position < 0) throw new InputError(`the solution has ${shown(name)}, which is not among the instance's ${among}`);
  return position;
}

export function solutionList(value: unknown, length: number, owner: string): unknown[] {
  if (Array.isArray(value) && value.length === length) return value;
  throw new InputError(`the solution must have a list of ${length} for ${quoted(owner)}`);
}
