import { expect, test } from "vitest";
import { Random } from "../../server/src/base/random";
import { instanceOf } from "../support/instances";
import { explained, numbersOf, product, relaxed, textsOf } from "./support";
import { KINDS } from "./tiny-instances";

const textOf = (json: object) => JSON.stringify(json, undefined, 2);
const explainedJson = (json: object) => explained("p.instance.json", textOf(json));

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

test("two shifts that overlap are blamed on that, and not on some rule of the nurse", async () => {
  const { conflict } = await explainedJson({
    problem: "rostering",
    days: ["Mon", "Tue"],
    shifts: [
      { name: "Early", start: "07:00", end: "15:00" },
      { name: "Night", start: "23:00", end: "07:30" },
    ],
    rules: { shifts: { min: 1 } },
    nurses: [{ name: "N" }],
    cover: [],
    pins: ["N/Mon=Night", "N/Tue=Early"],
  });
  expect(textsOf(conflict.constraints)[0]).toBe('nurse "N" works no shifts that overlap');
});

test("a radar map cannot conflict", async () => {
  const json = { problem: "radar", width: 2, height: 2, stations: [{ name: "S", at: [0, 0] }] };
  expect((await explainedJson(json)).status).toBe("satisfiable");
});
