// Clause learning as a member of a portfolio, on a formula without costs.
import type { Formula } from "../../formula/formula";
import type { Run, Search } from "../../portfolio/run";
import { IncrementalSolver } from "./incremental";
import type { Options } from "./options";

/** On several threads each keeps to one mode, since the other is being run anyway, and they differ in their phases. */
function diversified({ turn: { seat } }: Run): Partial<Options> {
  if (seat.threads < 2 || seat.thread < 0) return {};
  return { modes: [1, 2, 0][seat.thread % 3], initialPhase: Math.floor(seat.thread / 2) % 2 === 0 ? 1 : 0 };
}

/** `watch` is given the solver, for whoever wants to know how it is doing. */
export function* decide(
  formula: Formula,
  run: Run,
  options?: Partial<Options>,
  watch?: (solver: IncrementalSolver) => void,
): Search {
  const incremental = new IncrementalSolver(formula, run, {
    eliminates: true,
    options: { ...diversified(run), ...options },
  });
  watch?.(incremental);
  yield* incremental.load();
  const answer = yield* incremental.solve();
  if (answer === "satisfiable") incremental.offerModel();
  if (answer === "unsatisfiable") run.proveUnsatisfiable();
}
