// Counts false literals in unary, as a tree of clauses that is built only as far as it is asked (Martins, Joshi,
// Manquinho and Lynce, "Incremental Cardinality Constraints for MaxSAT"). Its inner variables let clause learning
// speak of partial sums, which one row would not.
import type { Cdcl } from "../sat/solver";

export class Totalizer {
  readonly size: number;
  /** Entry k is true only if at most k of the literals are false. */
  private readonly outputs: number[] = [];
  private readonly halves: Totalizer[] = [];

  constructor(
    private readonly solver: Cdcl,
    literals: readonly number[],
  ) {
    this.size = literals.length;
    if (this.size === 1) this.outputs.push(literals[0]);
    else
      this.halves = [literals.slice(0, this.size >> 1), literals.slice(this.size >> 1)].map(
        (half) => new Totalizer(solver, half),
      );
  }

  /** `allowed` must be below the size. */
  atMost(allowed: number): number {
    const { outputs, solver } = this;
    const [left, right] = this.halves;
    for (let k = outputs.length; k <= allowed; k++) {
      outputs.push(solver.addVariables());
      for (let i = Math.max(0, k + 1 - right.size); i <= Math.min(left.size, k + 1); i++) {
        solver.addClause([
          -outputs[k],
          ...(i > 0 ? [left.atMost(i - 1)] : []),
          ...(i <= k ? [right.atMost(k - i)] : []),
        ]);
      }
    }
    return outputs[allowed];
  }
}
