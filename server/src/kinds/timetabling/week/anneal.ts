// Annealing among timetables that have no clash, after Bellio, Ceschia, Di Gaspero, Schaerf and Urli, "Feature-based
// tuning of simulated annealing applied to the curriculum-based course timetabling problem". A class moves or swaps
// with the one in its way, or two periods exchange a Kempe chain: the classes that would otherwise clash.
import type { Random } from "../../../base/random";
import { NOWHERE, type Week } from "./state";

/** Shares of the proposals. */
const CHAIN = 0.1;
const KEEP_ROOM = 0.45;
const KEEP_TIME = 0.1;
const NEW_TEACHER = 0.3;
const LONGEST_CHAIN = 12;

export class Annealer {
  work = 0;
  moves = 0;
  /** The cheapest timetable so far, in the kind's layout. */
  readonly best: Int32Array;
  record = Infinity;
  /** The move in hand: its classes, each with a new and an old start, room and teacher. */
  private readonly moved = new Int32Array(LONGEST_CHAIN + 1);
  private readonly fresh = new Int32Array(3 * LONGEST_CHAIN + 3);
  private readonly old = new Int32Array(3 * LONGEST_CHAIN + 3);
  /** Bit `b` of row `a` is set if the classes share a group. */
  private readonly shared: Int32Array;
  private readonly words: number;
  /** It has none of the rules that `swapChange` leaves out. */
  private readonly isPlain: boolean;

  constructor(
    private readonly week: Week,
    private readonly random: Random,
  ) {
    const { classes, groups, people, electives, earlier, unwelcome } = week.model;
    this.best = new Int32Array(3 * classes);
    const words = (this.words = (classes + 31) >> 5);
    const members = new Int32Array(people * words);
    this.shared = new Int32Array(classes * words);
    const groupsOf = (c: number): Int32Array => groups.items.subarray(groups.first[c], groups.first[c + 1]);
    for (let c = 0; c < classes; c++) for (const group of groupsOf(c)) members[group * words + (c >> 5)] |= 1 << c;
    for (let c = 0; c < classes; c++)
      for (const group of groupsOf(c))
        for (let w = 0; w < words; w++) this.shared[c * words + w] |= members[group * words + w];
    this.isPlain = electives.items.length + earlier.items.length === 0 && !unwelcome.some(Boolean);
  }

  /** Keeps the present timetable if it is the cheapest yet. */
  note(): void {
    if (this.week.totals[0] >= this.record) return;
    this.record = this.week.totals[0];
    this.week.writeTo(this.best);
  }

  propose(count: number, temperature: number): void {
    const { week, random } = this;
    const { classes, starts, suitable, qualified } = week.model;
    for (let i = 0; i < count; i++) {
      const c = random.below(classes);
      const kind = random.fraction();
      const start =
        kind > 1 - KEEP_TIME
          ? week.starts[c]
          : starts.items[starts.first[c] + random.below(starts.first[c + 1] - starts.first[c])];
      if (kind < CHAIN) {
        this.chain(c, start, temperature);
        continue;
      }
      const room =
        kind < KEEP_ROOM
          ? week.rooms[c]
          : suitable.items[suitable.first[c] + random.below(suitable.first[c + 1] - suitable.first[c])];
      const teacher =
        qualified.first[c + 1] - qualified.first[c] > 1 && random.chance(NEW_TEACHER)
          ? this.anyTeacher(c)
          : week.teachers[c];
      this.swap(c, start, room, teacher, temperature);
    }
    this.work += 20 * count;
  }

  private swap(c: number, start: number, room: number, teacher: number, temperature: number): void {
    const { week } = this;
    const { rooms, durations } = week.model;
    let other = week.occupants[start * rooms + room];
    if (other === c) other = NOWHERE;
    let allowance: number;
    if (
      this.isPlain &&
      durations[c] === 1 &&
      teacher === week.teachers[c] &&
      (other === NOWHERE || durations[other] === 1)
    ) {
      const change = this.swapChange(c, other, start, room);
      if (change > 30 * temperature || change > (allowance = -temperature * Math.log(this.random.fraction()))) return;
    } else {
      allowance = -temperature * Math.log(this.random.fraction());
    }
    this.stage(0, c, start, room, teacher);
    // Those in the way go where the class was, in their order. If it only slides along, they go round it.
    const from = week.starts[c];
    const slides = room === week.rooms[c] && Math.abs(start - from) < durations[c];
    const shift = slides ? Math.sign(from - start) * durations[c] : from - start;
    let length = 1;
    for (let i = 0; i < durations[c]; i++) {
      const displaced = week.occupants[(start + i) * rooms + room];
      if (displaced === NOWHERE || displaced === c || displaced === this.moved[length - 1]) continue;
      const to = week.starts[displaced] + shift;
      if (to < 0 || to >= week.model.slots || length > LONGEST_CHAIN) return;
      this.stage(
        length++,
        displaced,
        to,
        week.rooms[c],
        teacher === week.teachers[c] ? week.teachers[displaced] : this.anyTeacher(displaced),
      );
    }
    this.attempt(length, allowance);
  }

  private anyTeacher(c: number): number {
    const { first, items } = this.week.model.qualified;
    return items[first[c] + this.random.below(first[c + 1] - first[c])];
  }

  /** What it would cost to move a class of one period, and the other one there to its place; Infinity if they clash. */
  private swapChange(c: number, other: number, start: number, room: number): number {
    const { week } = this;
    const { courses, rooms, slots, roomCosts, startCosts } = week.model;
    const from = week.starts[c];
    const home = week.rooms[c];
    let change = 0;
    if (from !== start) {
      change = this.timeChange(c, other, from, start);
      if (change < Infinity && other !== NOWHERE) change += this.timeChange(other, c, start, from);
      if (change === Infinity) return change;
    } else if (home === room) {
      return Infinity;
    }
    change +=
      roomCosts[c * rooms + room] -
      roomCosts[c * rooms + home] +
      startCosts[c * slots + start] -
      startCosts[c * slots + from];
    if (other !== NOWHERE) {
      change +=
        roomCosts[other * rooms + home] -
        roomCosts[other * rooms + room] +
        startCosts[other * slots + from] -
        startCosts[other * slots + start];
      // Two classes of one course are mostly alike, and swapping those is no move at all.
      if (courses[other] === courses[c] && courses[c] >= 0) return change === 0 ? Infinity : change;
      if (courses[other] >= 0)
        change +=
          week.spreadChange(courses[other], week.dayOf[start], week.dayOf[from]) +
          week.roomChange(courses[other], room, home);
    }
    if (courses[c] >= 0)
      change +=
        week.spreadChange(courses[c], week.dayOf[from], week.dayOf[start]) + week.roomChange(courses[c], home, room);
    return change;
  }

  /** What the days of a class's people would cost more. Those whom `other` has too see no change. */
  private timeChange(c: number, other: number, from: number, to: number): number {
    const { busy, dayOf, teachers, model } = this.week;
    const { groups, days, periods, tables, dayCosts } = model;
    const fromDay = dayOf[from];
    const toDay = dayOf[to];
    const fromBit = 1 << (from - fromDay * periods);
    const toBit = 1 << (to - toDay * periods);
    let change = 0;
    for (let at = groups.first[c], end = groups.first[c + 1]; at <= end; at++) {
      const person = at < end ? groups.items[at] : teachers[c];
      const target = busy[person * days + toDay];
      if ((target & toBit) !== 0) {
        if (other !== NOWHERE && this.attends(person, other)) continue;
        return Infinity;
      }
      const table = tables[person];
      const source = busy[person * days + fromDay];
      if (fromDay === toDay) change += dayCosts[table + (source ^ fromBit ^ toBit)] - dayCosts[table + source];
      else
        change +=
          dayCosts[table + (source ^ fromBit)] -
          dayCosts[table + source] +
          dayCosts[table + (target ^ toBit)] -
          dayCosts[table + target];
    }
    this.work += 4 * (groups.first[c + 1] - groups.first[c]);
    return change;
  }

  private attends(person: number, c: number): boolean {
    const { first, items } = this.week.model.groups;
    for (let at = first[c]; at < first[c + 1]; at++) if (items[at] === person) return true;
    return this.week.teachers[c] === person;
  }

  /** Each class of the chain keeps its room if that is free, and else takes the cheapest that is. */
  private chain(c: number, start: number, temperature: number): void {
    const { week, moved, shared, words } = this;
    const { rooms, durations, startCosts, slots } = week.model;
    const both = week.starts[c] + start;
    if (week.starts[c] === start) return;
    this.stage(0, c, start, NOWHERE, week.teachers[c]);
    let length = 1;
    for (let i = 0; i < length; i++) {
      const mover = moved[i];
      const to = both - week.starts[mover];
      if (durations[mover] > 1 || startCosts[mover * slots + to] === Infinity) return;
      this.work += 3 * rooms;
      for (let cell = to * rooms; cell < (to + 1) * rooms; cell++) {
        const other = week.occupants[cell];
        if (other === NOWHERE) continue;
        if (
          ((shared[mover * words + (other >> 5)] >> other) & 1) === 0 &&
          week.teachers[other] !== week.teachers[mover]
        )
          continue;
        let known = 0;
        while (known < length && moved[known] !== other) known++;
        if (known < length) continue;
        if (length === LONGEST_CHAIN) return;
        this.stage(length++, other, both - to, NOWHERE, week.teachers[other]);
      }
    }
    this.attempt(length, -temperature * Math.log(this.random.fraction()));
  }

  private freeRoom(c: number, start: number, home: number): number {
    const { occupants, model } = this.week;
    const { suitable, rooms, roomCosts } = model;
    if (occupants[start * rooms + home] === NOWHERE) return home;
    let best = home;
    let least = Infinity;
    for (let at = suitable.first[c]; at < suitable.first[c + 1]; at++) {
      const room = suitable.items[at];
      if (occupants[start * rooms + room] !== NOWHERE) continue;
      const cost = roomCosts[c * rooms + room] + this.random.fraction();
      if (cost < least) [best, least] = [room, cost];
    }
    return best;
  }

  private stage(i: number, c: number, start: number, room: number, teacher: number): void {
    const { week, fresh, old } = this;
    this.moved[i] = c;
    fresh[3 * i] = start;
    fresh[3 * i + 1] = room;
    fresh[3 * i + 2] = teacher;
    old[3 * i] = week.starts[c];
    old[3 * i + 1] = week.rooms[c];
    old[3 * i + 2] = week.teachers[c];
  }

  /** Makes the move in hand, and takes it back if it clashes or costs more than `allowance`. */
  private attempt(length: number, allowance: number): void {
    const { week, moved, fresh, old } = this;
    const { first } = week.model.groups;
    const before = week.totals[0];
    for (let i = 0; i < length; i++) week.lift(moved[i]);
    let placed = 0;
    for (; placed < length; placed++) {
      const c = moved[placed];
      const start = fresh[3 * placed];
      const room =
        fresh[3 * placed + 1] === NOWHERE ? this.freeRoom(c, start, old[3 * placed + 1]) : fresh[3 * placed + 1];
      const teacher = fresh[3 * placed + 2];
      if (!week.allows(c, start, room, teacher) || !week.fits(c, start, room, teacher)) break;
      week.put(c, start, room, teacher);
    }
    this.work += length * (80 + 10 * (first[moved[0] + 1] - first[moved[0]]));
    if (placed === length && week.overlong === 0 && week.totals[0] - before <= allowance) {
      this.moves++;
      return this.note();
    }
    while (placed > 0) week.lift(moved[--placed]);
    for (let i = 0; i < length; i++) week.put(moved[i], old[3 * i], old[3 * i + 1], old[3 * i + 2]);
  }
}
