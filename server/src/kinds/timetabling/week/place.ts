// Places every class: one goes where it displaces least, and those that it displaces wait their turn again (Müller's
// iterative forward search). A class weighs more each time that it is displaced, so the hard ones come to stay.
import type { Random } from "../../../base/random";
import { NOWHERE, type Week } from "./state";

/** The share of placements that are made at random, against cycles. */
const NOISE = 0.02;

/** Yields the work of each placement. It never ends if there is no timetable. */
export function* placeAll(week: Week, random: Random): Generator<number> {
  const { model } = week;
  const { classes, starts, suitable, qualified, groups, durations, rooms, slots } = model;
  const groupsOf = (c: number): Int32Array => groups.items.subarray(groups.first[c], groups.first[c + 1]);
  const weights = new Float64Array(classes).fill(1);
  const waiting = [...weights.keys()].filter((c) => week.starts[c] === NOWHERE);
  const attends = new Uint8Array(model.people);
  const freedom = (c: number): number =>
    (starts.first[c + 1] - starts.first[c]) / (1 + groupsOf(c).length) / durations[c];
  waiting.sort((a, b) => freedom(b) - freedom(a));

  /** Of the placed classes that overlap this time: those in the way for a group or the teacher. */
  function rivalsAt(c: number, start: number, teacher: number): number[] {
    const rivals: number[] = [];
    for (let cell = start * rooms; cell < (start + durations[c]) * rooms; cell++) {
      const other = week.occupants[cell];
      if (other === NOWHERE) continue;
      let shares = week.teachers[other] === teacher;
      for (let at = groups.first[other]; !shares && at < groups.first[other + 1]; at++)
        shares = attends[groups.items[at]] === 1;
      if (shares && !rivals.includes(other)) rivals.push(other);
    }
    return rivals;
  }

  function displace(other: number): void {
    if (other === NOWHERE || week.starts[other] === NOWHERE) return;
    week.lift(other);
    weights[other]++;
    waiting.splice(random.below(waiting.length + 1), 0, other);
  }

  function bestPlacement(c: number): number[] | undefined {
    const noise = random.chance(NOISE) ? 1e9 : 0.5;
    let best: number[] | undefined;
    let least = Infinity;
    for (const start of starts.items.subarray(starts.first[c], starts.first[c + 1])) {
      for (const teacher of qualified.items.subarray(qualified.first[c], qualified.first[c + 1])) {
        const rivals = rivalsAt(c, start, teacher);
        const shared = rivals.reduce((sum, other) => sum + weights[other], noise * random.fraction());
        for (let at = suitable.first[c]; at < suitable.first[c + 1] && shared < least; at++) {
          const room = suitable.items[at];
          if (!week.allows(c, start, room, teacher)) continue;
          const cost =
            model.startCosts[c * slots + start] +
            model.roomCosts[c * rooms + room] +
            model.teacherCosts[c * model.teachers + teacher];
          let loss = shared + (0.4 * cost) / (cost + 10) + 0.3 * random.fraction();
          for (let i = 0; i < durations[c]; i++) {
            const other = week.occupants[(start + i) * rooms + room];
            if (other !== NOWHERE && !rivals.includes(other)) loss += weights[other];
          }
          if (loss < least) [least, best] = [loss, [start, room, teacher]];
        }
      }
    }
    return best;
  }

  /** A limit on a teacher's load or on a block is met by displacing any class that adds to it. */
  function relieve(c: number, concerns: (other: number) => boolean): boolean {
    const others = [...weights.keys()].filter(
      (other) => other !== c && week.starts[other] !== NOWHERE && concerns(other),
    );
    if (others.length > 0) displace(others[random.below(others.length)]);
    return others.length > 0;
  }

  for (let c = waiting.pop(); c !== undefined; c = waiting.pop()) {
    for (const group of groupsOf(c)) attends[group] = 1;
    const [start = NOWHERE, room = 0, teacher = 0] = bestPlacement(c) ?? [];
    if (start !== NOWHERE) {
      rivalsAt(c, start, teacher).forEach(displace);
      for (let i = 0; i < durations[c]; i++) displace(week.occupants[(start + i) * rooms + room]);
      while (!week.fits(c, start, room, teacher) && relieve(c, (other) => week.teachers[other] === teacher));
      if (week.fits(c, start, room, teacher)) week.put(c, start, room, teacher);
    }
    const day = week.dayOf[start];
    const isOverlong = (person: number): boolean =>
      model.dayCosts[model.tables[person] + week.busy[person * model.days + day]] === Infinity;
    const lengthens = (other: number): boolean =>
      week.dayOf[week.starts[other]] === day && [week.teachers[other], ...groupsOf(other)].some(isOverlong);
    while (week.overlong > 0) if (!relieve(c, lengthens)) week.lift(c);
    if (week.starts[c] === NOWHERE) waiting.unshift(c);
    attends.fill(0);
    yield 500 + 8 * (starts.first[c + 1] - starts.first[c]) * (qualified.first[c + 1] - qualified.first[c]) * rooms;
  }
}
