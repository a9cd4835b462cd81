// An optimisation problem that was put as a question, "is there a solution of cost at most this?", has its objective
// among the constraints. Taken as an objective again, it gives the linear relaxation a direction and reduced costs.
import { FormulaBuilder } from "./builder";
import type { Formula } from "./formula";

/** A budget has at least this part of the variables, and this many times as many as any other constraint. */
const [LEAST_PART, LEAD] = [0.1, 3];

/** For a formula without costs: one with costs, whose solutions below `top` are the same. Absent if it has no budget. */
export function budgetAsObjective(formula: Formula): { formula: Formula; top: bigint } | undefined {
  const { variables, count, offsets, literals, linear } = formula;
  const lengthOf = (c: number): number => offsets[c + 1] - offsets[c];
  let budget = 0;
  for (let c = 1; c < count; c++) if (lengthOf(c) > lengthOf(budget)) budget = c;
  if (!linear || linear.degrees[budget] === 1 || lengthOf(budget) < LEAST_PART * variables) return undefined;
  for (let c = 0; c < count; c++) if (c !== budget && LEAD * lengthOf(c) > lengthOf(budget)) return undefined;

  const builder = new FormulaBuilder(variables, formula);
  for (let c = 0; c < count; c++) if (c !== budget) builder.copy(formula, c);
  let spare = -linear.degrees[budget];
  for (let i = offsets[budget]; i < offsets[budget + 1]; i++) {
    builder.clause([literals[i]], -1, linear.coefficients[i]);
    spare += linear.coefficients[i];
  }
  return { formula: builder.finish(formula), top: BigInt(spare + 1) };
}
