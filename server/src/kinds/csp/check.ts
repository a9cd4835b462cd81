// The checker of constraint problems. It reads the file's own constraints, and shares no code with the search.
import { total } from "../../base/statistics";
import { listed } from "../../base/words";
import type { Breach, Rules } from "../../instance/finite/breaches";
import { isWithin, rangeText } from "../../instance/finite/fields";
import type { Path } from "../../instance/json/outline";
import type { Assignment } from "../../model/problem";
import { type CspValue, hasObjective, scopeOf, valueAt } from "./domains";
import type { Constraint, Csp } from "./schema";

export interface RelaxationUsed {
  readonly constraint: number;
  readonly path: Path;
  /** Absent when the constraint is dropped at its weight. */
  readonly relaxation?: number;
  readonly name?: string;
  readonly cost: number;
}

export const rules: Rules<Csp> = {
  fields: ["constraints"],
  *breaches(json, values): Generator<Breach> {
    for (const [c, constraint] of json.constraints.entries()) {
      const chosen = valuesIn(json, constraint, values);
      const fault = faultOf(constraint, chosen);
      if (fault === undefined) continue;
      const way = cheapestWay(constraint, chosen);
      const relaxed = way?.relaxation === undefined ? "" : ` (${way.name ?? `relaxation ${way.relaxation + 1}`})`;
      const text = `${constraint.name ?? `constraint ${c + 1}`}: ${fault}${relaxed}`;
      yield { path: ["constraints", c], text, cost: way?.cost };
    }
  },
  baseCost: (json, values) => (json.minimise ? valuesUsed(json, values) : hasObjective(json) ? 0 : undefined),
};

export function valuesUsed({ variables }: Csp, values: Assignment): number {
  return new Set(variables.map(({ domain }, v) => valueAt(domain, values[v]))).size;
}

/** What an assignment pays for. Broken hard constraints are left out. */
export function relaxationsUsed(json: Csp, values: Assignment): RelaxationUsed[] {
  return json.constraints.flatMap((constraint, c) => {
    const chosen = valuesIn(json, constraint, values);
    const way = faultOf(constraint, chosen) === undefined ? undefined : cheapestWay(constraint, chosen);
    const part = way?.relaxation === undefined ? [] : ["relaxations", way.relaxation];
    return way ? [{ constraint: c, path: ["constraints", c, ...part], ...way }] : [];
  });
}

function valuesIn(json: Csp, constraint: Constraint, values: Assignment): CspValue[] {
  return scopeOf(json, constraint).map((v) => valueAt(json.variables[v].domain, values[v]));
}

function cheapestWay(
  constraint: Constraint,
  chosen: CspValue[],
): Omit<RelaxationUsed, "constraint" | "path"> | undefined {
  const ways = (("relaxations" in constraint && constraint.relaxations) || []).flatMap((given, relaxation) => {
    const { name, cost, ...changes } = given;
    const holds =
      "allow" in changes
        ? includes(changes.allow, chosen)
        : faultOf({ ...constraint, ...changes } as Constraint, chosen) === undefined;
    return holds ? [{ relaxation, name, cost }] : [];
  });
  const dropped = constraint.weight === undefined ? [] : [{ cost: constraint.weight }];
  return [...ways, ...dropped].sort((a, b) => a.cost - b.cost)[0];
}

function includes(tuples: readonly CspValue[][], chosen: readonly CspValue[]): boolean {
  return tuples.some((tuple) => tuple.every((value, i) => value === chosen[i]));
}

function faultOf(constraint: Constraint, chosen: CspValue[]): string | undefined {
  const { variables } = constraint;
  const settings = (): string => listed(variables.map((name, i) => `${name} = ${chosen[i]}`));
  const numbers = chosen as number[];
  switch (constraint.type) {
    case "table": {
      const { allowed, forbidden = [] } = constraint;
      return (allowed ? includes(allowed, chosen) : !includes(forbidden, chosen))
        ? undefined
        : `${settings()} is not allowed`;
    }
    case "alldifferent": {
      const first = new Map<CspValue, number>();
      const i = chosen.findIndex((value, i) => first.has(value) || !first.set(value, i));
      return i < 0 ? undefined : `${variables[first.get(chosen[i]) ?? 0]} and ${variables[i]} are both ${chosen[i]}`;
    }
    case "sum": {
      const sum = total(numbers.map((value, i) => value * (constraint.coefficients?.[i] ?? 1)));
      return isWithin(sum, constraint)
        ? undefined
        : `the sum is ${sum}, not ${rangeText(constraint)}, with ${settings()}`;
    }
    case "count": {
      const count = chosen.filter((value) => constraint.values.includes(value)).length;
      if (isWithin(count, constraint)) return undefined;
      return `the count of ${listed(constraint.values.map(String))} is ${count}, not ${rangeText(constraint)}`;
    }
    case "distance": {
      const distance = Math.abs(numbers[0] - numbers[1]);
      return isWithin(distance, constraint)
        ? undefined
        : `${settings()} are ${distance} apart, not ${rangeText(constraint)}`;
    }
    default:
      return slotFault(constraint, numbers);
  }
}

function slotFault(
  { type, max, period }: Constraint & { type: "block" | "gap" },
  chosen: number[],
): string | undefined {
  const used = [...new Set(chosen)].sort((a, b) => a - b);
  const dayOf = (slot: number): number => (period === undefined ? 0 : Math.floor(slot / period));
  let start = used[0];
  for (const [i, slot] of used.entries()) {
    const free = i > 0 && dayOf(used[i - 1]) === dayOf(slot) ? slot - used[i - 1] - 1 : undefined;
    if (free !== 0) start = slot;
    if (type === "block" && slot - start >= max) return `slots ${start} to ${slot} are a block longer than ${max}`;
    if (type === "gap" && (free ?? 0) > max) return `slots ${used[i - 1]} and ${slot} leave a gap longer than ${max}`;
  }
  return undefined;
}
