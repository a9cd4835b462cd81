import { expect, test } from "vitest";
import { Random } from "../../../server/src/base/random";
import { normalise } from "../../../server/src/formula/normalise";
import { surplusEngine } from "../../../server/src/local/pb/surplus";
import { wsatPb } from "../../../server/src/local/pb/wsat-pb";
import { LinearBuilder } from "../../../server/src/model/builders";
import { check } from "../../../server/src/model/check";
import { openInput } from "../../../server/src/run/inputs";
import { testAnswers } from "../../support/data-tests";
import { bruteForce } from "../../support/problems";
import { solveInProcess } from "../../support/search";

const VARIABLES = 8;

/** Covering constraints, a few clauses, and an objective of `multiple` times the cover plus up to `extra` a literal. */
function covering(seed, multiple, extra) {
  const random = new Random(seed);
  const rows = new LinearBuilder();
  const literals = Array.from({ length: VARIABLES }, (_, i) => (random.chance(0.8) ? i + 1 : -i - 1));
  const objective = literals.map((literal) => [random.below(extra + 1), literal]);
  for (let row = 0; row < 2 + (seed % 5); row++) {
    const terms = literals.filter(() => random.chance(0.6)).map((literal) => [1 + random.below(2), literal]);
    rows.add(terms, ">=", 2 + random.below(2));
    objective.push(...terms.map(([size, literal]) => [multiple * size, literal]));
  }
  for (let row = 0; row < 3; row++) {
    rows.add(
      [0, 1].map((i) => [1, (2 * i - 1) * literals[random.below(VARIABLES)]]),
      ">=",
      1,
    );
  }
  rows.setObjective(objective);
  return rows.finish(VARIABLES);
}

test("on covering problems the cost is the checker's, the bound holds, and the search finds the optimum", () => {
  let [suited, tight] = [0, 0];
  for (let seed = 0; seed < 300; seed++) {
    const problem = covering(seed, [1, 7, 20][seed % 3], seed % 3);
    const [engine, optimum] = [surplusEngine(normalise(problem)), bruteForce(problem)];
    if (!engine || optimum === undefined) continue;
    suited++;
    tight += Number(engine.bound === optimum);
    expect(engine.bound <= optimum, `seed ${seed}`).toBe(true);
    const random = new Random(seed);
    engine.restart();
    for (let step = 0; step < 30; step++) {
      engine.make(1 + random.below(VARIABLES));
      const { valid, cost } = check(problem, engine.values);
      expect(engine.violatedHard.size === 0).toBe(valid);
      if (valid) expect(engine.exactCost(), `seed ${seed}`).toBe(cost);
    }
    expect(solveInProcess(wsatPb, problem, { maxFlips: 100, maxTries: 300, target: optimum }).cost).toBe(optimum);
  }
  expect([suited > 50, tight > 0]).toEqual([true, true]);
});

test("an objective that the constraints do not account for is left as it is", () => {
  for (let seed = 0; seed < 20; seed++) expect(surplusEngine(normalise(covering(seed, 1, 1000)))).toBeUndefined();
});

testAnswers("Walser's settings reach his over-coverage on %s", { files: /^opb\/30_30/ }, async ({ path }) => {
  const { problem } = await openInput(path);
  const parameters = { noise: 0.01, hardWeight: 1 };
  expect(solveInProcess(wsatPb, problem, { maxFlips: 300_000, parameters }).cost).toBe(2n);
});
