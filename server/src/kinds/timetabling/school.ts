// What a timetabling file says, by position. A slot is `day × periods + period`.
// An assignment has three entries for each class: its first slot, its room and its teacher.
import { positionIn, times } from "../../base/lists";
import { total } from "../../base/statistics";
import { timeOf } from "../../instance/sheets/spellings";
import type { Assignment } from "../../model/problem";
import type { Course, Lesson, School, Times } from "./schema";

export interface Placement {
  readonly lesson: Lesson;
  readonly index: number;
  readonly start: number;
  readonly room: number;
  readonly teacher: number;
}

export function placementsOf({ classes }: School, values: Assignment): Placement[] {
  return classes.map((lesson, index) => {
    const [start, room, teacher] = values.subarray(3 * index, 3 * index + 3);
    return { lesson, index, start, room, teacher };
  });
}

export function dayAndPeriod({ days, periods }: School, slot: number): [day: string, period: string] {
  return [days[Math.floor(slot / periods.length)], periods[slot % periods.length]];
}

/**
 * Each period's first and last minute, if all are times of day. One such as "09:00" lasts as long as the shortest, and
 * "09:00-09:45" says itself.
 */
export function clockOf(periods: readonly string[]): [start: number, end: number][] | undefined {
  const clock = periods.map((period) =>
    period.split(/\s*[-–]\s*/).map((text) => {
      const [hours, minutes] = (/\D/.test(text) && timeOf(text)?.split(":").map(Number)) || [NaN, NaN];
      return 60 * hours + minutes;
    }),
  );
  const usual = clock.length > 1 ? Math.min(...clock.slice(1).map(([start], p) => start - clock[p][0])) : 60;
  return clock.flat().includes(NaN) ? undefined : clock.map(([start, end = start + usual]) => [start, end]);
}

const slotSets = new WeakMap<Times, Set<number>>();

export function slotsIn({ days, periods }: School, given: Times): ReadonlySet<number> {
  const slots = slotSets.get(given) ?? new Set();
  for (const entry of slotSets.has(given) ? [] : given) {
    for (const day of entry.day === undefined ? days : [entry.day]) {
      for (const period of entry.periods ?? periods) {
        slots.add(positionIn(days, day) * periods.length + positionIn(periods, period));
      }
    }
  }
  slotSets.set(given, slots);
  return slots;
}

export function slotsFrom(start: number, { duration }: Lesson): number[] {
  return times(duration, (i) => start + i);
}

export function courseOf({ courses }: School, { course }: Lesson): Course | undefined {
  return courses[positionIn(courses, course)];
}

export function studentsOf(school: School, lesson: Lesson): number {
  const sizeOf = (name: string): number => school.groups[positionIn(school.groups, name)].size;
  return courseOf(school, lesson)?.students ?? total([...lesson.groups, ...lesson.electives].map(sizeOf));
}
