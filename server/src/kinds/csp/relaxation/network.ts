// Beck's constraint model: variables with finite domains, and constraints that any values satisfy at some cost.
import { UsageError } from "../../../base/errors";
import type { Assignment } from "../../../model/problem";

export interface Network {
  /** The size of each variable's domain. Values are the indices below it. */
  readonly sizes: ArrayLike<number>;
  /** The variables of each constraint. */
  readonly scopes: readonly ArrayLike<number>[];
  /** 0 if the constraint holds, else its cheapest relaxation that does, or `Infinity`. Reads only the scope. */
  cost(constraint: number, values: Int32Array): number;
  /** No solution costs more than this. */
  readonly maxCost: number;
  readonly hasObjective: boolean;
  /** Turns values into the layout that the kind's checker reads, where that is another. */
  assignment?(values: Int32Array): Assignment;
}

export const UNASSIGNED = -1;

const MAX_TABULATED = 4_000_000;

/** A network under search: its links, the values committed to, and the effort so far. */
export class CspGraph {
  readonly variables: number;
  readonly scopes: readonly (readonly number[])[];
  readonly constraintsOn: readonly number[][];
  readonly values: Int32Array;
  /** What a broken hard constraint costs: more than any solution. */
  readonly hard: number;
  /** What each constraint costs under `values`; 0 while one of its variables has no value. */
  readonly costs: Float64Array;
  total = 0;
  /** Consistency checks as Beck counts them (section 4.5.1): one for each value that crosses a constraint. */
  checks = 0;
  /** Every reading of a constraint, those that only choose among candidates included. */
  lookups = 0;
  /** The costs of small constraints, kept once they have been read; −1 until then. */
  private readonly tables: (Float64Array | undefined)[];

  constructor(readonly network: Network) {
    this.variables = network.sizes.length;
    this.scopes = network.scopes.map((scope) => [...new Set(Array.from(scope))]);
    this.constraintsOn = Array.from(network.sizes, () => []);
    this.values = new Int32Array(this.variables).fill(UNASSIGNED);
    this.costs = new Float64Array(this.scopes.length);
    this.hard = network.maxCost + 1;
    if (!Number.isSafeInteger(this.hard * (this.scopes.length + 1)))
      throw new UsageError("the costs are too large for Beck's solvers to add exactly; scale them down");
    this.tables = this.scopes.map((scope) => {
      const tuples = scope.reduce((product, variable) => product * network.sizes[variable], 1);
      return tuples <= Math.min(4096, MAX_TABULATED / this.scopes.length)
        ? new Float64Array(tuples).fill(-1)
        : undefined;
    });
    this.scopes.forEach((scope, constraint) => {
      for (const variable of scope) this.constraintsOn[variable].push(constraint);
      if (scope.length === 0) this.settle(constraint);
    });
  }

  domain(variable: number): number[] {
    return Array.from({ length: this.network.sizes[variable] }, (_, value) => value);
  }

  lookUp(constraint: number, values = this.values): number {
    this.lookups++;
    const { network } = this;
    const table = this.tables[constraint];
    let place = 0;
    if (table)
      for (const variable of this.scopes[constraint]) place = place * network.sizes[variable] + values[variable];
    if (table && table[place] >= 0) return table[place];
    const cost = Math.min(network.cost(constraint, values), this.hard);
    if (table) table[place] = cost;
    return cost;
  }

  check(constraint: number, values = this.values): number {
    this.checks++;
    return this.lookUp(constraint, values);
  }

  /** Replaces a constraint by the cheapest relaxation that the committed values satisfy. */
  settle(constraint: number): void {
    const cost = this.check(constraint);
    this.total += cost - this.costs[constraint];
    this.costs[constraint] = cost;
  }
}
