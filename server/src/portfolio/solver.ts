// A solver of Boolean problems, and how any of them is set to work.
import { type Parameters, resolveParameters, type ValuesOf } from "../base/parameters";
import { type Formula, withFixed } from "../formula/formula";
import { normalise } from "../formula/normalise";
import { simplify } from "../formula/simplify";
import type { BooleanProblem } from "../model/problem";
import type { ParameterValue, SolverInfo } from "../protocol/run";
import type { Run, Search } from "./run";

export const BOOLEAN_FORMATS = ["cnf", "wcnf", "opb", "wbo"] as const;

export type ParameterValues = Readonly<Record<string, ParameterValue>>;

/** An entry of the solver registry that works on clauses and linear constraints. */
export interface Solver<P extends Parameters = Parameters> extends SolverInfo {
  readonly parameters: P;
  /** Wants the formula after unit propagation and the other cheap rules. The papers' methods take it as written. */
  readonly simplifies?: boolean;
  /** Loads whatever the search needs, once, before it starts. */
  load?(): Promise<void>;
  search(formula: Formula, run: Run, parameters: ValuesOf<P>): Search;
}

export function defineSolver<P extends Parameters>(solver: Solver<P>): Solver<P> {
  return solver;
}

export function formulaFor(solver: Solver, problem: BooleanProblem): Formula {
  return solver.simplifies ? simplify(normalise(problem)) : normalise(problem);
}

/** Runs a solver, after settling what needs no search. */
export function* searchFormula(
  solver: Pick<Solver, "search">,
  formula: Formula,
  run: Run,
  parameters: ParameterValues,
): Search {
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

export function searchWithDefaults(solver: Solver, formula: Formula, run: Run, given?: ParameterValues): Search {
  return searchFormula(solver, formula, run, resolveParameters(solver.id, solver.parameters, given));
}
