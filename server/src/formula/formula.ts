/**
 * A Boolean problem in the one form that every search reads. Each constraint is Σ coefficient × literal ≥ degree, with
 * positive coefficients in falling order, no variable twice, and sums that doubles hold exactly. It can be satisfied
 * and it can be violated. The arrays are in shared memory and never change.
 */
export interface Formula {
  /** The problem's variables, then auxiliary ones. */
  readonly variables: number;
  readonly count: number;
  /** Constraints below this index are hard, the rest soft. The objective is one soft unit clause a variable. */
  readonly hardCount: number;
  readonly offsets: Int32Array;
  readonly literals: Int32Array;
  /** Absent when every constraint is a clause. */
  readonly linear?: { readonly coefficients: Float64Array; readonly degrees: Float64Array };
  readonly costs: Costs;
  /** The problem's constraint that each one comes from, or −1. Absent when the indices are the same. */
  readonly origins?: Int32Array;
  /** Literals that simplification made true. Their variables occur in no constraint. */
  readonly fixed: Int32Array;
  /** Pairs of a variable that occurs in no constraint any more and the literal that it equals, in the order of removal. */
  readonly aliases?: readonly number[];
  /** A hard constraint can never hold. */
  readonly contradictory: boolean;
}

/** An assignment costs `offset + unit × Σ soft[c − hardCount]` over the soft constraints `c` that it violates. */
export interface Costs {
  readonly offset: bigint;
  readonly unit: bigint;
  readonly soft: Float64Array;
  /** Only where `soft` had to be rounded down to fit doubles: each soft constraint's true cost, not in units. */
  readonly exact?: readonly bigint[];
}

/** Signs are as good as random, so these three work without a branch. */
export function variableOf(literal: number): number {
  return ((literal ^ (literal >> 31)) - (literal >> 31)) | 0;
}

/** Numbers the literals from 2 up, each next to its negation. */
export function slotOf(literal: number): number {
  return (variableOf(literal) << 1) | (literal >>> 31);
}

export function literalOf(slot: number): number {
  return slot & 1 ? -(slot >> 1) : slot >> 1;
}

export function holds(literal: number, values: ArrayLike<number>): boolean {
  return values[variableOf(literal)] !== literal >>> 31;
}

export function exactSoftCost({ costs, hardCount }: Formula, constraint: number): bigint {
  return costs.exact?.[constraint - hardCount] ?? costs.unit * BigInt(costs.soft[constraint - hardCount]);
}

/** An assignment that costs less than `cost` has a sum of `Costs.soft` below the number returned. */
export function costThreshold({ costs: { offset, unit } }: Formula, cost: bigint): number {
  return cost <= offset ? 0 : Number((cost - offset + unit - 1n) / unit);
}

export function originOf(formula: Formula, constraint: number): number {
  return formula.origins?.[constraint] ?? constraint;
}

/** Gives the variables that simplification removed their values, in place. */
export function withFixed({ fixed, aliases = [] }: Formula, values: Uint8Array): Uint8Array {
  for (const literal of fixed) values[Math.abs(literal)] = literal > 0 ? 1 : 0;
  for (let i = aliases.length - 2; i >= 0; i -= 2) values[aliases[i]] = Number(holds(aliases[i + 1], values));
  return values;
}

/** By how much a constraint's left side exceeds its degree. */
export function slackOf({ offsets, literals, linear }: Formula, constraint: number, values: Uint8Array): number {
  let slack = linear ? -linear.degrees[constraint] : -1;
  for (let i = offsets[constraint]; i < offsets[constraint + 1]; i++) {
    if (holds(literals[i], values)) slack += linear ? linear.coefficients[i] : 1;
  }
  return slack;
}

/** How many hard constraints an assignment breaks. */
export function violationsOf(formula: Formula, values: Uint8Array): number {
  let violated = 0;
  for (let c = 0; c < formula.hardCount; c++) if (slackOf(formula, c, values) < 0) violated++;
  return violated;
}

export function costOf(formula: Formula, values: Uint8Array): bigint {
  const { costs, hardCount, count } = formula;
  let units = 0;
  let rest = costs.offset;
  for (let c = hardCount; c < count; c++) {
    if (slackOf(formula, c, values) >= 0) continue;
    if (costs.exact) rest += costs.exact[c - hardCount];
    else units += costs.soft[c - hardCount];
  }
  return rest + costs.unit * BigInt(units);
}

/** By slot: what the soft unit clauses charge for that literal's being true, in the units of `Costs.soft`. */
export function literalPrices({ variables, hardCount, count, offsets, literals, costs }: Formula): Float64Array {
  const prices = new Float64Array(2 * variables + 2);
  for (let c = hardCount; c < count; c++)
    if (offsets[c + 1] - offsets[c] === 1) prices[slotOf(-literals[offsets[c]])] += costs.soft[c - hardCount];
  return prices;
}

/** The median of `Costs.soft`; 1 without any. */
export function typicalPrice({ costs: { soft } }: Formula): number {
  return soft.slice().sort()[soft.length >> 1] || 1;
}

/** Whether the costs are a sum over literals, with no soft constraint on more than one. */
export function hasLinearCosts({ hardCount, count, offsets }: Formula): boolean {
  return count > hardCount && offsets[count] - offsets[hardCount] === count - hardCount;
}

export function longestConstraint({ count, offsets }: Formula): number {
  let longest = 0;
  for (let c = 0; c < count; c++) longest = Math.max(longest, offsets[c + 1] - offsets[c]);
  return longest;
}
