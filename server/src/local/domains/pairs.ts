// Constraints on two variables. What each value would conflict with is kept up to date, so a move is priced in one look.
import type { DomainProblem } from "../../model/domains/problem";

export interface Pairs {
  /** For each value, the weight of the constraints that it would break, the other variables staying as they are. */
  readonly loads: Float64Array;
  /** 1 if these values of the constraint's left and right variable conflict. */
  clash(constraint: number, leftValue: number, rightValue: number): number;
  /** Adds `amount` to the load of each value that conflicts with this one under the constraint. Returns the work. */
  spread(constraint: number, value: number, amount: number): number;
}

export function pairsOf({ firstValue, ownerOf, relations }: DomainProblem): Pairs {
  const { left, right, matrixOf, matrices, rowOf, columnOf, firstConflict, conflicts } = relations;
  const loads = new Float64Array(ownerOf.length);
  return {
    loads,
    clash(constraint, leftValue, rightValue) {
      const start = firstValue[right[constraint]];
      const width = firstValue[right[constraint] + 1] - start;
      return matrices[matrixOf[constraint] + (leftValue - firstValue[left[constraint]]) * width + rightValue - start];
    },
    spread(constraint, value, amount) {
      const variable = ownerOf[value];
      const isLeft = left[constraint] === variable;
      const list = (isLeft ? rowOf[constraint] : columnOf[constraint]) + value - firstValue[variable];
      const start = firstValue[isLeft ? right[constraint] : left[constraint]];
      const end = firstConflict[list + 1];
      for (let i = firstConflict[list]; i < end; i++) loads[start + conflicts[i]] += amount;
      return 2 + ((end - firstConflict[list]) >> 1);
    },
  };
}
