// Dominated literals. If another literal costs no more and does at least as much for every constraint, some optimal
// solution prefers it. The worse one is then never needed if the two exclude each other, as parallel columns in one
// choice do, or if it adds nothing to the better one, as in set covering.
import { type Formula, literalOf, literalPrices, slotOf } from "./formula";
import { occurrencesOf } from "./occurrences";

/** Literals that may be made true together, keeping an optimal solution. It gives up after so much work. */
export function findDominated(formula: Formula, work: number): number[] {
  const { variables, count, hardCount, offsets, literals, linear, costs } = formula;
  const { starts, constraints, coefficients } = occurrencesOf(formula);
  const lengthOf = (c: number): number => offsets[c + 1] - offsets[c];
  const isPrice = (c: number): boolean => c >= hardCount && lengthOf(c) === 1 && !costs.exact;
  const prices = costs.exact ? new Float64Array(2 * variables + 2) : literalPrices(formula);
  /** By slot: a bit for each constraint that it is in, which rules out most pairs at once. */
  const signatures = new Int32Array(2 * variables + 2);
  /** By constraint: how much of its left side it can lose. */
  const spare = new Float64Array(count);
  for (let c = 0; c < count; c++) {
    spare[c] = c < hardCount ? -(linear?.degrees[c] ?? 1) : Infinity;
    for (let i = offsets[c]; i < offsets[c + 1] && !isPrice(c); i++) {
      signatures[slotOf(literals[i])] |= 1 << (Math.imul(c, 0x9e3779b1) >>> 27);
      spare[c] += linear ? linear.coefficients[i] : 1;
    }
  }

  let [suffices, excludes] = [false, false];
  /** Whether `large` is in every constraint that `small` is in, with no smaller a coefficient. Sets both flags. */
  function covers(large: number, small: number): boolean {
    suffices = true;
    excludes = false;
    let j = starts[large];
    for (let i = starts[small]; i < starts[small + 1]; i++) {
      const c = constraints[i];
      if (isPrice(c)) continue;
      for (; j < starts[large + 1] && constraints[j] < c; j++) work--;
      if (j === starts[large + 1] || constraints[j] !== c || (linear && coefficients[j] < coefficients[i]))
        return false;
      if (linear && coefficients[j] < linear.degrees[c]) suffices = false;
      if ((linear ? coefficients[i] + coefficients[j] : 2) > spare[c]) excludes = true;
    }
    return true;
  }

  function dominates(better: number, worse: number): boolean {
    if ((signatures[worse] & ~signatures[better]) | (signatures[better ^ 1] & ~signatures[worse ^ 1])) return false;
    const price = prices[worse] - prices[worse ^ 1];
    if (prices[better] - prices[better ^ 1] > price || !covers(better, worse)) return false;
    const addsNothing = suffices && price >= 0;
    return covers(worse ^ 1, better ^ 1) && (addsNothing || excludes);
  }

  const dropped = new Uint8Array(variables + 1);
  const fixed: number[] = [];
  for (let slot = 2; slot < signatures.length && work > 0; slot++) {
    let shortest = -1;
    for (let i = starts[slot]; i < starts[slot + 1]; i++) {
      const c = constraints[i];
      if (!isPrice(c) && (shortest < 0 || lengthOf(c) < lengthOf(shortest))) shortest = c;
    }
    if (shortest < 0) continue;
    for (let i = offsets[shortest]; i < offsets[shortest + 1] && dropped[slot >> 1] === 0; i++, work--) {
      const other = slotOf(literals[i]);
      if (other === slot || dropped[other >> 1] === 1 || !dominates(other, slot)) continue;
      dropped[slot >> 1] = 1;
      fixed.push(-literalOf(slot));
    }
  }
  return fixed;
}
