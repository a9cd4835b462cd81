import type { Parameters, ValuesOf } from "../base/parameters";
import type { Random } from "../base/random";
import type { Formula } from "../formula/formula";
import type { Run } from "../portfolio/run";
import { BOOLEAN_FORMATS, type Solver } from "../portfolio/solver";
import type { SolverInfo } from "../protocol/run";
import { engineFor } from "./engines/choose";
import type { Engine } from "./engines/engine";
import { type Policy, type Records, walk } from "./walk";

/** A local search method: policy only. Scores belong to the engine, budgets and progress to `walk`. */
export interface Strategy<P extends Parameters> extends Omit<SolverInfo, "accepts"> {
  readonly parameters: P;
  /** Every Boolean format, unless given. */
  readonly accepts?: readonly string[];
  readonly simplifies?: boolean;
  /** Scores only the moves of one violated constraint at each step, and never tracks the improving ones. */
  readonly focused?: boolean;
  /** Takes improving moves while there are any, so it needs a score that slopes towards fewer colours or frequencies. */
  readonly descends?: boolean;
  /** An engine of its own for a formula that suits one. It may tell the run what it has proved on the way. */
  engineFor?(formula: Formula, run: Run): Engine | undefined;
  /** Called once a run, with an engine that has been started on some assignment. */
  policy(engine: Engine, random: Random, parameters: ValuesOf<P>, records: Records): Policy;
}

/** Makes the registry entry. It keeps `policy`, so that other engines can be driven by it too. */
export function defineStrategy<P extends Parameters>(strategy: Strategy<P>): Solver<P> & Strategy<P> {
  return {
    accepts: BOOLEAN_FORMATS,
    ...strategy,
    search(formula, run, parameters) {
      const engine = strategy.engineFor?.(formula, run) ?? engineFor(formula, strategy.focused);
      return walk(engine, run, (records) => strategy.policy(engine, run.random, parameters, records));
    },
  };
}
