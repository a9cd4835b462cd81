// Inequalities whose numbers are too large for doubles, rewritten as equivalent ones whose numbers are not.

/** Sums up to this are exact in doubles, with room for the differences that engines take. */
export const NARROW = 2 ** 50;

const LIMB = 1n << 24n;

export type WideTerm = readonly [coefficient: bigint, literal: number];

export interface NarrowSink {
  newVariable(): number;
  /** Receives Σ coefficient × literal ≥ degree. */
  add(terms: readonly (readonly [coefficient: number, literal: number])[], degree: number): void;
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/**
 * Hands the sink inequalities that can all be met, by some choice of their new variables, exactly when
 * Σ terms ≥ degree. As in long addition, the lowest limb gets a row of its own and a carry goes to the rest:
 * with a = high × LIMB + low, Σ a ≥ d holds just if some carry ≥ −1 has Σ low − LIMB × carry ≥ low(d) and
 * Σ high + carry ≥ high(d).
 */
export function addWide(sink: NarrowSink, terms: readonly WideTerm[], degree: bigint): void {
  for (;;) {
    [terms, degree] = tighten(terms, degree);
    const total = terms.reduce((sum, [coefficient]) => sum + coefficient, 0n);
    if (degree <= 0n) return;
    if (total < degree) return sink.add([], 1);
    if (total <= NARROW) return sink.add(narrow(terms), Number(degree));

    const carryPlusOne: WideTerm[] = [];
    for (let place = 1n; place <= terms.length; place *= 2n) carryPlusOne.push([place, sink.newVariable()]);
    const low = terms.map(([a, literal]): WideTerm => [a % LIMB, literal]);
    const carried = carryPlusOne.map(([place, bit]): WideTerm => [-place * LIMB, bit]);
    sink.add(narrow([...low, ...carried]), Number((degree % LIMB) - LIMB));
    terms = [...terms.map(([a, literal]): WideTerm => [a / LIMB, literal]), ...carryPlusOne];
    degree = degree / LIMB + 1n;
  }
}

/** The same inequality with positive coefficients, none above the degree, and no common factor. */
function tighten(terms: readonly WideTerm[], degree: bigint): [WideTerm[], bigint] {
  for (const [a] of terms) if (a < 0n) degree -= a;
  if (degree <= 0n) return [[], 0n];
  const capped = terms
    .filter(([a]) => a !== 0n)
    .map(([a, literal]): WideTerm => (a < 0n ? [-a, -literal] : [a, literal]))
    .map(([a, literal]): WideTerm => [a > degree ? degree : a, literal]);
  const factor = capped.reduce((common, [a]) => gcd(a, common), 0n) || 1n;
  return [capped.map(([a, literal]) => [a / factor, literal]), (degree + factor - 1n) / factor];
}

function narrow(terms: readonly WideTerm[]): [number, number][] {
  return terms.map(([a, literal]) => [Number(a), literal]);
}
