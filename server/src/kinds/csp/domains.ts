// A variable's domain, however the file gives it. Entry `i` of an assignment is a position in variable `i`'s domain.
import { positionIn, times } from "../../base/lists";
import type { Constraint, Csp } from "./schema";

export type CspValue = string | number;
export type Domain = Csp["variables"][number]["domain"];

export function domainSize(domain: Domain): number {
  return Array.isArray(domain) ? domain.length : domain.max - domain.min + 1;
}

export function valueAt(domain: Domain, position: number): CspValue {
  return Array.isArray(domain) ? domain[position] : domain.min + position;
}

/** −1 for a value that the domain lacks. */
export function positionOf(domain: Domain, value: unknown): number {
  if (Array.isArray(domain)) return positionIn(domain, value);
  const fits = typeof value === "number" && Number.isInteger(value) && value >= domain.min && value <= domain.max;
  return fits ? value - domain.min : -1;
}

export function valuesOf(domain: Domain): readonly CspValue[] {
  return Array.isArray(domain) ? domain : times(domainSize(domain), (position) => domain.min + position);
}

export function scopeOf({ variables }: Csp, constraint: Constraint): number[] {
  return constraint.variables.map((name) => positionIn(variables, name));
}

export function isSoft(constraint: Constraint): boolean {
  return constraint.weight !== undefined || ("relaxations" in constraint && Boolean(constraint.relaxations?.length));
}

export function hasObjective({ minimise, constraints }: Csp): boolean {
  return minimise !== undefined || constraints.some(isSoft);
}
