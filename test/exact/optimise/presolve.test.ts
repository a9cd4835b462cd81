import { expect, test } from "vitest";
import { times } from "../../../server/src/base/lists";
import { Random } from "../../../server/src/base/random";
import { improve } from "../../../server/src/exact/optimise/improve";
import { presolve } from "../../../server/src/exact/optimise/presolve";
import { findDominated } from "../../../server/src/formula/dominance";
import { harden } from "../../../server/src/formula/hardening";
import { normalise } from "../../../server/src/formula/normalise";
import { check } from "../../../server/src/model/check";
import { Run } from "../../../server/src/portfolio/run";
import { searchFormula } from "../../../server/src/portfolio/solver";
import { auto } from "../../../server/src/run/auto";
import { inputOf } from "../../support/recording";
import { answerOf } from "../../support/search";
import { assignments, leastCost, mixedProblem, redundantProblem } from "./problems";

const ROUNDS = Number(process.env.FUZZ ?? 1);
const formulaOf = (text: string) => normalise(inputOf(text, "a.opb").problem);

/** The checker's cost of what the search ends with, and its bound. */
function outcome(problem, formula, search, run = new Run({ random: new Random(1) })) {
  Array.from(searchFormula({ search: (own, inner) => search(own, inner, {}) }, formula, run, {}));
  const verdict = run.solution && check(problem, run.solution.values().slice(0, problem.variables + 1));
  return run.unsatisfiable ? undefined : [verdict.valid, verdict.cost, run.solution.cost, run.bound];
}

test("presolve keeps the optimum, and its solutions complete to the problem's", () => {
  const all = assignments(8);
  const totals = { hardened: 0, dominated: 0, merged: 0, refuted: 0 };
  for (let seed = 0; seed < 1500 * ROUNDS; seed++) {
    const problem = redundantProblem(seed, 8);
    const given = normalise(problem);
    const formula = answerOf((run) => presolve(given, run));
    const least = leastCost(problem, all);
    const expected = least === undefined ? undefined : [true, least, least, least];
    expect(
      outcome(problem, formula, (own, run) => improve(own, run)),
      `seed ${seed}`,
    ).toEqual(expected);
    totals.hardened += Number(harden(given) !== given);
    totals.dominated += Number(findDominated(given, Infinity).length > 0);
    totals.merged += Number(formula.aliases !== undefined);
    totals.refuted += Number(formula.contradictory);
  }
  expect(Object.entries(totals).filter(([, total]) => total < 10)).toEqual([]);
});

test("auto proves the optimum of mid-size problems, also from a start that presolve rules out", () => {
  for (let seed = 0; seed < 300 * ROUNDS; seed++) {
    const problem = (seed % 3 ? redundantProblem : mixedProblem)(seed, 40);
    const formula = normalise(problem);
    const run = new Run({ random: new Random(seed) });
    const poor = new Run({ random: new Random(seed), target: 10n ** 30n });
    const plain = outcome(problem, formula, (own, inner) => improve(own, inner));
    outcome(problem, formula, (own, inner) => improve(own, inner), poor);
    if (poor.solution) run.offer(poor.solution);
    run.start = poor.solution?.values();
    expect(outcome(problem, formula, auto.search, run), `seed ${seed}`).toEqual(plain);
  }
});

test("of parallel columns in one choice only the cheapest stays", () => {
  const rows = "-1 x1 -1 x2 -1 x3 >= -1 ;\n+2 x1 +2 x2 +2 x3 +3 x4 +2 x5 = 5 ;\n";
  expect(findDominated(formulaOf(`min: +3 x1 +2 x2 +4 x3 ;\n${rows}`), Infinity)).toEqual([-1, -3]);
});

test("threads with different seeds come to the same formula", () => {
  const formula = times(20, (seed) => normalise(redundantProblem(seed, 500))).find(
    (one) => answerOf((run) => presolve(one, run)).aliases,
  );
  const [first, second] = [1, 2].map((seed) => {
    const search = presolve(formula, new Run({ random: new Random(seed) }));
    for (let step = search.next(); ; step = search.next()) if (step.done) return step.value;
  });
  expect(first.literals.length).toBeLessThan(formula.literals.length);
  expect(second).toEqual(first);
});
