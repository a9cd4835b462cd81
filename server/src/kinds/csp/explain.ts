// Conflicts among the constraints of a `csp` as they are written, and the relaxations that they list.
import { total } from "../../base/statistics";
import { listed, quoted } from "../../base/words";
import { ruleCase } from "../../instance/explain/rule-case";
import type { Rule } from "../../instance/explain/rules";
import { writeParts } from "../../instance/finite/explain";
import { rangeText } from "../../instance/finite/fields";
import type { InstanceInput } from "../../instance/input";
import type { Assignment } from "../../model/problem";
import { cannotHold, type Case } from "../../query/case";
import { type Broken, brokenIn } from "./check";
import { compile } from "./compile";
import { modelOf } from "./ground";
import type { Relaxation } from "./model";
import type { Csp, WrittenConstraint as Constraint } from "./schema";

function listOf(constraint: Constraint): Relaxation[] {
  return ("relaxations" in constraint && constraint.relaxations) || [];
}

/** A constraint with only a weight or a unit cost is soft, and no part of any conflict. */
function binds(constraint: Constraint): boolean {
  if ("unitCost" in constraint) return false;
  return constraint.weight === undefined || (constraint.weight > 0 && listOf(constraint).length > 0);
}

export function caseOf(input: InstanceInput): Case {
  const json = input.instance.json as Csp;
  const { constraints } = json;
  // Dropping a constraint that sets no price on that is the last resort: dearer than all that is listed.
  const dearest = (c: Constraint): number => Math.max(c.weight ?? 0, ...listOf(c).map(({ cost }) => cost));
  const lastResort = 1 + total(constraints.filter(binds).map(dearest));
  const variant = (change: (constraint: Constraint) => object): Csp => ({
    ...json,
    minimise: undefined,
    maximise: undefined,
    maxCost: undefined,
    constraints: constraints.map((c) => ({ ...c, ...(binds(c) ? change(c) : { weight: 0, unitCost: undefined }) })),
  });
  const priced = variant(({ weight = lastResort }) => ({ weight }));

  // One entry of the file may stand for a constraint on each member of an array.
  const breaches = new WeakMap<Assignment, Broken[][]>();
  const breachesOf = (c: number, values: Assignment): Broken[] => {
    let known = breaches.get(values);
    if (!known) {
      breaches.set(values, (known = constraints.map(() => [])));
      for (const broken of brokenIn(modelOf(priced), values)) known[broken.constraint.origin].push(broken);
    }
    return known[c];
  };
  const rules = constraints.map((constraint, c): Rule<Csp> => {
    const name = `constraint ${constraint.name === undefined ? c + 1 : quoted(constraint.name)}`;
    return {
      path: ["constraints", c],
      constraint: c,
      text: `${name}: ${constraint.type} of ${listed(referencesIn(constraint))}`,
      relief: {
        price: BigInt(lastResort),
        paidBy: (values) => BigInt(total(breachesOf(c, values).map(({ cost = 0 }) => cost))),
        apply(draft, _, values) {
          const [used, ...others] = new Set(breachesOf(c, values).map(({ relaxation }) => relaxation));
          if (used !== undefined && others.length === 0) return `relax ${name}: ${adopt(draft.constraints[c], used)}`;
          Reflect.deleteProperty(draft.constraints, c);
          return `drop ${name}`;
        },
      },
    };
  });
  const asWritten = ruleCase<Csp>(input, {
    strict: variant(() => ({ weight: undefined, relaxations: undefined })),
    write: (book) => writeParts(book, compile, [{ json: priced, rules, priced: true }]),
    summarise(members) {
      const relaxes = members.some(({ constraint = 0 }) => listOf(constraints[constraint]).length > 0);
      return `${cannotHold(members.length, "constraint")}${relaxes ? " without a relaxation" : ""}.`;
    },
    meets: (changed, values) =>
      !changed.check(values).givenUp.some((c) => binds((changed.instance.json as Csp).constraints[c])),
  });
  // Pins ask what a solution may be, and one may use relaxations.
  const subject = { ...asWritten, takesPins: constraints.every((constraint) => listOf(constraint).length === 0) };
  if (json.maxCost === undefined) return subject;
  return {
    ...subject,
    allWell: `There is no conflict, unless every solution costs more than ${json.maxCost}; solving tells.`,
  };
}

function referencesIn(constraint: Constraint): string[] {
  if (constraint.type !== "implies") return constraint.variables;
  const conditions = [constraint.if, constraint.then].flat();
  return [
    ...new Set(conditions.flatMap((condition) => ("variable" in condition ? condition.variable : condition.variables))),
  ];
}

/** Makes one of a constraint's relaxations the constraint itself, and says what that is. */
function adopt(constraint: Constraint, index: number): string {
  const list = listOf(constraint);
  const { name, allow = [], min, max } = list[index];
  let what = `allow ${listed(allow.map((tuple) => `(${tuple.join(", ")})`))}`;
  if (constraint.type === "table") {
    const known = new Set((constraint.allowed ?? allow).map((tuple) => JSON.stringify(tuple)));
    constraint.allowed?.push(...allow.filter((tuple) => !known.has(JSON.stringify(tuple))));
    constraint.forbidden?.forEach(
      (tuple, t, all) => known.has(JSON.stringify(tuple)) && Reflect.deleteProperty(all, t),
    );
  } else {
    const range = constraint as { min?: number; max?: number };
    Object.assign(range, { min: min ?? range.min, max: max ?? range.max });
    what = rangeText(range);
    // The others must still include the constraint's own bounds.
    for (const other of list as (typeof range)[]) {
      if (other.min !== undefined && min !== undefined) other.min = Math.min(other.min, min);
      if (other.max !== undefined && max !== undefined) other.max = Math.max(other.max, max);
    }
  }
  if (list.length > 1) Reflect.deleteProperty(list, index);
  else Reflect.deleteProperty(constraint, "relaxations");
  return name === undefined ? what : `${what} (${name})`;
}
