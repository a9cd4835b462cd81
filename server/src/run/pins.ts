// Pins: values that must hold for one question, without a change to the file. And the names of entries, both ways.
import { InputError, UsageError } from "../base/errors";
import { quoted } from "../base/words";
import { type Input, isBoolean } from "../formats/input";
import { literalCalled, nameOfLiteral, nameOfVariable, variablesCalled } from "../formats/names";
import type { InstanceInput } from "../instance/input";
import { nameOf, parsePin } from "../instance/plans/decisions";
import { UNASSIGNED } from "../model/check";
import type { Pin, Setting } from "../protocol/questions";

/** Throws a `UsageError` for an unknown name, and for two pins that contradict each other. */
export function parsePins(input: Input, texts: readonly string[]): Pin[] {
  const pins = [...new Set(texts)].map((text) => ({ text, settings: settingsOf(input, text.trim()) }));
  const earlier = new Map<number, { text: string; value: number }>();
  for (const { text, settings } of pins) {
    for (const [entry, value] of settings) {
      const other = earlier.get(entry) ?? { text, value };
      if (other.value !== value)
        throw new UsageError(`the pins ${quoted(other.text)} and ${quoted(text)} contradict each other`);
      earlier.set(entry, other);
    }
  }
  return pins;
}

function settingsOf(input: Input, text: string): Setting[] {
  if (!isBoolean(input)) {
    const { entry, value } = parsePin((input as InstanceInput).decisions, text);
    return [[entry, value]];
  }
  const [, column = "", number] = /^(.*)=([^=]*)$/s.exec(text) ?? [];
  if (!input.program?.hasColumn(column)) {
    const literal = literalCalled(input, text);
    return [[Math.abs(literal), Number(literal > 0)]];
  }
  try {
    return settingsIn(input, input.program.assignment([[column, number]], false), UNASSIGNED);
  } catch (error) {
    throw error instanceof InputError ? new UsageError(error.message) : error;
  }
}

/** What a partial assignment says. */
export function settingsIn(input: Input, values: ArrayLike<number>, open: number): Setting[] {
  const all = Array.from(values, (value, entry): Setting => [entry, value]);
  return all.filter(([entry, value]) => value !== open && (entry > 0 || !isBoolean(input)));
}

export function keepsPins(pins: readonly Pin[], values: ArrayLike<number>): boolean {
  return pins.every(({ settings }) => settings.every(([entry, value]) => values[entry] === value));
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
