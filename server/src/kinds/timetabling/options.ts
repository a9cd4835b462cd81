// Where and when a class can be held, other classes aside.
import { positionIn } from "../../base/lists";
import type { Lesson, School, Times } from "./schema";
import { courseOf, slotsIn, studentsOf } from "./school";

export interface Placements {
  readonly rooms: readonly number[];
  readonly teachers: readonly number[];
  /** Each start at which the groups and some room and some teacher are free, with those that are. */
  readonly starts: readonly { readonly start: number; readonly rooms: number[]; readonly teachers: number[] }[];
  readonly count: number;
}

export function optionsOf(school: School, lesson: Lesson): Placements {
  const students = studentsOf(school, lesson);
  const rooms = school.rooms.flatMap(({ name, capacity = Infinity }, r) =>
    (capacity >= students || school.weights.seat !== undefined) &&
    (!lesson.rooms || positionIn(lesson.rooms, name) >= 0)
      ? [r]
      : [],
  );
  const teachers = lesson.teachers.map((name) => positionIn(school.teachers, name)).sort((a, b) => a - b);
  const groups = [
    ...lesson.groups.map((name) => school.groups[positionIn(school.groups, name)]),
    courseOf(school, lesson) ?? { unavailable: [] },
  ];
  const periods = school.periods.length;
  const starts: Placements["starts"][number][] = [];
  const areAlwaysOpen = rooms.every((r) => school.rooms[r].unavailable.length === 0);
  let count = 0;
  for (let start = 0; start < school.days.length * periods; start++) {
    const isFree = ({ unavailable }: { unavailable: Times }): boolean => {
      for (let i = 0; i < lesson.duration && unavailable.length > 0; i++) {
        if (slotsIn(school, unavailable).has(start + i)) return false;
      }
      return true;
    };
    if ((start % periods) + lesson.duration > periods || !groups.every(isFree)) continue;
    const free = {
      rooms: areAlwaysOpen ? rooms : rooms.filter((r) => isFree(school.rooms[r])),
      teachers: teachers.filter((t) => isFree(school.teachers[t])),
    };
    count += free.rooms.length * free.teachers.length;
    if (free.rooms.length * free.teachers.length > 0) starts.push({ start, ...free });
  }
  return { rooms, teachers, starts, count };
}
