import type { Parameters, ValuesOf } from "../base/parameters";
import type { Formula } from "../formula/formula";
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
