// What can be hoped of a search with costs, by how it has done.
import { costThreshold, type Formula, typicalPrice } from "../../formula/formula";
import { type Run, SLICE } from "../../portfolio/run";
import type { Form } from "../../portfolio/scheduler";

/** A search from below has its whole share for about this much work, and this much for each literal, whatever it shows. */
const [TRIAL, TRIAL_A_LITERAL] = [100 * SLICE, 1500];
/** A wide gap may be the solution's fault, so it never gets less than this. */
const LEAST_PROVING = 0.15;

/** 1 at first, and soon nothing once a search has done more work than its trial. */
export function onTrial(work: number, trial: number): number {
  return 1 / (1 + (work / trial) ** 2);
}

/** For a search from above: whoever found the last solutions is likeliest to find the next. */
export function finding({ solved }: Form): number {
  return 0.4 + 4 * solved;
}

/**
 * For one search from below. Each further unit of a bound takes longer than the last, so it has hope only while the
 * gap is no wider than what the last three quarters of its work have closed, or than a typical cost.
 */
export function proving(formula: Formula, run: Run): (form: Form) => number {
  const typical = typicalPrice(formula);
  const trial = TRIAL + TRIAL_A_LITERAL * formula.literals.length;
  const history = [{ work: 0, gained: 0 }];
  let [gained, bounded, bound] = [0, 0, 0];
  return (form) => {
    const now = costThreshold(formula, run.bound ?? 0n);
    if (form.bounded > bounded) gained += now - bound;
    [bounded, bound] = [form.bounded, now];
    if (form.work > 1.2 * history[history.length - 1].work) history.push({ work: form.work, gained });
    while (history.length > 1 && history[1].work <= form.work / 4) history.shift();
    if (run.cutoff === undefined) return 1;
    const reach = (gained - history[0].gained + typical) / (costThreshold(formula, run.cutoff) - bound || 1);
    return Math.max(LEAST_PROVING, onTrial(form.work, trial), 2 * Math.min(1, reach) ** 2, form.solved);
  };
}
