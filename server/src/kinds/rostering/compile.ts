// A ward on the finite-domain engine: one variable for each nurse and day, in a grid.
import { positionIn, times } from "../../base/lists";
import { total } from "../../base/statistics";
import { gcd } from "../../formula/wide";
import type { Compiled } from "../../instance/finite/compiled";
import { type Bounds, DomainBuilder, type DomainTerms } from "../../model/domains/builder";
import { BLOCK, GAP, OCCUPIED, RANGE } from "../../model/domains/problem";
import type { Nurse, Shift, Ward } from "./schema";
import { fairShares, STEEPEST } from "./shares";
import {
  daysOf,
  endOf,
  isAvailable,
  isNight,
  isOnLeave,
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

interface Day {
  readonly variable: number;
  /** The domain: a day off, then the shifts for which the nurse is available. */
  readonly duties: readonly (Shift | undefined)[];
  readonly codes: readonly number[];
}

/** One nurse's part of the problem. */
interface Row {
  readonly builder: DomainBuilder;
  readonly ward: Ward;
  /** With the ward's rules. */
  readonly nurse: Nurse;
  readonly days: readonly Day[];
  readonly origin: number;
  /** A variable with one value, which stands for the end of the last roster. */
  readonly past: number;
}

type Test = (duty?: Shift) => boolean;

const works: Test = (duty) => duty !== undefined;
const worksNight: Test = (duty) => duty !== undefined && isNight(duty);

export function compile(ward: Ward): Compiled {
  const builder = new DomainBuilder();
  builder.expect(leastSize(ward));
  builder.rowLength = ward.days.length;
  const grid = ward.nurses.map((nurse) =>
    ward.days.map((day): Day => {
      const codes = [0, ...ward.shifts.flatMap(({ name }, s) => (isAvailable(ward, nurse, day, name) ? [s + 1] : []))];
      const duties = codes.map((code): Shift | undefined => ward.shifts[code - 1]);
      return { variable: builder.variable(codes.length, (k) => codes[k]), duties, codes };
    }),
  );
  const past = ward.nurses.some(({ previous }) => previous) ? builder.variable(1) : 0;
  ward.cover.forEach((cover, origin) => {
    const rows = grid.filter((_, n) => qualifies(ward, ward.nurses[n], cover));
    const [{ min, max }, prices] = [cover, pricesOf(cover)];
    const ends: [Bounds, number?][] =
      prices.min === prices.max
        ? [[{ min, max }, prices.min]]
        : [
            [{ min }, prices.min],
            [{ max }, prices.max],
          ];
    for (const day of daysOf(ward, cover)) {
      const array = builder.array();
      for (const [bounds, price] of ends) builder.require(array, RANGE, bounds, { origin, price, graded: true });
      for (const row of rows)
        mark(builder, row[positionIn(ward.days, day)], (duty) => duty?.name === cover.shift, array);
    }
  });
  grid.forEach((row, n) => {
    const [nurse, origin] = [withRules(ward, ward.nurses[n]), ward.cover.length + n];
    for (const add of [addTotals, addBlocks, addSuccessions]) add({ builder, ward, nurse, days: row, origin, past }, n);
    for (const { day, shift, want, weight } of nurse.requests) {
      const refuses = (duty?: Shift): boolean =>
        (duty !== undefined && (shift ?? duty.name) === duty.name) !== (want === "on");
      const array = builder.counter({ max: 0 }, { origin, price: weight, graded: true });
      mark(builder, row[positionIn(ward.days, day)], refuses, array);
    }
    builder.allowSwaps(row.map(({ variable }) => variable));
  });
  times(ward.days.length, (d) => builder.allowSwaps(grid.map((row) => row[d].variable)));
  const cells = grid.flat();
  return {
    builder,
    hasObjective: true,
    blank: new Int32Array(cells.length),
    assign: (variable, k, set) => variable !== past && set(variable - 1, cells[variable - 1].codes[k]),
    label(variable, k) {
      if (variable === past) return "always 1";
      const [n, d] = [Math.floor((variable - 1) / ward.days.length), (variable - 1) % ward.days.length];
      return `${ward.nurses[n].name} on ${ward.days[d]}: ${grid[n][d].duties[k]?.name ?? "off"}`;
    },
  };
}

/** Each shift that a nurse can work has a value, and an entry in the line, in the total and in each cover of it. */
export function leastSize(ward: Ward): number {
  const lengths = ward.cover.map((cover) => daysOf(ward, cover).length);
  const sizes = ward.nurses.map((nurse) => {
    const away = nurse.leave ? ward.days.filter((day) => isOnLeave(ward, nurse, day)).length : 0;
    const lost = total(nurse.unavailable.map(({ shift }) => (shift === undefined ? ward.shifts.length : 1)));
    const covered = total(
      ward.cover.map((cover, c) =>
        qualifies(ward, nurse, cover) ? Math.max(0, lengths[c] - away - nurse.unavailable.length) : 0,
      ),
    );
    const duties = Math.max(0, (ward.days.length - away) * ward.shifts.length - lost);
    return 2 * ward.days.length + (withRules(ward, nurse).shifts ? 3 : 2) * duties + covered;
  });
  return total(sizes);
}

function mark(builder: DomainBuilder, day: Day, test: Test, array: number, cell = 0): void {
  day.duties.forEach((duty, k) => test(duty) && builder.put(day.variable, k, array, cell));
}

function addTotals({ builder, ward, nurse, days, origin }: Row, n: number): void {
  const { shifts, maxNights, maxWeekends, shiftLimits = [] } = nurse;
  const count = (array: number, test: Test): void => days.forEach((day) => mark(builder, day, test, array));
  if (shifts) count(builder.counter(shifts, { origin }), works);
  if (maxNights !== undefined) count(builder.counter({ max: maxNights }, { origin }), worksNight);
  for (const { shift, min = 0, max = Infinity } of shiftLimits) {
    if (min > 0 || max < days.length) count(builder.counter({ min, max }, { origin }), (duty) => duty?.name === shift);
  }
  const minutes = minutesAllowed(ward, nurse);
  if (minutes) {
    // In the largest unit that all shifts share, so that the sums stay small.
    const unit = Number(ward.shifts.reduce((common, shift) => gcd(common, BigInt(lengthOf(shift))), 0n)) || 1;
    const { min = 0, max = Infinity } = minutes;
    const [least, most] = [Math.ceil(min / unit), Math.floor(max / unit)];
    const array = builder.array();
    for (const bounds of least <= most ? [{ min: least, max: most }] : [{ min: least }, { max: most }])
      builder.require(array, RANGE, bounds, { origin });
    for (const { variable, duties } of days)
      duties.forEach((duty, k) => duty && builder.put(variable, k, array, 0, lengthOf(duty) / unit));
  }
  const weekends = weekendsOf(ward);
  if (maxWeekends !== undefined && maxWeekends < weekends.length) {
    const array = builder.array(weekends.length);
    builder.require(array, OCCUPIED, { max: maxWeekends }, { origin });
    weekends.forEach((weekend, w) => weekend.forEach((d) => mark(builder, days[d], works, array, w)));
  }
  for (const { duty, price, shares } of fairShares(ward)) {
    const array = builder.array();
    for (let step = 0; step < STEEPEST; step++) {
      const bounds = { min: shares[n].min - step, max: shares[n].max + step };
      builder.require(array, RANGE, bounds, { origin, price, graded: true });
    }
    if (duty === "nights") count(array, worksNight);
    else for (const d of weekends.flat()) mark(builder, days[d], works, array);
  }
}

function addBlocks({ builder, ward, nurse, days, origin, past }: Row): void {
  const { maxNightBlock, workBlock, preferredBlock, minDaysOff } = nurse;
  const tail = tailOf(ward, nurse);
  const lines = new Map<string, number>();
  /** Of the last roster, only the stretch that it ends on counts, and no more of that than the rule allows. */
  function require(test: Test, type: number, bounds: Bounds, terms: DomainTerms): void {
    const inRun = (duty?: Shift): boolean => test(duty) === (type === BLOCK);
    const before = tail.findLastIndex((duty) => !inRun(duty));
    const run = times(Math.min(tail.length - 1 - before, bounds.max ?? Infinity), () => type === BLOCK);
    const opening = before < 0 ? run : [type !== BLOCK, ...run];
    const key = `${test === works} ${opening}`;
    let array = lines.get(key);
    if (array === undefined) {
      array = builder.array(opening.length + days.length);
      for (const [cell, isOccupied] of opening.entries()) if (isOccupied) builder.put(past, 0, array, cell);
      for (const [d, day] of days.entries()) mark(builder, day, test, array, opening.length + d);
      lines.set(key, array);
    }
    builder.require(array, type, bounds, terms);
  }
  if (maxNightBlock !== undefined) require(worksNight, BLOCK, { max: maxNightBlock }, { origin });
  if (workBlock) require(works, BLOCK, workBlock, { origin });
  if (preferredBlock) require(works, BLOCK, preferredBlock, { origin, price: ward.weights.block, graded: true });
  if (minDaysOff) require(works, GAP, { min: minDaysOff }, { origin });
}

/** What may follow what. */
function addSuccessions({ builder, ward, nurse, days, origin }: Row): void {
  const { rest = 0, restAfterNights = 0, endBeforeDaysOff: end, startAfterDaysOff: start } = nurse;
  const tail = tailOf(ward, nurse);
  function forbid(
    apart: number,
    name: string,
    clash: (a?: Shift, b?: Shift) => boolean,
    terms: DomainTerms,
    only: Iterable<number> = days.keys(),
  ): void {
    for (const d of only) {
      const later = days[d];
      if (d >= apart) {
        const { variable, duties, codes } = days[d - apart];
        const relation = `${name} ${apart} ${codes} ${later.codes}`;
        builder.pair(variable, later.variable, (i, j) => clash(duties[i], later.duties[j]), terms, relation);
      } else if (apart - d <= tail.length) {
        mark(builder, later, (duty) => clash(tail.at(d - apart), duty), builder.counter({ max: 0 }, terms));
      }
    }
  }
  for (
    let apart = 1;
    ward.shifts.some((shift) => shift.start) && apart <= 2 + Math.max(rest, restAfterNights) / 24;
    apart++
  ) {
    const tooSoon = (a?: Shift, b?: Shift): boolean => {
      const free = a?.start && b?.start ? (apart * MINUTES_A_DAY - endOf(a) + startOf(b)) / 60 : Infinity;
      return free < rest || (free < restAfterNights && isNight(a as Shift) && !isNight(b as Shift));
    };
    forbid(apart, `rest ${rest} ${restAfterNights}`, tooSoon, { origin });
  }
  const spoilsDayOff = (a?: Shift, b?: Shift): boolean =>
    Boolean(a ? !b && end && endOf(a) > minutesOf(end) : b && start && startOf(b) < minutesOf(start));
  if (end || start) forbid(1, `off ${end} ${start}`, spoilsDayOff, { origin, price: ward.weights.daysOff });
  if (nurse.forbiddenSuccessions) {
    const name = nurse.forbiddenSuccessions === ward.rules.forbiddenSuccessions ? "ward" : `nurse ${origin}`;
    forbid(1, name, (a, b) => a !== undefined && b !== undefined && !mayFollow(nurse, a, b), { origin });
  }
  forbid(1, "weekend", (a, b) => works(a) !== works(b), { origin }, pairedSundays(ward, nurse));
}
