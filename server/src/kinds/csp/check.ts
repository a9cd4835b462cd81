// The checker of constraint problems. It reads the file's own constraints, and shares no code with the search.
import { positionIn } from "../../base/lists";
import { total } from "../../base/statistics";
import { listed } from "../../base/words";
import type { Breach, Rules } from "../../instance/finite/breaches";
import { isWithin, rangeText } from "../../instance/finite/fields";
import type { Assignment } from "../../model/problem";
import { modelOf } from "./ground";
import {
  type Condition,
  type Constraint,
  type CspValue,
  hasObjective,
  type Model,
  scopeOf,
  type Terms,
  valueAt,
} from "./model";
import { baselineOf } from "./objective";
import type { Csp } from "./schema";

export interface Broken {
  readonly constraint: Constraint;
  readonly fault: string;
  /** Absent for a hard constraint. */
  readonly cost?: number;
  /** Which of its relaxations is paid for, if any. */
  readonly relaxation?: number;
}

export const rules: Rules<Csp> = {
  fields: ["constraints"],
  *breaches(json, values): Generator<Breach> {
    for (const { constraint, fault, cost, relaxation } of brokenIn(modelOf(json), values)) {
      const { name, origin, instance, relaxations = [] } = constraint;
      const title = `${name ?? `constraint ${origin + 1}`}${instance ? `, ${instance}` : ""}`;
      const relaxed =
        relaxation === undefined ? "" : ` (${relaxations[relaxation].name ?? `relaxation ${relaxation + 1}`})`;
      yield { path: ["constraints", origin], text: `${title}: ${fault}${relaxed}`, cost };
    }
  },
  baseCost(json, values) {
    const model = modelOf(json);
    if (model.objective) return Math.abs(objectiveValue(model, values) - baselineOf(model, model.objective));
    return model.countsValues ? valuesUsed(model, values) : hasObjective(model) ? 0 : undefined;
  },
};

export function valuesUsed({ variables }: Model, values: Assignment): number {
  return new Set(variables.map(({ domain }, v) => valueAt(domain, values[v]))).size;
}

export function objectiveValue(model: Model, values: Assignment): number {
  return total(model.objective?.sums.map((sum) => sumOf(sum, valuesIn(model, sum, values))) ?? []);
}

export function* brokenIn(model: Model, values: Assignment): Generator<Broken> {
  for (const constraint of model.constraints) {
    const fault = faultOf(model, constraint, values);
    if (fault !== undefined) yield { constraint, fault, ...cheapestWay(model, constraint, values) };
  }
}

export function valuesIn(model: Model, part: Terms, values: Assignment): CspValue[] {
  return scopeOf(model, part).map((v) => valueAt(model.variables[v].domain, values[v]));
}

export function sumOf({ coefficients, values }: Terms, chosen: readonly CspValue[]): number {
  return total(chosen.map((value, i) => (coefficients?.[i] ?? 1) * Number(values ? values.includes(value) : value)));
}

function cheapestWay(model: Model, constraint: Constraint, values: Assignment): Pick<Broken, "cost" | "relaxation"> {
  const { weight, unitCost, relaxations = [] } = constraint;
  const chosen = valuesIn(model, constraint, values);
  if (unitCost !== undefined) {
    const { min = -Infinity, max = Infinity } = constraint as { min?: number; max?: number };
    const size = constraint.type === "distance" ? Math.abs(+chosen[0] - +chosen[1]) : sumOf(constraint, chosen);
    return { cost: unitCost * Math.max(min - size, size - max) };
  }
  const ways = relaxations.flatMap(({ cost, allow, ...wider }, relaxation) => {
    const holds = allow ? includes(allow, chosen) : !faultOf(model, { ...constraint, ...wider } as Condition, values);
    return holds ? [{ relaxation, cost }] : [];
  });
  return [...ways, ...(weight === undefined ? [] : [{ cost: weight }])].sort((a, b) => a.cost - b.cost)[0] ?? {};
}

function includes(tuples: readonly CspValue[][], chosen: readonly CspValue[]): boolean {
  return tuples.some((tuple) => tuple.every((value, i) => value === chosen[i]));
}

function settings({ variables }: Condition, chosen: readonly CspValue[]): string {
  return listed(variables.map((name, i) => `${name} = ${chosen[i]}`));
}

function either(values: readonly CspValue[]): string {
  return values.length <= 4 ? values.join(" or ") : `one of ${listed(values.map(String))}`;
}

function faultOf(model: Model, condition: Condition, values: Assignment): string | undefined {
  const { variables } = condition;
  const chosen = valuesIn(model, condition, values);
  switch (condition.type) {
    case "table": {
      const { allowed, forbidden = [] } = condition;
      const holds = allowed ? includes(allowed, chosen) : !includes(forbidden, chosen);
      return holds ? undefined : `${settings(condition, chosen)} is not allowed`;
    }
    case "alldifferent": {
      const first = new Map<CspValue, number>();
      const i = chosen.findIndex((value, i) => first.has(value) || !first.set(value, i));
      return i < 0 ? undefined : `${variables[first.get(chosen[i]) ?? 0]} and ${variables[i]} are both ${chosen[i]}`;
    }
    case "equal": {
      const i = chosen.findIndex((value) => value !== chosen[0]);
      return i < 0 ? undefined : `${variables[0]} is ${chosen[0]}, but ${variables[i]} is ${chosen[i]}`;
    }
    case "is":
      return chosen.map((value, i) => valueFault(condition, variables[i], value)).find(Boolean);
    case "sum": {
      const sum = sumOf(condition, chosen);
      if (isWithin(sum, condition)) return undefined;
      return `the sum is ${sum}, not ${rangeText(condition)}, with ${settings(condition, chosen)}`;
    }
    case "count":
      return countFault(model, condition, chosen);
    case "distance": {
      const distance = Math.abs(+chosen[0] - +chosen[1]);
      if (isWithin(distance, condition)) return undefined;
      return `${settings(condition, chosen)} are ${distance} apart, not ${rangeText(condition)}`;
    }
    case "implies": {
      if (condition.if.some((premise) => faultOf(model, premise, values))) return undefined;
      const fault = condition.then.map((conclusion) => faultOf(model, conclusion, values)).find(Boolean);
      const premises = condition.if.map((premise) => settings(premise, valuesIn(model, premise, values)));
      return fault && `${fault}, although ${listed([...new Set(premises)], 3)}`;
    }
    default:
      return slotFault(condition, chosen as number[]);
  }
}

function valueFault(condition: Condition & { type: "is" }, name: string, value: CspValue): string | undefined {
  const { is, isNot, min, max } = condition;
  if (is && !is.includes(value)) return `${name} is ${value}, not ${either(is)}`;
  if (isNot?.includes(value)) return `${name} is ${value}`;
  return (min ?? max) === undefined || isWithin(+value, condition)
    ? undefined
    : `${name} is ${value}, not ${rangeText(condition)}`;
}

/** Where the variables say what goes where, as in van[piano], it speaks of what a van has. */
function countFault(
  model: Model,
  count: Condition & { type: "sum" | "count" },
  chosen: CspValue[],
): string | undefined {
  const size = sumOf(count, chosen);
  if (isWithin(size, count)) return undefined;
  const { variables, values = [], coefficients } = count;
  const members = variables.map((name) => model.variables[positionIn(model.variables, name)]);
  const holders = members.filter((_, i) => values.includes(chosen[i]));
  const { array } = members[0];
  const amount = coefficients ? `a load of ${size}` : `${size} in all`;
  if (array !== undefined && members.every((member) => member.array === array)) {
    const contents =
      holders.length > 0 ? `${listed(holders.map(({ indices }) => String(indices)))}: ${amount}` : "none";
    return `${array} ${either(values)} has ${contents}, where it should have ${rangeText(count)}`;
  }
  if (holders.length === 0)
    return `none of ${listed(variables)} is ${either(values)}, where ${coefficients ? "the load should be " : ""}${rangeText(count)}${coefficients ? "" : " should be"}`;
  const names = listed(holders.map(({ name }) => name));
  return `${names} ${holders.length === 1 ? "is" : "are"} ${either(values)}: ${amount}, not ${rangeText(count)}`;
}

function slotFault({ type, max, period }: Condition & { type: "block" | "gap" }, chosen: number[]): string | undefined {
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
