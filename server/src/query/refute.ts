import type { Formula } from "../formula/formula";
import { type Run, type Search, SLICE } from "../portfolio/run";
import { refuteByCounting } from "./counting";

/** The linear program cannot be interrupted, so it is only for formulas this small. */
const MOST_LITERALS = 60_000;
/** Loading HiGHS takes as long as about this many slices, so easy problems get that much of a start on it. */
const PATIENCE = 30;

/** While no solution turns up, tries once whether the hard constraints fail even with fractions for values. */
export function* refuteByLp(formula: Formula, run: Run): Search {
  const { hardCount, offsets, literals } = formula;
  const { waitFor } = run.options;
  if (!waitFor || offsets[hardCount] > MOST_LITERALS) return;
  for (let slice = 0; slice < PATIENCE && !run.solution; slice++) {
    run.work += SLICE;
    yield;
  }
  if (run.solution) return;
  const steps = refuteByCounting({ ...formula, count: hardCount, literals: literals.subarray(0, offsets[hardCount]) });
  let step = steps.next();
  for (; !step.done; step = steps.next()) {
    if (step.value instanceof Promise) waitFor(step.value);
    yield;
  }
  if (step.value) run.proveUnsatisfiable();
}
