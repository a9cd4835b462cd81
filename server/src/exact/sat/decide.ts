// Clause learning as a member of a portfolio, on a formula without costs.
import type { Formula } from "../../formula/formula";
import type { Run, Search } from "../../portfolio/run";
import { IncrementalSolver } from "./incremental";
import type { Options } from "./options";

/**
 * What the threads do, in turn. The first two keep to one mode each, since the other is being run anyway. The second
 * simplifies before it searches, and restarts often enough to take in what the others have learnt.
 */
const ROLES: readonly Partial<Options>[] = [
  { modes: 1 },
  { modes: 2, initialPhase: 0, firstSimplification: 0, stableRestart: 128 },
  { modes: 0, initialPhase: 0 },
  { modes: 2, eliminateGap: 0 },
];
/** Another thread's clauses are news, where those of another search on this one are mostly ballast. */
const GLUE_BETWEEN_THREADS = 7;

function diversified({ turn: { seat }, pool }: Run): Partial<Options> {
  if (seat.threads < 2 || seat.thread < 0) return {};
  return { ...ROLES[seat.thread % ROLES.length], ...(pool && { sharedGlue: GLUE_BETWEEN_THREADS }) };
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
