// Bounds that need only one maximum matching.
import { type Allocation, lengthAt, range } from "../problem";
import { Matcher } from "./matcher";

export interface Supply {
  /** The tasks that could be filled if each were alone. */
  readonly fillable: readonly number[];
  /** The most requirements of those tasks that can be served at once. */
  readonly capacity: number;
}

const known = new WeakMap<Allocation, Supply>();

export function supplyOf(problem: Allocation): Supply {
  let supply = known.get(problem);
  if (supply) return supply;
  const matcher = new Matcher(problem);
  const fillable = range(0, problem.tasks).filter((t) => {
    const fits = matcher.add(t);
    matcher.undo();
    return fits;
  });
  let capacity = 0;
  for (const t of fillable) {
    for (let q = problem.firstRequirement[t]; q < problem.firstRequirement[t + 1]; q++) {
      if (matcher.serve(q)) capacity++;
      else matcher.barReached();
    }
    matcher.commit();
  }
  known.set(problem, (supply = { fillable, capacity }));
  return supply;
}

/** No allocation fills more tasks than this: as many of the smallest as the capacity holds. */
export function maxTasksBound(problem: Allocation): number {
  const { fillable, capacity } = supplyOf(problem);
  const sizes = Int32Array.from(fillable, (t) => lengthAt(problem.firstRequirement, t)).sort();
  let left = capacity;
  return sizes.filter((size) => (left -= size) >= 0).length;
}

/** The least cost of an allocation that fills at most this many tasks; by default, of any. */
export function costOfFilling(problem: Allocation, most = maxTasksBound(problem)): number {
  const values = Float64Array.from(supplyOf(problem).fillable, (t) => problem.values[t])
    .sort()
    .reverse();
  return values.subarray(0, most).reduce((cost, value) => cost - value, problem.totalValue);
}
