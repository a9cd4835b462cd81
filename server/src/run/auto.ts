// The default solver: a portfolio of local and complete searches, chosen from the formula's features.
import { type Parameters, resolveParameters } from "../base/parameters";
import { fromAbove, fromBelow } from "../exact/optimise/cdcl";
import { type Formula, longestConstraint } from "../formula/formula";
import { LARGE_FORMULA } from "../formula/simplify";
import { probsat } from "../local/classic/probsat/probsat";
import { nuwls } from "../local/maxsat/nuwls";
import { nupbo } from "../local/pb/nupbo";
import { wsatPb } from "../local/pb/wsat-pb";
import { tassat } from "../local/weighting/tassat";
import { type Subsolver, takeTurns } from "../portfolio/scheduler";
import { BOOLEAN_FORMATS, defineSolver, type ParameterValues, type Solver } from "../portfolio/solver";
import { refuteByLp } from "../query/counting";

/** On a large formula each search holds much memory, so the next joins when each has done this work for each literal. */
const HEAD_START = 60;

export const auto = defineSolver({
  id: "auto",
  title: "Automatic choice",
  citation: "a portfolio of local and complete searches",
  accepts: BOOLEAN_FORMATS,
  parameters: {},
  simplifies: true,
  search(formula, run) {
    const stagger = formula.literals.length > LARGE_FORMULA ? HEAD_START * formula.literals.length : 0;
    const members = portfolioFor(formula).map((member, i) => ({ ...member, delay: (stagger * i * (i + 1)) / 2 }));
    return takeTurns(run, [...members, refuteByLp(formula)]);
  },
});

/** The likeliest to succeed comes first. */
function portfolioFor(formula: Formula): Subsolver[] {
  const local = <P extends Parameters>(solver: Solver<P>, share: number, given: ParameterValues = {}): Subsolver => ({
    name: [solver.id, ...Object.values(given)].join("-"),
    share,
    start: (run) => solver.search(formula, run, resolveParameters(solver.id, solver.parameters, given)),
  });

  if (formula.hardCount < formula.count) {
    return [
      local(nupbo, 3, { softWeights: "shared" }),
      fromAbove(formula, 3),
      local(nupbo, 1.5, { softWeights: "apart" }),
      fromBelow(formula, 1.5),
      formula.linear ? local(wsatPb, 1.5) : local(nuwls, 1),
    ];
  }
  if (formula.linear) return [local(wsatPb, 1), fromAbove(formula, 2), local(nupbo, 1)];
  if (looksRandom(formula)) {
    // Only clause learning can refute a random formula, and only a small one: to about 300 variables at k = 3, 60 at 5.
    const k = longestConstraint(formula);
    return [local(probsat, 8), fromAbove(formula, formula.variables * k * (k - 2) <= 900 ? 32 : 0.5)];
  }
  return [local(tassat, 2), fromAbove(formula, 8), local(wsatPb, 0.5), local(probsat, 0.5)];
}

/** Nearly all clauses have one length, and neighbouring clauses seldom share a variable. */
function looksRandom(formula: Formula): boolean {
  const { count, offsets, literals, variables } = formula;
  const longest = longestConstraint(formula);
  if (literals.length < 0.99 * longest * count) return false;
  const sample = Math.min(count - 1, 10_000);
  let shared = 0;
  for (let c = 0; c < sample && longest <= 16; c++) {
    const next = literals.subarray(offsets[c + 1], offsets[c + 2]);
    for (const literal of literals.subarray(offsets[c], offsets[c + 1])) {
      if (next.includes(literal) || next.includes(-literal)) shared++;
    }
  }
  return shared <= sample * (0.05 + (2 * longest * longest) / variables);
}
