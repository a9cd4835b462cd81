// Dominated variables, as in set covering: a literal that costs at least as much as another, and satisfies only
// clauses that the other does too, is not needed. Setting it false keeps an optimal solution.
import { type Formula, literalOf, slotOf } from "./formula";
import { occurrencesOf } from "./occurrences";

/** Literals that may be made true together. It gives up after so much work. */
export function findDominated(formula: Formula, work: number): number[] {
  const { variables, count, hardCount, offsets, literals, linear, costs } = formula;
  const { starts, constraints } = occurrencesOf(formula);
  /** By slot: what it costs to be true; infinite unless that is all the harm that it can do. */
  const harm = new Float64Array(2 * variables + 2);
  const isClause = (c: number): boolean => (linear?.degrees[c] ?? 1) === 1;
  for (let c = 0; c < count; c++) {
    const isPrice = c >= hardCount && offsets[c + 1] - offsets[c] === 1 && !costs.exact;
    for (let i = offsets[c]; i < offsets[c + 1]; i++)
      harm[slotOf(-literals[i])] += isPrice ? costs.soft[c - hardCount] : Infinity;
  }
  const dropped = new Uint8Array(variables + 1);
  const fixed: number[] = [];
  const lengthOf = (c: number): number => offsets[c + 1] - offsets[c];
  for (let slot = 2; slot < harm.length && work > 0; slot++) {
    if (harm[slot] === Infinity || dropped[slot >> 1] === 1) continue;
    const own = constraints.subarray(starts[slot], starts[slot + 1]);
    if (own.length === 0 || !own.every(isClause)) continue;
    const shortest = own.reduce((a, b) => (lengthOf(b) < lengthOf(a) ? b : a));
    const dominates = (other: number): boolean => {
      if (other === slot || harm[other] > harm[slot] || dropped[other >> 1] === 1) return false;
      // Both lists are in rising order.
      let [i, j] = [0, starts[other]];
      for (; i < own.length && j < starts[other + 1] && constraints[j] <= own[i]; j++)
        if (constraints[j] === own[i]) i++;
      work -= j - starts[other];
      return i === own.length;
    };
    work -= 10 * lengthOf(shortest);
    if (!literals.subarray(offsets[shortest], offsets[shortest + 1]).some((literal) => dominates(slotOf(literal))))
      continue;
    dropped[slot >> 1] = 1;
    fixed.push(-literalOf(slot));
  }
  return fixed;
}
