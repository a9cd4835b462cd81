import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { writeProblem } from "../../server/src/formats/write";
import { check, leftSide } from "../../server/src/model/check";
import { exactAt } from "../../server/src/model/integers";
import { type BooleanProblem, RELATIONS } from "../../server/src/model/problem";
import { testAnswers } from "../support/data-tests";
import { bruteForce, KINDS, randomProblem } from "../support/problems";
import { explained, numbersOf, product, read, relaxed, textsOf } from "./support";

const abs = (n: bigint) => (n < 0n ? -n : n);
const assignmentsOf = ({ variables }: BooleanProblem) =>
  product(Array(variables).fill([0, 1])).map((bits) => Uint8Array.from([0, ...bits]));

/** A top cost is the member `undefined`. */
function canHold(problem, members: (number | undefined)[]) {
  return assignmentsOf(problem).some((values) => {
    const { violated, givenUp } = check(problem, values);
    const paid = givenUp.filter((c) => members.includes(c + 1)).reduce((n, c) => n + exactAt(problem.weights, c), 0n);
    return !violated.some((c) => members.includes(c + 1)) && !(members.includes(undefined) && paid >= problem.top);
  });
}

function leastChange(problem) {
  const costs = assignmentsOf(problem).map((values) => {
    const { violated, cost } = check(problem, values);
    const moves = violated.map((c) => {
      const relation = RELATIONS[problem.relations?.[c]] ?? "!=";
      if (relation === "!=") return 1n;
      return abs(leftSide(problem, c, values) - exactAt(problem.bounds, c)) + (relation.endsWith("=") ? 0n : 1n);
    });
    return moves.reduce((a, b) => a + b, cost >= problem.top ? cost - problem.top + 1n : 0n);
  });
  return costs.reduce((a, b) => (a < b ? a : b));
}

test.each(KINDS)("on small %s problems, conflicts are minimal and relaxations cheapest", async (kind) => {
  let [conflicts, proved] = [0, 0];
  for (let seed = 1; seed <= (kind === "wide" ? 25 : 150); seed++) {
    const made = randomProblem(kind, seed, 5);
    const format = kind !== "wide" ? kind : made.weights ? "wbo" : "opb";
    const text = `${[...writeProblem(made, format)].join("\n")}\n`;
    const input = await read(`p.${format}`, text);
    if (input.diagnostics.counts.error > 0) continue;
    const problem = input.problem as BooleanProblem;
    const found = await explained(input.name, text);
    expect(found.status, text).toBe(bruteForce(problem) === undefined ? "unsatisfiable" : "satisfiable");
    if (!found.conflict) continue;
    conflicts++;

    const members = numbersOf(found);
    expect(found.conflict.minimal).toBe(true);
    expect(canHold(problem, members), text).toBe(false);
    for (const i of members.keys()) expect(canHold(problem, members.toSpliced(i, 1)), text).toBe(true);

    const least = leastChange(problem);
    const costs = found.relaxations.map(({ cost }) => BigInt(cost));
    expect(costs, text).not.toEqual([]);
    expect(costs).toEqual(costs.toSorted((a, b) => Number(a - b)));
    if (found.relaxations[0].cheapest) proved++;
    for (const relaxation of found.relaxations) {
      if (relaxation.cheapest) expect(BigInt(relaxation.cost), text).toBe(least);
      const changed = await read(input.name, relaxed(text, relaxation));
      expect(changed.diagnostics.shown.map(({ code }) => code)).not.toContain("constraint-count");
      expect(bruteForce(changed.problem as BooleanProblem), text).toBeDefined();
    }
  }
  expect(conflicts).toBeGreaterThan(3);
  if (kind !== "wide") expect(proved).toBe(conflicts);
});

test("a top cost conflicts with soft constraints alone, and can be raised", async () => {
  const text = "soft: 2 ;\n[2] +1 x1 >= 1 ;\n[3] +1 x1 <= 0 ;\n[1] +1 x2 >= 1 ;\n";
  const found = await explained("p.wbo", text);
  expect(found.summary).toBe("Under these 2 constraints, no cost is below the top cost of 2.");
  expect(found.conflict.constraints.map(({ line }) => line)).toEqual([1, 2, 3]);
  expect(found.relaxations.map((r) => relaxed(text, r))).toEqual([text.replace("soft: 2", "soft: 3")]);
});

test.each([
  ["+2 a +3 b >= + 9 ;", "+2 a +3 b >= 5 ;", 4],
  ["+2 a +3 b > 5;", "+2 a +3 b > 4;", 1],
  ["-2 a -3 b < -7 ;", "-2 a -3 b < -4 ;", 3],
  ["row: +4 a +6 b = 9 ;", "row: +4 a +6 b = 10 ;", 1],
  ["+1 a +1 ~a != 1 ;", undefined, 1],
])("the one line %s is relaxed by just enough", async (line, after, cost) => {
  const text = `${line}\r\n+1 c +1 b >= 1 ;\r\n`;
  const found = await explained("p.opb", text);
  expect(found).toMatchObject({ summary: "This constraint cannot hold.", relaxations: [{ cost, cheapest: true }] });
  expect(relaxed(text, found.relaxations[0])).toBe(`${after ? `${after}\r\n` : ""}+1 c +1 b >= 1 ;\r\n`);
});

test("a clause that shares its line goes alone", async () => {
  const text = "p cnf 1 3\n1 0 -1 0 1 0\n";
  const { relaxations } = await explained("p.cnf", text);
  expect(relaxations.map((r) => relaxed(text, r))).toEqual(["p cnf 1 2\n1 0  1 0\n", "p cnf 1 1\n -1 0 \n"]);
  expect(textsOf(relaxations[0].changes)).toEqual(["drop the clause -1 0"]);
});

test("counting explains 21 pigeons in 20 holes, which clause learning cannot refute", async () => {
  const sum = (count: number, name: (i: number) => string) =>
    Array.from({ length: count }, (_, i) => `+1 ${name(i)}`).join(" ");
  const pigeons = Array.from({ length: 21 }, (_, p) => `${sum(20, (h) => `p${p}h${h}`)} >= 1 ;`);
  const holes = Array.from({ length: 20 }, (_, h) => `${sum(21, (p) => `p${p}h${h}`)} <= 1 ;`);
  const found = await explained("p.opb", ["+1 p0h0 +1 spare >= 1 ;", ...pigeons, ...holes].join("\n"));
  expect(found.conflict.minimal).toBe(true);
  expect(numbersOf(found)).toEqual(Array.from({ length: 41 }, (_, i) => i + 2));
  expect(found.relaxations[0]).toMatchObject({ cost: 1, cheapest: true });
});

// Each of these families is minimally unsatisfiable as it stands.
testAnswers("%s needs every clause", { files: /dubois20|hole6|pret60_25/ }, async ({ path }) => {
  const text = readFileSync(path, "utf8");
  const { conflict } = await explained(path, text, { relaxations: false });
  expect(conflict.minimal).toBe(true);
  expect(conflict.constraints).toHaveLength(Number(/^p cnf\s+\d+\s+(\d+)/m.exec(text)[1]));
});
