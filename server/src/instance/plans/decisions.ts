// The entries of a kind's assignment in the instance's words: what each decides, and what its values are called.
// Locks, pins, lists of changes and the reading of tables all follow from this one description.
import { UsageError } from "../../base/errors";
import { nearest } from "../../base/spelling";
import { listed, quoted } from "../../base/words";
import type { Assignment } from "../../model/problem";
import type { Path } from "../json/outline";
import { valueAt } from "../json/value";
import { datesIn, finder, loosely } from "../sheets/spellings";

const FEW = 1000;

export interface Values {
  text(value: number): string;
  /** Nothing for a text that is no value. */
  parse(text: string): number | undefined;
  /** Where they are a list: their names, by value. */
  readonly names?: readonly string[];
  /** Where they are few, and go from 0 up: how many. */
  readonly count?: number;
}

export interface Decision {
  /** Whom or what it is about: a nurse, a class, a variable. */
  readonly subject: string;
  /** Which of the subject's decisions it is, if there are several: a day, "room". */
  readonly aspect?: string;
  readonly values: Values;
  /** Its value in words, from a result's `solution`; nothing if that does not say. */
  inSolution(solution: unknown): string | undefined;
  /** The columns of the subject's row in a plan's table that hold it. By default, the one that its aspect names. */
  readonly columns?: readonly string[];
  /** Its value in words, from the texts of those columns. By default they are joined by spaces. */
  inColumns?(texts: readonly string[]): string;
}

/** What freezing the past does to an entry: nothing, keep it, or keep it from going below a value. */
export type Frozen = undefined | "kept" | { readonly floor: number };

export interface Decisions {
  /** By entry. */
  readonly list: readonly Decision[];
  /** The heading of the subjects' column in a plan's table, such as "Nurse". */
  readonly heading: string;
  /** Further names that an entry goes by in a plan, such as the teacher of a class. */
  tags?(entry: number, plan: Assignment): readonly (string | undefined)[];
  /** For a kind that has time: everything up to and including a moment. Throws a `UsageError` if it is none. */
  freeze?(moment: string, plan: Assignment): (entry: number) => Frozen;
}

/** `aliases` are further spellings, which count only where no name fits. */
export function namedValues(names: readonly string[], aliases: Iterable<readonly [string, number]> = []): Values {
  const find = finder(names);
  const others = new Map(Array.from(aliases, ([alias, value]) => [loosely(alias), value]));
  return {
    names,
    count: names.length,
    text: (value) => names[value] ?? "none",
    parse: (text) => find(text) ?? others.get(loosely(text)),
  };
}

/** Whole numbers from `min` to `max`. The entry holds the number less `offset`. */
export function numberValues(min: number, max: number, offset = 0): Values {
  return {
    count: min === offset && max - min < FEW ? max - min + 1 : undefined,
    text: (value) => String(value + offset),
    parse(text) {
      const number = /^[+-]?\d+$/.test(loosely(text)) ? Number(loosely(text)) : NaN;
      return number >= min && number <= max ? number - offset : undefined;
    },
  };
}

/** The name or number at a path of a solution. */
export function wordAt(solution: unknown, path: Path): string | undefined {
  const value = valueAt(solution, path);
  return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
}

/** Such as `Bo/2027-02-15`, `Algebra/room` or `x`. */
export function nameOf({ subject, aspect }: Pick<Decision, "subject" | "aspect">): string {
  return aspect === undefined ? subject : `${subject}/${aspect}`;
}

/** The entries that a name stands for: one decision, a subject, an aspect or, in a plan, a tag. Throws a `UsageError`. */
export function entriesNamed({ list, tags }: Decisions, name: string, plan?: Assignment): number[] {
  const own = list.map((decision) => [nameOf(decision), decision.subject, decision.aspect]);
  const tagged = list.map((_, entry) => (plan && tags ? tags(entry, plan) : []));
  const wanted = loosely(name);
  for (const fits of [(text: string) => text === name, (text: string) => loosely(text) === wanted]) {
    for (const names of [own, tagged]) {
      const entries = [...list.keys()].filter((entry) => names[entry].some((text) => text !== undefined && fits(text)));
      if (entries.length > 0) return entries;
    }
  }
  const guess = nearest(name, new Set([...own, ...tagged].flat().filter((text) => text !== undefined)));
  const hint = guess ? `did you mean ${quoted(guess)}?` : `names are like ${quoted(list[0] ? nameOf(list[0]) : "")}`;
  throw new UsageError(`nothing in the plan is called ${quoted(name)}; ${hint}`);
}

/** Why a text is no value of a decision. */
export function noSuchValue(decision: Decision, text: string): string {
  const { names } = decision.values;
  const guess = names && nearest(text, names);
  const hint = guess ? `; did you mean ${quoted(guess)}?` : names ? `; it takes ${listed(names.map(quoted))}` : "";
  return `${text === "" ? "an empty cell" : quoted(text)} is no value of ${quoted(nameOf(decision))}${hint}`;
}

const finders = new WeakMap<Decisions, ReturnType<typeof finder>>();

/** Reads `NAME=VALUE`, in which either side may hold a `=` of its own. Throws a `UsageError`. */
export function parsePin(decisions: Decisions, pin: string): { entry: number; value: number } {
  const find = finders.get(decisions) ?? finder(decisions.list.map(nameOf));
  finders.set(decisions, find);
  const splits = [...pin.matchAll(/=/g)].map(({ index }) => [pin.slice(0, index), pin.slice(index + 1)]);
  if (splits.length === 0) throw new UsageError(`expected NAME=VALUE, not ${quoted(pin)}`);
  const [name, text] = splits.find(([left]) => find(left) !== undefined) ?? splits[0];
  const entries = find(name) === undefined ? entriesNamed(decisions, name) : [find(name) as number];
  const decision = decisions.list[entries[0]];
  if (entries.length > 1)
    throw new UsageError(`${quoted(name)} has several decisions, such as ${quoted(nameOf(decision))}`);
  const value = decision.values.parse(text);
  if (value === undefined) throw new UsageError(noSuchValue(decision, text));
  return { entry: entries[0], value };
}

/** The position of the moment that `--freeze-until` names. */
export function momentIn(names: readonly string[], moment: string, noun: string): number {
  const find = finder(names);
  const dated = (): string =>
    datesIn([{ text: moment, place: `the ${noun}` }], (date) => names.includes(date))[0] ?? "";
  const position = find(moment) ?? find(dated());
  if (position !== undefined) return position;
  throw new UsageError(
    `there is no ${noun} ${quoted(moment)}; they run from ${quoted(names[0])} to ${quoted(names[names.length - 1])}`,
  );
}
