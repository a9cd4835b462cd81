// Inconsistency counts, after Freuder and Wallace: what each value would add to the cost of the values chosen so far.
import { type CspGraph, UNASSIGNED } from "./network";

export class InconsistencyCounts {
  /** By variable and value. A pruned value counts `Infinity`. */
  readonly rows: Float64Array[];
  readonly least: Float64Array;
  private readonly mean: Float64Array;

  /** `read` is how a constraint is consulted. The counts start with the constraints on one variable. */
  constructor(
    private readonly graph: CspGraph,
    private readonly read: (constraint: number) => number,
  ) {
    this.rows = Array.from(graph.network.sizes, (size) => new Float64Array(size));
    this.least = new Float64Array(graph.variables);
    this.mean = new Float64Array(graph.variables);
    graph.scopes.forEach((scope, constraint) => {
      if (scope.length === 1) this.add(constraint, scope[0]);
    });
  }

  /** The constraint's only variable without a value, or −1. */
  lastOf(constraint: number): number {
    let last = -1;
    for (const variable of this.graph.scopes[constraint]) {
      if (this.graph.values[variable] !== UNASSIGNED) continue;
      if (last >= 0) return -1;
      last = variable;
    }
    return last;
  }

  /** Adds a constraint's costs to the counts of its last variable, and prunes those at the limit, before and after. */
  add(constraint: number, variable: number, limit = Infinity): void {
    const row = this.rows[variable];
    for (let value = 0; value < row.length; value++) {
      this.graph.values[variable] = value;
      if (row[value] < limit) row[value] += this.read(constraint);
      if (row[value] >= limit) row[value] = Infinity;
    }
    this.graph.values[variable] = UNASSIGNED;
    this.replace(variable, row);
  }

  replace(variable: number, row: Float64Array): void {
    let [least, sum, left] = [Infinity, 0, 0];
    for (const count of row) {
      if (count === Infinity) continue;
      least = Math.min(least, count);
      sum += count;
      left++;
    }
    this.rows[variable] = row;
    this.least[variable] = least;
    this.mean[variable] = sum / left;
  }

  /** The first of `variables` without a value whose mean count is largest, or −1. */
  mostInconsistent(variables: readonly number[]): number {
    let best = -1;
    for (const variable of variables) {
      if (this.graph.values[variable] === UNASSIGNED && (best < 0 || this.mean[variable] > this.mean[best]))
        best = variable;
    }
    return best;
  }
}
