import type { Solver } from "../../portfolio/solver";

/** A local search strategy drives the finite-domain engine. Any other solver of linear constraints gets an encoding. */
export function takes(solver: Solver): boolean {
  return solver.accepts.includes("opb");
}
