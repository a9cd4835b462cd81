// A ward of the shape in Thornton's section 3.2, built around a hidden roster that meets every hard rule.
import { anyOf, shuffled, times } from "../../base/lists";
import { integer, probability, type ValuesOf } from "../../base/parameters";
import type { Random } from "../../base/random";

export const parameters = {
  nurses: integer(30, 1, 2000, "Nurses"),
  weeks: integer(4, 1, 52, "Weeks in the roster"),
  requests: integer(2, 0, 7, "Requests of each nurse in a week"),
  slack: probability(0.1, "Share by which the least cover lies below that of the hidden roster"),
};

const WEEK = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const LEVELS = ["enrolled", "registered", "senior"];
const SHIFTS = [
  { name: "Early", start: "07:00", end: "15:30" },
  { name: "Late", start: "14:30", end: "23:00" },
  { name: "Night", start: "22:45", end: "07:15" },
];
const [OFF, NIGHT] = [-1, 2];
const RULES = {
  maxNightBlock: 4,
  workBlock: { min: 2, max: 7 },
  preferredBlock: { min: 3, max: 5 },
  minDaysOff: 2,
  rest: 10,
  restAfterNights: 47,
  endBeforeDaysOff: "18:00",
  startAfterDaysOff: "10:00",
};

export function generate({ nurses, weeks, requests, slack }: ValuesOf<typeof parameters>, random: Random): object {
  const days = times(7 * weeks, (d) => `${WEEK[d % 7]} ${d + 1}`);
  const staffed = days.map(() => SHIFTS.map(() => 0));
  const hidden = times(nurses, (n) => {
    // Of several lines, the one that fills the emptiest shifts, so that the cover is even.
    const crowding = (line: number[]): number =>
      line.reduce((sum, s, d) => sum + (s === OFF ? 0 : staffed[d][s] * (s === NIGHT ? 1.6 : 1) - 0.3 * n), 0);
    const [line] = times(20, () => randomLine(days.length, n % 4 === 3, random)).sort(
      (a, b) => crowding(a) - crowding(b),
    );
    line.forEach((s, d) => s !== OFF && staffed[d][s]++);
    return line;
  });
  const rankOf = (n: number): number => [2, 1, 0, 1, 0][n % 5];
  const cover = SHIFTS.flatMap(({ name: shift }, s) =>
    LEVELS.flatMap((level, rank) => {
      const entries = new Map<number, string[]>();
      days.forEach((day, d) => {
        const staff = hidden.filter((line, n) => line[d] === s && rankOf(n) >= rank).length;
        const key = rank === 0 ? staff : Math.min(staff, Math.ceil(nurses / (rank === 1 ? 12 : 30)));
        entries.set(key, [...(entries.get(key) ?? []), day]);
      });
      return [...entries].flatMap(([staff, days]): object[] => {
        if (rank > 0) return staff > 0 ? [{ shift, level, min: staff, days }] : [];
        return [{ shift, min: Math.round(staff * (1 - slack)), max: staff + 1, days }];
      });
    }),
  );
  return {
    problem: "rostering",
    format: 1,
    days,
    shifts: SHIFTS,
    levels: LEVELS,
    rules: RULES,
    cover,
    nurses: hidden.map((line, n) => {
      const shifts = line.filter((s) => s !== OFF).length;
      const asked = shuffled(days, random).slice(0, requests * weeks);
      return {
        name: `Nurse ${n + 1}`,
        level: LEVELS[rankOf(n)],
        shifts: { min: shifts, max: shifts },
        maxNights: Math.max(weeks + 1, line.filter((s) => s === NIGHT).length),
        unavailable: days.filter((_, d) => line[d] === OFF && random.chance(0.08)).map((day) => ({ day })),
        requests: days
          .filter((day) => asked.includes(day))
          .map((day) => ({ day, shift: anyOf([undefined, ...SHIFTS], random)?.name, weight: 1 + random.below(3) })),
      };
    }),
  };
}

/** Within a block the shifts only get later, and two days off follow: that meets all of `RULES`. */
function randomLine(days: number, partTime: boolean, random: Random): number[] {
  const line: number[] = [];
  while (line.length < days + 7) {
    const block = times(partTime ? 2 + random.below(3) : 4 + random.below(3), () => random.below(2)).sort();
    if (random.chance(0.4)) block.fill(NIGHT, -2 - random.below(2));
    line.push(...block, ...times(2 + random.below(partTime ? 3 : 1), () => OFF));
  }
  const start = random.below(7);
  return line.slice(start, start + days);
}
