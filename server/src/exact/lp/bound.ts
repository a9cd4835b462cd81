// The bound of a formula's linear relaxation. It is worked out again from HiGHS's multipliers, so it is a proof
// whatever their accuracy.
import type { Model } from "highs";
import type { Formula } from "../../formula/formula";
import type { Run, Search } from "../../portfolio/run";
import { costAtLeast, hasHighs, type Program, programOf, solveLp, withProgram } from "./program";

export interface LpRelaxation {
  /** No solution costs less. */
  readonly bound: bigint;
  /** The same before it is rounded up. */
  readonly value: number;
  /** Entry `v − 1` is variable `v`'s value, from 0 to 1. */
  readonly values: Float64Array;
  /** The bound in the program's units, and by column how much it rises if that is 1; or, if negative, 0. */
  readonly objective: number;
  readonly reduced: Float64Array;
}

/** Absent when HiGHS finds no optimum in so many iterations. */
export function* linearBound(formula: Formula, run: Run, mostIterations = Infinity): Search<LpRelaxation | undefined> {
  if (!(yield* hasHighs(run))) return undefined;
  const program = programOf(formula);
  return yield* withProgram(program, function* (model) {
    return (yield* solveLp(model, run, mostIterations)) ? relaxationAt(model, formula, program) : undefined;
  });
}

/** Wherever the simplex method has got to: the bound holds before the optimum too. */
export function relaxationAt(model: Model, formula: Formula, program: Program): LpRelaxation {
  const { rowDual, colValue } = model.getSolution();
  const { objective, reduced } = certify(program, rowDual);
  const { offset, unit } = formula.costs;
  return {
    bound: costAtLeast(formula, objective),
    value: Number(offset) + Number(unit) * objective,
    values: colValue,
    objective,
    reduced,
  };
}

/** Weak duality, less more than all rounding errors can come to. */
function certify(program: Program, duals: Float64Array): Pick<LpRelaxation, "objective" | "reduced"> {
  const { offset, colCost, rowLower, rowUpper, matrix } = program;
  const reduced = colCost.slice();
  let [bound, magnitude] = [offset, colCost.reduce((sum, cost) => sum + Math.abs(cost), offset)];
  duals.forEach((dual, row) => {
    const side = dual > 0 ? rowLower[row] : rowUpper[row];
    if (!Number.isFinite(dual * side)) return;
    bound += dual * side;
    magnitude += Math.abs(dual * side);
    for (let i = matrix.starts[row]; i < matrix.starts[row + 1]; i++) {
      reduced[matrix.indices[i]] -= dual * matrix.values[i];
      magnitude += Math.abs(dual * matrix.values[i]);
    }
  });
  for (const cost of reduced) bound += Math.min(0, cost);
  return { objective: bound - 4 * Number.EPSILON * (2 + duals.length + reduced.length) * magnitude, reduced };
}
