// An assignment of a formula with goals, whose deviations are implied: a row's cost is looked up by its sum.
import { times } from "../../base/lists";
import { total } from "../../base/statistics";
import { type Formula, literalPrices, variableOf, withFixed } from "../../formula/formula";
import { type Row, Settlement } from "../../formula/goals";

/** The rows' costs side by side, and where each row stands among them. */
export class GoalTables {
  private readonly values: Uint8Array;
  /** With penalties. */
  cost = 0;
  work = 0;
  private readonly settlements: Settlement[];
  private readonly costs: Float64Array;
  private readonly firsts: number[] = [];
  private readonly places: Int32Array;
  /** Variable `v` has the entries from `starts[v]`: a row, and how far a flip moves that row's place. */
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  private readonly steps: Int32Array;
  /** What a flip adds to the variable's own price. */
  private readonly rises: Float64Array;

  /** All variables begin false. */
  constructor(
    private readonly formula: Formula,
    rows: readonly Row[],
  ) {
    const prices = literalPrices(formula);
    const columns = times(formula.variables + 1, (): { row: number; step: number }[] => []);
    rows.forEach(({ terms }, row) => {
      for (const { literal, coefficient } of terms)
        columns[variableOf(literal)].push({ row, step: Math.sign(literal) * coefficient });
    });
    this.values = new Uint8Array(formula.variables + 1);
    this.rises = Float64Array.from(columns, (_, v) => prices[2 * v] - prices[2 * v + 1]);
    this.starts = new Int32Array(columns.length + 1);
    columns.forEach((column, v) => (this.starts[v + 1] = this.starts[v] + column.length));
    this.rows = Int32Array.from(columns.flat(), ({ row }) => row);
    this.steps = Int32Array.from(columns.flat(), ({ step }) => step);

    // To miss a row by 1 is dearer than what any flip can save elsewhere.
    const rates = rows.map(({ deviations }) =>
      deviations.reduce((most, { price, step }) => Math.max(most, price / Math.abs(step)), 0),
    );
    const savings = columns.map((column, v) =>
      total([Math.abs(this.rises[v]), ...column.map(({ row, step }) => rates[row] * Math.abs(step))]),
    );
    const penalty = Math.ceil(savings.reduce((a, b) => Math.max(a, b)) + 1);
    this.settlements = rows.map((row) => new Settlement(row));
    this.costs = new Float64Array(total(this.settlements.map(({ costs }) => costs.length)));
    let first = 0;
    this.places = Int32Array.from(rows, ({ terms }, row) => {
      const { costs } = this.settlements[row];
      const sum = total(terms.map(({ literal, coefficient }) => (literal < 0 ? coefficient : 0)));
      this.costs.set(withPenalties(costs, penalty), first);
      this.firsts.push(first);
      this.cost += this.costs[first + sum];
      first += costs.length;
      return this.firsts[row] + sum;
    });
    columns.forEach((column, v) => (this.cost += column.length > 0 ? prices[2 * v + 1] : 0));
  }

  flipCost(variable: number): number {
    const { costs, places, rows, steps } = this;
    const end = this.starts[variable + 1];
    let change = this.rises[variable];
    for (let i = this.starts[variable]; i < end; i++) {
      const place = places[rows[i]];
      change += costs[place + steps[i]] - costs[place];
    }
    this.work += 2 + end - this.starts[variable];
    return change;
  }

  flip(variable: number): void {
    const { places, rows, steps } = this;
    this.cost += this.flipCost(variable);
    for (let i = this.starts[variable]; i < this.starts[variable + 1]; i++) {
      places[rows[i]] += steps[i];
      steps[i] = -steps[i];
    }
    this.rises[variable] = -this.rises[variable];
    this.values[variable] ^= 1;
  }

  /** With the deviations. */
  assignment(): Uint8Array {
    const values = this.values.slice();
    this.settlements.forEach((settlement, row) => settlement.write(this.places[row] - this.firsts[row], values));
    return withFixed(this.formula, values);
  }
}

/** A sum that cannot hold costs more the further it is from one that can. */
function withPenalties(costs: Float64Array, penalty: number): Float64Array {
  const filled = costs.slice();
  for (let sum = 1; sum < costs.length; sum++) if (costs[sum] === Infinity) filled[sum] = filled[sum - 1] + penalty;
  for (let sum = costs.length - 2; sum >= 0; sum--)
    if (costs[sum] === Infinity) filled[sum] = Math.min(filled[sum], filled[sum + 1] + penalty);
  return filled;
}
