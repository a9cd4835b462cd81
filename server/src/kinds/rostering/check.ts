// The checker of rosters. It reads the ward's own rules, and shares no code with the search.
import { positionIn, stretches, times } from "../../base/lists";
import { counted } from "../../base/numbers";
import { total } from "../../base/statistics";
import type { Breach, Rules } from "../../instance/finite/breaches";
import { isWithin, type Range, rangeText } from "../../instance/finite/fields";
import type { Assignment } from "../../model/problem";
import type { Nurse, Shift, Ward } from "./schema";
import { fairShares, STEEPEST } from "./shares";
import {
  daysOf,
  endOf,
  isAvailable,
  isNight,
  lengthOf,
  mayFollow,
  MINUTES_A_DAY,
  minutesAllowed,
  minutesOf,
  pairedSundays,
  pricesOf,
  qualifies,
  startOf,
  tailOf,
  weekendsOf,
  withRules,
} from "./ward";

/** A nurse's shift on each day. */
type Line = readonly (Shift | undefined)[];

/** A line after the end of the last roster, which takes up the first `past` places. */
interface History {
  readonly shifts: Line;
  readonly past: number;
}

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
      const tail = tailOf(ward, nurse);
      const record = { shifts: [...tail, ...line], past: tail.length };
      const faults = [
        ...loadFaults(ward, nurse, line),
        ...shareFaults(ward, n, line),
        ...[blockFaults, restFaults, successionFaults].flatMap((find) => [...find(ward, nurse, record)]),
      ];
      for (const { text, cost, days } of faults) {
        yield { path: ["nurses", n, "name"], text: `${nurse.name} ${text}`, cost, cells: days?.filter((d) => d >= 0) };
      }
    }
  },
  baseCost: () => 0,
  entriesOf(ward, values, { path: [field, index], cells }) {
    const { days, nurses, shifts } = ward;
    if (field === "nurses") return (cells ?? [...days.keys()]).map((d) => index * days.length + d);
    const cover = ward.cover[index];
    const column = nurses.flatMap((nurse, n) =>
      qualifies(ward, nurse, cover) ? [n * days.length + (cells?.[0] ?? 0)] : [],
    );
    const working = column.filter((entry) => shifts[values[entry] - 1]?.name === cover.shift);
    return working.length > (cover.max ?? Infinity) ? working : column;
  },
};

export function linesOf({ nurses, days, shifts }: Ward, values: Assignment): Line[] {
  return nurses.map((_, n) => days.map((_, d) => shifts[values[n * days.length + d] - 1]));
}

function missedBy(number: number, { min = -Infinity, max = Infinity }: Range): number {
  return Math.max(0, min - number, number - max);
}

function dayName({ days }: Ward, d: number): string {
  return days[d] ?? `${d === -1 ? "the day" : `${-d} days`} before ${days[0]}`;
}

function* coverBreaches(ward: Ward, lines: readonly Line[]): Generator<Breach> {
  for (const [c, cover] of ward.cover.entries()) {
    const qualified = lines.filter((_, n) => qualifies(ward, ward.nurses[n], cover));
    for (const day of daysOf(ward, cover)) {
      const d = positionIn(ward.days, day);
      const staff = qualified.filter((line) => line[d]?.name === cover.shift).length;
      if (isWithin(staff, cover)) continue;
      const level = cover.level === undefined ? "" : ` at ${cover.level} or above`;
      const skill = cover.skill === undefined ? "" : ` with ${cover.skill}`;
      const text = `${cover.shift} on ${day} has ${counted(staff, "nurse")}${level}${skill}, not ${rangeText(cover)}`;
      const price = pricesOf(cover)[staff < (cover.min ?? 0) ? "min" : "max"];
      yield { path: ["cover", c], text, cost: price && price * missedBy(staff, cover), cells: [d] };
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

export function totalsOf(
  ward: Ward,
  line: Line,
): Record<"shifts" | "minutes" | "nights" | "weekends" | "weekendShifts", number> {
  const worked = line.filter((shift) => shift !== undefined);
  const byWeekend = weekendsOf(ward).map((days) => days.filter((d) => line[d]).length);
  return {
    shifts: worked.length,
    minutes: total(worked.map(lengthOf)),
    nights: worked.filter(isNight).length,
    weekends: byWeekend.filter((count) => count > 0).length,
    weekendShifts: total(byWeekend),
  };
}

export const inHours = (minutes: number): number => Number((minutes / 60).toFixed(2));

function* loadFaults(ward: Ward, nurse: Nurse, line: Line): Generator<Fault> {
  const { shifts, minutes, nights, weekends } = totalsOf(ward, line);
  const daysWhere = (test: (shift: Shift, d: number) => boolean): number[] =>
    line.flatMap((shift, d) => (shift && test(shift, d) ? [d] : []));
  if (nurse.shifts && !isWithin(shifts, nurse.shifts)) {
    yield { text: `works ${counted(shifts, "shift")}, not ${rangeText(nurse.shifts)}` };
  }
  const { min, max } = minutesAllowed(ward, nurse) ?? {};
  if (!isWithin(minutes, { min, max })) {
    yield {
      text: `works ${inHours(minutes)} hours, not ${rangeText({ min: min && inHours(min), max: max && inHours(max) })}`,
    };
  }
  if (nights > (nurse.maxNights ?? Infinity)) {
    yield { text: `works ${counted(nights, "night")}, not at most ${nurse.maxNights}` };
  }
  for (const limit of nurse.shiftLimits ?? []) {
    const { length } = line.filter((shift) => shift?.name === limit.shift);
    if (!isWithin(length, limit))
      yield { text: `works ${limit.shift} ${counted(length, "time")}, not ${rangeText(limit)}` };
  }
  if (weekends > (nurse.maxWeekends ?? Infinity)) {
    const days = weekendsOf(ward)
      .flat()
      .filter((d) => line[d]);
    yield { text: `works ${counted(weekends, "weekend")}, not at most ${nurse.maxWeekends}`, days };
  }
  for (const d of daysWhere((shift, d) => !isAvailable(ward, nurse, ward.days[d], shift.name))) {
    yield { text: `is unavailable for ${line[d]?.name} on ${ward.days[d]}`, days: [d] };
  }
}

function* shareFaults(ward: Ward, n: number, line: Line): Generator<Fault> {
  for (const { duty, price, shares } of fairShares(ward)) {
    const count = totalsOf(ward, line)[duty === "nights" ? duty : "weekendShifts"];
    const steps = times(missedBy(count, shares[n]), (step) => Math.min(step + 1, STEEPEST));
    const text = `works ${counted(count, duty === "nights" ? "night" : "weekend shift")}, where a fair share is ${rangeText(shares[n])}`;
    if (steps.length > 0) yield { text, cost: price * total(steps) };
  }
}

function* blockFaults(ward: Ward, nurse: Nurse, { shifts, past }: History): Generator<Fault> {
  const works = (i: number): boolean => shifts[i] !== undefined;
  const blocks: [range: Range | undefined, test: typeof works, noun: string, weight?: number][] = [
    [nurse.workBlock, works, "working day"],
    [nurse.preferredBlock, works, "working day", ward.weights.block],
    [
      nurse.maxNightBlock === undefined ? undefined : { max: nurse.maxNightBlock },
      (i) => shifts[i] !== undefined && isNight(shifts[i]),
      "night",
    ],
    [{ min: nurse.minDaysOff }, (i) => !works(i), "free day"],
  ];
  for (const [range, test, noun, weight] of blocks) {
    for (const { start, length } of range ? stretches(shifts.length, test) : []) {
      const { min = 0, max = Infinity } = range ?? {};
      const end = start + length;
      // What went wrong in the last roster is not this one's fault.
      const short = start === 0 || end === shifts.length || end < past ? 0 : min - length;
      const missed = Math.max(short, Math.min(length - max, end - past));
      if (missed <= 0) continue;
      const text = `has ${counted(length, noun)} in a row from ${dayName(ward, start - past)}, not ${rangeText(range ?? {})}`;
      yield {
        text,
        cost: weight && weight * missed,
        days: end === past ? [0] : times(length, (i) => start + i - past),
      };
    }
  }
}

function* restFaults(
  ward: Ward,
  { rest = 0, restAfterNights = 0 }: Nurse,
  { shifts, past }: History,
): Generator<Fault> {
  const worked = shifts.flatMap((shift, i) => (shift?.start ? [{ shift, d: i - past }] : []));
  for (const [i, first] of worked.entries()) {
    for (const { shift, d } of worked.slice(i + 1, i + 10)) {
      const hours = ((d - first.d) * MINUTES_A_DAY + startOf(shift) - endOf(first.shift)) / 60;
      if (hours >= Math.max(rest, restAfterNights)) break;
      const needed = Math.max(rest, isNight(first.shift) && !isNight(shift) ? restAfterNights : 0);
      if (hours >= needed || d < 0) continue;
      const between = `${first.shift.name} on ${dayName(ward, first.d)} and ${shift.name} on ${ward.days[d]}`;
      yield { text: `has ${+hours.toFixed(2)} hours between ${between}, not at least ${needed}`, days: [first.d, d] };
    }
  }
}

/** The rules on two days in a row. */
function* successionFaults(ward: Ward, nurse: Nurse, { shifts, past }: History): Generator<Fault> {
  const { endBeforeDaysOff: end, startAfterDaysOff: start } = nurse;
  const cost = ward.weights.daysOff;
  const on = (shift: Shift, d: number): string => `${shift.name} on ${dayName(ward, d)}`;
  for (let d = past > 0 ? 0 : 1; d < ward.days.length; d++) {
    const [first, second] = [shifts[past + d - 1], shifts[past + d]];
    if (first && second && !mayFollow(nurse, first, second)) {
      yield { text: `works ${on(second, d)}, which may not follow ${first.name}`, days: [d - 1, d] };
    }
    if (first && !second && end && endOf(first) > minutesOf(end)) {
      yield {
        text: `works ${on(first, d - 1)}, which ends later than ${end}, before a day off`,
        cost,
        days: [Math.max(0, d - 1)],
      };
    }
    if (!first && second && start && startOf(second) < minutesOf(start)) {
      yield { text: `works ${on(second, d)}, which starts earlier than ${start}, after a day off`, cost, days: [d] };
    }
  }
  for (const d of pairedSundays(ward, nurse)) {
    if (!shifts[past + d - 1] === !shifts[past + d]) continue;
    yield { text: `works only one day of the weekend that ends on ${ward.days[d]}`, days: [d - 1, d] };
  }
}
