// The fewest different values that a solution can have.
import type { Random } from "../../base/random";
import { total } from "../../base/statistics";
import { cliqueSize } from "../../local/domains/clique";
import { type Constraint, type CspValue, isSoft, type Model, scopeOf, valuesOf } from "./model";

export function fewestValues(model: Model, random: Random): number {
  const hard = model.constraints.filter((constraint) => !isSoft(constraint));
  return Math.max(cliqueSize(model.variables.length, rivals(model, hard), random), fewestBins(model, hard));
}

/** The ends of the pairs that must differ. Large groups give their first members only, which keeps the bound true. */
function rivals(model: Model, hard: readonly Constraint[]): number[] {
  return hard.flatMap((constraint) => {
    const scope = constraint.type === "alldifferent" ? scopeOf(model, constraint).slice(0, 100) : [];
    return scope.flatMap((a, i) => scope.slice(0, i).flatMap((b) => [a, b]));
  });
}

/** Where a count limits the load on each value: enough values for the whole load, and one for each item above half. */
function fewestBins(model: Model, hard: readonly Constraint[]): number {
  // The counts that one entry of the file stands for share their list of variables.
  const families = new Map<
    readonly string[],
    { count: Constraint & { type: "count" | "sum" }; values: Set<CspValue> }
  >();
  for (const count of hard) {
    if (count.type !== "count" || count.values?.length !== 1) continue;
    const family = families.get(count.variables) ?? { count, values: new Set() };
    families.set(count.variables, family);
    family.values.add(count.values[0]);
  }
  let fewest = 0;
  for (const { count, values } of families.values()) {
    const { max = 0, coefficients: loads = count.variables.map(() => 1) } = count;
    const domains = new Set(scopeOf(model, count).map((v) => model.variables[v].domain));
    const coversAll = [...domains].every((domain) => valuesOf(domain).every((value) => values.has(value)));
    if (max <= 0 || !coversAll || loads.some((load) => load < 0)) continue;
    fewest = Math.max(fewest, Math.ceil(total(loads) / max), loads.filter((load) => 2 * load > max).length);
  }
  return fewest;
}
