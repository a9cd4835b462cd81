// A timetable on the finite-domain engine, as in Thornton's section 3.4.2: a class is one variable, whose values are
// tuples of a time, a room and a teacher. Each room, teacher and group has an array for each day.
import { positionIn } from "../../base/lists";
import type { Compiled } from "../../instance/finite/compiled";
import { type Bounds, DomainBuilder, MAX_SIZE } from "../../model/domains/builder";
import { ALL_DIFFERENT, BLOCK, GAP, OCCUPIED } from "../../model/domains/problem";
import { optionsOf } from "./options";
import type { Lesson, School } from "./schema";
import { dayAndPeriod, slotsIn, studentsOf } from "./school";

/** Each placement is a value, with an entry for each of its periods in the week of its room, teacher and groups. */
export function leastSize(school: School): number {
  let size = 0;
  for (const lesson of school.classes) {
    size += optionsOf(school, lesson).count * (1 + lesson.duration * (2 + lesson.groups.length) + lesson.after.length);
    if (size > MAX_SIZE) break;
  }
  return size;
}

export function compile(school: School): Compiled {
  const { rooms, teachers, groups, classes, weights } = school;
  const builder = new DomainBuilder();
  builder.expect(leastSize(school));
  const arrays = arraysOf(builder, school);
  const periods = school.periods.length;
  // A swap exchanges the time and the room of two classes, and leaves their teachers.
  builder.span = Math.max(1, teachers.length);
  const keyOf = (start: number, room: number, teacher: number): number =>
    (start * rooms.length + room) * builder.span + teacher;
  const startOf = (key: number): number => Math.floor(key / builder.span / rooms.length);
  const firstClass = rooms.length + teachers.length + groups.length;
  const partners = new Map<string, number[]>();

  const domains = classes.map((lesson, c) => {
    const { starts, count, rooms: suitable } = optionsOf(school, lesson);
    const keys: number[] = [];
    for (const free of starts)
      for (const r of free.rooms) for (const t of free.teachers) keys.push(keyOf(free.start, r, t));
    const variable = builder.variable(count, (k) => keys[k]);
    const weeks = attendedWeeks(school, lesson, arrays);
    const unwelcome = builder.counter({ max: 0 }, { origin: firstClass + c, price: weights.preference, graded: true });
    const standing = weights.seat
      ? builder.counter({ max: 0 }, { origin: firstClass + c, price: weights.seat, graded: true })
      : -1;
    const students = studentsOf(school, lesson);
    const course = arrays.courses[positionIn(school.courses, lesson.course)] as Arrays["courses"][number] | undefined;
    const compacts = lesson.groups.map((name) => arrays.compacts[positionIn(groups, name)]);
    keys.forEach((key, k) => {
      const [start, room, teacher] = [startOf(key), Math.floor(key / builder.span) % rooms.length, key % builder.span];
      const [day, { preferred }] = [Math.floor(start / periods), teachers[teacher]];
      let outside = 0;
      for (let slot = start; slot < start + lesson.duration; slot++) {
        builder.put(variable, k, arrays.rooms[room][day], slot % periods);
        builder.put(variable, k, arrays.teachers[teacher][day], slot % periods);
        for (const week of weeks) builder.put(variable, k, week[day], slot % periods);
        for (const week of compacts) if (week) builder.put(variable, k, week[day], (slot % periods) + 1);
        if (preferred && !slotsIn(school, preferred).has(slot)) outside++;
      }
      const unseated = students - (rooms[room].capacity ?? Infinity);
      if (standing >= 0 && unseated > 0) builder.put(variable, k, standing, 0, unseated);
      if (course?.days !== undefined) builder.put(variable, k, course.days, day);
      if (course?.rooms !== undefined) builder.put(variable, k, course.rooms, room);
      if (outside > 0) builder.put(variable, k, unwelcome, 0, outside);
      if (arrays.loads[teacher] >= 0) builder.put(variable, k, arrays.loads[teacher], 0, lesson.duration);
    });
    for (const bond of [suitable.join(), ...lesson.groups.map((name) => `group ${name}`)]) {
      const key = `${lesson.duration} ${bond}`;
      if (!partners.get(key)?.push(variable)) partners.set(key, [variable]);
    }
    return { variable, keys };
  });
  for (const group of partners.values()) builder.allowSwaps(group);

  classes.forEach(({ after }, c) => {
    for (const earlier of after.map((name) => positionIn(classes, name))) {
      const origin = firstClass + c;
      const lead = builder.counter({ min: classes[earlier].duration }, { origin, price: weights.order });
      domains[c].keys.forEach((key, k) => builder.put(domains[c].variable, k, lead, 0, startOf(key)));
      domains[earlier].keys.forEach((key, k) => builder.put(domains[earlier].variable, k, lead, 0, -startOf(key)));
    }
  });
  const placementOf = (variable: number, k: number): number[] => {
    const key = domains[variable - 1].keys[k];
    return [startOf(key), Math.floor(key / builder.span) % rooms.length, key % builder.span];
  };
  return {
    builder,
    hasObjective: true,
    blank: new Int32Array(3 * classes.length),
    assign: (variable, k, set) => placementOf(variable, k).forEach((value, i) => set(3 * (variable - 1) + i, value)),
    label(variable, k) {
      const [start, room, teacher] = placementOf(variable, k);
      const when = dayAndPeriod(school, start).join(" ");
      return `${classes[variable - 1].name}: ${when} in ${rooms[room].name} with ${teachers[teacher].name}`;
    },
  };
}

/** One array for each day. */
type Week = readonly number[];

interface Arrays {
  readonly rooms: readonly Week[];
  readonly teachers: readonly Week[];
  readonly groups: readonly Week[];
  /** For the groups that have electives: all their classes together. */
  readonly wishes: readonly (Week | undefined)[];
  /** For each teacher, the count of periods taught, or −1. */
  readonly loads: readonly number[];
  /** For the compact groups: each day with an empty cell before and after it. */
  readonly compacts: readonly (Week | undefined)[];
  /** For each course, the days and the rooms that it uses, where a rule counts them. */
  readonly courses: readonly { readonly days?: number; readonly rooms?: number }[];
}

function arraysOf(
  builder: DomainBuilder,
  { days, periods, rooms, teachers, groups, classes, courses, weights }: School,
): Arrays {
  const week = (origin: number, { maxBlock, maxGap }: { maxBlock?: number; maxGap?: number }, price?: number): Week =>
    days.map(() => {
      const array = builder.array(periods.length);
      builder.require(array, ALL_DIFFERENT, { max: 0 }, { origin, price, graded: true });
      if (maxBlock !== undefined) builder.require(array, BLOCK, { max: maxBlock }, { origin });
      if (maxGap !== undefined)
        builder.require(array, GAP, { max: maxGap }, { origin, price: weights.gap, graded: true });
      return array;
    });
  const [firstTeacher, firstGroup] = [rooms.length, rooms.length + teachers.length];
  function soft(length: number, type: number, bounds: Bounds, origin: number, price: number): number {
    const array = builder.array(length);
    builder.require(array, type, bounds, { origin, price, graded: true });
    return array;
  }
  const firstCourse = firstGroup + groups.length + classes.length;
  const electors = new Set(classes.flatMap(({ electives }) => electives));
  return {
    rooms: rooms.map((_, r) => week(r, {})),
    teachers: teachers.map((teacher, t) => week(firstTeacher + t, teacher)),
    groups: groups.map((group, g) => week(firstGroup + g, group)),
    wishes: groups.map(({ name }, g) => (electors.has(name) ? week(firstGroup + g, {}, weights.elective) : undefined)),
    compacts: groups.map(({ compact }, g) =>
      compact
        ? days.map(() => soft(periods.length + 2, BLOCK, { min: 2 }, firstGroup + g, weights.compact))
        : undefined,
    ),
    courses: courses.map(({ minDays, sameRoom }, i) => ({
      days: minDays ? soft(days.length, OCCUPIED, { min: minDays }, firstCourse + i, weights.days) : undefined,
      rooms: sameRoom ? soft(rooms.length, OCCUPIED, { max: 1 }, firstCourse + i, weights.room) : undefined,
    })),
    loads: teachers.map(({ maxPeriods: max }, t) =>
      max === undefined ? -1 : builder.counter({ max }, { origin: firstTeacher + t }),
    ),
  };
}

function attendedWeeks(school: School, lesson: Lesson, { groups, wishes }: Arrays): Week[] {
  const of = (weeks: Arrays["wishes"], names: readonly string[]): Week[] =>
    names.map((name) => weeks[positionIn(school.groups, name)]).filter((week) => week !== undefined);
  return [...of(groups, lesson.groups), ...of(wishes, [...lesson.groups, ...lesson.electives])];
}
