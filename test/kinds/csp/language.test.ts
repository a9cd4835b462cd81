import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { anyOf, shuffled, times } from "../../../server/src/base/lists";
import { Random } from "../../../server/src/base/random";
import { findingsIn, instanceOf, solveInstance } from "../../support/instances";
import { allAssignments } from "../support";

type Values = Record<string, number>;

/** A random problem, with its meaning as plain functions that owe nothing to the checker. */
function randomProblem(random: Random) {
  const between = (low: number, high: number) => low + random.below(high - low + 1);
  const names = ["a", "b", "c", "d"];
  const domains = names.map(() => shuffled([-1, 0, 1, 2], random).slice(0, between(2, 3)));
  const some = (most: number, least = 1) => shuffled(names, random).slice(0, between(least, most));
  function linear() {
    const variables = some(3);
    const coefficients = variables.map(() => between(-2, 4));
    const values = random.chance(0.5) ? [0, between(1, 2)] : undefined;
    const size = (x: Values) =>
      variables.reduce((sum, v, i) => sum + coefficients[i] * (values ? +values.includes(x[v]) : x[v]), 0);
    return { json: { variables, coefficients, values }, size };
  }
  function bounded() {
    const { json, size } = linear();
    const min = between(-1, 2);
    const max = min + between(0, 3);
    const miss = (x: Values) => Math.max(0, min - size(x), size(x) - max);
    return { json: { type: json.values ? "count" : "sum", ...json, min, max }, miss };
  }
  function comparison() {
    const variables = some(3, 2);
    const value = random.chance(0.3) ? between(0, 1) : undefined;
    const type = anyOf(["equal", "different"], random);
    const holds = (x: Values) => {
      const own = variables.map((v) => x[v]);
      if (type === "equal") return own.every((one) => one === (value ?? own[0]));
      return value === undefined ? new Set(own).size === own.length : !own.includes(value);
    };
    return { json: { type, variables, value }, miss: (x: Values) => +!holds(x) };
  }
  function valueTest() {
    const [variable, value] = [anyOf(names, random), between(0, 1)];
    const field = anyOf(["is", "isNot", "min"], random);
    const holds = (x: Values) =>
      ({ is: x[variable] === value, isNot: x[variable] !== value, min: x[variable] >= value })[field];
    return { json: { variable, [field]: value }, miss: (x: Values) => +!holds(x) };
  }
  function implication() {
    const side = () =>
      times(between(1, 2), () => anyOf([valueTest, valueTest, valueTest, bounded, comparison], random)());
    const [premises, conclusions] = [side(), side()];
    const miss = (x: Values) => +(premises.every((p) => !p.miss(x)) && conclusions.some((c) => c.miss(x)));
    return { json: { type: "implies", if: premises.map((p) => p.json), then: conclusions.map((c) => c.json) }, miss };
  }
  const constraints = times(between(1, 4), () => {
    const make = anyOf([bounded, comparison, implication, implication], random);
    const { json, miss } = make();
    const price = between(1, 5);
    if (make === bounded && random.chance(0.5))
      return { json: { ...json, unitCost: price }, cost: (x: Values) => price * miss(x) };
    const weight = random.chance(0.5) ? price : undefined;
    return { json: { ...json, weight }, cost: (x: Values) => (miss(x) ? (weight ?? Infinity) : 0) };
  });
  const sums = times(2, linear);
  const sense = anyOf(["minimise", "maximise"], random);
  const objective = (x: Values) => sums[0].size(x) + sums[1].size(x);
  return {
    json: {
      problem: "csp",
      variables: names.map((name, v) => ({ name, domain: domains[v] })),
      constraints: constraints.map(({ json }) => json),
      [sense]: sums.map(({ json }) => json),
    },
    all: Array.from(allAssignments(domains.map(({ length }) => length)), (values) => {
      const x = Object.fromEntries(names.map((name, v) => [name, domains[v][values[v]]]));
      const cost = constraints.reduce((sum, { cost }) => sum + cost(x), (sense === "minimise" ? 1 : -1) * objective(x));
      return { values, cost, objective: objective(x) };
    }),
  };
}

test("the checker and the searches agree with the plain meaning, up to the objective's baseline", async () => {
  const outcomes = new Set<boolean>();
  for (let seed = 0; seed < 120; seed++) {
    const { json, all } = randomProblem(new Random(seed));
    const input = await instanceOf(json);
    const shifts = new Set<number>();
    for (const { values, cost, objective } of all) {
      const verdict = input.check(values);
      expect([verdict.valid, input.measuresOf(values)?.objective], `seed ${seed}`).toEqual([
        cost < Infinity,
        objective,
      ]);
      if (verdict.valid) shifts.add(Number(verdict.cost) - cost);
    }
    expect(shifts.size, `seed ${seed}`).toBeLessThanOrEqual(1);
    const optimum = shifts.size > 0 ? Math.min(...all.map(({ cost }) => cost)) + [...shifts][0] : undefined;
    const { cost, run } = await solveInstance(input, { solver: seed % 2 ? "auto" : "cdcl", seed, seconds: 20 });
    expect([cost, run.finished], `seed ${seed}`).toEqual([optimum, true]);
    outcomes.add(optimum === undefined);
  }
  expect(outcomes.size).toBe(2);
});

describe("arrays", () => {
  const square = (...constraints: object[]) =>
    instanceOf({
      problem: "csp",
      variables: [
        { name: "x", for: { row: { min: 1, max: 3 }, day: ["Mon", "Tue", "Wed"] }, domain: { min: 1, max: 3 } },
      ],
      constraints,
    });

  test("a dimension repeats a constraint, and the result is a grid", async () => {
    const input = await square(
      { type: "different", variables: ["x[row,*]"] },
      { type: "different", variables: ["x[1..3, day]"] },
      { type: "sum", variables: ["x[1,day+1]", "x[1,day]"], coefficients: [1, -1], min: 1 },
      { type: "equal", variables: ["x[2,Mon]"], value: 3 },
    );
    const { values } = await solveInstance(input);
    expect([...input.solutionLines(values as Int32Array)].map((line) => line.replace(/ +/g, " "))).toEqual([
      "x[row,day] Mon Tue Wed",
      "1 1 2 3",
      "2 3 1 2",
      "3 2 3 1",
    ]);
    expect(input.violation(0, new Int32Array(9))).toContain("constraint 1, row 2: x[2,Mon] and x[2,Tue] are both 1");
    expect(input.solutionFromJson(input.solutionToJson(values as Int32Array))).toEqual(values);
  });

  test.each([
    [{ variables: ["y[1,Mon]"] }, 'unknown variable "y[1,Mon]"; did you mean "x[1,Mon]"?'],
    [{ variables: ["x[1,Tuee]"] }, '"Tuee" is no index of this array, and no dimension; did you mean "Tue"?'],
    [{ variables: ["x[1]"] }, '"x" has 2 dimensions, not 1'],
    [{ variables: ["x[1,day+3]"] }, "there is no index for which all these variables exist"],
    [{ variables: ["x[row,*]"], coefficients: [1, 2] }, "there are 2 coefficients for 3 variables"],
    [{ variables: ["x"], coefficients: { Mon: 1, Tue: 2 } }, 'there is no coefficient for "x[1,Wed]"'],
    [{ variables: ["x[row,Mon]", "x[1,*]"] }, '"x[1,Mon]" is listed twice'],
    [{ variables: ["x"], weight: 1, unitCost: 1 }, "a unit cost goes with neither"],
  ])("%j has one error", async (fields, message) => {
    expect(findingsIn(await square({ type: "sum", max: 5, ...fields }))).toEqual([expect.stringContaining(message)]);
  });

  test("too many members are refused at once", async () => {
    const range = { min: 1, max: 1e6 };
    const input = await instanceOf({
      problem: "csp",
      variables: [{ name: "x", for: { i: range, j: range }, domain: [0] }],
      constraints: [],
    });
    expect(findingsIn(input)).toEqual([expect.stringContaining("too-large")]);
  });
});

test.each([
  [
    "packing",
    4,
    0,
    "kilograms: van 1 has piano, safe, books, oven, sofa, desk and 4 more: a load of 1480, where it should have at most 500",
  ],
  ["seating", 3, 0, "seats: table stage has none, where it should have 3 to 5"],
])("%s is proved at %i, and its faults are told in its own words", async (name, optimum, constraint, words) => {
  const input = await instanceOf(readFileSync(`examples/${name}.instance.json`, "utf8"));
  expect(await solveInstance(input, { seconds: 60 })).toMatchObject({ cost: optimum, bound: optimum });
  expect(input.violation(constraint, new Int32Array(12))).toContain(words);
});
