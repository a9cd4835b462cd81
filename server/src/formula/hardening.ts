// Soft clauses that some optimal solution meets, because one of their literals can be made true for no more than their
// price. As hard clauses they propagate, and show a covering problem for what it is.
import { FormulaBuilder } from "./builder";
import { type Formula, literalPrices, slotOf } from "./formula";

export function harden(formula: Formula): Formula {
  const { count, hardCount, offsets, literals, linear, costs } = formula;
  if (costs.exact || count === hardCount) return formula;
  const isPrice = (c: number): boolean => c >= hardCount && offsets[c + 1] - offsets[c] === 1;
  /** By slot: what it costs to be true; infinite unless that is all the harm that it can do. */
  const harm = literalPrices(formula);
  for (let c = 0; c < count; c++)
    for (let i = offsets[c]; i < offsets[c + 1] && !isPrice(c); i++) harm[slotOf(-literals[i])] = Infinity;
  const hardened = new Uint8Array(count).fill(1, 0, hardCount);
  for (let c = hardCount; c < count; c++) {
    if (isPrice(c) || (linear && linear.degrees[c] !== 1)) continue;
    for (let i = offsets[c]; i < offsets[c + 1]; i++)
      if (harm[slotOf(literals[i])] <= costs.soft[c - hardCount]) hardened[c] = 1;
  }
  if (!hardened.includes(1, hardCount)) return formula;

  const builder = new FormulaBuilder(formula.variables, formula);
  builder.offset = costs.offset;
  const allHard = { ...formula, hardCount: count };
  for (let c = 0; c < count; c++) if (hardened[c] === 1) builder.copy(allHard, c);
  for (let c = hardCount; c < count; c++) if (hardened[c] === 0) builder.copy(formula, c);
  return builder.finish(formula);
}
