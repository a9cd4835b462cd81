import { beforeAll, expect, test } from "vitest";
import { linearBound } from "../../../server/src/exact/lp/bound";
import { highs } from "../../../server/src/exact/lp/highs";
import { loadHighs } from "../../../server/src/exact/lp/program";
import { normalise } from "../../../server/src/formula/normalise";
import { LinearBuilder } from "../../../server/src/model/builders";
import { bruteForce, KINDS, randomProblem } from "../../support/problems";
import { answerOf, solveInProcess } from "../../support/search";

beforeAll(loadHighs);

test.each(KINDS)("on small %s problems, whatever HiGHS claims is so", (kind) => {
  for (let seed = 0; seed < 60; seed++) {
    const problem = randomProblem(kind, seed);
    const least = bruteForce(problem);
    let solved;
    try {
      solved = solveInProcess(highs, problem);
    } catch (error) {
      expect([kind, String(error)]).toEqual(["wide", expect.stringMatching(/too large for HiGHS/)]);
      continue;
    }
    const { run, cost } = solved;
    if (least !== undefined) expect([seed, run.unsatisfiable, run.bound <= least]).toEqual([seed, false, true]);
    // With huge numbers it need not decide.
    if (kind !== "wide") expect([seed, cost, run.finished]).toEqual([seed, least, true]);
  }
});

test("numbers on which HiGHS fails are refused as too large for it", () => {
  const builder = new LinearBuilder();
  const terms = [-9007199254740994n, -9007199254740993n].map((coefficient) => [coefficient, -1] as const);
  builder.add(terms, "!=", -18014398509481987n);
  // Simplification would settle it first.
  expect(() => solveInProcess({ ...highs, simplifies: false }, builder.finish(1))).toThrow(
    "the numbers are too large for HiGHS",
  );
});

test("the linear bound of covering a triangle is 1.5, so 2", () => {
  const builder = new LinearBuilder();
  const sum = (...variables: number[]) => variables.map((v) => [1, v] as const);
  for (const v of [1, 2, 3]) builder.add(sum(v, (v % 3) + 1), ">=", 1);
  builder.setObjective(sum(1, 2, 3));
  const { bound, value } = answerOf((run) => linearBound(normalise(builder.finish(3)), run));
  expect(bound).toBe(2n);
  expect(value).toBeCloseTo(1.5);
});
