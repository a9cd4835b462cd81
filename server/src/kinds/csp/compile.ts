// A constraint problem on the finite-domain engine. Variable `i` of the model is the engine's `i + 1`.
import { numbering } from "../../base/lists";
import { total } from "../../base/statistics";
import { type Compiled, withinLimit } from "../../instance/finite/compiled";
import { DomainEngine } from "../../local/domains/engine";
import { DomainBuilder } from "../../model/domains/builder";
import { adderOf, allowSwaps, LARGEST_PAIR, LARGEST_SHARED_PAIR, type Member } from "./adders";
import { modelOf } from "./ground";
import {
  type Condition,
  type Constraint,
  type CspValue,
  domainSize,
  hasObjective,
  type Model,
  type Objective,
  scopeOf,
  valuesOf,
} from "./model";
import { baselineOf, chargesOf, leastOf } from "./objective";
import { fewestValues } from "./palette";
import type { Csp } from "./schema";

export function compile(json: Csp): Compiled {
  return compileModel(modelOf(json));
}

function compileModel(model: Model): Compiled {
  const builder = new DomainBuilder();
  builder.expect(leastSize(model));
  const [items, domainNames] = [numbering<CspValue>(), numbering<string>()];
  const members = model.variables.map(({ name, domain }): Member => {
    const variable = builder.variable(domainSize(domain));
    const values = valuesOf(domain);
    if (model.countsValues) values.forEach((value, k) => builder.paint(variable, k, items(value)));
    return { variable, name, domain, values, domainName: domainNames(JSON.stringify(domain)) };
  });
  const judge = (condition: Condition): ReturnType<typeof costAlone> => costAlone(model, { ...condition, origin: 0 });
  model.constraints.forEach((constraint, c) => {
    const scope = scopeOf(model, constraint).map((v) => members[v]);
    const add = adderOf(builder, judge, constraint, scope);
    // Where each value's load is bounded, moving one variable alone often overloads its new value.
    if (
      constraint.variables === model.constraints[c + 1]?.variables &&
      constraint.variables !== model.constraints[c - 1]?.variables
    )
      allowSwaps(builder, scope);
    const { origin, unitCost, weight = Infinity, relaxations = [] } = constraint;
    if (unitCost !== undefined) return add([], { origin, price: unitCost, graded: true });
    // Each level allows all that the cheaper ones do, and breaking it costs the step up to the next.
    const levels = relaxations.filter(({ cost }) => cost < weight).sort((a, b) => a.cost - b.cost);
    for (let level = 0; level <= levels.length; level++) {
      const step = (levels[level]?.cost ?? weight) - (levels[level - 1]?.cost ?? 0);
      add(levels.slice(0, level), { origin, price: step === Infinity ? undefined : step });
    }
  });
  if (model.objective) addObjective(builder, model, model.objective);
  return {
    builder,
    hasObjective: hasObjective(model),
    blank: new Int32Array(members.length),
    assign: (variable, k, set) => set(variable - 1, k),
    label: (variable, k) => `${members[variable - 1].name}=${members[variable - 1].values[k]}`,
    leastPalette: model.countsValues ? (random) => fewestValues(model, random) : undefined,
  };
}

/** What one constraint costs by itself, given a position for each of its variables; `Infinity` if it is broken and hard. */
export function costAlone(model: Model, constraint: Constraint): (positions: readonly number[]) => number {
  const variables = scopeOf(model, constraint).map((v) => model.variables[v]);
  const engine = new DomainEngine(
    withinLimit(() => compileModel({ variables, constraints: [constraint] }).builder.finish()),
  );
  return (positions) => {
    positions.forEach((position, i) => engine.assign(engine.problem.firstValue[i + 1] + position));
    return engine.hopeless + engine.violatedHard.size > 0 ? Infinity : engine.cost;
  };
}

/** Each value costs what it adds beyond its variable's cheapest one. The rest is a constant. */
function addObjective(builder: DomainBuilder, model: Model, objective: Objective): void {
  let constant = baselineOf(model, objective) * (objective.maximise ? 1 : -1);
  for (const [v, charges] of chargesOf(model, objective)) {
    const least = leastOf(charges);
    const counter = builder.counter({ max: 0 }, { origin: -1, price: 1, graded: true });
    charges.forEach((charge, k) => charge > least && builder.put(v + 1, k, counter, 0, charge - least));
    constant += least;
  }
  builder.counter({ min: 1 }, { origin: -1, price: constant });
}

/** The values, and the tables and arrays that no two constraints share. Most of an array's values have an entry. */
function leastSize(model: Model): number {
  const sizes = model.variables.map(({ domain }) => domainSize(domain));
  const entries = model.constraints.map((constraint) => {
    const own = scopeOf(model, constraint).map((v) => sizes[v]);
    if (own.length === 2 && own[0] * own[1] <= LARGEST_SHARED_PAIR && constraint.type !== "table") return 0;
    if (own.length === 2 && own[0] * own[1] <= LARGEST_PAIR) return constraint.weight === 0 ? 0 : own[0] * own[1];
    return ["count", "is", "implies"].includes(constraint.type) ? 0 : total(own) - own.length;
  });
  return total(sizes) + total(entries);
}
