import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import type { InstanceInput } from "../../../server/src/instance/input";
import { rankOptions } from "../../../server/src/kinds/jobshop/options";
import type { JobShopInstance } from "../../../server/src/kinds/jobshop/schema";
import type { Chart } from "../../../server/src/protocol/figures";
import { parseInput } from "../../../server/src/run/inputs";
import { findingsIn, instanceOf, solveInstance } from "../../support/instances";

const MEDIATION = readFileSync("examples/mediation.instance.json", "utf8");
const PLAIN = "2 2\n0 3 1 2\n1 4 0 1\n";

const shopOf = (...orders: object[]) => instanceOf({ problem: "jobshop", resources: ["M", "N"], orders });
const step = (name: string, more = {}) => ({ name, resource: "M", duration: 2, ...more });
const library = async (text: string, name = "shop.txt") =>
  (await parseInput(Buffer.from(text), { name })) as InstanceInput;

function ranking(input: InstanceInput) {
  const { options, complete } = rankOptions(input.instance as JobShopInstance);
  expect(complete).toBe(true);
  return options.map(({ cost, relaxations }) => `${cost}: ${relaxations.map(({ name }) => name).join(", ")}`);
}

test("the mediator moves A13 to F4 at cost 3, as in Beck's Table 8", async () => {
  const input = await instanceOf(MEDIATION);
  const { cost, bound, values = new Int32Array() } = await solveInstance(input);
  expect([findingsIn(input), cost, bound]).toEqual([[], 3, 3]);
  expect(input.solutionToJson(values).activities).toMatchObject({
    A13: { resource: "F4", start: 2, end: 3 },
    A33: { resource: "F2", start: 2, end: 3 },
  });
  expect(ranking(input)).toEqual(["3: A13 moves to F4", "5: O1 is late by 1"]);
  expect([...input.kind.inline(input.instance, values)].map(({ label }) => label)).toContain("2–3 on F4, cost 3");
  expect(input.solutionFromJson(input.solutionToJson(values))).toEqual(values);
});

test("if O3 may be late at the price that the thesis quotes, that is cheaper", async () => {
  const input = await instanceOf(MEDIATION.replace('"deadline": 3', '"deadline": 6'));
  expect(ranking(input)).toEqual(["2: O3 is late by 1", "3: A13 moves to F4", "5: O1 is late by 1"]);
});

test("the checker names each kind of breach, and adds up every cost", async () => {
  const input = await shopOf(
    {
      name: "P",
      release: 1,
      due: 6,
      tardinessCost: 7,
      deadline: 9,
      activities: [step("a", { holdingCost: 2 }), step("b")],
    },
    { name: "Q", activities: [step("c", { alternatives: [{ duration: 1, cost: 100 }] })] },
  );
  const judge = (a: number, b: number, c?: object) => {
    const values = input.solutionFromJson({ activities: { a: { start: a }, b: { start: b }, ...(c && { c }) } });
    const { violated, cost } = input.check(values);
    return violated.length > 0 ? violated.map((constraint) => input.violation(constraint, values)) : cost;
  };
  expect(judge(1, 3, { start: 5 })).toBe(2n * 5n);
  expect(judge(1, 6, { start: 0, end: 1 })).toBe(2n * 7n + 7n * 2n + 100n);
  expect(judge(0, 8, { start: 9 })).toEqual([
    "a starts at 0, before P is released at 1",
    "P is complete at 10, after its deadline of 9",
    "b and c both use M at 9",
  ]);
  expect(judge(4, 2)).toEqual(["b starts at 2, before a ends at 6", "c is not scheduled"]);
  expect(judge(1, 3, { start: 5, resource: "N" })).toEqual(["c cannot run on that resource for that long"]);
  expect(() => judge(1.5, 3)).toThrow('the "start" of "a" must be a whole number');
});

test("checks of meaning", async () => {
  const codes = async (more: object, activity = {}) =>
    findingsIn(await shopOf({ name: "P", ...more, activities: [step("a", activity)] })).map(
      (text) => text.split(":")[0],
    );
  expect(await codes({ due: 1 })).toEqual(["warning always-late «1»"]);
  expect(await codes({ deadline: 1 })).toEqual(["warning deadline-too-early «1»"]);
  expect(await codes({ due: 9, deadline: 5 })).toEqual(["warning due-after-deadline «9»"]);
  expect(await codes({ tardinessCost: 4 })).toEqual(["error no-due-date «4»"]);
  expect(await codes({}, { alternatives: [{ resource: "X" }] })).toEqual(['error unknown-name «"X"»']);
  expect((await codes({}, { alternatives: [{ cost: 1 }] }))[0]).toContain("error repeated-alternative");
  expect((await codes({ due: 1e9 }))[0]).toContain("error times-too-large");
  expect((await codes({ due: 9, tardinessCost: 2 ** 50 }))[0]).toContain("error costs-too-large");
});

test("cost against start time falls with holding and rises with tardiness", async () => {
  const activities = [step("a", { holdingCost: 2 }), step("b", { resource: "N" })];
  const input = await shopOf({ name: "P", due: 10, tardinessCost: 7, deadline: 12, activities });
  const { values = new Int32Array() } = await solveInstance(input);
  const figures = input.figuresOf(values);
  expect(figures.map(({ id }) => id)).toEqual(["gantt", "cost-by-start", "estimates"]);
  expect((figures[1] as Chart).plots[0].series[0]).toMatchObject({ x: [3, 4, 5, 6, 7, 8], y: [14, 12, 10, 8, 15, 22] });
});

test("hovers give an activity's window and a resource's sequence", async () => {
  const input = await instanceOf(MEDIATION);
  const { values = new Int32Array() } = await solveInstance(input);
  const facts = (...path: (string | number)[]) => input.kind.hover?.(input.instance, path, values)?.[0].facts;
  expect(facts("orders", 0, "activities", 1, "name")).toContainEqual(["Latest start for the deadline", 4]);
  expect(facts("resources", 3)).toContainEqual(["Sequence", "A12, A13"]);
  expect(facts("orders", 0, "name")).toContainEqual(["Scheduled", "complete at 3, cost 3"]);
});

test.each([
  ["comments", `# instance x\n# 2 2 9\n${PLAIN}# end`],
  [
    "OR-Library's banner",
    ` +++++\n\n instance x1\n\n +++++\n Smith 2x2 instance (Table 1, instance 5)\n${PLAIN} +++++`,
  ],
  ["Windows lines and tabs", PLAIN.replaceAll(" ", "\t").replaceAll("\n", "\r\n")],
  ["a spreadsheet's commas", "2,2,,\n0,3,1,2\n1,4,0,1"],
  ["machines counted from 1", "2 2\n1 3 2 2\n2 4 1 1\n"],
])("an OR-Library file with %s", async (_, text) => {
  expect((await library(text)).problem).toEqual((await library(PLAIN)).problem);
});

test.each([
  ["2 2\n0 3 1 2\n", "wrong-count «2»: the file declares 2 jobs but lists 1"],
  ["2 2\n0 3 1 2\n1 4 0\n", "wrong-count «1 4 0»: expected 4 numbers"],
  ["2 2\n0 3 1 2\n1 4 2 1\n", "bad-value «2»: there is no machine 2: they are 0 to 1"],
  ["2 2\n0 3 1 2\n1 4.5 0 1\n", "bad-value «4.5»: expected a whole number"],
  [PLAIN + PLAIN, "several-instances «2 2»"],
])("a faulty OR-Library file: %j", async (text, finding) => {
  expect(findingsIn(await library(text))).toEqual([expect.stringContaining(finding)]);
});

test("clauses without a header are not taken for a job shop", async () => {
  expect((await library("1 0\n1 2 3 0\n")).format).toBe("cnf");
  expect((await library(PLAIN)).format).toBe("jobshop");
});
