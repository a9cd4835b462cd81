// The checker of timetables. It reads the file's own rules, and shares no code with the search.
import { positionIn, stretches, times } from "../../base/lists";
import { counted } from "../../base/numbers";
import { total } from "../../base/statistics";
import { listed } from "../../base/words";
import type { Breach, Rules } from "../../instance/finite/breaches";
import type { Course, School } from "./schema";
import { courseOf, dayAndPeriod, type Placement, placementsOf, slotsFrom, slotsIn, studentsOf } from "./school";

export type Holder = "rooms" | "teachers" | "groups";

interface Fault {
  readonly text: string;
  readonly cost?: number;
  readonly cells?: readonly number[];
}

export const rules: Rules<School> = {
  fields: ["rooms", "teachers", "groups", "classes", "courses"],
  *breaches(school, values): Generator<Breach> {
    const placements = placementsOf(school, values);
    const electives = classesBy(school, placements, "groups", true);
    for (const field of ["rooms", "teachers", "groups"] as const) {
      for (const [i, own] of classesBy(school, placements, field).entries()) {
        const holder = school[field][i];
        const week = weekOf(school, own);
        const faults = [
          ...bookingFaults(school, holder, week),
          ...(field === "rooms" ? [] : dayFaults(school, school[field][i], week)),
          ...(field === "teachers" ? teachingFaults(school, school[field][i], own) : []),
          ...(field === "groups" ? electiveFaults(school, week, weekOf(school, electives[i])) : []),
          ...(field === "groups" && school.groups[i].compact ? loneFaults(school, week) : []),
        ];
        for (const fault of faults) yield { ...fault, path: [field, i, "name"], text: `${holder.name} ${fault.text}` };
      }
    }
    for (const placement of placements) {
      for (const fault of classFaults(school, placement, placements)) {
        yield { ...fault, path: ["classes", placement.index, "name"], text: `${placement.lesson.name} ${fault.text}` };
      }
    }
    const byCourse = school.courses.map((): Placement[] => []);
    for (const placement of placements) byCourse[positionIn(school.courses, placement.lesson.course)]?.push(placement);
    for (const [i, course] of school.courses.entries()) {
      for (const fault of courseFaults(school, course, byCourse[i])) {
        yield { ...fault, path: ["courses", i, "name"], text: `${course.name} ${fault.text}` };
      }
    }
  },
  baseCost: () => 0,
  entriesOf(school, values, { path: [field, index], cells }) {
    if (field === "classes" || field === "courses") return field === "classes" ? [3 * index] : [];
    const own = classesBy(school, placementsOf(school, values), field as Holder)[index];
    const concerned = own.filter(
      ({ start, lesson }) => !cells || slotsFrom(start, lesson).some((slot) => cells.includes(slot)),
    );
    return concerned.map((placement) => 3 * placement.index);
  },
};

/** The classes of each room, teacher or group. For groups: those that they must attend, or else their electives. */
export function classesBy(school: School, all: readonly Placement[], field: Holder, electives = false): Placement[][] {
  const lists = school[field].map((): Placement[] => []);
  for (const placement of all) {
    const groups = placement.lesson[electives ? "electives" : "groups"].map((name) => positionIn(school.groups, name));
    for (const i of { rooms: [placement.room], teachers: [placement.teacher], groups }[field]) lists[i].push(placement);
  }
  return lists;
}

/** The names of the classes in each slot. */
function weekOf({ days, periods }: School, placements: readonly Placement[]): string[][] {
  const week = times(days.length * periods.length, (): string[] => []);
  for (const { start, lesson } of placements)
    for (const slot of slotsFrom(start, lesson)) week[slot]?.push(lesson.name);
  return week;
}

const at = (school: School, slot: number): string => dayAndPeriod(school, slot).join(" ");

function* bookingFaults(school: School, { unavailable }: School[Holder][number], week: string[][]): Generator<Fault> {
  for (const [slot, names] of week.entries()) {
    if (names.length > 1) yield { text: `has ${listed(names)} together on ${at(school, slot)}`, cells: [slot] };
    if (names.length > 0 && slotsIn(school, unavailable).has(slot)) {
      yield { text: `is unavailable for ${listed(names)} on ${at(school, slot)}`, cells: [slot] };
    }
  }
}

function* dayFaults(
  school: School,
  { maxBlock = Infinity, maxGap = Infinity }: School["teachers" | "groups"][number],
  week: string[][],
): Generator<Fault> {
  const periods = school.periods.length;
  for (let first = 0; first < week.length; first += periods) {
    let end: number | undefined;
    for (const { start, length } of stretches(periods, (period) => week[first + period].length > 0)) {
      if (length > maxBlock) {
        const text = `has ${counted(length, "period")} in a row from ${at(school, first + start)}, not at most ${maxBlock}`;
        yield { text, cells: times(length, (i) => first + start + i) };
      }
      if (end !== undefined && start - end > maxGap) {
        const text = `waits ${counted(start - end, "period")} from ${at(school, first + end)}, not at most ${maxGap}`;
        yield { text, cost: school.weights.gap * (start - end - maxGap), cells: [first + end - 1, first + start] };
      }
      end = start + length;
    }
  }
}

function* teachingFaults(school: School, teacher: School["teachers"][number], own: Placement[]): Generator<Fault> {
  const { maxPeriods = Infinity, preferred } = teacher;
  const load = total(own.map(({ lesson }) => lesson.duration));
  if (load > maxPeriods) yield { text: `teaches ${counted(load, "period")}, not at most ${maxPeriods}` };
  for (const { start, lesson } of own) {
    const cells = slotsFrom(start, lesson).filter((slot) => preferred && !slotsIn(school, preferred).has(slot));
    if (cells.length === 0) continue;
    const text = `teaches ${lesson.name} on ${at(school, cells[0])}, which is not a preferred time`;
    yield { text, cost: school.weights.preference * cells.length, cells };
  }
}

function* electiveFaults(school: School, required: string[][], electives: string[][]): Generator<Fault> {
  for (const [slot, names] of electives.entries()) {
    const [kept, ...missed] = [...required[slot].slice(0, 1), ...names];
    if (missed.length === 0) continue;
    const text = `misses the elective ${listed(missed)} on ${at(school, slot)}, for ${kept}`;
    yield { text, cost: school.weights.elective * missed.length, cells: [slot] };
  }
}

function* loneFaults(school: School, week: string[][]): Generator<Fault> {
  const periods = school.periods.length;
  for (const [slot, names] of week.entries()) {
    const beside = [slot - 1, slot + 1].filter((other) => Math.floor(other / periods) === Math.floor(slot / periods));
    if (names.length === 0 || beside.some((other) => week[other].length > 0)) continue;
    const text = `has ${listed(names)} on ${at(school, slot)} with no class before or after`;
    yield { text, cost: school.weights.compact * names.length, cells: [slot] };
  }
}

function* courseFaults(
  { periods, weights }: School,
  { minDays = 0, sameRoom }: Course,
  own: Placement[],
): Generator<Fault> {
  const days = new Set(own.map(({ start }) => Math.floor(start / periods.length))).size;
  const rooms = new Set(own.map(({ room }) => room)).size;
  if (days < minDays)
    yield { text: `is on ${counted(days, "day")}, not at least ${minDays}`, cost: weights.days * (minDays - days) };
  if (sameRoom && rooms > 1) yield { text: `is in ${rooms} rooms`, cost: weights.room * (rooms - 1) };
}

function* classFaults(school: School, placement: Placement, all: readonly Placement[]): Generator<Fault> {
  const { lesson, start } = placement;
  const [room, teacher] = [school.rooms[placement.room], school.teachers[placement.teacher]];
  const students = studentsOf(school, lesson);
  if ((start % school.periods.length) + lesson.duration > school.periods.length)
    yield { text: "runs past the day's end" };
  if (!lesson.teachers.includes(teacher.name)) yield { text: `is taught by ${teacher.name}, who is not qualified` };
  if (lesson.rooms?.includes(room.name) === false) yield { text: `is in ${room.name}, which does not suit it` };
  if (students > (room.capacity ?? Infinity)) {
    const text = `has ${counted(students, "student")} in ${room.name}, which holds ${room.capacity}`;
    yield { text, cost: school.weights.seat && school.weights.seat * (students - (room.capacity ?? 0)) };
  }
  const course = courseOf(school, lesson);
  const barred = course && slotsFrom(start, lesson).find((slot) => slotsIn(school, course.unavailable).has(slot));
  if (barred !== undefined) yield { text: `is on ${at(school, barred)}, when its course is unavailable` };
  for (const name of lesson.after) {
    const earlier = all[positionIn(school.classes, name)];
    if (earlier.start + earlier.lesson.duration <= start) continue;
    yield { text: `starts on ${at(school, start)}, before ${name} is over`, cost: school.weights.order };
  }
}
