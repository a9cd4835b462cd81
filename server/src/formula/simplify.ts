// Cheap rules that keep an optimal solution: unit propagation, pure literals and dominated ones.
import { FormulaBuilder } from "./builder";
import { findDominated } from "./dominance";
import { exactSoftCost, type Formula, originOf, slotOf } from "./formula";
import { occurrencesOf } from "./occurrences";
import { Propagation } from "./propagation";

/** Above this many literals a simplified copy would cost more memory and time than it is likely to save. */
export const LARGE_FORMULA = 3_000_000;

/** `implied` are literals that are known to hold in every solution. */
export function simplify(formula: Formula, implied: readonly number[] = []): Formula {
  if (formula.contradictory || formula.literals.length > LARGE_FORMULA) return formula;
  const { variables, offsets, literals } = formula;
  const { starts } = occurrencesOf(formula);
  // By slot: the constraints that are not yet met and would gain from the literal.
  const uses = starts.subarray(1).map((end, slot) => end - starts[slot]);
  const propagation: Propagation = new Propagation(formula, (c) => {
    for (let i = offsets[c]; i < offsets[c + 1]; i++)
      if (--uses[slotOf(literals[i])] === 0) propagation.fix(-literals[i]);
  });
  for (const literal of formula.fixed) propagation.fix(literal);
  for (const literal of implied) propagation.fix(literal);
  const isPlain = formula.count === formula.hardCount && !formula.linear;
  for (const literal of isPlain ? [] : findDominated(formula, 1e6 + 40 * literals.length)) propagation.fix(literal);
  for (let v = 1; v <= variables; v++) {
    if (uses[slotOf(v)] === 0) propagation.fix(-v);
    else if (uses[slotOf(-v)] === 0) propagation.fix(v);
  }
  propagation.propagate();
  if (propagation.conflict >= 0) return { ...formula, contradictory: true };
  return propagation.size === formula.fixed.length ? formula : rebuild(formula, propagation);
}

function rebuild(formula: Formula, propagation: Propagation): Formula {
  const { count, hardCount, offsets, literals, linear } = formula;
  const { needed, trail, size } = propagation;
  const builder = new FormulaBuilder(formula.variables, formula);
  builder.offset = formula.costs.offset;
  for (let c = 0; c < count; c++) {
    if (needed[c] <= 0) continue;
    for (let i = offsets[c]; i < offsets[c + 1]; i++) {
      if (propagation.isOpen(literals[i])) builder.term(linear ? linear.coefficients[i] : 1, literals[i]);
    }
    builder.atLeast(needed[c], originOf(formula, c), c < hardCount ? undefined : exactSoftCost(formula, c));
  }
  return builder.finish({ fixed: trail.subarray(0, size), aliases: formula.aliases });
}
