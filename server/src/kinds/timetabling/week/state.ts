// Classes placed without any clash, and what they cost. A move lifts some classes and puts them down elsewhere.
import type { WeekModel } from "./model";

export const NOWHERE = -1;

function bitCount(bits: number): number {
  let count = 0;
  for (; bits !== 0; bits &= bits - 1) count++;
  return count;
}

export class Week {
  /** By class. One that is lifted starts `NOWHERE`. */
  readonly starts: Int32Array;
  readonly rooms: Int32Array;
  readonly teachers: Int32Array;
  /** By `slot × rooms + room`: the class, or `NOWHERE`. */
  readonly occupants: Int32Array;
  /** By `person × days + day`. */
  readonly busy: Int32Array;
  readonly dayOf: Int32Array;
  /** In a typed array, since a field that holds a double is boxed. The first is the cost. */
  readonly totals = new Float64Array(1);
  /** People's days with too long a block. Lifting never adds one. */
  overlong = 0;
  private readonly loads: Int32Array;
  /** By `person × slots + slot`: a group's classes, electives included. */
  private readonly wished: Int32Array;
  /** By `course × days + day` and `course × rooms + room`: its classes. Then by course: how many are in use. */
  private readonly onDay: Int32Array;
  private readonly inRoom: Int32Array;
  private readonly daysUsed: Int32Array;
  private readonly roomsUsed: Int32Array;
  private readonly hasExtras: boolean;

  constructor(readonly model: WeekModel) {
    const { classes, slots, rooms, people, days, periods, minDays, school } = model;
    this.starts = new Int32Array(classes).fill(NOWHERE);
    this.rooms = new Int32Array(classes);
    this.teachers = new Int32Array(classes);
    this.occupants = new Int32Array(slots * rooms).fill(NOWHERE);
    this.busy = new Int32Array(people * days);
    this.dayOf = new Int32Array(slots).map((_, slot) => slot / periods);
    this.loads = new Int32Array(model.teachers);
    this.wished = new Int32Array(model.electives.items.length > 0 ? people * slots : 0);
    this.onDay = new Int32Array(minDays.length * days);
    this.inRoom = new Int32Array(minDays.length * rooms);
    this.daysUsed = new Int32Array(minDays.length);
    this.roomsUsed = new Int32Array(minDays.length);
    this.totals[0] = school.weights.days * minDays.reduce((sum, least) => sum + least, 0);
    this.hasExtras = this.wished.length > 0 || model.earlier.items.length > 0 || model.unwelcome.some(Boolean);
  }

  bitsOf(c: number, start: number): number {
    return ((1 << this.model.durations[c]) - 1) << (start - this.dayOf[start] * this.model.periods);
  }

  /** Whether the class could go there if no other were placed. */
  allows(c: number, start: number, room: number, teacher: number): boolean {
    const { startCosts, roomCosts, roomClosed, teacherAway, slots, rooms, days } = this.model;
    if (startCosts[c * slots + start] + roomCosts[c * rooms + room] === Infinity) return false;
    const day = this.dayOf[start];
    return ((roomClosed[room * days + day] | teacherAway[teacher * days + day]) & this.bitsOf(c, start)) === 0;
  }

  /** Whether a lifted class clashes with none there. */
  fits(c: number, start: number, room: number, teacher: number): boolean {
    const { groups, days, rooms, durations, maxPeriods } = this.model;
    const day = this.dayOf[start];
    const bits = this.bitsOf(c, start);
    let taken = this.busy[teacher * days + day];
    for (let at = groups.first[c]; at < groups.first[c + 1]; at++) taken |= this.busy[groups.items[at] * days + day];
    if ((taken & bits) !== 0 || this.loads[teacher] + durations[c] > maxPeriods[teacher]) return false;
    for (let i = 0; i < durations[c]; i++) if (this.occupants[(start + i) * rooms + room] !== NOWHERE) return false;
    return true;
  }

  put(c: number, start: number, room: number, teacher: number): void {
    this.starts[c] = start;
    this.rooms[c] = room;
    this.teachers[c] = teacher;
    this.book(c, 1);
  }

  lift(c: number): void {
    this.book(c, -1);
    this.starts[c] = NOWHERE;
  }

  /** In the kind's layout. */
  writeTo(values: Int32Array): void {
    for (let c = 0; c < this.starts.length; c++) {
      values[3 * c] = this.starts[c];
      values[3 * c + 1] = this.rooms[c];
      values[3 * c + 2] = this.teachers[c];
    }
  }

  /** What a course's days would cost more if one of its classes went from one day to another. */
  spreadChange(course: number, from: number, to: number): number {
    const { days, minDays, school } = this.model;
    if (from === to) return 0;
    const used = this.daysUsed[course];
    const after =
      used - (this.onDay[course * days + from] === 1 ? 1 : 0) + (this.onDay[course * days + to] === 0 ? 1 : 0);
    return school.weights.days * (Math.max(0, minDays[course] - after) - Math.max(0, minDays[course] - used));
  }

  /** The same for its rooms. */
  roomChange(course: number, from: number, to: number): number {
    const { rooms, roomPrices } = this.model;
    if (from === to) return 0;
    return (
      roomPrices[course] *
      ((this.inRoom[course * rooms + to] === 0 ? 1 : 0) - (this.inRoom[course * rooms + from] === 1 ? 1 : 0))
    );
  }

  private book(c: number, sign: number): void {
    const { model } = this;
    const { groups, rooms, days, durations } = model;
    const start = this.starts[c];
    const room = this.rooms[c];
    const teacher = this.teachers[c];
    const day = this.dayOf[start];
    const bits = this.bitsOf(c, start);
    let cost =
      sign *
      (model.startCosts[c * model.slots + start] +
        model.roomCosts[c * rooms + room] +
        model.teacherCosts[c * model.teachers + teacher]);
    for (let i = 0; i < durations[c]; i++) this.occupants[(start + i) * rooms + room] = sign > 0 ? c : NOWHERE;
    this.loads[teacher] += sign * durations[c];
    cost += this.toggle(teacher, day, bits);
    for (let at = groups.first[c]; at < groups.first[c + 1]; at++) cost += this.toggle(groups.items[at], day, bits);
    const course = model.courses[c];
    if (course >= 0) {
      // A count that becomes this has just begun or ended.
      const edge = sign > 0 ? 1 : 0;
      if ((this.onDay[course * days + day] += sign) === edge) {
        this.daysUsed[course] += sign;
        if (this.daysUsed[course] - edge < model.minDays[course]) cost -= sign * model.school.weights.days;
      }
      if ((this.inRoom[course * rooms + room] += sign) === edge) {
        this.roomsUsed[course] += sign;
        if (this.roomsUsed[course] - edge > 0) cost += sign * model.roomPrices[course];
      }
    }
    this.totals[0] += this.hasExtras ? cost + sign * this.bookExtras(c, sign) : cost;
  }

  private toggle(person: number, day: number, bits: number): number {
    const { tables, dayCosts, days } = this.model;
    const mask = this.busy[person * days + day];
    const before = dayCosts[tables[person] + mask];
    const after = dayCosts[tables[person] + (mask ^ bits)];
    this.busy[person * days + day] = mask ^ bits;
    if (before + after < Infinity) return after - before;
    this.overlong += Number(after === Infinity) - Number(before === Infinity);
    return (after === Infinity ? 0 : after) - (before === Infinity ? 0 : before);
  }

  /** What the class costs in preferences, electives and order. */
  private bookExtras(c: number, sign: number): number {
    const { model, starts, wished } = this;
    const { durations, earlier, later, groups, electives, elects, slots } = model;
    const { preference, elective, order } = model.school.weights;
    const start = starts[c];
    let cost =
      preference * bitCount(model.unwelcome[this.teachers[c] * model.days + this.dayOf[start]] & this.bitsOf(c, start));
    for (let list = 0; list < 2; list++) {
      const { first, items } = list === 0 ? groups : electives;
      for (let at = first[c]; at < first[c + 1]; at++) {
        for (let i = 0; i < durations[c] && elects[items[at]] === 1; i++) {
          if ((wished[items[at] * slots + start + i] += sign) > (sign > 0 ? 1 : 0)) cost += elective;
        }
      }
    }
    for (let at = earlier.first[c]; at < earlier.first[c + 1]; at++) {
      const other = earlier.items[at];
      if (starts[other] !== NOWHERE && starts[other] + durations[other] > start) cost += order;
    }
    for (let at = later.first[c]; at < later.first[c + 1]; at++) {
      const other = later.items[at];
      if (starts[other] !== NOWHERE && start + durations[c] > starts[other]) cost += order;
    }
    return cost;
  }
}
