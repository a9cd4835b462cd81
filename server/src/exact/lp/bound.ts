// The bound of a formula's linear relaxation. It is worked out again from HiGHS's multipliers, so it is a proof
// whatever their accuracy.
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
}

/** Absent when HiGHS finds no optimum in so many iterations. */
export function* linearBound(formula: Formula, run: Run, mostIterations = Infinity): Search<LpRelaxation | undefined> {
  if (!(yield* hasHighs(run))) return undefined;
  const program = programOf(formula);
  return yield* withProgram(program, function* (model) {
    if (!(yield* solveLp(model, run, mostIterations, formula.literals.length))) return undefined;
    const { rowDual, colValue } = model.getSolution();
    const objective = certify(program, rowDual);
    const { offset, unit } = formula.costs;
    return {
      bound: costAtLeast(formula, objective),
      value: Number(offset) + Number(unit) * objective,
      values: colValue,
    };
  });
}

/** Weak duality, less more than all rounding errors can come to. */
function certify({ offset, colCost, rowLower, matrix }: Program, duals: Float64Array): number {
  const reduced = colCost.slice();
  let [bound, magnitude] = [offset, colCost.reduce((sum, cost) => sum + Math.abs(cost), offset)];
  duals.forEach((dual, row) => {
    if (!(dual > 0)) return;
    bound += dual * rowLower[row];
    magnitude += Math.abs(dual * rowLower[row]);
    for (let i = matrix.starts[row]; i < matrix.starts[row + 1]; i++) {
      reduced[matrix.indices[i]] -= dual * matrix.values[i];
      magnitude += Math.abs(dual * matrix.values[i]);
    }
  });
  for (const cost of reduced) bound += Math.min(0, cost);
  return bound - 2 * Number.EPSILON * (2 + duals.length + reduced.length) * magnitude;
}
