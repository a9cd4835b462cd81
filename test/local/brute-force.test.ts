import { describe, expect, test } from "vitest";
import { gsat } from "../../server/src/local/classic/gsat";
import { wsatOip } from "../../server/src/local/pb/wsat-oip";
import { THORNTON_SOLVERS } from "../../server/src/local/solvers";
import { bruteForce, KINDS, randomKSat, randomProblem } from "../support/problems";
import { solveInProcess } from "../support/search";

const cases = KINDS.map((kind) => ({
  kind,
  problems: Array.from({ length: 30 }, (_, seed) => randomProblem(kind, seed)).map((problem) => ({
    problem,
    optimum: bruteForce(problem),
  })),
}));

const variants = [
  ...[...THORNTON_SOLVERS, wsatOip].map((solver) => ({ name: solver.id, solver, parameters: {} })),
  { name: "gsat with random walk", solver: gsat, parameters: { noise: 0.5 } },
  { name: "gsat with averaging-in", solver: gsat, parameters: { averaging: true } },
  { name: "gsat with EFLOP", solver: gsat, parameters: { eflop: true } },
];

describe.each(variants)("$name", ({ solver, parameters }) => {
  test.each(cases)("finds the optimum of small $kind problems, and stops where there is none", ({ problems }) => {
    const costs = problems.map(({ problem, optimum }) => {
      const maxTries = optimum === undefined ? 2 : 2000;
      return solveInProcess(solver, problem, { parameters, maxFlips: 200, maxTries, target: optimum }).cost;
    });
    expect(costs).toEqual(problems.map(({ optimum }) => optimum));
  });

  test("repeats itself with the same seed and keeps to its budget", () => {
    const overConstrained = randomKSat(40, 400, 1);
    const [a, b] = [0, 1].map(() =>
      solveInProcess(solver, overConstrained, { parameters, maxFlips: 300, maxTries: 2 }),
    );
    expect([a.flips, a.values]).toEqual([b.flips, b.values]);
    expect(a.flips).toBeGreaterThan(0);
    expect(a.flips).toBeLessThanOrEqual(600);
    expect(a.run.probe?.weights !== undefined).toBe(/wgt|wa$|gls/.test(solver.id));
  });
});
