// A constraint problem with its arrays spelt out. Entry `i` of an assignment is a position in variable `i`'s domain.
import { positionIn, times } from "../../base/lists";
import type { Range } from "../../instance/finite/fields";
import type { Path } from "../../instance/json/outline";

export type CspValue = string | number;
export type Domain = CspValue[] | { readonly min: number; readonly max: number };

export interface Variable {
  readonly name: string;
  readonly domain: Domain;
  /** Its entry in the file's `variables`. */
  readonly origin: number;
  /** For a member of an array. */
  readonly array?: string;
  readonly indices?: readonly string[];
}

export interface Relaxation extends Range {
  readonly name?: string;
  readonly cost: number;
  readonly allow?: CspValue[][];
}

export interface Terms {
  readonly variables: readonly string[];
  readonly coefficients?: readonly number[];
  /** With these, a variable counts as 1 if it has one of them. */
  readonly values?: readonly CspValue[];
}

/** An `is` holds when each of its variables has a fitting value. */
export type Condition = { readonly variables: readonly string[]; readonly path: Path } & (
  | { readonly type: "table"; readonly allowed?: CspValue[][]; readonly forbidden?: CspValue[][] }
  | { readonly type: "alldifferent" | "equal" }
  | ({ readonly type: "is"; readonly is?: readonly CspValue[]; readonly isNot?: readonly CspValue[] } & Range)
  | ({ readonly type: "sum" | "count" } & Terms & Range)
  | ({ readonly type: "distance" } & Range)
  | { readonly type: "block" | "gap"; readonly max: number; readonly period?: number }
  | { readonly type: "implies"; readonly if: readonly Condition[]; readonly then: readonly Condition[] }
);

export type Constraint = Condition & {
  /** Its entry in the file's `constraints`, which may stand for many. */
  readonly origin: number;
  readonly name?: string;
  /** Which of those many it is, such as "row 3". */
  readonly instance?: string;
  readonly weight?: number;
  readonly unitCost?: number;
  readonly relaxations?: readonly Relaxation[];
};

export interface Objective {
  readonly maximise: boolean;
  readonly sums: readonly (Terms & { readonly path: Path })[];
}

export interface Model {
  readonly variables: readonly Variable[];
  readonly constraints: readonly Constraint[];
  /** Whether each different value in use costs 1. */
  readonly countsValues?: boolean;
  readonly objective?: Objective;
}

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

export function scopeOf({ variables }: Model, part: Pick<Terms, "variables">): number[] {
  return part.variables.map((name) => positionIn(variables, name));
}

export function isSoft({ weight, unitCost, relaxations }: Constraint): boolean {
  return weight !== undefined || unitCost !== undefined || Boolean(relaxations?.length);
}

export function hasObjective({ countsValues, objective, constraints }: Model): boolean {
  return Boolean(countsValues) || objective !== undefined || constraints.some(isSoft);
}

/** Whether an implication is one linear constraint. Any other is tabulated. */
export function isLinear({ if: premises, then }: Condition & { type: "implies" }): boolean {
  const isSum = then.length === 1 && (then[0].type === "sum" || then[0].type === "count");
  return premises.every(({ type }) => type === "is") && (isSum || then.every(({ type }) => type === "is"));
}
