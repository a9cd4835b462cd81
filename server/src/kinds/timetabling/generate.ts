// A university of the shape in Thornton's section 3.2, built around a hidden timetable that meets every hard rule.
import { UsageError } from "../../base/errors";
import { anyOf, shuffled, stretches, times } from "../../base/lists";
import { choice, integer, real, type ValuesOf } from "../../base/parameters";
import type { Random } from "../../base/random";
import { total } from "../../base/statistics";

export const parameters = {
  classes: integer(500, 1, 5000, "Classes"),
  structure: choice(["degrees", "random"], "Whether groups and staff keep to the subjects of one degree"),
  occupancy: real(0.7, 0.05, 0.85, "Share of the rooms' periods that the classes take"),
};

const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri"];
const PERIODS = times(10, (p) => `${8 + p}:00`);
const SLOTS = DAYS.length * PERIODS.length;
const MAX_BLOCK = 4;
/** A subject has a lecture for three groups, then a tutorial or a laboratory for each. */
const GROUPS_A_SUBJECT = 3;
const PERIODS_A_SUBJECT = 2 + 1.25 * GROUPS_A_SUBJECT;
const SUBJECTS_A_DEGREE = 12;
const GROUPS_A_DEGREE = 6;
const TEACHERS_A_DEGREE = 6;
const ROOM_TYPES = {
  Theatre: { share: 0.35, capacity: 120 },
  Room: { share: 0.39, capacity: 30 },
  Lab: { share: 0.26, capacity: 30 },
};

interface Holder {
  readonly name: string;
  readonly busy: Uint8Array;
}

/** Booking is greedy, so an attempt may find no place for a class. */
const ATTEMPTS = 40;

export function generate(values: ValuesOf<typeof parameters>, random: Random): object {
  for (let attempt = 1; ; attempt++) {
    try {
      return university(values, random);
    } catch (error) {
      if (attempt === ATTEMPTS || !(error instanceof UsageError)) throw error;
    }
  }
}

function university({ classes: count, structure, occupancy }: ValuesOf<typeof parameters>, random: Random): object {
  const subjects = Math.ceil(count / (1 + GROUPS_A_SUBJECT));
  const degrees = Math.ceil(subjects / SUBJECTS_A_DEGREE);
  const holders = (noun: string, length: number): Holder[] =>
    times(length, (i) => ({ name: `${noun} ${i + 1}`, busy: new Uint8Array(SLOTS) }));
  const roomsOf = (type: keyof typeof ROOM_TYPES): Holder[] =>
    holders(type, Math.ceil((subjects * PERIODS_A_SUBJECT * ROOM_TYPES[type].share) / SLOTS / occupancy));
  const rooms = { Theatre: roomsOf("Theatre"), Room: roomsOf("Room"), Lab: roomsOf("Lab") };
  const [groups, teachers] = [
    holders("Group", degrees * GROUPS_A_DEGREE),
    holders("Teacher", degrees * TEACHERS_A_DEGREE),
  ];
  const names = (list: readonly Holder[]): string[] => list.map(({ name }) => name);

  const classes = times(subjects, (subject) => {
    const degree = subject % degrees;
    const leastBusy = (all: Holder[], each: number, wanted: number): Holder[] => {
      const pool = structure === "random" ? all : all.slice(degree * each, (degree + 1) * each);
      return shuffled(pool, random)
        .sort((a, b) => total(a.busy) - total(b.busy))
        .slice(0, wanted);
    };
    const [enrolled, staff] = [
      leastBusy(groups, GROUPS_A_DEGREE, GROUPS_A_SUBJECT),
      leastBusy(teachers, TEACHERS_A_DEGREE, 2),
    ];
    const lecture = `S${subject + 1} lecture`;
    const elective = anyOf(groups, random);
    const electives = random.chance(0.2) && !enrolled.includes(elective) ? [elective.name] : undefined;
    book(2, enrolled, staff.slice(0, 1), rooms.Theatre, random);
    const small = enrolled.map((group, i) => {
      const [noun, duration, suitable] = subject % 4 === 3 ? ["lab", 2, rooms.Lab] : ["tutorial", 1, rooms.Room];
      book(duration, [group], staff, suitable, random);
      const name = `S${subject + 1} ${noun} ${i + 1}`;
      return { name, duration, teachers: names(staff), groups: [group.name], rooms: names(suitable), after: [lecture] };
    });
    return [{ name: lecture, duration: 2, teachers: [staff[0].name], groups: names(enrolled), electives }, ...small];
  });

  return {
    problem: "timetabling",
    format: 1,
    days: DAYS,
    periods: PERIODS,
    rooms: (["Theatre", "Room", "Lab"] as const).flatMap((type) =>
      rooms[type].map(({ name }) => ({ name, capacity: ROOM_TYPES[type].capacity })),
    ),
    teachers: teachers.map(({ name, busy }) => ({
      name,
      maxPeriods: total(busy) + 2,
      maxBlock: MAX_BLOCK,
      maxGap: 2,
      unavailable: DAYS.flatMap((day, d) => {
        const periods = PERIODS.filter((_, p) => busy[d * PERIODS.length + p] === 0 && random.chance(0.15));
        return periods.length > 0 ? [{ day, periods }] : [];
      }),
      preferred: shuffled(DAYS, random)
        .slice(0, 3)
        .map((day) => ({ day, periods: random.chance(0.5) ? PERIODS.slice(0, 6) : PERIODS.slice(3, 9) })),
    })),
    groups: groups.map(({ name }) => ({ name, size: 16 + random.below(15), maxBlock: MAX_BLOCK, maxGap: 1 })),
    classes: classes.flat().slice(0, count),
  };
}

/** Puts a class into the hidden timetable. */
function book(duration: number, groups: Holder[], teachers: Holder[], rooms: Holder[], random: Random): void {
  for (const start of shuffled(
    times(SLOTS, (slot) => slot),
    random,
  )) {
    const first = start - (start % PERIODS.length);
    const isFree = ({ busy }: Holder): boolean => !busy.subarray(start, start + duration).includes(1);
    const isFresh = (holder: Holder): boolean =>
      isFree(holder) &&
      stretches(
        PERIODS.length,
        (p) => holder.busy[first + p] === 1 || (first + p >= start && first + p < start + duration),
      ).every(({ length }) => length <= MAX_BLOCK);
    if (start + duration > first + PERIODS.length || !groups.every(isFresh)) continue;
    const [teacher, room] = [shuffled(teachers, random).find(isFresh), rooms.find(isFree)];
    if (teacher && room) return [teacher, room, ...groups].forEach(({ busy }) => busy.fill(1, start, start + duration));
  }
  throw new UsageError("the hidden timetable has no place for a class; try a lower occupancy");
}
