import { expect, test } from "vitest";
import { Random } from "../../../server/src/base/random";
import { total } from "../../../server/src/base/statistics";
import type { Csp } from "../../../server/src/kinds/csp/schema";
import { networkOf } from "../../../server/src/kinds/csp/search";
import { THORNTON_SOLVERS } from "../../../server/src/local/solvers";
import { instanceOf, solveInstance } from "../../support/instances";
import { allAssignments, bruteForce, randomCsp } from "../support";

async function problem(seed: number) {
  const json = randomCsp(new Random(seed));
  const input = await instanceOf(json);
  const assignments = [...allAssignments(json.variables.map(({ domain }) => domain.length))];
  return { json, input, assignments, optimum: bruteForce(input, assignments) };
}

test.each(["auto", "cdcl"])("%s proves what brute force finds", async (solver) => {
  for (let seed = 0; seed < 100; seed++) {
    const { input, optimum } = await problem(seed);
    const { cost, run } = await solveInstance(input, { solver, seed, seconds: 20 });
    expect([cost, run.finished, run.unsatisfiable], `seed ${seed}`).toEqual([optimum, true, optimum === undefined]);
  }
});

test.each([...THORNTON_SOLVERS.map(({ id }) => id), "wsat-pb", "wsat-oip"])("%s drives the engine", async (solver) => {
  for (let seed = 0; seed < 12; seed++) {
    const { input, optimum } = await problem(seed);
    const limits = { maxFlips: 50, maxTries: optimum === undefined ? 1 : 300, target: optimum };
    expect((await solveInstance(input, { solver, seed, ...limits })).cost, `seed ${seed}`).toBe(optimum);
  }
});

test("the costs of the network add up to the checker's", async () => {
  for (let seed = 0; seed < 30; seed++) {
    const { json, input, assignments } = await problem(seed);
    const network = networkOf(input.problem as Csp);
    for (const values of json.minimise ? [] : assignments) {
      const { valid, cost } = input.check(values);
      expect(total(network.scopes.map((_, c) => network.cost(c, values)))).toBe(valid ? Number(cost ?? 0) : Infinity);
    }
  }
});
