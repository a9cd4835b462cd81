import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { csvOf } from "../../server/src/base/csv";
import { times } from "../../server/src/base/lists";
import { Random } from "../../server/src/base/random";
import { pb as partyModel } from "../../server/src/kinds/party/search";
import type { Party } from "../../server/src/kinds/party/schema";
import { pb as radarModel } from "../../server/src/kinds/radar/model";
import type { Radar } from "../../server/src/kinds/radar/schema";
import { constraintCount } from "../../server/src/model/problem";
import { generateInstance } from "../../server/src/run/generate";
import { findingsIn, generated, instanceOf, solveInstance } from "../support/instances";
import { allAssignments, bruteForce, rallyWith } from "./support";

const example = (name: string) => JSON.parse(readFileSync(`examples/${name}.instance.json`, "utf8"));
const OPTIONS = { parameters: {} };

test.each(["talks", "ward", "faculty", "links", "radar", "rally"])(
  "the example %s is solved and shown",
  async (name) => {
    const input = await instanceOf(example(name));
    expect(findingsIn(input)).toEqual([]);
    const { values = new Int32Array(), verdict } = await solveInstance(input, { target: 1000, seconds: 60 });
    expect(verdict?.valid).toBe(true);
    expect(input.check(input.solutionFromJson(JSON.parse(JSON.stringify(input.solutionToJson(values)))))).toEqual(
      verdict,
    );
    expect(JSON.stringify(input.figuresOf(values))).not.toMatch(/NaN|undefined|\[null,|,null\],"(text|width)/);
    expect([...input.solutionLines(values)].join("\n")).not.toMatch(/NaN|undefined/);
    expect(input.statistics().json.variables).toBeGreaterThan(0);
    const hints = [...input.kind.inline(input.instance, values)];
    expect(input.kind.hover?.(input.instance, hints[0].path, values)?.[0].facts?.length).toBeGreaterThan(0);
  },
);

test.each([
  ["csp", { planted: true, variables: 15 }],
  ["rostering", { nurses: 8, weeks: 2 }],
  ["timetabling", { classes: 30 }],
  ["frequency", { links: 15 }],
  ["radar", { width: 6, height: 5, insignificant: 0.1 }],
  ["party", { boats: 12, periods: 2 }],
])("a generated %s instance is repeatable and has a solution", async (kind, parameters) => {
  expect(await generateInstance(kind, parameters, 3)).toEqual(await generateInstance(kind, parameters, 3));
  const { verdict } = await solveInstance(await generated(kind, parameters, 3), { target: 1e6, seconds: 60 });
  expect(verdict?.valid).toBe(true);
});

test("the party model has the size of Walser's own file", () => {
  const party = rallyWith("1-13") as Party;
  const { problem } = partyModel.encode(party, OPTIONS);
  expect([problem.variables, constraintCount(problem)]).toEqual([4632, 30964]);
  expect(partyModel.size(party, OPTIONS)).toEqual({
    variables: 4632,
    constraints: 30964,
    literals: problem.literals.length,
  });
});

test("the fewest hosts agree with brute force", async () => {
  for (let seed = 0; seed < 12; seed++) {
    const random = new Random(seed);
    const boats = times(4, (b) => ({ name: `B${b}`, capacity: 1 + random.below(7), crew: 1 + random.below(2) }));
    const input = await instanceOf({ problem: "party", periods: 2, boats });
    const routes = (b: number) =>
      [...allAssignments([4, 4])].filter(([x, y]) => (x === b ? y === b : y !== b && x !== y));
    const all = times(4, routes);
    const plans = [...allAssignments([7, 7, 7, 7])].map((picks) =>
      Int32Array.from(all.flatMap((own, b) => [...own[picks[b]]])),
    );
    const optimum = bruteForce(input, plans);
    const { cost, bound = 0, run } = await solveInstance(input, { maxFlips: 200, maxTries: 20, target: optimum });
    expect(cost).toBe(optimum);
    expect(optimum === undefined || (bound <= optimum && !run.unsatisfiable)).toBe(true);
  }
});

test("the radar model, the search and the checker agree", async () => {
  const input = await generated("radar", { width: 5, height: 4, reach: 2, insignificant: 0.2, cellsPerStation: 3 });
  const { problem } = radarModel.encode(input.problem as Radar, OPTIONS);
  expect(radarModel.size(input.problem as Radar, OPTIONS).constraints).toBe(constraintCount(problem));
  const exact = await solveInstance(input, { solver: "highs" });
  expect(exact.bound).toBe(exact.cost);
  expect((await solveInstance(input, { target: exact.cost, seconds: 60 })).cost).toBe(exact.cost);
});

test("what is given up is told in the ward's words, and names are inert in CSV", async () => {
  const input = await instanceOf({
    problem: "rostering",
    days: ["Mon"],
    shifts: [{ name: "Early", start: "7:00", end: "15:00" }],
    cover: [{ shift: "Early", min: 1 }],
    nurses: [{ name: "=Ann", requests: [{ day: "Mon", weight: 4 }] }],
  });
  const { values = new Int32Array(), cost } = await solveInstance(input, { target: 4 });
  expect(cost).toBe(4);
  expect([...input.solutionLines(values)].slice(-3)).toEqual([
    "Given up",
    "Cost  What",
    "   4  =Ann asked for Mon off, but works Early",
  ]);
  const [grid] = input.figuresOf(values);
  expect(grid.type === "grid" && csvOf(grid.rows ?? [])).toBe("Nurse,Mon\r\n'=Ann,Early\r\n");
  expect(input.violation(0, Int32Array.of(0))).toBe("Early on Mon has 0 nurses, not at least 1");
});

test.each<[string, string, (json: ReturnType<typeof example>) => unknown]>([
  ["talks", "error wrong-length", (json) => json.constraints[6].allowed.push([3])],
  ["talks", "warning outside-domain", (json) => json.constraints[6].allowed.push([3, "never"])],
  ["talks", "error bad-value", (json) => (json.constraints[1].variables[0] = "Dinner")],
  ["ward", "error empty-range", (json) => (json.cover[0].max = 1)],
  ["ward", "error unknown-name", (json) => (json.nurses[0].requests[0].day = "Sut")],
  ["ward", "error bad-value", (json) => (json.shifts[0].end = "3pm")],
  ["ward", "warning cannot-be-met", (json) => (json.cover[1].min = 3)],
  ["faculty", "error never-placed", (json) => (json.classes[0].duration = 6)],
  ["faculty", "warning cannot-be-met", (json) => (json.teachers[1].maxPeriods = 3)],
  ["links", "warning cannot-be-met", (json) => (json.constraints[0].exactly = 9999)],
  ["radar", "error outside-map", (json) => json.insignificant.push([99, 0])],
  ["rally", "warning cannot-be-met", (json) => (json.hosts = ["1", "2", "3"])],
])("%s, spoilt, gives %s", async (name, finding, spoil) => {
  const json = example(name);
  spoil(json);
  expect(findingsIn(await instanceOf(json))[0]).toContain(finding);
});
