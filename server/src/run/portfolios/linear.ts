// Linear programming as a member of `auto`: first the relaxation, and then what it makes possible.
import type { Model } from "highs";
import { type LpRelaxation, relaxationAt } from "../../exact/lp/bound";
import { dive } from "../../exact/lp/dive";
import { fixedAroundBest, fixedByCost, searchNearRelaxation } from "../../exact/lp/guided";
import { ROUND_WORK } from "../../exact/lp/mip";
import { hasHighs, programOf, solveLp, withProgram } from "../../exact/lp/program";
import { budgetAsObjective } from "../../formula/budget";
import { costThreshold, type Formula, slotOf } from "../../formula/formula";
import { innerRun } from "../../portfolio/inner-run";
import type { ClausePool } from "../../portfolio/pool";
import { beforeEachStep, type Run, type Search, SLICE } from "../../portfolio/run";
import { type Form, type Subsolver, takeTurns } from "../../portfolio/scheduler";
import { branchAndCut } from "./branch-and-cut";
import { finding, onTrial } from "./prospects";

const MOST_LITERALS = 2_000_000;
/** Without costs the relaxation is of little use alone, so branch and cut starts at once on up to so many literals. */
const MOST_UNMEASURED = 300_000;
/** The work that it gets to show what it can do, however weak the relaxation is. */
const TRIAL = 250 * SLICE;

/**
 * After its trial, it needs solutions of its own or a bound that explains most of the cost and is no worse than others'. With
 * more `doubt` it starts later and has a shorter trial.
 */
export function linearMember(formula: () => Formula, size: number, share: number, doubt = 1): Subsolver {
  let inner: Run | undefined;
  let outer: Run | undefined;
  function prospect({ work, solved }: Form): number {
    const cutoff = outer?.cutoff;
    if (cutoff === undefined || !inner) return 1;
    const [cost, own, best] = [cutoff, inner.bound, outer?.bound].map((one) => costThreshold(formula(), one ?? 0n));
    const promise = (own / (cost || 1)) ** 6 * ((cost - best + 1) / (cost - own + 1));
    return Math.max(0.03, onTrial(work, TRIAL / doubt), solved, 2 * promise);
  }
  function* start(run: Run): Search {
    if (formula().count === formula().hardCount) return yield* decideByLp(formula(), run);
    outer = run;
    function begin(own: Run): Search {
      inner = own;
      return beforeEachStep(relax(formula(), own, run.pool), () => run.solution && own.offer(run.solution));
    }
    yield* innerRun(run, { top: run.options.top }, begin, {
      improved: (best) => run.offer(best),
      bounded: (bound) => run.proveBound(bound),
      refuted: () => run.proveUnsatisfiable(),
    });
  }
  return {
    name: "lp",
    share: size > MOST_LITERALS ? 0 : share,
    once: true,
    delay: doubt * (100 * SLICE + 60 * size),
    prospect,
    start,
  };
}

function* decideByLp(formula: Formula, run: Run): Search {
  const budgeted = budgetAsObjective(formula);
  if (!budgeted) return formula.literals.length > MOST_UNMEASURED ? undefined : yield* branchAndCut(formula, run);
  const { top } = budgeted;
  yield* innerRun(run, { top, target: top - 1n }, (own) => relax(budgeted.formula, own, run.pool), {
    improved(best) {
      if (best.violated === 0 && best.cost < top) run.offer({ ...best, cost: formula.costs.offset });
    },
    refuted: () => run.proveUnsatisfiable(),
  });
}

function* relax(formula: Formula, run: Run, pool?: ClausePool): Search {
  if (!(yield* hasHighs(run))) return;
  const program = programOf(formula);
  run.work += 50 * formula.literals.length;
  yield* withProgram(program, function* (model) {
    const simplex = solveLp(model, run);
    for (; ; yield) {
      const { done, value: isOptimal } = simplex.next();
      if (done && !isOptimal) return;
      const relaxation = relaxationAt(model, formula, program);
      run.proveBound(relaxation.bound);
      // On clauses that may all be half true, no rounding or cut is worth its time.
      if (done && (formula.linear || relaxation.objective > 0))
        yield* useRelaxation(formula, run, relaxation, model, pool);
      if (done) return;
    }
  });
}

function useRelaxation(formula: Formula, run: Run, relaxation: LpRelaxation, model: Model, pool?: ClausePool): Search {
  const exchange = pool?.join(formula.variables);
  let fixedFor: bigint | undefined;
  function fix(): void {
    if (run.cutoff === fixedFor || run.cutoff === undefined) return;
    const literals = fixedByCost(formula, relaxation, (fixedFor = run.cutoff));
    exchange?.(literals.flatMap((literal) => [1, slotOf(literal), 0]));
    run.work += 30 * formula.variables;
  }
  const rootWork = run.work;
  const members = takeTurns(run, [
    { name: "dives", share: 1, prospect: finding, start: () => dive(formula, run, relaxation, model) },
    {
      name: "neighbourhoods",
      share: 2,
      prospect: finding,
      start: () => searchNearRelaxation(formula, run, relaxation),
    },
    {
      name: "branch-and-cut",
      share: 4,
      // Its presolve, its own solution of the relaxation and its first cuts take long, and are one step each.
      delay: 2 * rootWork + 2 * ROUND_WORK * formula.literals.length,
      start: () => branchAndCut(formula, run, fixedAroundBest(formula, run, relaxation)),
    },
  ]);
  return beforeEachStep(members, fix);
}
