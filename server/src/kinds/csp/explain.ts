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
import { relaxationsUsed, type RelaxationUsed } from "./check";
import { compile } from "./compile";
import type { CspValue } from "./domains";
import type { Constraint, Csp } from "./schema";

interface Listed {
  readonly name?: string;
  readonly cost: number;
  readonly min?: number;
  readonly max?: number;
  readonly allow?: CspValue[][];
}

function listOf(constraint: Constraint): Listed[] {
  return ("relaxations" in constraint && constraint.relaxations) || [];
}

/** A constraint with only a weight is soft, and no part of any conflict. */
function binds(constraint: Constraint): boolean {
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
    constraints: constraints.map((c) => ({ ...c, ...(binds(c) ? change(c) : { weight: 0 }) })),
  });
  const priced = variant(({ weight = lastResort }) => ({ weight }));

  const uses = new WeakMap<Assignment, Map<number, RelaxationUsed>>();
  const useOf = (c: number, values: Assignment): RelaxationUsed | undefined => {
    if (!uses.has(values)) uses.set(values, new Map(relaxationsUsed(priced, values).map((u) => [u.constraint, u])));
    return uses.get(values)?.get(c);
  };
  const rules = constraints.map((constraint, c): Rule<Csp> => {
    const name = `constraint ${constraint.name === undefined ? c + 1 : quoted(constraint.name)}`;
    return {
      path: ["constraints", c],
      constraint: c,
      text: `${name}: ${constraint.type} of ${listed(constraint.variables)}`,
      relief: {
        price: BigInt(lastResort),
        paidBy: (values) => BigInt(useOf(c, values)?.cost ?? 0),
        apply(draft, _, values) {
          const used = useOf(c, values)?.relaxation;
          if (used !== undefined) return `relax ${name}: ${adopt(draft.constraints[c], used)}`;
          Reflect.deleteProperty(draft.constraints, c);
          return `drop ${name}`;
        },
      },
    };
  });
  return ruleCase<Csp>(input, {
    strict: variant(() => ({ weight: undefined, relaxations: undefined })),
    write: (book) => writeParts(book, compile, [{ json: priced, rules, priced: true }]),
    summarise(members) {
      const asWritten = members.some(({ constraint = 0 }) => listOf(constraints[constraint]).length > 0);
      return `${cannotHold(members.length, "constraint")}${asWritten ? " without a relaxation" : ""}.`;
    },
    meets: (changed, values) =>
      !changed.check(values).givenUp.some((c) => binds((changed.instance.json as Csp).constraints[c])),
  });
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
