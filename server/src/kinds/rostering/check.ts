// The checker of rosters. It reads the ward's own rules, and shares no code with the search.
import { positionIn, stretches } from "../../base/lists";
import { counted } from "../../base/numbers";
import type { Breach, Rules } from "../../instance/finite/breaches";
import { isWithin, type Range, rangeText } from "../../instance/finite/fields";
import type { Assignment } from "../../model/problem";
import type { Nurse, Shift, Ward } from "./schema";
import { endOf, isAvailable, isNight, MINUTES_A_DAY, minutesOf, rankOf, withRules } from "./ward";

/** A nurse's shift on each day. */
type Line = readonly (Shift | undefined)[];

interface Fault {
  readonly text: string;
  readonly cost?: number;
  readonly days?: readonly number[];
}

export const rules: Rules<Ward> = {
  fields: ["cover", "nurses"],
  *breaches(ward, values): Generator<Breach> {
    const lines = linesOf(ward, values);
    yield* coverBreaches(ward, lines);
    for (const [n, line] of lines.entries()) {
      const nurse = withRules(ward, ward.nurses[n]);
      yield* requestBreaches(ward, n, line);
      for (const faults of [loadFaults, blockFaults, restFaults, daysOffFaults]) {
        for (const { text, cost, days } of faults(ward, nurse, line)) {
          yield { path: ["nurses", n, "name"], text: `${nurse.name} ${text}`, cost, cells: days };
        }
      }
    }
  },
  baseCost: () => 0,
};

export function linesOf({ nurses, days, shifts }: Ward, values: Assignment): Line[] {
  return nurses.map((_, n) => days.map((_, d) => shifts[values[n * days.length + d] - 1]));
}

function missedBy(number: number, { min = -Infinity, max = Infinity }: Range): number {
  return Math.max(0, min - number, number - max);
}

function* coverBreaches(ward: Ward, lines: readonly Line[]): Generator<Breach> {
  for (const [c, cover] of ward.cover.entries()) {
    const qualified = lines.filter((_, n) => rankOf(ward, ward.nurses[n]) >= rankOf(ward, cover));
    for (const day of cover.days ?? ward.days) {
      const staff = qualified.filter((line) => line[positionIn(ward.days, day)]?.name === cover.shift).length;
      if (isWithin(staff, cover)) continue;
      const level = cover.level === undefined ? "" : ` at ${cover.level} or above`;
      const text = `${cover.shift} on ${day} has ${counted(staff, "nurse")}${level}, not ${rangeText(cover)}`;
      const cost = cover.weight && cover.weight * missedBy(staff, cover);
      yield { path: ["cover", c], text, cost, cells: [positionIn(ward.days, day)] };
    }
  }
}

function* requestBreaches(ward: Ward, n: number, line: Line): Generator<Breach> {
  const { name, requests } = ward.nurses[n];
  for (const [r, { day, shift, want, weight }] of requests.entries()) {
    const d = positionIn(ward.days, day);
    const given = line[d]?.name;
    if ((given !== undefined && given === (shift ?? given)) === (want === "on")) continue;
    const what = shift === undefined ? day : `${shift} on ${day}`;
    const wish = want === "on" ? `to work ${what}` : `for ${what} off`;
    const text = `${name} asked ${wish}, but ${given === undefined ? "is off" : `works ${given}`}`;
    yield { path: ["nurses", n, "requests", r], text, cost: weight, cells: [d] };
  }
}

function* loadFaults({ days }: Ward, nurse: Nurse, line: Line): Generator<Fault> {
  const worked = line.filter((shift) => shift !== undefined);
  const nights = worked.filter(isNight).length;
  if (nurse.shifts && !isWithin(worked.length, nurse.shifts)) {
    yield { text: `works ${counted(worked.length, "shift")}, not ${rangeText(nurse.shifts)}` };
  }
  if (nights > (nurse.maxNights ?? Infinity)) {
    yield { text: `works ${counted(nights, "night")}, not at most ${nurse.maxNights}` };
  }
  for (const [d, shift] of line.entries()) {
    if (!shift || isAvailable(nurse, days[d], shift.name)) continue;
    yield { text: `is unavailable for ${shift.name} on ${days[d]}`, days: [d] };
  }
}

function* blockFaults({ days, weights }: Ward, nurse: Nurse, line: Line): Generator<Fault> {
  const works = (d: number): boolean => line[d] !== undefined;
  const blocks: [range: Range | undefined, test: typeof works, noun: string, weight?: number][] = [
    [nurse.workBlock, works, "working day"],
    [nurse.preferredBlock, works, "working day", weights.block],
    [{ max: nurse.maxNightBlock }, (d) => line[d] !== undefined && isNight(line[d]), "night"],
    [{ min: nurse.minDaysOff }, (d) => !works(d), "free day"],
  ];
  for (const [range = {}, test, noun, weight] of blocks) {
    for (const { start, length } of stretches(days.length, test)) {
      const atEnd = start === 0 || start + length === days.length;
      const missed = missedBy(length, atEnd ? { max: range.max } : range);
      if (missed === 0) continue;
      const text = `has ${counted(length, noun)} in a row from ${days[start]}, not ${rangeText(range)}`;
      yield { text, cost: weight && weight * missed, days: Array.from({ length }, (_, i) => start + i) };
    }
  }
}

function* restFaults({ days }: Ward, { rest = 0, restAfterNights = 0 }: Nurse, line: Line): Generator<Fault> {
  const worked = line.flatMap((shift, d) => (shift ? [{ shift, d }] : []));
  for (const [i, first] of worked.entries()) {
    for (const { shift, d } of worked.slice(i + 1, i + 10)) {
      const hours = ((d - first.d) * MINUTES_A_DAY + minutesOf(shift.start) - endOf(first.shift)) / 60;
      const needed = Math.max(rest, isNight(first.shift) && !isNight(shift) ? restAfterNights : 0);
      if (hours >= needed) continue;
      const between = `${first.shift.name} on ${days[first.d]} and ${shift.name} on ${days[d]}`;
      yield { text: `has ${+hours.toFixed(2)} hours between ${between}, not at least ${needed}`, days: [first.d, d] };
    }
  }
}

function* daysOffFaults({ days, weights }: Ward, nurse: Nurse, line: Line): Generator<Fault> {
  const { endBeforeDaysOff: end, startAfterDaysOff: start } = nurse;
  for (const [d, shift] of line.entries()) {
    const fault = (text: string): Fault => ({
      text: `works ${shift?.name} on ${days[d]}, ${text}`,
      cost: weights.daysOff,
      days: [d],
    });
    if (shift && end && d + 1 < days.length && !line[d + 1] && endOf(shift) > minutesOf(end)) {
      yield fault(`which ends later than ${end}, before a day off`);
    }
    if (shift && start && d > 0 && !line[d - 1] && minutesOf(shift.start) < minutesOf(start)) {
      yield fault(`which starts earlier than ${start}, after a day off`);
    }
  }
}
