// From a constraint problem as it is written to one with a constraint for each index and each counted value.
import { positionIn, times } from "../../base/lists";
import { grouped } from "../../base/numbers";
import { quoted } from "../../base/words";
import type { Path } from "../../instance/json/outline";
import { Arrays, type Binding, combinations, Flaw, type Reference } from "./arrays";
import {
  type Condition,
  type Constraint,
  type CspValue,
  domainSize,
  type Model,
  type Objective,
  valuesOf,
} from "./model";
import type { Csp, WrittenCondition, WrittenConstraint, WrittenTerms } from "./schema";

export interface Grounded extends Model {
  /** The parts that have these are left out. */
  readonly flaws: readonly Flaw[];
}

/** A part of the file whose references have been read. It gives nothing where a binding leads past an array's end. */
interface Template<T> {
  readonly dimensions: readonly string[];
  ground(binding: Binding): T[];
}

type Scope = Pick<WrittenTerms, "variables" | "coefficients">;

/** What repeated constraints and whole arrays may add to a file. */
const LIMITS = { constraints: 1_000_000, places: 20_000_000 };

const models = new WeakMap<Csp, Grounded>();

export function modelOf(json: Csp): Grounded {
  const model = models.get(json) ?? ground(json);
  models.set(json, model);
  return model;
}

export function listOf<T>(items: T | T[]): T[] {
  return Array.isArray(items) ? items : [items];
}

/** Each with its path. */
export function entriesOf<T>(items: T | T[], path: Path): [T, Path][] {
  return Array.isArray(items) ? items.map((item, i) => [item, [...path, i]]) : [[items, path]];
}

function ground(json: Csp): Grounded {
  const flaws: Flaw[] = [];
  function attempt<T>(make: () => T[]): T[] {
    try {
      return flaws.at(-1)?.code === "too-large" ? [] : make();
    } catch (flaw) {
      if (!(flaw instanceof Flaw)) throw flaw;
      flaws.push(flaw);
      return [];
    }
  }
  const [arrays] = attempt(() => [new Arrays(json.variables)]);
  if (!arrays) return { variables: [], constraints: [], flaws };
  const grounder = new Grounder(arrays);
  const constraints = json.constraints.flatMap((written, c) => attempt(() => grounder.constraints(written, c)));
  const field = json.maximise ? "maximise" : "minimise";
  const goal = json[field];
  const sums = (linear: WrittenTerms | WrittenTerms[]): Objective["sums"] =>
    entriesOf(linear, [field]).flatMap(([terms, path]) => attempt(() => grounder.sums(terms, path)));
  const objective = typeof goal === "object" ? { maximise: field === "maximise", sums: sums(goal) } : undefined;
  return { variables: arrays.variables, constraints, countsValues: goal === "values", objective, flaws };
}

class Grounder {
  private readonly added = { constraints: 0, places: 0 };

  constructor(private readonly arrays: Arrays) {}

  constraints(written: WrittenConstraint, origin: number): Constraint[] {
    const path = ["constraints", origin];
    const template = written.type === "implies" ? this.implication(written, path) : this.condition(written, path);
    const { name, weight } = written;
    const { unitCost, relaxations } = written as Partial<Constraint>;
    const all = this.bindings(template, path).flatMap((binding) => {
      const words = [...binding].map(
        ([dimension, at]) => `${dimension} ${this.arrays.dimensions.get(dimension)?.[at]}`,
      );
      const instance = words.join(", ") || undefined;
      return template.ground(binding).map((one) => ({ ...one, origin, name, instance, weight, unitCost, relaxations }));
    });
    if (all.length === 0) throw new Flaw("bad-index", path, "there is no index for which all these variables exist");
    return all;
  }

  sums(terms: WrittenTerms, path: Path): Objective["sums"][number][] {
    const scope = this.scope(terms, path);
    return this.bindings(scope, path)
      .flatMap(scope.ground)
      .map((sum) => ({ ...sum, values: terms.values, path }));
  }

  private bindings({ dimensions }: Template<unknown>, path: Path): Binding[] {
    const names = [...new Set(dimensions)];
    const sizes = names.map((name) => this.arrays.dimensions.get(name)?.length ?? 0);
    this.spend("constraints", sizes.reduce((product, size) => product * size, 1) - 1, path);
    const all = combinations(sizes.map((size) => times(size, (at) => at)));
    return all.map((positions) => new Map(positions.map((at, d) => [names[d], at])));
  }

  private implication(written: WrittenConstraint & { type: "implies" }, path: Path): Template<Condition> {
    const [premises, conclusions] = (["if", "then"] as const).map((side) =>
      entriesOf(written[side], [...path, side]).map(([condition, at]) => this.condition(condition, at)),
    );
    return {
      dimensions: [...premises, ...conclusions].flatMap(({ dimensions }) => dimensions),
      ground(binding) {
        const [ifs, thens] = [premises, conclusions].map((side) => side.map(({ ground }) => ground(binding)));
        if ([...ifs, ...thens].some(({ length }) => length === 0)) return [];
        const variables = [...new Set([...ifs, ...thens].flat().flatMap((condition) => condition.variables))];
        return [{ type: "implies", variables, path, if: ifs.flat(), then: thens.flat() }];
      },
    };
  }

  private condition(
    written: WrittenCondition | Exclude<WrittenConstraint, { type: "implies" }>,
    path: Path,
  ): Template<Condition> {
    const scope =
      "variable" in written
        ? this.scope({ variables: [written.variable] }, path, "variable")
        : this.scope(written, path);
    const optionalList = (items?: CspValue | CspValue[]): CspValue[] | undefined =>
      items === undefined ? items : listOf(items);
    const conditionsOn = (terms: Pick<Objective["sums"][number], "variables" | "coefficients">): Condition[] => {
      const common = { ...terms, path };
      if ("variable" in written)
        return [
          { ...written, ...common, type: "is", is: optionalList(written.is), isNot: optionalList(written.isNot) },
        ];
      if (written.type === "equal" || written.type === "different") {
        if (written.value === undefined)
          return [{ ...common, type: written.type === "equal" ? "equal" : "alldifferent" }];
        return [{ ...common, type: "is", [written.type === "equal" ? "is" : "isNot"]: [written.value] }];
      }
      if (written.type !== "count" || written.values) return [{ ...written, ...common } as Condition];
      return this.valuesIn(terms.variables, path).map(
        (value) => ({ ...written, ...common, values: [value] }) as Condition,
      );
    };
    return { dimensions: scope.dimensions, ground: (binding) => scope.ground(binding).flatMap(conditionsOn) };
  }

  private scope(
    written: Scope,
    path: Path,
    field?: string,
  ): Template<{ variables: string[]; coefficients?: number[] }> {
    const references = written.variables.map((text, i): Reference =>
      this.arrays.reference(text, field ? [...path, field] : [...path, "variables", i]),
    );
    return {
      dimensions: references.flatMap(({ dimensions }) => dimensions),
      ground: (binding) => {
        const parts = references.map(({ members }) => members(binding));
        if (!parts.every((part) => part !== undefined)) return [];
        const variables = parts.flat();
        this.spend("places", binding.size > 0 ? variables.length : variables.length - references.length, path);
        const { coefficients } = written;
        if (!coefficients || Array.isArray(coefficients)) return [{ variables, coefficients }];
        return [{ variables, coefficients: variables.map((name) => this.coefficientOf(name, coefficients, path)) }];
      },
    };
  }

  /** By the variable's name, by all its indices, or by one of them. */
  private coefficientOf(name: string, coefficients: Record<string, number>, path: Path): number {
    const { variables } = this.arrays;
    const { indices = [] } = variables[positionIn(variables, name)];
    const key = [name, indices.join(","), ...indices].find((candidate) => Object.hasOwn(coefficients, candidate));
    if (key !== undefined) return coefficients[key];
    throw new Flaw("missing-field", [...path, "coefficients"], `there is no coefficient for ${quoted(name)}`);
  }

  private valuesIn(names: readonly string[], path: Path): CspValue[] {
    const { variables } = this.arrays;
    const domains = [...new Set(names.map((name) => variables[positionIn(variables, name)].domain))];
    for (const domain of domains) this.spend("places", Math.max(0, domainSize(domain)), path);
    const values = [...new Set(domains.flatMap(valuesOf))];
    this.spend("constraints", values.length, path);
    this.spend("places", values.length * names.length, path);
    return values;
  }

  private spend(what: keyof typeof LIMITS, amount: number, path: Path): void {
    this.added[what] += amount;
    if (this.added[what] <= LIMITS[what]) return;
    const limits = `${grouped(LIMITS.constraints)} constraints with ${grouped(LIMITS.places)} variables between them`;
    throw new Flaw("too-large", path, `spelt out, the arrays may make at most ${limits}`);
  }
}
