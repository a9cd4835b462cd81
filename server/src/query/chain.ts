// A conflict that unit propagation finds, told as the steps that lead to it.
import { type Formula, originOf, slotOf } from "../formula/formula";
import { Propagation } from "../formula/propagation";

export interface Link {
  readonly group: number;
  /** What it forces. Absent in the last link, which is violated. */
  readonly literal?: number;
}

/** Propagation goes breadth first, which keeps the chain short. */
export function chainOf(formula: Formula): Link[] | undefined {
  const { offsets, literals, variables } = formula;
  const reasons = new Int32Array(variables + 1);
  const propagation = new Propagation(formula, undefined, reasons);
  propagation.propagate(true);
  const { conflict, trail, size, isTrue } = propagation;
  if (conflict < 0) return undefined;
  const needed = new Uint8Array(variables + 1);
  function needFalse(constraint: number): void {
    for (const literal of literals.subarray(offsets[constraint], offsets[constraint + 1])) {
      if (isTrue[slotOf(-literal)] === 1) needed[Math.abs(literal)] = 1;
    }
  }
  const links: Link[] = [{ group: originOf(formula, conflict) }];
  needFalse(conflict);
  for (const literal of trail.slice(0, size).reverse()) {
    if (needed[Math.abs(literal)] === 0) continue;
    links.push({ group: originOf(formula, reasons[Math.abs(literal)]), literal });
    needFalse(reasons[Math.abs(literal)]);
  }
  return links.reverse();
}
