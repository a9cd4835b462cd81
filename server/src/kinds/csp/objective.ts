// A linear objective as a cost. Costs are never negative, so they count from a baseline that no solution can beat.
import { total } from "../../base/statistics";
import { type Model, type Objective, scopeOf, valuesOf } from "./model";

const baselines = new WeakMap<Objective, number>();

/** For each variable that counts, what each of its values adds to the objective, negated if that is maximised. */
export function chargesOf(model: Model, { sums, maximise }: Objective): Map<number, number[]> {
  const charges = new Map<number, number[]>();
  for (const sum of sums) {
    const counted = sum.values && new Set(sum.values);
    scopeOf(model, sum).forEach((v, i) => {
      const factor = (sum.coefficients?.[i] ?? 1) * (maximise ? -1 : 1);
      const before = charges.get(v);
      const own = valuesOf(model.variables[v].domain);
      charges.set(
        v,
        own.map((value, k) => (before?.[k] ?? 0) + factor * Number(counted ? counted.has(value) : value)),
      );
    });
  }
  return charges;
}

export function leastOf(numbers: readonly number[]): number {
  return numbers.reduce((least, number) => Math.min(least, number));
}

/** The objective's value at cost 0: its greatest conceivable value, or for a minimum 0, unless it can be negative. */
export function baselineOf(model: Model, objective: Objective): number {
  let baseline = baselines.get(objective);
  if (baseline === undefined) {
    const least = total([...chargesOf(model, objective).values()].map(leastOf));
    baselines.set(objective, (baseline = objective.maximise ? 0 - least : Math.min(0, least)));
  }
  return baseline;
}
