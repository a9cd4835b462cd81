import { expect, test } from "vitest";
import { Random } from "../../server/src/base/random";
import { instanceOf } from "../support/instances";
import { explained, numbersOf, product, relaxed, textsOf } from "./support";

const upTo = (count: number) => [...Array(count).keys()];
const textOf = (json: object) => JSON.stringify(json, undefined, 2);
const explainedJson = (json: object) => explained("p.instance.json", textOf(json));

/** For each kind, a tiny seeded instance and the choices for each entry of an assignment. */
const KINDS = {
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

async function hasSolution(json) {
  const input = await instanceOf(json);
  return product<number>(KINDS[json.problem].choices(json)).some(
    (values) => input.check(Int32Array.from(values)).valid,
  );
}

test.each(Object.keys(KINDS))("on small %s instances, the answer and the relaxations are right", async (problem) => {
  const statuses = new Set();
  for (let seed = 1; seed <= 12; seed++) {
    const json = { problem, ...KINDS[problem].make(new Random(seed)) };
    const text = textOf(json);
    if ((await instanceOf(text)).diagnostics.counts.error > 0) continue;
    const found = await explainedJson(json);
    statuses.add(found.status);
    expect(found.status, text).toBe((await hasSolution(json)) ? "satisfiable" : "unsatisfiable");
    if (!found.conflict) continue;
    expect(found.conflict.minimal).toBe(true);
    expect(found.relaxations[0]?.cheapest, text).toBe(true);
    for (const relaxation of found.relaxations) {
      expect(await hasSolution(JSON.parse(relaxed(text, relaxation))), text).toBe(true);
    }
    if (problem !== "csp") continue;
    const constraints = numbersOf(found).map((number) => json.constraints[number - 1]);
    expect(await hasSolution({ ...json, constraints })).toBe(false);
    for (const i of constraints.keys()) {
      expect(await hasSolution({ ...json, constraints: constraints.toSpliced(i, 1) })).toBe(true);
    }
  }
  expect(statuses.size).toBe(2);
});

test("a csp gives way by the relaxations that it lists, and drops a constraint only as a last resort", async () => {
  const relaxations = [
    { cost: 2, max: 4 },
    { name: "overtime", cost: 5, max: 6 },
  ];
  const json = {
    problem: "csp",
    variables: [..."xy"].map((name) => ({ name, domain: [1, 2, 3] })),
    constraints: [
      { name: "hours", type: "sum", variables: ["x", "y"], max: 3, relaxations },
      { type: "table", variables: ["x", "y"], allowed: [[3, 2]], relaxations: [{ cost: 7, allow: [[1, 1]] }] },
      { type: "alldifferent", variables: ["x", "y"], weight: 100 },
    ],
  };
  const found = await explainedJson(json);
  expect(found.summary).toBe("These 2 constraints cannot both hold without a relaxation.");
  expect(found.relaxations.map(({ cost, cheapest, changes }) => [cost, cheapest, ...textsOf(changes)])).toEqual([
    [5, true, 'relax constraint "hours": at most 6 (overtime)'],
    [7, false, "relax constraint 2: allow (1, 1)"],
  ]);
  const [hours] = JSON.parse(relaxed(textOf(json), found.relaxations[0])).constraints;
  expect(hours).toMatchObject({ max: 6, relaxations: [{ cost: 2 }] });
});

test("a ward's conflict names the days and the nurses' rules", async () => {
  const json = {
    problem: "rostering",
    days: ["Mon", "Tue", "Wed"],
    shifts: [{ name: "Day", start: "07:00", end: "15:00" }],
    rules: { shifts: { max: 1 }, rest: 11 },
    cover: [{ shift: "Day", min: 1 }],
    nurses: [{ name: "A" }, { name: "B", unavailable: [{ day: "Tue" }, { day: "Wed" }] }],
  };
  const found = await explainedJson(json);
  expect(found.summary).toBe("These 2 needs for cover cannot all be met within 1 rule of the nurses.");
  expect(textsOf(found.conflict.constraints)).toEqual([
    '"Day" on "Tue" needs 1 nurse, with 1 available',
    '"Day" on "Wed" needs 1 nurse, with 1 available',
    'nurse "A" works at most 1 shift',
  ]);
  expect(found.relaxations.flatMap(({ changes }) => textsOf(changes)).sort()).toEqual([
    'nurse "A" works at most 2 shifts, up by 1',
    'staff "Day" on "Tue" with 0 nurses, not 1',
    'staff "Day" on "Wed" with 0 nurses, not 1',
  ]);
});

test("a radar map cannot conflict", async () => {
  const json = { problem: "radar", width: 2, height: 2, stations: [{ name: "S", at: [0, 0] }] };
  expect((await explainedJson(json)).status).toBe("satisfiable");
});
