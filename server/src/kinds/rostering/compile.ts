// A ward on the finite-domain engine: one variable for each nurse and day, in a grid.
import { positionIn, times } from "../../base/lists";
import { total } from "../../base/statistics";
import type { Compiled } from "../../instance/finite/compiled";
import { domainMethods } from "../../instance/finite/search";
import { DomainBuilder, type DomainTerms } from "../../model/domains/builder";
import { BLOCK, GAP } from "../../model/domains/problem";
import type { Nurse, Shift, Ward } from "./schema";
import { endOf, isAvailable, isNight, MINUTES_A_DAY, minutesOf, rankOf, withRules } from "./ward";

interface Day {
  readonly variable: number;
  /** The domain: a day off, then the shifts for which the nurse is available. */
  readonly duties: readonly (Shift | undefined)[];
  readonly codes: readonly number[];
}

export const methods = domainMethods(compile);

export function compile(ward: Ward): Compiled {
  const builder = new DomainBuilder();
  builder.expect(leastSize(ward));
  builder.rowLength = ward.days.length;
  const grid = ward.nurses.map((nurse) =>
    ward.days.map((day): Day => {
      const codes = [0, ...ward.shifts.flatMap(({ name }, s) => (isAvailable(nurse, day, name) ? [s + 1] : []))];
      const duties = codes.map((code): Shift | undefined => ward.shifts[code - 1]);
      return { variable: builder.variable(codes.length, (k) => codes[k]), duties, codes };
    }),
  );
  ward.cover.forEach((cover, origin) => {
    const rows = grid.filter((_, n) => rankOf(ward, ward.nurses[n]) >= rankOf(ward, cover));
    for (const day of cover.days ?? ward.days) {
      const array = builder.counter({ min: cover.min, max: cover.max }, { origin, price: cover.weight, graded: true });
      for (const row of rows)
        mark(builder, row[positionIn(ward.days, day)], (duty) => duty?.name === cover.shift, array);
    }
  });
  grid.forEach((row, n) => {
    const [nurse, origin] = [withRules(ward, ward.nurses[n]), ward.cover.length + n];
    addLoad(builder, ward, nurse, row, origin);
    addSuccessions(builder, ward, nurse, row, origin);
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
    assign: (variable, k, set) => set(variable - 1, cells[variable - 1].codes[k]),
    label(variable, k) {
      const [n, d] = [Math.floor((variable - 1) / ward.days.length), (variable - 1) % ward.days.length];
      return `${ward.nurses[n].name} on ${ward.days[d]}: ${grid[n][d].duties[k]?.name ?? "off"}`;
    },
  };
}

/** Each shift that a nurse can work has a value, and an entry in the line, in the total and in each cover of it. */
function leastSize(ward: Ward): number {
  const sizes = ward.nurses.map((nurse) => {
    const lost = total(nurse.unavailable.map(({ shift }) => (shift === undefined ? ward.shifts.length : 1)));
    const covers = ward.cover.filter((cover) => rankOf(ward, nurse) >= rankOf(ward, cover));
    const covered = total(covers.map(({ days = ward.days }) => Math.max(0, days.length - nurse.unavailable.length)));
    const duties = Math.max(0, ward.days.length * ward.shifts.length - lost);
    return 2 * ward.days.length + (withRules(ward, nurse).shifts ? 3 : 2) * duties + covered;
  });
  return total(sizes);
}

function mark(builder: DomainBuilder, day: Day, test: (duty?: Shift) => boolean, array: number, cell = 0): void {
  day.duties.forEach((duty, k) => test(duty) && builder.put(day.variable, k, array, cell));
}

/** Totals and blocks, of all shifts and of nights. */
function addLoad(builder: DomainBuilder, { weights }: Ward, nurse: Nurse, row: readonly Day[], origin: number): void {
  const { shifts, maxNights, maxNightBlock, workBlock, preferredBlock, minDaysOff } = nurse;
  const works = (duty?: Shift): boolean => duty !== undefined;
  const worksNight = (duty?: Shift): boolean => duty !== undefined && isNight(duty);
  const count = (array: number, test: typeof works): void => row.forEach((day) => mark(builder, day, test, array));
  const line = (test: typeof works): number => {
    const array = builder.array(row.length);
    row.forEach((day, d) => mark(builder, day, test, array, d));
    return array;
  };
  if (shifts) count(builder.counter(shifts, { origin }), works);
  if (maxNights !== undefined) count(builder.counter({ max: maxNights }, { origin }), worksNight);
  if (maxNightBlock !== undefined) builder.require(line(worksNight), BLOCK, { max: maxNightBlock }, { origin });
  const work = line(works);
  if (workBlock) builder.require(work, BLOCK, workBlock, { origin });
  if (preferredBlock) builder.require(work, BLOCK, preferredBlock, { origin, price: weights.block, graded: true });
  if (minDaysOff) builder.require(work, GAP, { min: minDaysOff }, { origin });
}

/** What may follow what. */
function addSuccessions(builder: DomainBuilder, ward: Ward, nurse: Nurse, row: readonly Day[], origin: number): void {
  const { rest = 0, restAfterNights = 0, endBeforeDaysOff: end, startAfterDaysOff: start } = nurse;
  const forbid = (apart: number, name: string, clash: (a?: Shift, b?: Shift) => boolean, terms: DomainTerms): void =>
    row.slice(apart).forEach((later, d) => {
      const { variable, duties, codes } = row[d];
      const relation = `${name} ${apart} ${codes} ${later.codes}`;
      builder.pair(variable, later.variable, (i, j) => clash(duties[i], later.duties[j]), terms, relation);
    });
  for (let apart = 1; apart <= 2 + Math.max(rest, restAfterNights) / 24; apart++) {
    const tooSoon = (a?: Shift, b?: Shift): boolean => {
      const free = a && b ? (apart * MINUTES_A_DAY - endOf(a) + minutesOf(b.start)) / 60 : Infinity;
      return free < rest || (free < restAfterNights && isNight(a as Shift) && !isNight(b as Shift));
    };
    forbid(apart, `rest ${rest} ${restAfterNights}`, tooSoon, { origin });
  }
  const spoilsDayOff = (a?: Shift, b?: Shift): boolean =>
    Boolean(a ? !b && end && endOf(a) > minutesOf(end) : b && start && minutesOf(b.start) < minutesOf(start));
  forbid(1, `off ${end} ${start}`, spoilsDayOff, { origin, price: ward.weights.daysOff });
}
