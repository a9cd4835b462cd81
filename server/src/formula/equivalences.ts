// Literals that are equal become one. A local search could otherwise change neither of them.
import { FormulaBuilder } from "./builder";
import type { Formula } from "./formula";
import { occurrencesOf } from "./occurrences";

export type Equivalence = readonly [number, number];

/**
 * A literal that earns nothing, and serves only one hard clause of two, need be true only when the other is false.
 * Some optimal solution has all these equivalences.
 */
export function equivalencesByNeed(formula: Formula): Equivalence[] {
  const { variables, hardCount, offsets, literals, linear } = formula;
  const { starts, constraints } = occurrencesOf(formula);
  const found: Equivalence[] = [];
  for (let slot = 2; slot < 2 * variables + 2; slot++) {
    const c = constraints[starts[slot]];
    if (starts[slot + 1] - starts[slot] !== 1 || c >= hardCount) continue;
    if (offsets[c + 1] - offsets[c] !== 2 || (linear && linear.degrees[c] !== 1)) continue;
    found.push([literals[offsets[c]], -literals[offsets[c] + 1]]);
    // The literal's negation cannot be made false as well.
    slot |= 1;
  }
  return found;
}

/** The formula with one variable for each class of equal literals. */
export function mergeEquivalent(formula: Formula, equivalences: readonly Equivalence[]): Formula {
  if (equivalences.length === 0) return formula;
  /** By variable: a literal that it equals, or 0. */
  const parents = new Int32Array(formula.variables + 1);
  function rootOf(literal: number): number {
    let root = literal;
    while (parents[Math.abs(root)] !== 0) root = Math.sign(root) * parents[Math.abs(root)];
    if (root !== literal) parents[Math.abs(literal)] = Math.sign(literal) * root;
    return root;
  }
  const aliases = [...(formula.aliases ?? [])];
  for (const pair of equivalences) {
    const [kept, gone] = pair.map(rootOf).sort((a, b) => Math.abs(a) - Math.abs(b));
    if (kept === -gone) return { ...formula, contradictory: true };
    if (kept !== gone) aliases.push(Math.abs(gone), (parents[Math.abs(gone)] = Math.sign(gone) * kept));
  }
  const literals = formula.literals.map(rootOf);
  const builder = new FormulaBuilder(formula.variables, formula);
  builder.offset = formula.costs.offset;
  for (let c = 0; c < formula.count; c++) builder.copy(formula, c, literals);
  return builder.finish({ fixed: formula.fixed, aliases });
}
