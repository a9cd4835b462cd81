import { resolveParameters } from "../../server/src/base/parameters";
import { Random } from "../../server/src/base/random";
import { check } from "../../server/src/model/check";
import type { BooleanProblem } from "../../server/src/model/problem";
import { type ProofLog, Run, type Search } from "../../server/src/portfolio/run";
import { formulaFor, type ParameterValues, searchFormula, type Solver } from "../../server/src/portfolio/solver";

export interface InProcessOptions {
  seed?: number;
  parameters?: ParameterValues;
  maxFlips?: number;
  maxTries?: number;
  target?: bigint;
  seconds?: number;
  proof?: ProofLog;
}

/** Runs a solver on this thread. `cost` is the checker's (0 without an objective), and absent without a solution. */
export function solveInProcess(solver: Solver, problem: BooleanProblem, options: InProcessOptions = {}) {
  const { seed = 1, parameters, maxFlips, maxTries = maxFlips === undefined ? undefined : 1, target } = options;
  const deadline = performance.now() + 1000 * (options.seconds ?? Infinity);
  const top = problem.kind === "linear" ? problem.top : undefined;
  const run = new Run({ random: new Random(seed), maxFlips, maxTries, target, top });
  run.proof = options.proof;
  const resolved = resolveParameters(solver.id, solver.parameters, parameters);
  const search = searchFormula(solver, formulaFor(solver, problem), run, resolved);
  while (!search.next().done && !run.finished && performance.now() < deadline);

  const values = run.best?.values().slice(0, problem.variables + 1);
  const verdict = values && check(problem, values);
  if (run.solution && !(verdict?.valid && (verdict.cost ?? 0n) <= run.solution.cost)) {
    throw new Error(`${solver.id} claimed a solution that the checker rejects`);
  }
  return { run, values, flips: run.flips, cost: run.solution && (verdict?.cost ?? 0n) };
}

/** What a search answers in the end. It gets a run of its own, and any library that it needs must be loaded. */
export function answerOf<T>(start: (run: Run) => Search<T>): T {
  const search = start(new Run({ random: new Random(1) }));
  for (;;) {
    const { done, value } = search.next();
    if (done) return value;
  }
}
