// `auto` on a formula with costs or linear constraints: searches from above and from below, which share their best
// solution, their bounds and what they learn.
import { lazily } from "../../base/lists";
import { fromAbove, fromBelow } from "../../exact/optimise/cdcl";
import { improveByCuttingPlanes } from "../../exact/optimise/improve";
import { exclusionGraph, searchIndependentSets } from "../../exact/optimise/independent-set";
import { presolve } from "../../exact/optimise/presolve";
import { walkSolutions } from "../../exact/optimise/solution-walk";
import { eliminateParities } from "../../exact/parity";
import { recoverCardinality } from "../../formula/cardinality";
import { type Formula, hasLinearCosts } from "../../formula/formula";
import { goalsOf } from "../../formula/goals";
import { occurrencesOf } from "../../formula/occurrences";
import { LARGE_FORMULA } from "../../formula/simplify";
import { annealing } from "../../local/classic/annealing";
import { nuwls } from "../../local/maxsat/nuwls";
import { coveringPart, rowWeighting } from "../../local/maxsat/row-weighting";
import { goalDensity, searchGoals } from "../../local/pb/goal-search";
import { nupbo } from "../../local/pb/nupbo";
import { hasSurplus } from "../../local/pb/surplus";
import { wsatPb } from "../../local/pb/wsat-pb";
import { ClausePool } from "../../portfolio/pool";
import { type Run, type Search, SLICE } from "../../portfolio/run";
import { type Subsolver, takeTurns } from "../../portfolio/scheduler";
import { type ParameterValues, searchFormula, searchWithDefaults, type Solver } from "../../portfolio/solver";
import { refuteByLp } from "../../query/counting";
import { linearMember } from "./linear";
import { finding, onTrial, proving } from "./prospects";

/** On a large formula each search holds much memory, so the next joins when each has done this work for each literal. */
const HEAD_START = 60;
/** Without hard constraints, smaller formulas are mostly cuts and random ones, and larger ones circuits. */
const FEW_VARIABLES = 2000;

export function* optimise(given: Formula, run: Run): Search {
  const formula = yield* presolve(given, run);
  yield* searchFormula({ search: searchPresolved }, formula, run, {});
}

function searchPresolved(formula: Formula, run: Run): Search {
  const size = formula.literals.length;
  run.pool ??= new ClausePool();
  /** Cliques as rows make both the relaxation and cutting planes far stronger. */
  const withCliques = lazily(() => recoverCardinality(formula, { work: 10 * SLICE + 100 * size }) ?? formula);
  const members = (formula.count > formula.hardCount ? withCosts : withoutCosts)(formula, run, withCliques);
  const stagger = size > LARGE_FORMULA ? HEAD_START * size : 0;
  return takeTurns(
    run,
    members
      .filter(({ share }) => share > 0)
      .map((member, i) => ({ ...member, delay: (member.delay ?? 0) + (stagger * i * (i + 1)) / 2 })),
  );
}

/** The likeliest to succeed comes first. */
function withCosts(formula: Formula, run: Run, withCliques: () => Formula): Subsolver[] {
  const { linear, hardCount, literals } = formula;
  const graph = exclusionGraph(formula);
  const goals = goalsOf(formula);
  // Where most variables only encode something, one flip means little, and propagation does better.
  const direct = Math.min(1, 0.15 + 1.2 * pricedPart(formula));
  return [
    { ...local(nupbo, formula, 1.5 * direct, { softWeights: "shared" }), everywhere: true },
    {
      ...fromAbove(formula, hardCount > 0 || formula.variables > FEW_VARIABLES ? 4 + 6 * (1 - direct) : 1.5),
      everywhere: true,
      prospect: finding,
    },
    {
      name: "row-weighting",
      share: hasLinearCosts(formula) ? 0.3 + 3 * coveringPart(formula) : 0,
      prospect: finding,
      start: () => rowWeighting(formula, run),
    },
    {
      name: "goals",
      share: 60 * Math.max(0, goalDensity(formula, goals) - 0.5),
      prospect: finding,
      start: () => searchGoals(formula, goals, run),
    },
    local(annealing, formula, hardCount === 0 ? 5 / (1 + formula.variables / FEW_VARIABLES) : 0),
    local(nupbo, formula, direct, { softWeights: "apart" }),
    { ...fromBelow(formula, linear ? 1 : 4), prospect: proving(formula, run) },
    linear ? local(wsatPb, formula, hasSurplus(formula) ? 2.5 : 0.4) : local(nuwls, formula, 0.7 * direct),
    ...(graph
      ? [{ name: "independent-sets", share: 3, once: true, start: () => searchIndependentSets(formula, graph, run) }]
      : []),
    {
      ...cuttingPlanes(formula, withCliques, 50 * SLICE + (linear ? 300 : 3000) * literals.length),
      prospect: proving(formula, run),
    },
    {
      name: "solution-walk",
      share: hardCount > 0 ? 4 : 0,
      needsSolution: true,
      delay: 100 * SLICE + 100 * literals.length,
      prospect: ({ work, solved }) => 0.05 + 0.4 * onTrial(work, 200 * SLICE) + 4 * solved,
      start: () => walkSolutions(formula, run),
    },
    // On clauses, cores mostly get there sooner.
    linearMember(withCliques, literals.length, linear ? 12 : 6, linear ? 1 : 3),
    // Nearly every formula with costs has solutions.
    { ...refuteByLp(formula), delay: 1000 * SLICE },
  ];
}

function withoutCosts(formula: Formula, run: Run, withCliques: () => Formula): Subsolver[] {
  const size = formula.literals.length;
  const parities = (): Search => eliminateParities(formula, run);
  return [
    local(wsatPb, formula, 2.5),
    { ...fromAbove(formula, 2), everywhere: true },
    local(nupbo, formula, 2.5),
    cuttingPlanes(formula, withCliques, 5 * SLICE),
    linearMember(withCliques, size, 6),
    refuteByLp(formula),
    { name: "parity", share: 0.1, once: true, delay: 100 * SLICE + 1000 * size, start: parities },
  ];
}

/** Of the variables that are in any constraint, the part that are in a soft one. */
function pricedPart(formula: Formula): number {
  const { starts, constraints } = occurrencesOf(formula);
  const isPriced = (slot: number): boolean =>
    starts[slot] < starts[slot + 1] && constraints[starts[slot + 1] - 1] >= formula.hardCount;
  let [priced, used] = [0, 0];
  for (let v = 1; v <= formula.variables; v++) {
    used += Number(starts[2 * v] < starts[2 * v + 2]);
    priced += Number(isPriced(2 * v) || isPriced(2 * v + 1));
  }
  return priced / used;
}

function local(solver: Solver, formula: Formula, share: number, given: ParameterValues = {}): Subsolver {
  const name = [solver.id, ...Object.values(given)].join("-");
  return { name, share, prospect: finding, start: (run) => searchWithDefaults(solver, formula, run, given) };
}

function cuttingPlanes(formula: Formula, withCliques: () => Formula, delay: number): Subsolver {
  function* start(run: Run): Search {
    if (withCliques().linear) yield* improveByCuttingPlanes(withCliques(), run);
  }
  return { name: "cutting-planes", share: formula.linear ? 1.5 : 0.5, delay, start };
}
