// Goals, as in Charnes and Cooper's goal programming: an equality with priced variables of its own, which make up for
// missing it, as in "sum + under − over = target". The rest of the equality determines their cheapest values.
import { type Formula, hasLinearCosts, literalPrices, slotOf, variableOf } from "./formula";
import { occurrencesOf } from "./occurrences";

/** A literal that is only in one goal. Making it true costs `price` and changes the left side by `step`. */
export interface Deviation {
  readonly literal: number;
  readonly step: number;
  readonly price: number;
}

/** A hard constraint, or both halves of a goal. It asks for `target` of its terms: a goal exactly, the others at least. */
export interface Row {
  readonly terms: readonly { readonly literal: number; readonly coefficient: number }[];
  readonly target: number;
  /** Empty unless it is a goal. */
  readonly deviations: readonly Deviation[];
}

/** Whether a hard constraint and the next are the two halves of an equality. */
function startsEquality({ hardCount, offsets, literals, linear }: Formula, c: number): boolean {
  const length = offsets[c + 1] - offsets[c];
  if (!linear || c + 1 >= hardCount || offsets[c + 2] - offsets[c + 1] !== length) return false;
  let sum = 0;
  for (let i = offsets[c]; i < offsets[c + 1]; i++) {
    if (literals[i] !== -literals[i + length] || linear.coefficients[i] !== linear.coefficients[i + length])
      return false;
    sum += linear.coefficients[i];
  }
  return linear.degrees[c] + linear.degrees[c + 1] === sum;
}

/** The goals, by their first halves. */
export function goalsOf(formula: Formula): Map<number, Row> {
  const goals = new Map<number, Row>();
  const { hardCount, offsets, literals, linear } = formula;
  if (!linear || !hasLinearCosts(formula)) return goals;
  const { starts } = occurrencesOf(formula);
  const prices = literalPrices(formula);
  // Both halves and its price.
  const isOwn = (literal: number): boolean =>
    starts[(slotOf(literal) | 1) + 1] - starts[slotOf(literal) & ~1] === 3 &&
    prices[slotOf(literal)] + prices[slotOf(-literal)] > 0;
  for (let c = 0; c < hardCount; c++) {
    if (!startsEquality(formula, c) || !literals.subarray(offsets[c], offsets[c + 1]).some(isOwn)) continue;
    const row = plainRow(formula, c);
    const own = row.terms.filter(({ literal }) => isOwn(literal));
    if (own.length === row.terms.length) continue;
    let { target } = row;
    const deviations = own.map(({ literal, coefficient }) => {
      if (prices[slotOf(literal)] > 0) return { literal, step: coefficient, price: prices[slotOf(literal)] };
      target -= coefficient;
      return { literal: -literal, step: -coefficient, price: prices[slotOf(-literal)] };
    });
    goals.set(c, { terms: row.terms.filter(({ literal }) => !isOwn(literal)), target, deviations });
  }
  return goals;
}

function plainRow({ offsets, literals, linear }: Formula, c: number): Row {
  const terms = Array.from(literals.subarray(offsets[c], offsets[c + 1]), (literal, i) => ({
    literal,
    coefficient: linear?.coefficients[offsets[c] + i] ?? 1,
  }));
  return { terms, target: linear?.degrees[c] ?? 1, deviations: [] };
}

/** All the hard constraints, with each goal as one row. */
export function rowsOf(formula: Formula, goals: ReadonlyMap<number, Row>): Row[] {
  const rows: Row[] = [];
  for (let c = 0; c < formula.hardCount; c += goals.has(c) ? 2 : 1) rows.push(goals.get(c) ?? plainRow(formula, c));
  return rows;
}

export function spanOf({ terms }: Row): number {
  return terms.reduce((sum, { coefficient }) => sum + coefficient, 0);
}

/** The cheapest deviations for each sum of a row's terms, by dynamic programming over the sums that they can be asked for. */
export class Settlement {
  /** By the sum of the terms; infinite where the row cannot hold. */
  readonly costs: Float64Array;
  private readonly lowest: number;
  private readonly taken: Uint8Array[];

  /** How many numbers it would take. */
  static size(row: Row): number {
    return (Math.max(0, row.target) - Math.min(0, row.target - spanOf(row)) + 1) * (row.deviations.length + 1);
  }

  constructor(private readonly row: Row) {
    const { target, deviations } = row;
    const span = spanOf(row);
    const lowest = (this.lowest = Math.min(0, target - span));
    let cheapest = new Float64Array(Math.max(0, target) - lowest + 1).fill(Infinity);
    cheapest[-lowest] = 0;
    this.taken = deviations.map(({ step, price }) => {
      const before = cheapest;
      cheapest = before.map((cost, at) => Math.min(cost, (before[at - step] ?? Infinity) + price));
      return Uint8Array.from(cheapest, (cost, at) => Number(cost < before[at]));
    });
    this.costs = new Float64Array(span + 1).map((_, sum) =>
      deviations.length === 0 && sum >= target ? 0 : cheapest[target - sum - lowest],
    );
  }

  /** Gives the deviations their values. */
  write(sum: number, values: Uint8Array): void {
    const { target, deviations } = this.row;
    let at = target - sum - this.lowest;
    for (let i = deviations.length - 1; i >= 0; i--) {
      const { literal, step } = deviations[i];
      const isTaken = this.taken[i][at] === 1;
      values[variableOf(literal)] = Number(isTaken === literal > 0);
      if (isTaken) at -= step;
    }
  }
}
