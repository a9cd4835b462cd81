import { describe, expect, test } from "vitest";
import { Random } from "../../server/src/base/random";
import { costOf, type Formula, slackOf } from "../../server/src/formula/formula";
import { normalise } from "../../server/src/formula/normalise";
import { simplify } from "../../server/src/formula/simplify";
import { engineFor } from "../../server/src/local/engines/choose";
import { ClauseEngine } from "../../server/src/local/engines/clauses";
import { ShortClauseEngine } from "../../server/src/local/engines/short-clauses";
import { ClauseBuilder } from "../../server/src/model/builders";
import { check } from "../../server/src/model/check";
import { bruteForce, KINDS, randomProblem } from "../support/problems";

const range = (count: number, from = 0) => Array.from({ length: count }, (_, i) => from + i);
const distances = (formula: Formula, values: Uint8Array) =>
  range(formula.count).map((c) => Math.max(0, -slackOf(formula, c, values)));
const members = ({ items, size }) => [...items.subarray(0, size)].sort((a, b) => a - b);

test.each(["cnf", "wcnf", "opb", "wbo"] as const)("incremental scores equal a recount: %s", (kind) => {
  for (let seed = 0; seed < 60; seed++) {
    const formula = normalise(randomProblem(kind, seed));
    const engine = engineFor(formula);
    const random = new Random(seed);
    engine.randomise(random);
    engine.restart();
    engine.trackImproving();
    for (let step = 0; step < 25; step++) {
      engine.make(1 + random.below(formula.variables));
      if (formula.count > 0 && step > 10) engine.setWeight(random.below(formula.count), random.below(9));
      if (random.chance(0.2)) {
        engine.remember();
        expect(engine.remembered()).toEqual(engine.values);
      }

      const now = distances(formula, engine.values);
      const violated = range(formula.count).filter((c) => now[c] > 0);
      const moves = range(formula.variables, 1).map((v) => {
        const then = distances(
          formula,
          engine.values.map((value, u) => (u === v ? 1 - value : value)),
        );
        const changes = then.map((distance, c) => engine.weights[c] * (distance - now[c]));
        const cost = changes.reduce((sum, change) => sum + change, 0);
        if (cost < 0) expect(engine.improving.has(v)).toBe(true);
        const breaks = changes.reduce((sum, change) => sum + Math.max(change, 0), 0);
        return { cost, breaks, then };
      });
      const incremental = range(formula.variables, 1).map((v) => {
        const then = [...now];
        engine.forEachEffect(v, (c, distance) => (then[c] = distance));
        return { cost: engine.moveCost(v) + 0, breaks: engine.breakCost(v), then };
      });
      expect(incremental).toEqual(moves);
      expect([...members(engine.violatedHard), ...members(engine.violatedSoft)]).toEqual(violated);
      expect(engine.exactCost()).toBe(costOf(formula, engine.values));
      for (const c of violated) {
        const offered = [...engine.moves.subarray(0, engine.movesFor(c))].sort();
        expect(offered).toEqual(
          range(formula.variables, 1)
            .filter((v) => moves[v - 1].then[c] < now[c])
            .sort(),
        );
      }
    }
  }
});

test("the engine without scores agrees with the one that keeps them", () => {
  const random = new Random(1);
  const builder = new ClauseBuilder();
  const literal = () => (1 + random.below(12)) * (random.chance(0.5) ? 1 : -1);
  for (let c = 0; c < 60; c++) builder.add(range(1 + random.below(3)).map(literal));
  const formula = normalise(builder.finish(12));
  const states = [new ClauseEngine(formula), new ShortClauseEngine(formula)].map((engine) => {
    const moves = new Random(2);
    engine.randomise(moves);
    engine.restart();
    return range(200).map((step) => {
      engine.make(1 + moves.below(12));
      if (step > 100) engine.setWeight(moves.below(formula.count), moves.below(9));
      const effects: number[][] = [];
      engine.forEachEffect(1 + moves.below(12), (...effect) => effects.push(effect));
      const scores = range(12, 1).map((v) => [engine.moveCost(v) + 0, engine.breakCost(v)]);
      return [effects, scores, engine.violatedHard.items.slice(0, engine.violatedHard.size)];
    });
  });
  expect(states[1]).toEqual(states[0]);
});

describe.each(KINDS.filter((kind) => kind !== "wide"))("formulas of %s problems", (kind) => {
  function optimum(formula: Formula, onSolution: (values: Uint8Array, cost: bigint) => void = () => {}) {
    let least: bigint | undefined;
    for (let bits = 0; bits < 2 ** formula.variables && !formula.contradictory; bits++) {
      const values = Uint8Array.from(range(formula.variables + 1), (v) => (v === 0 ? 0 : (bits >> (v - 1)) & 1));
      if (distances(formula, values).slice(0, formula.hardCount).some(Boolean)) continue;
      const cost = costOf(formula, values);
      onSolution(values, cost);
      if (least === undefined || cost < least) least = cost;
    }
    return least;
  }

  test("keep the optimum, before and after simplification, and admit only solutions", () => {
    for (let seed = 0; seed < 150; seed++) {
      const problem = { ...randomProblem(kind, seed, 4), top: undefined };
      const formula = normalise(problem);
      if (formula.variables > 9) continue;
      const least = optimum(formula, (values, cost) => {
        const verdict = check(problem, values.subarray(0, problem.variables + 1));
        if (!verdict.valid || (verdict.cost ?? 0n) > cost) throw new Error(`seed ${seed}`);
      });
      expect(least, `seed ${seed}`).toBe(bruteForce(problem));
      expect(optimum(simplify(formula)), `seed ${seed}`).toBe(least);
    }
  });
});
