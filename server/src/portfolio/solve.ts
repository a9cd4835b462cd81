// How any solver is set to work on a Boolean problem.
import { type Formula, withFixed } from "../formula/formula";
import { normalise } from "../formula/normalise";
import { simplify } from "../formula/simplify";
import type { BooleanProblem } from "../model/problem";
import type { Run, Search } from "./run";
import type { ParameterValues, Solver } from "./solver";

export function formulaFor(solver: Solver, problem: BooleanProblem): Formula {
  return solver.simplifies ? simplify(normalise(problem)) : normalise(problem);
}

/** Runs a solver, after settling what needs no search. */
export function* searchFormula(solver: Solver, formula: Formula, run: Run, parameters: ParameterValues): Search {
  if (formula.contradictory) {
    run.proof?.add([]);
    return run.proveUnsatisfiable();
  }
  run.proveBound(formula.costs.offset);
  if (formula.count === 0) {
    const values = withFixed(formula, new Uint8Array(formula.variables + 1));
    run.offer({ violated: 0, cost: formula.costs.offset, values: () => values });
  }
  if (!run.finished) yield* solver.search(formula, run, parameters);
}
