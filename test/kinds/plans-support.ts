// Small random wards and schools that use every rule.
import { anyOf, shuffled, times } from "../../server/src/base/lists";
import type { Random } from "../../server/src/base/random";

function drawing(random: Random) {
  return {
    between: (low: number, high: number) => low + random.below(high - low + 1),
    maybe: <T>(chance: number, make: () => T) => (random.chance(chance) ? make() : undefined),
  };
}

export function randomWard(random: Random, nurses: number, days: number) {
  const { between, maybe } = drawing(random);
  const shifts = shuffled(
    [
      { name: "E", start: "07:00", end: "15:00" },
      { name: "L", start: "14:00", end: "22:00", hours: 7.5 },
      { name: "N", start: "21:00", end: "07:30" },
    ],
    random,
  ).slice(0, 2);
  const shift = () => anyOf(shifts, random).name;
  const first = between(3, 7);
  const day = () => `2027-02-${String(first + random.below(days)).padStart(2, "0")}`;
  const range = (high: number) => {
    const min = between(0, high);
    return { min, max: min + between(0, high) };
  };
  const rules = (chance: number) => ({
    shifts: maybe(chance, () => range(3)),
    hours: maybe(chance, () => ({ min: between(0, 16), max: between(16, 40) })),
    hoursPerWeek: maybe(chance, () => between(10, 35)),
    shiftLimits: maybe(chance, () => [{ shift: shift(), ...range(2) }]),
    forbiddenSuccessions: maybe(chance, () => [{ shift: shift(), next: [shift()] }]),
    maxWeekends: maybe(chance, () => between(0, 1)),
    wholeWeekends: maybe(chance, () => true),
    maxNights: maybe(chance, () => between(0, 2)),
    maxNightBlock: maybe(chance, () => between(0, 2)),
    workBlock: maybe(chance, () => range(3)),
    preferredBlock: maybe(2 * chance, () => range(3)),
    minDaysOff: maybe(chance, () => between(0, 3)),
    rest: maybe(chance, () => between(8, 20)),
    restAfterNights: maybe(chance, () => between(20, 60)),
    endBeforeDaysOff: maybe(chance, () => "18:00"),
    startAfterDaysOff: maybe(chance, () => "10:00"),
  });
  const price = (chance: number) => maybe(chance, () => between(0, 9));
  return {
    problem: "rostering",
    calendar: { start: `2027-02-0${first}`, days },
    shifts,
    skills: ["ICU"],
    fair: maybe(0.4, () => ({ nights: between(0, 3), weekends: between(0, 3) })),
    rules: rules(0.2),
    cover: times(between(1, 3), () => ({
      shift: shift(),
      ...range(1),
      skill: maybe(0.2, () => "ICU"),
      weekdays: maybe(0.3, () => ["Mon", "Sat"]),
      weight: price(0.7),
      under: price(0.5),
      over: price(0.3),
    })),
    nurses: times(nurses, (n) => ({
      name: `N${n}`,
      ...rules(0.05),
      skills: maybe(0.6, () => ["ICU"]),
      leave: maybe(0.2, () => [{ from: "2027-01-30", to: day() }]),
      previous: maybe(0.6, () => times(between(0, 4), () => (random.chance(0.6) ? shift() : null))),
      unavailable: times(between(0, 1), () => ({ day: day(), shift: shift() })),
      requests: times(between(0, 2), () => ({
        day: day(),
        shift: maybe(0.5, shift),
        want: anyOf(["on", "off"], random),
        weight: between(1, 5),
      })),
    })),
  };
}

export function randomSchool(random: Random, classes: number) {
  const { between, maybe } = drawing(random);
  const [days, periods] = [
    ["Mon", "Tue"],
    ["1", "2", "3"],
  ];
  const when = () => [{ day: anyOf(days, random), periods: [anyOf(periods, random)] }];
  const limits = () => ({
    unavailable: maybe(0.2, when),
    maxBlock: maybe(0.3, () => between(1, 2)),
    maxGap: maybe(0.3, () => 0),
  });
  return {
    problem: "timetabling",
    days,
    periods,
    weights: { seat: maybe(0.7, () => between(0, 2)) },
    rooms: [
      { name: "A", capacity: between(2, 6), unavailable: maybe(0.3, when) },
      { name: "B", capacity: between(5, 9) },
    ],
    teachers: ["S", "T"].map((name) => ({
      name,
      ...limits(),
      maxPeriods: maybe(0.3, () => between(2, 4)),
      preferred: maybe(0.2, when),
    })),
    groups: ["G", "H"].map((name) => ({ name, size: between(1, 3), ...limits(), compact: random.chance(0.6) })),
    courses: ["X", "Y"].map((name) => ({
      name,
      students: maybe(0.5, () => between(1, 8)),
      unavailable: maybe(0.3, when),
      minDays: between(0, 3),
      sameRoom: random.chance(0.6),
    })),
    classes: times(classes, (c) => {
      const [group, other] = shuffled(["G", "H"], random);
      return {
        name: `C${c}`,
        course: maybe(0.8, () => anyOf(["X", "Y"], random)),
        duration: random.chance(0.2) ? 2 : 1,
        teachers: shuffled(["S", "T"], random).slice(0, between(1, 2)),
        groups: maybe(0.8, () => [group]),
        electives: maybe(0.1, () => [other]),
        after: maybe(c > 0 ? 0.1 : 0, () => [`C${random.below(c)}`]),
      };
    }),
  };
}
