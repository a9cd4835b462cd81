import type { Random } from "../../server/src/base/random";
import { product } from "./support";

const upTo = (count: number) => [...Array(count).keys()];

/** For each kind, a tiny seeded instance and the choices for each entry of an assignment. */
export const KINDS = {
  csp: {
    make(random: Random) {
      const names = [..."abcd"];
      const some = (count: number) => (random.shuffle(names), names.slice(0, count));
      const tuples = (width: number) => product(Array(width).fill([0, 1, 2])).filter(() => random.chance(0.4));
      const makers = [
        () => ({ type: "alldifferent", variables: some(2 + random.below(2)) }),
        () => ({ type: "sum", variables: some(3), min: 3 + random.below(3) }),
        () => ({ type: "count", variables: some(3), values: [random.below(3)], min: 2 }),
        () => ({ type: "table", variables: some(3), allowed: tuples(3) }),
        () => ({ type: "table", variables: some(2), forbidden: tuples(2), weight: random.chance(0.3) ? 2 : undefined }),
        () => ({ type: "block", variables: some(3), max: 1 }),
      ];
      const variables = names.map((name) => ({ name, domain: [0, 1, 2] }));
      return { variables, constraints: upTo(5).map(() => makers[random.below(makers.length)]()) };
    },
    choices: () => Array(4).fill([0, 1, 2]),
  },
  frequency: {
    make: (random: Random) => ({
      bands: [{ name: "B", frequencies: [0, 2, 3, 5] }],
      links: [..."abcd"].map((name) => ({ name, band: "B", current: random.chance(0.2) ? 2 : undefined })),
      constraints: ["ab", "ac", "ad", "bc", "cd"].map((pair) => ({
        links: [...pair],
        ...(random.chance(0.3) ? { exactly: 1 + random.below(3) } : { moreThan: random.below(3) }),
        weight: random.chance(0.1) ? 5 : undefined,
      })),
    }),
    choices: () => Array(4).fill([0, 2, 3, 5]),
  },
  rostering: {
    make: (random: Random) => ({
      days: ["Mon", "Tue", "Wed"],
      shifts: [
        { name: "Day", start: "07:00", end: "15:00" },
        { name: "Night", start: "22:00", end: "06:00" },
      ],
      rules: { shifts: { max: 2 + random.below(2) }, rest: 12 * random.below(2), maxNightBlock: 1 + random.below(3) },
      cover: [
        { shift: "Night", min: 1, max: 1 },
        { shift: "Day", days: ["Tue", "Wed"], min: random.below(2) },
      ],
      nurses: [
        { name: "N1", maxNights: random.below(4), minDaysOff: random.below(3) },
        { name: "N2", shifts: { min: random.below(4) }, workBlock: { max: 1 + random.below(3) } },
      ],
    }),
    choices: () => Array(6).fill([0, 1, 2]),
  },
  timetabling: {
    make: (random: Random) => ({
      days: ["Mon"],
      periods: ["1", "2", "3"],
      rooms: [{ name: "R1" }, { name: "R2" }],
      teachers: [
        { name: "T1", maxPeriods: 1 + random.below(3) },
        { name: "T2", maxBlock: 1 + random.below(3) },
      ],
      groups: [{ name: "G" }],
      classes: upTo(3).map((c) => ({
        name: `C${c}`,
        duration: c === 0 ? 1 : 1 + random.below(2),
        teachers: [`T${1 + random.below(2)}`],
        groups: random.chance(0.6) ? ["G"] : [],
        after: c > 0 ? [`C${c - 1}`] : undefined,
      })),
    }),
    choices: ({ classes }) =>
      classes.flatMap(({ duration, teachers }) => [upTo(4 - duration), [0, 1], [teachers[0][1] - 1]]),
  },
  party: {
    make: (random: Random) => ({
      periods: 2,
      boats: upTo(3).map((b) => ({
        name: `B${b}`,
        crew: 2,
        capacity: 2 + random.below(5),
        host: [false, true, undefined][random.below(3)],
      })),
    }),
    choices: () => Array(6).fill([0, 1, 2]),
  },
  jobshop: {
    make: (random: Random) => ({
      resources: ["M", "N"],
      orders: upTo(2).map((o) => ({
        name: `O${o}`,
        release: random.below(2),
        deadline: 3 + random.below(3),
        activities: upTo(2).map((a) => ({
          name: `A${o}${a}`,
          resource: a === 0 ? "M" : "N",
          duration: 1 + random.below(2),
          alternatives: o + a === 0 ? [{ resource: "N", duration: 2, cost: 1 }] : [],
        })),
      })),
    }),
    choices: () => [...Array(4).fill(upTo(7)), [0, 1], [0], [0], [0]],
  },
};
