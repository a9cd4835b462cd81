import { GrowingArray, sharedDoubles, sharedInts } from "../base/arrays";
import { type Costs, exactSoftCost, type Formula, originOf } from "./formula";
import { gcd, NARROW } from "./wide";

/** What violating a constraint costs; `undefined` for a hard one. */
export type Price = number | bigint | undefined;

/** Puts constraints into the form of a `Formula`. Give it the hard ones first. */
export class FormulaBuilder {
  offset = 0n;
  private contradictory = false;
  private readonly offsets: GrowingArray<Int32Array>;
  private readonly origins: GrowingArray<Int32Array>;
  private readonly literals: GrowingArray<Int32Array>;
  /** Started at the first constraint that is not a clause. */
  private linear: { coefficients: GrowingArray<Float64Array>; degrees: GrowingArray<Float64Array> } | undefined;
  private readonly prices: (number | bigint)[] = [];
  /** The open constraint: its variables, each one's net coefficient, and the constant that negations left over. */
  private readonly open = new GrowingArray((length) => new Int32Array(length));
  private readonly net: GrowingArray<Float64Array>;
  private constant = 0;
  /** The coefficients of the constraint being closed. */
  private readonly sizes = new GrowingArray((length) => new Float64Array(length));

  constructor(variables: number, expected: { offsets: Int32Array; literals: Int32Array }) {
    this.offsets = new GrowingArray(sharedInts, expected.offsets.length);
    this.origins = new GrowingArray(sharedInts, expected.offsets.length);
    this.literals = new GrowingArray(sharedInts, expected.literals.length);
    this.offsets.push(0);
    this.net = new GrowingArray((length) => new Float64Array(length), variables + 1);
    this.net.length = variables + 1;
  }

  newVariable(): number {
    this.net.push(0);
    return this.net.length - 1;
  }

  /** Adds to the open constraint. The magnitudes of its coefficients must sum to at most `NARROW`. */
  term(coefficient: number, literal: number): void {
    const variable = Math.abs(literal);
    if (this.net.data[variable] === 0) this.open.push(variable);
    this.net.data[variable] += literal > 0 ? coefficient : -coefficient;
    if (literal < 0) this.constant += coefficient;
  }

  /** Closes the open constraint as "the terms sum to at least `bound`". */
  atLeast(bound: number, origin: number, price?: Price): void {
    const { literals, sizes } = this;
    const start = literals.length;
    let degree = bound - this.constant;
    let total = 0;
    sizes.length = 0;
    for (let i = 0; i < this.open.length; i++) {
      const variable = this.open.data[i];
      const net = this.net.data[variable];
      if (net === 0) continue;
      this.net.data[variable] = 0;
      literals.push(net > 0 ? variable : -variable);
      sizes.push(Math.abs(net));
      total += Math.abs(net);
      if (net < 0) degree -= net;
    }
    this.open.length = this.constant = 0;

    const matters = degree > 0 && (price === undefined || price > 0);
    if (matters && total >= degree) return this.keep(start, this.reduce(degree), origin, price);
    literals.length = start;
    if (matters && price === undefined) this.contradictory = true;
    else if (matters && price !== undefined) this.offset += BigInt(price);
  }

  clause(literals: readonly number[], origin: number, price?: Price): void {
    for (const literal of literals) this.term(1, literal);
    this.atLeast(1, origin, price);
  }

  /** One of another formula's constraints: as it is, or with other literals in the places of its own. */
  copy(formula: Formula, constraint: number, literals = formula.literals): void {
    const { offsets, linear, hardCount } = formula;
    for (let i = offsets[constraint]; i < offsets[constraint + 1]; i++)
      this.term(linear?.coefficients[i] ?? 1, literals[i]);
    const price = constraint < hardCount ? undefined : exactSoftCost(formula, constraint);
    this.atLeast(linear?.degrees[constraint] ?? 1, originOf(formula, constraint), price);
  }

  /** `removed` tells how the variables that are in none of the constraints get their values. */
  finish(removed?: Pick<Formula, "fixed" | "aliases">): Formula {
    const count = this.origins.length;
    return {
      variables: this.net.length - 1,
      count,
      hardCount: count - this.prices.length,
      offsets: this.offsets.finish(),
      literals: this.literals.finish(),
      linear: this.linear && { coefficients: this.linear.coefficients.finish(), degrees: this.linear.degrees.finish() },
      costs: scaleCosts(this.prices, this.offset),
      origins: this.origins.finish(),
      fixed: removed?.fixed ?? sharedInts(0),
      aliases: removed?.aliases,
      contradictory: this.contradictory,
    };
  }

  /** Caps the coefficients at the degree and divides out their common factor. Returns the new degree. */
  private reduce(degree: number): number {
    const { data, length } = this.sizes;
    let factor = 0;
    for (let i = 0; i < length; i++) {
      data[i] = Math.min(data[i], degree);
      for (let other = data[i]; other !== 0 && factor !== 1;) [factor, other] = [other, factor % other];
    }
    if (factor === 1) return degree;
    for (let i = 0; i < length; i++) data[i] /= factor;
    const rest = degree % factor;
    return (degree - rest) / factor + Math.sign(rest);
  }

  private keep(start: number, degree: number, origin: number, price: Price): void {
    if (degree > 1) {
      this.linear ??= { coefficients: ones(start), degrees: ones(this.origins.length) };
      this.sortTerms(start);
    }
    if (this.linear) {
      for (let i = 0; i < this.sizes.length; i++) this.linear.coefficients.push(this.sizes.data[i]);
      this.linear.degrees.push(degree);
    }
    this.offsets.push(this.literals.length);
    this.origins.push(origin);
    if (price !== undefined) this.prices.push(price);
  }

  private sortTerms(start: number): void {
    const { data: sizes, length } = this.sizes;
    let sorted = true;
    for (let i = 1; i < length && sorted; i++) sorted = sizes[i - 1] >= sizes[i];
    if (sorted) return;
    const literals = this.literals.data;
    const terms = Array.from({ length }, (_, i) => [sizes[i], literals[start + i]]).sort((a, b) => b[0] - a[0]);
    terms.forEach(([size, literal], i) => {
      sizes[i] = size;
      literals[start + i] = literal;
    });
  }
}

function ones(length: number): GrowingArray<Float64Array> {
  const array = new GrowingArray(sharedDoubles, 2 * length + 64);
  array.data.fill(1, 0, length);
  array.length = length;
  return array;
}

function scaleCosts(prices: readonly (number | bigint)[], offset: bigint): Costs {
  const soft = sharedDoubles(prices.length);
  let total = 0n;
  let unit = 0n;
  for (const price of prices) {
    total += BigInt(price);
    if (unit !== 1n) unit = gcd(BigInt(price), unit);
  }
  unit ||= 1n;
  const fits = total / unit <= NARROW;
  if (!fits) unit = total / BigInt(NARROW) + 1n;
  prices.forEach((price, i) => (soft[i] = Number(unit === 1n ? price : BigInt(price) / unit)));
  return { offset, unit, soft, exact: fits ? undefined : prices.map(BigInt) };
}
