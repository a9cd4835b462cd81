import type { Probe } from "../../../portfolio/run";

/**
 * probSAT's inner loop. It needs only break counts, and it is the default on random formulas, so it has states of its
 * own: on random 3-SAT they make several times the flips of the general clause engine.
 */
export interface Walker extends Omit<Probe, "originOf" | "constraintCount"> {
  flips: number;
  work: number;
  /** Begins from these values. */
  restart(values: Uint8Array): void;
  /** Flips until a limit is reached or no clause is violated. */
  walk(flips: number, work: number): void;
  /** At least the number of violated clauses, and 0 exactly when there are none. */
  violated(): number;
  copyValues(into: Uint8Array): void;
}

/** Break counts above this have the chance of this one. */
export const MAX_BREAKS = 63;
