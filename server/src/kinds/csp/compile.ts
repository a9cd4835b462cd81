// A constraint problem on the finite-domain engine. Variable `i` of the file is the engine's `i + 1`.
import { numbering, positionIn } from "../../base/lists";
import { rising, total } from "../../base/statistics";
import type { Range } from "../../instance/finite/fields";
import type { Compiled } from "../../instance/finite/compiled";
import { cliqueSize } from "../../local/domains/clique";
import { DomainBuilder, type DomainTerms } from "../../model/domains/builder";
import { ALL_DIFFERENT, BLOCK, DISTANCE, GAP, RANGE, TABLE } from "../../model/domains/problem";
import { type CspValue, type Domain, domainSize, hasObjective, isSoft, positionOf, scopeOf, valuesOf } from "./domains";
import type { Constraint, Csp } from "./schema";

/** A constraint on two variables is tabulated if they have no more combinations than this. */
const LARGEST_PAIR = 40_000;
/** The same for two that must differ and have one domain, as in a graph: all such constraints share one table. */
const LARGEST_SHARED_PAIR = 4_000_000;

interface Member {
  readonly variable: number;
  readonly domain: Domain;
  readonly values: readonly CspValue[];
  /** The same for equal domains. */
  readonly domainName: number;
}

export function compile(json: Csp): Compiled {
  const builder = new DomainBuilder();
  builder.expect(leastSize(json));
  const [items, domainNames] = [numbering<CspValue>(), numbering<string>()];
  const members = json.variables.map(({ domain }): Member => {
    const variable = builder.variable(domainSize(domain));
    const values = valuesOf(domain);
    if (json.minimise) values.forEach((value, k) => builder.paint(variable, k, items(value)));
    return { variable, domain, values, domainName: domainNames(JSON.stringify(domain)) };
  });
  json.constraints.forEach((constraint, origin) => {
    const scope = scopeOf(json, constraint).map((v) => members[v]);
    const add = adderOf(builder, constraint, scope);
    // Each level allows all that the cheaper ones do, and breaking it costs the step up to the next.
    const { weight = Infinity } = constraint;
    const relaxations: Relaxation[] = ("relaxations" in constraint && constraint.relaxations) || [];
    const levels = relaxations.filter(({ cost }) => cost < weight).sort((a, b) => a.cost - b.cost);
    for (let level = 0; level <= levels.length; level++) {
      const step = (levels[level]?.cost ?? weight) - (levels[level - 1]?.cost ?? 0);
      add(levels.slice(0, level), { origin, price: step === Infinity ? undefined : step });
    }
  });
  return {
    builder,
    hasObjective: hasObjective(json),
    blank: new Int32Array(members.length),
    assign: (variable, k, set) => set(variable - 1, k),
    label: (variable, k) => `${json.variables[variable - 1].name}=${members[variable - 1].values[k]}`,
    leastPalette: json.minimise && ((random) => cliqueSize(members.length, rivals(json), random)),
  };
}

/** The values, and the tables and arrays that no two constraints share. Most of an array's values have an entry. */
function leastSize(json: Csp): number {
  const sizes = json.variables.map(({ domain }) => domainSize(domain));
  const entries = json.constraints.map((constraint) => {
    const own = scopeOf(json, constraint).map((v) => sizes[v]);
    if (own.length === 2 && own[0] * own[1] <= LARGEST_SHARED_PAIR && constraint.type !== "table") return 0;
    if (own.length === 2 && own[0] * own[1] <= LARGEST_PAIR) return constraint.weight === 0 ? 0 : own[0] * own[1];
    return constraint.type === "count" ? 0 : total(own) - own.length;
  });
  return total(sizes) + total(entries);
}

interface Relaxation extends Range {
  readonly cost: number;
  readonly allow?: CspValue[][];
}

type Adder = (relaxations: readonly Relaxation[], terms: DomainTerms) => void;

/** The ends of the pairs that must differ. Large groups give their first members only, which keeps the bound true. */
function rivals(json: Csp): number[] {
  const groups = json.constraints.filter((constraint) => constraint.type === "alldifferent" && !isSoft(constraint));
  return groups.flatMap((constraint) => {
    const scope = scopeOf(json, constraint).slice(0, 100);
    return scope.flatMap((a, i) => scope.slice(0, i).flatMap((b) => [a, b]));
  });
}

function adderOf(builder: DomainBuilder, constraint: Constraint, scope: readonly Member[]): Adder {
  const [a, b] = scope;
  const isShared = constraint.type === "alldifferent" && a.domainName === b?.domainName;
  const isPair =
    scope.length === 2 && a.values.length * b.values.length <= (isShared ? LARGEST_SHARED_PAIR : LARGEST_PAIR);
  const pair = (name: string, conflict: (x: CspValue, y: CspValue) => boolean, terms: DomainTerms): void => {
    const relation = `${a.domainName} ${b.domainName} ${name}`;
    builder.pair(a.variable, b.variable, (i, j) => conflict(a.values[i], b.values[j]), terms, relation);
  };
  const sum = (type: number, range: Range, amountOf: (value: CspValue, i: number) => number): Adder => {
    const array = builder.array();
    scope.forEach(({ variable, values }, i) =>
      values.forEach((value, k) => amountOf(value, i) !== 0 && builder.put(variable, k, array, 0, amountOf(value, i))),
    );
    return (relaxations, terms) => builder.require(array, type, widened(range, relaxations), terms);
  };
  switch (constraint.type) {
    case "table":
      return tableAdder(builder, constraint, scope, isPair);
    case "alldifferent":
      if (isPair) return (_, terms) => pair("differ", (x, y) => x === y, terms);
      return allDifferentAdder(builder, scope);
    case "sum":
      return sum(RANGE, constraint, (value, i) => +value * (constraint.coefficients?.[i] ?? 1));
    case "count":
      return sum(RANGE, constraint, (value) => +constraint.values.includes(value));
    case "distance":
      if (!isPair) return sum(DISTANCE, constraint, (value, i) => (i === 0 ? +value : -value));
      return (relaxations, terms) => {
        const { min, max } = widened(constraint, relaxations);
        pair(`${min} ${max}`, (x, y) => Math.abs(+x - +y) < min || Math.abs(+x - +y) > max, terms);
      };
    default:
      return slotsAdder(builder, constraint, scope);
  }
}

function widened({ min = -Infinity, max = Infinity }: Range, relaxations: readonly Range[]): Required<Range> {
  return {
    min: Math.min(min, ...relaxations.map((wider) => wider.min ?? min)),
    max: Math.max(max, ...relaxations.map((wider) => wider.max ?? max)),
  };
}

function tableAdder(
  builder: DomainBuilder,
  { allowed, forbidden }: Constraint & { type: "table" },
  scope: readonly Member[],
  isPair: boolean,
): Adder {
  const strides = [1];
  for (const { values } of scope) strides.push(strides[strides.length - 1] * values.length);
  const codeOf = (tuple: CspValue[]): number =>
    tuple.reduce<number>((code, value, i) => {
      const position = positionOf(scope[i].domain, value);
      return position < 0 ? NaN : code + position * strides[i];
    }, 0);
  const array = isPair ? -1 : builder.array();
  for (const [i, { variable, values }] of isPair ? [] : scope.entries()) {
    values.forEach((_, k) => builder.put(variable, k, array, 0, k * strides[i]));
  }
  return (relaxations, terms) => {
    const table = new Set((allowed ?? forbidden ?? []).map(codeOf));
    for (const tuple of relaxations.flatMap(({ allow }) => allow ?? []))
      table[allowed ? "add" : "delete"](codeOf(tuple));
    table.delete(NaN);
    if (!isPair) return builder.require(array, TABLE, { table, max: allowed ? 1 : 0 }, terms);
    builder.pair(scope[0].variable, scope[1].variable, (i, j) => table.has(i + j * strides[1]) === !allowed, terms);
  };
}

function allDifferentAdder(builder: DomainBuilder, scope: readonly Member[]): Adder {
  const cellOf = numbering<CspValue>();
  const cells = scope.map(({ values }) => values.map(cellOf));
  const array = builder.array(1 + cells.flat().reduce((most, cell) => Math.max(most, cell)));
  scope.forEach(({ variable }, i) => cells[i].forEach((cell, k) => builder.put(variable, k, array, cell)));
  const alike = scope.filter(({ domainName }) => domainName === scope[0].domainName);
  builder.allowSwaps(alike.map(({ variable }) => variable));
  return (_, terms) => builder.require(array, ALL_DIFFERENT, { max: 0 }, terms);
}

function slotsAdder(
  builder: DomainBuilder,
  { type, max, period }: Constraint & { type: "block" | "gap" },
  scope: readonly Member[],
): Adder {
  const used = rising([...new Set(scope.flatMap(({ values }) => values as number[]))]);
  const dayOf = (slot: number): number => (period === undefined ? 0 : Math.floor(slot / period));
  const start = period === undefined ? used[0] : dayOf(used[0]) * period;
  const length = used[used.length - 1] - start + 1;
  // Where most slots can never be used, each that can has a cell, and an empty one stands for each break between them.
  const joins = (slot: number, i: number): boolean => used[i - 1] === slot - 1 && dayOf(slot - 1) === dayOf(slot);
  const isSparse = length > 4 * used.length;
  const cells = isSparse ? used.flatMap((slot, i) => (joins(slot, i) ? [slot] : [NaN, slot])) : [];
  const array = builder.array(isSparse ? cells.length : length);
  for (const { variable, values } of scope) {
    values.forEach((slot, k) => builder.put(variable, k, array, isSparse ? positionIn(cells, slot) : +slot - start));
  }
  // Each day lies before the one that it follows, so that no gap reaches into it.
  const slots = cells.map((slot) => slot - 2 * (period ?? 0) * dayOf(slot));
  const bounds = isSparse ? { max, slots: type === "gap" ? slots : undefined } : { max, period };
  return (_, terms) => builder.require(array, type === "block" ? BLOCK : GAP, bounds, terms);
}
