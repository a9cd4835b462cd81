// Pins: values that must hold for one question, without a change to the file. And the names of entries, both ways.
import { InputError, UsageError } from "../base/errors";
import { nearest } from "../base/spelling";
import { quoted } from "../base/words";
import { type Input, isBoolean } from "../formats/input";
import { literalCalled, nameOfLiteral, nameOfVariable, variablesCalled } from "../formats/names";
import type { InstanceInput } from "../instance/input";
import { nameOf, parsePin } from "../instance/plans/decisions";
import { UNASSIGNED } from "../model/check";
import type { Forced, Pin, Setting } from "../protocol/questions";

/**
 * Throws a `UsageError` for an unknown name, for two pins that contradict each other or one of the file's, and, unless
 * they are for an explanation, for a pin that only rules a value out.
 */
export function parsePins(input: Input, texts: readonly string[], { explains = false } = {}): Pin[] {
  const pins = [...new Set(texts)].map((text) => parseOne(input, text));
  const denial = pins.find(({ denies }) => denies);
  if (denial && !explains)
    throw new UsageError(`${quoted(denial.text)} only rules a value out; 'walkbench explain' alone takes such a pin`);
  const written = isBoolean(input) ? [] : (input as InstanceInput).pins;
  const earlier = new Map<number, { pin: Pin; value: number }>();
  for (const pin of [...written, ...pins.filter(({ denies }) => !denies)]) {
    for (const [entry, value] of pin.settings) {
      const other = earlier.get(entry) ?? { pin, value };
      earlier.set(entry, other);
      if (other.value === value) continue;
      const [first, second] = [other.pin, pin].map(({ text }) => quoted(text));
      throw new UsageError(
        written.includes(other.pin)
          ? `${second} contradicts the pin ${first} in ${input.name}`
          : `the pins ${first} and ${second} contradict each other`,
      );
    }
  }
  return pins;
}

/** A name may itself end in `!`. */
function parseOne(input: Input, text: string): Pin {
  try {
    return { text, settings: settingsOf(input, text.trim()) };
  } catch (error) {
    if (!text.includes("!=")) throw error;
    return { ...opposite(input, { text, settings: settingsOf(input, text.trim().replace("!=", "=")) }), text };
  }
}

/** The pin that holds just when this one does not. */
export function opposite(input: Input, { text, settings, denies }: Pin): Pin {
  const [[entry, value] = [0, 0]] = settings;
  if (denies) return { text: text.replace("!=", "="), settings };
  if (!isBoolean(input)) {
    const name = entryName(input, entry);
    return { text: `${name}!${settingText(input, [entry, value]).slice(name.length)}`, settings, denies: true };
  }
  if (!input.program) return { text: pinText(input, [entry, 1 - value]), settings: [[entry, 1 - value]] };
  const denial = text.includes("!=") ? text.replace("!=", "=") : text.replace(/=(?=[^=]*$)/, "!=");
  if (settings.length !== 1) return { text: denial, settings, denies: true };
  return { text: text.includes("=") ? denial : pinText(input, [entry, 1 - value]), settings: [[entry, 1 - value]] };
}

function settingsOf(input: Input, text: string): Setting[] {
  if (!isBoolean(input)) {
    const { entry, value } = parsePin((input as InstanceInput).decisions, text);
    return [[entry, value]];
  }
  const { program } = input;
  const [, name = text.replace(/^[-~!]/, ""), number] = /^(.*)=([^=]*)$/s.exec(text) ?? [];
  if (!program || (number === undefined && input.variableNamed(name) > 0)) {
    const literal = literalCalled(input, text);
    return [[Math.abs(literal), Number(literal > 0)]];
  }
  const column = program.columns().find((own) => own.name === name);
  if (!column) {
    const guess = nearest(
      name,
      program.columns().map((own) => own.name),
    );
    throw new UsageError(
      `${input.name} has no variable ${quoted(name)}${guess ? `; did you mean ${quoted(guess)}?` : ""}`,
    );
  }
  if (column.count === undefined && column.terms.length > 0)
    throw new UsageError(`${quoted(name)} is continuous and follows from other variables; pin those`);
  if (number === undefined)
    throw new UsageError(`${quoted(name)} needs a value, as in ${quoted(`${name}=${column.text(0)}`)}`);
  try {
    return settingsIn(input, program.assignment([[name, number]], false), UNASSIGNED);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [least, most] = [0, Number(column.count ?? 1) - 1].map((sum) => column.text(sum));
    throw new UsageError(
      `${quoted(name)} cannot be ${quoted(number)}: it is ${least === most ? least : `a whole number from ${least} to ${most}`}`,
    );
  }
}

/** What a partial assignment says. */
export function settingsIn(input: Input, values: ArrayLike<number>, open: number): Setting[] {
  const all = Array.from(values, (value, entry): Setting => [entry, value]);
  return all.filter(([entry, value]) => value !== open && (entry > 0 || !isBoolean(input)));
}

export function keepsPins(pins: readonly Pin[], values: ArrayLike<number>): boolean {
  return pins.every(({ settings, denies = false }) => settings.every(([e, value]) => values[e] === value) !== denies);
}

export function entryName(input: Input, entry: number): string {
  return isBoolean(input) ? nameOfVariable(input, entry) : nameOf((input as InstanceInput).decisions.list[entry]);
}

/** As `--assume` takes it. A pin keeps its meaning over edits best by its name, if that is the variable's alone. */
export function pinText(input: Input, setting: Setting): string {
  const [entry, value] = setting;
  if (!isBoolean(input) || variablesCalled(input, entryName(input, entry)).join() === String(entry))
    return settingText(input, setting);
  return (value === 1 ? "" : "-") + input.variableName(entry);
}

export function settingText(input: Input, [entry, value]: Setting): string {
  if (isBoolean(input)) return nameOfLiteral(input, value === 1 ? entry : -entry);
  return `${entryName(input, entry)}=${(input as InstanceInput).decisions.list[entry].values.text(value)}`;
}

/** Whether its entries are true or false to the user, and do not have values. */
export function hasTruths(input: Input): boolean {
  return isBoolean(input) && !input.program;
}

/** As `settingText`, for what is forced. */
export function forcedText(input: Input, [entry, value]: Setting): string {
  const column = isBoolean(input) ? input.program?.columns()[entry] : undefined;
  return column ? `${column.name}=${column.text(value)}` : settingText(input, [entry, value]);
}

/** In order. Three or more whole numbers in a row are one range, as in `n=4..9`. */
export function forcedTexts(input: Input, settings: readonly Setting[]): string[] {
  const sorted = settings.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  const texts = sorted.map((setting) => forcedText(input, setting));
  const numberAt = (i: number): number => Number(/=(-?\d+)$/.exec(texts[i])?.[1]);
  const joined: string[] = [];
  for (let first = 0, last = 0; first < sorted.length; first = ++last) {
    while (sorted[last + 1]?.[0] === sorted[first][0] && numberAt(last + 1) === numberAt(last) + 1) last++;
    joined.push(...(last - first < 2 ? texts.slice(first, last + 1) : [`${texts[first]}..${numberAt(last)}`]));
  }
  return joined;
}

/** The values that no solution has, but for those of an entry that always has one value, and so has no other. */
export function ruledOut({ always, never }: Forced): Setting[] {
  const settled = new Set(always.map(([entry]) => entry));
  return never.filter(([entry]) => !settled.has(entry));
}

/** The entries whose names match a pattern in which `*` and `?` are wild. Throws a `UsageError` if none does. */
export function entriesMatching(input: Input, globs: readonly string[]): number[] {
  const count = isBoolean(input) ? input.problem.variables + 1 : (input as InstanceInput).decisions.list.length;
  const entries = [...Array(count).keys()].slice(isBoolean(input) ? 1 : 0);
  const namesOf = (entry: number): (string | undefined)[] => [
    entryName(input, entry),
    ...(isBoolean(input)
      ? [input.variableName(entry), input.program?.columnOf(entry)]
      : [(input as InstanceInput).decisions.list[entry].subject]),
  ];
  const matched = globs.flatMap((glob) => {
    const own = entries.filter((entry) => namesOf(entry).some((name) => name !== undefined && matches(glob, name)));
    if (own.length > 0) return own;
    throw new UsageError(
      `nothing in ${input.name} matches ${quoted(glob)}${entries.length > 0 ? `; names are like ${quoted(entryName(input, entries[0]))}` : ""}`,
    );
  });
  return [...new Set(matched)].sort((a, b) => a - b);
}

/** Brackets are common in names, so they mean themselves. */
function matches(glob: string, name: string): boolean {
  let [g, n, star, resumed] = [0, 0, -1, 0];
  while (n < name.length) {
    if (glob[g] === "*") [star, resumed] = [g++, n];
    else if (glob[g] === "?" || glob[g] === name[n]) [g, n] = [g + 1, n + 1];
    else if (star < 0) return false;
    else [g, n] = [star + 1, ++resumed];
  }
  return /^\**$/.test(glob.slice(g));
}
