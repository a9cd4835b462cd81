// Pins and forced values of an LP file, in its own variables.
import type { ProgramView } from "../../formats/input";
import { UNASSIGNED } from "../../model/check";
import type { Assignment } from "../../model/problem";
import { ruledOut } from "../../run/pins";
import { type Answers, MOST_OFFERED, type Offer } from "./answers";

/** By name, the value of each variable that is pinned or forced. */
export function fixedColumns(
  program: ProgramView,
  { pins, forced }: Pick<Answers, "pins" | "forced">,
): Map<string, string> {
  const columns = program.columns();
  const fixed = new Map(forced?.always.map(([entry, sum]) => [columns[entry].name, columns[entry].text(sum)]));
  const values = new Uint8Array(program.digits + 1).fill(UNASSIGNED);
  const settings = pins.flatMap((pin) => pin.settings);
  for (const [digit, value] of settings) values[digit] = value;
  for (const name of new Set(settings.map(([digit]) => program.columnOf(digit)))) {
    const value = program.valueOf(name, values);
    if (value !== undefined) fixed.set(name, value);
  }
  return fixed;
}

/** For the variable that a digit belongs to: the values left if they are few, or the solution's; and why not the next. */
export function offerOn(program: ProgramView, answers: Answers, digit: number, solution?: Assignment): Offer {
  const name = program.columnOf(digit);
  const entry = program.columns().findIndex((column) => column.name === name);
  const { count = 0n, text } = program.columns()[entry];
  const pinned = answers.pins.filter(({ settings }) => settings.some(([own]) => program.columnOf(own) === name));
  const fixed = fixedColumns(program, answers).get(name);
  const never = new Set(answers.forced ? ruledOut(answers.forced).flatMap(([e, sum]) => (e === entry ? sum : [])) : []);
  const isLeft = (sum: number): boolean => sum >= 0 && sum < count && !never.has(sum);
  const values =
    Number(count) - never.size <= MOST_OFFERED
      ? [...Array(Number(count)).keys()].filter(isLeft).map(text)
      : [solution && program.valueOf(name, solution)];
  return {
    choices: values.flatMap((value) => (!value || (pinned.length > 0 && value === fixed) ? [] : [[name, value]])),
    pinned: pinned.map((pin) => pin.text),
    always: pinned.length === 0 && fixed !== undefined ? [[name, fixed]] : [],
    never: [...never]
      .sort((a, b) => a - b)
      .flatMap((sum) => (isLeft(sum - 1) || isLeft(sum + 1) ? [[name, text(sum)]] : [])),
  };
}
