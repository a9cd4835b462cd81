// A timetable in flat tables. Teachers and groups are both "people", teachers first, and a person's day is a bit mask.
import { positionIn, times } from "../../../base/lists";
import { groupBy } from "../../../model/domains/lists";
import { optionsOf } from "../options";
import type { School } from "../schema";
import { slotsIn, studentsOf } from "../school";

/** The costs of all masks of a day are tabled. */
export const MOST_PERIODS = 16;

/** The items of `i` run from `first[i]` up to, not including, `first[i + 1]`. */
export interface Lists {
  readonly first: Int32Array;
  readonly items: Int32Array;
}

export interface WeekModel {
  readonly school: School;
  readonly classes: number;
  readonly days: number;
  readonly periods: number;
  readonly slots: number;
  readonly rooms: number;
  readonly teachers: number;
  readonly people: number;
  /** By class. A class without a course has −1. */
  readonly durations: Int32Array;
  readonly courses: Int32Array;
  readonly starts: Lists;
  readonly suitable: Lists;
  readonly qualified: Lists;
  /** As people. */
  readonly groups: Lists;
  readonly electives: Lists;
  readonly earlier: Lists;
  readonly later: Lists;
  /** By `class × slots + start`, `class × rooms + room` and `class × teachers + teacher`; Infinity if it may not. */
  readonly startCosts: Float64Array;
  readonly roomCosts: Float64Array;
  readonly teacherCosts: Float64Array;
  /** By `room × days + day` and `teacher × days + day`: masks of periods. */
  readonly roomClosed: Int32Array;
  readonly teacherAway: Int32Array;
  readonly unwelcome: Int32Array;
  readonly maxPeriods: Float64Array;
  /** `dayCosts[tables[person] + mask]` is what a day costs; Infinity if it has too long a block. */
  readonly tables: Int32Array;
  readonly dayCosts: Float64Array;
  /** By person: 1 for a group that has electives. */
  readonly elects: Uint8Array;
  /** By course. */
  readonly minDays: Int32Array;
  readonly roomPrices: Float64Array;
}

function listsOf(lists: readonly (readonly number[])[]): Lists {
  const items = lists.flat();
  return groupBy(
    lists.length,
    lists.flatMap((list, i) => list.map(() => i)),
    (at) => items[at],
  );
}

/** `extra` is a further cost of an entry's value. */
export function weekModelOf(school: School, extra: (entry: number, value: number) => number = () => 0): WeekModel {
  const { classes, rooms, teachers, groups, courses, weights } = school;
  const [days, periods] = [school.days.length, school.periods.length];
  const options = classes.map((lesson) => optionsOf(school, lesson));
  /** One of the three choices of each class: what each option costs, and the list of those that it may take. */
  function choice(
    part: number,
    width: number,
    open: (c: number) => readonly number[],
    costOf: (c: number, value: number) => number = () => 0,
  ): [Float64Array, Lists] {
    const costs = new Float64Array(classes.length * width).fill(Infinity);
    for (const c of classes.keys())
      for (const value of open(c)) costs[c * width + value] = costOf(c, value) + extra(3 * c + part, value);
    return [costs, listsOf(classes.map((_, c) => open(c).filter((value) => costs[c * width + value] < Infinity)))];
  }
  const students = classes.map((lesson) => studentsOf(school, lesson));
  const standing = (c: number, room: number): number =>
    (weights.seat ?? 0) * Math.max(0, students[c] - (rooms[room].capacity ?? Infinity));
  const [startCosts, starts] = choice(0, days * periods, (c) => options[c].starts.map(({ start }) => start));
  const [roomCosts, suitable] = choice(1, rooms.length, (c) => options[c].rooms, standing);
  const [teacherCosts, qualified] = choice(2, teachers.length, (c) => options[c].teachers);
  const masks = <T>(list: readonly T[], has: (entry: T, slot: number) => boolean): Int32Array =>
    Int32Array.from(
      list.flatMap((entry) =>
        times(days, (day) => times(periods, (p) => Number(has(entry, day * periods + p)) << p).reduce((a, b) => a | b)),
      ),
    );
  const isAway = ({ unavailable }: School["rooms" | "teachers"][number], slot: number): boolean =>
    slotsIn(school, unavailable).has(slot);
  const person = (name: string): number => teachers.length + positionIn(groups, name);
  const earlier = classes.map(({ after }) => after.map((name) => positionIn(classes, name)));
  const followers = earlier.flatMap((list, c) => list.map(() => c));
  const electives = listsOf(classes.map((lesson) => lesson.electives.map(person)));
  const elects = new Uint8Array(teachers.length + groups.length);
  for (const group of electives.items) elects[group] = 1;
  return {
    school,
    ...{
      classes: classes.length,
      days,
      periods,
      slots: days * periods,
      rooms: rooms.length,
      teachers: teachers.length,
      people: elects.length,
    },
    ...{ starts, suitable, qualified, startCosts, roomCosts, teacherCosts, electives, elects },
    durations: Int32Array.from(classes, ({ duration }) => duration),
    courses: Int32Array.from(classes, ({ course }) => positionIn(courses, course)),
    groups: listsOf(classes.map((lesson) => lesson.groups.map(person))),
    earlier: listsOf(earlier),
    later: groupBy(classes.length, earlier.flat(), (at) => followers[at]),
    roomClosed: masks(rooms, isAway),
    teacherAway: masks(teachers, isAway),
    unwelcome: masks(
      teachers,
      ({ preferred }, slot) => preferred !== undefined && !slotsIn(school, preferred).has(slot),
    ),
    maxPeriods: Float64Array.from(teachers, ({ maxPeriods }) => maxPeriods ?? Infinity),
    ...dayTablesOf(school),
    minDays: Int32Array.from(courses, ({ minDays }) => minDays ?? 0),
    roomPrices: Float64Array.from(courses, ({ sameRoom }) => (sameRoom ? weights.room : 0)),
  };
}

function dayTablesOf({ teachers, groups, periods, weights }: School): Pick<WeekModel, "tables" | "dayCosts"> {
  const size = 2 ** periods.length;
  const offsets = new Map<string, number>();
  const costs: number[] = [];
  const tables = Int32Array.from([...teachers, ...groups], (person) => {
    const [maxBlock, maxGap] = [person.maxBlock, person.maxGap].map((most = Infinity) =>
      Math.min(most, periods.length),
    );
    const lone = "compact" in person && person.compact ? weights.compact : 0;
    const key = `${maxBlock} ${maxGap} ${lone}`;
    if (offsets.has(key)) return offsets.get(key) as number;
    offsets.set(key, costs.length);
    for (let mask = 0; mask < size; mask++) {
      let cost = 0;
      for (let rest = mask, isFirst = true; rest !== 0; isFirst = false) {
        const gap = trailingZeros(rest);
        const block = trailingZeros(~(rest >> gap));
        if (!isFirst) cost += weights.gap * Math.max(0, gap - maxGap);
        cost += block > maxBlock ? Infinity : block === 1 ? lone : 0;
        rest >>= gap + block;
      }
      costs.push(cost);
    }
    return costs.length - size;
  });
  return { tables, dayCosts: Float64Array.from(costs) };
}

function trailingZeros(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
