// The timetable's own search: place every class, then anneal. Coolings get longer, since the time is not known.
import { positionIn } from "../../../base/lists";
import { total } from "../../../base/statistics";
import { type Run, type Search, SLICE } from "../../../portfolio/run";
import type { Course, School } from "../schema";
import { Annealer } from "./anneal";
import { MOST_PERIODS, type WeekModel, weekModelOf } from "./model";
import { placeAll } from "./place";
import { NOWHERE, Week } from "./state";

/** Classes times teachers, rooms, slots or classes: the largest table that is built. */
const LARGEST_TABLE = 30_000_000;
const PROPOSALS_A_STEP = 200;
/** The work of a cooling. The seventh ends after about half a minute. */
const FIRST_COOLING = 4e5;
const GROWTH = 5;
const LONGEST_COOLING = 2e11;
/** Temperatures, as shares of what a move puts at stake and of the lowest price. */
const HOT = 0.2;
const COLD = 0.11;

/** With `plan`, it starts from those of its classes that fit. `extra` is as in `weekModelOf`. */
export function* searchWeek(
  school: School,
  run: Run,
  plan?: readonly number[],
  extra?: (entry: number, value: number) => number,
): Search {
  const { classes, teachers, rooms, days, periods } = school;
  const width = Math.max(teachers.length, rooms.length, days.length * periods.length, classes.length / 32);
  if (periods.length > MOST_PERIODS || classes.length === 0 || classes.length * width > LARGEST_TABLE) return;
  const week = new Week(weekModelOf(school, extra));
  const { starts, suitable, qualified } = week.model;
  if (classes.some((_, c) => [starts, suitable, qualified].some(({ first }) => first[c] === first[c + 1]))) return;
  const annealer = new Annealer(week, run.random);
  const [hot, cold] = temperaturesOf(week.model);
  for (let length = FIRST_COOLING; ; length = Math.min(LONGEST_COOLING, GROWTH * length)) {
    // Moves without a clash do not reach every timetable, so each cooling has a new start, if one is found soon.
    adopt(week, plan ?? []);
    yield* complete(week, run, length / 10);
    if (week.starts.includes(NOWHERE) && run.solution) adopt(week, run.solution.values());
    if (week.starts.includes(NOWHERE)) return;
    annealer.note();
    for (let done = 0; done < length;) {
      if (annealer.record < (run.cutoff ?? Infinity)) {
        const values = annealer.best.slice();
        run.offer({ violated: 0, cost: BigInt(annealer.record), values: () => values });
      }
      yield;
      if (run.finished || run.flipsLeft <= 0) return;
      annealer.work = annealer.moves = 0;
      while (annealer.work < Math.min(SLICE, length / 50))
        annealer.propose(PROPOSALS_A_STEP, hot * (cold / hot) ** (done / length));
      done += annealer.work;
      run.work += annealer.work;
      // Where every move is refused, a budget of flips must still come to an end.
      run.flips += Math.max(1, annealer.moves);
    }
  }
}

/** Places the remaining classes. Once the run has a solution, it gives up after so much work. */
function* complete(week: Week, run: Run, patience: number): Search {
  const began = run.work;
  let pause = began + SLICE;
  for (const work of placeAll(week, run.random)) {
    run.work += work;
    run.flips++;
    if (run.work < pause) continue;
    pause = run.work + SLICE;
    yield;
    if (run.flipsLeft <= 0 || (run.solution && run.work - began > patience)) return;
  }
}

/** The first goes by what moving one class can cost, and the last by the lowest price. */
function temperaturesOf({ school, startCosts }: WeekModel): [hot: number, cold: number] {
  const { classes, groups, courses, teachers, weights } = school;
  const stakes = classes.map((lesson) => {
    const people = [
      teachers[positionIn(teachers, lesson.teachers[0])],
      ...lesson.groups.map((name) => groups[positionIn(groups, name)]),
    ];
    const course = courses[positionIn(courses, lesson.course)] as Course | undefined;
    return [
      ...people.map((person) => ("compact" in person && person.compact ? weights.compact : 0)),
      ...people.map((person) => (person.maxGap === undefined ? 0 : weights.gap)),
      ...people.map((person) => ("preferred" in person ? weights.preference * lesson.duration : 0)),
      ...lesson.electives.map(() => weights.elective * lesson.duration),
      ...lesson.after.map(() => 2 * weights.order),
      course?.minDays ? weights.days : 0,
      course?.sameRoom ? weights.room : 0,
    ];
  });
  const change = startCosts.reduce((most, cost) => (cost < Infinity ? Math.max(most, cost) : most), 0);
  const cheapest = Math.min(
    ...new Set([...stakes.flat(), weights.seat ?? 0, change].filter((price) => price > 0)),
    1e9,
  );
  return [HOT * Math.max(cheapest, total(stakes.flat()) / classes.length + change), COLD * cheapest];
}

/** Places the classes as the values say, leaving out those that would break a rule. */
function adopt(week: Week, values: ArrayLike<number>): void {
  const { classes, teacherCosts, teachers } = week.model;
  for (let c = 0; c < classes; c++) if (week.starts[c] !== NOWHERE) week.lift(c);
  for (let c = 0; c < classes; c++) {
    const [start, room, teacher] = [values[3 * c], values[3 * c + 1], values[3 * c + 2]];
    if (!(Math.min(start, room, teacher) >= 0) || teacherCosts[c * teachers + teacher] === Infinity) continue;
    if (week.allows(c, start, room, teacher) && week.fits(c, start, room, teacher)) week.put(c, start, room, teacher);
    if (week.overlong > 0) week.lift(c);
  }
}
