// The default solver: a portfolio of local and complete searches, chosen from the formula's features.
import { type Parameters, resolveParameters } from "../base/parameters";
import { fromAbove, fromBelow } from "../exact/optimise/cdcl";
import { type Formula } from "../formula/formula";
import { LARGE_FORMULA, simplify } from "../formula/simplify";
import { nuwls } from "../local/maxsat/nuwls";
import { nupbo } from "../local/pb/nupbo";
import { wsatPb } from "../local/pb/wsat-pb";
import { type Subsolver, takeTurns } from "../portfolio/scheduler";
import { BOOLEAN_FORMATS, defineSolver, type ParameterValues, searchFormula, type Solver } from "../portfolio/solver";
import { refuteByLp } from "../query/counting";
import { decideClauses } from "./portfolios/decision";

/** On a large formula each search holds much memory, so the next joins when each has done this work for each literal. */
const HEAD_START = 60;

export const auto: Solver = defineSolver({
  id: "auto",
  title: "Automatic choice",
  citation: "a portfolio of local and complete searches",
  accepts: BOOLEAN_FORMATS,
  parameters: {},
  search(given, run) {
    if (!given.linear && given.count === given.hardCount) return decideClauses(given, run);
    return searchFormula(onSimplified, simplify(given), run, {});
  },
});

const onSimplified: Solver = defineSolver({
  ...auto,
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
  return [local(wsatPb, 1), fromAbove(formula, 2), local(nupbo, 1)];
}
