// Each type of constraint in the finite-domain engine's own: pairs of conflicting values, and bounds on arrays of cells.
import { numbering, positionIn, times } from "../../base/lists";
import { rising, total } from "../../base/statistics";
import type { Range } from "../../instance/finite/fields";
import type { DomainBuilder, DomainTerms } from "../../model/domains/builder";
import { ALL_DIFFERENT, BLOCK, DISTANCE, GAP, RANGE, TABLE } from "../../model/domains/problem";
import { combinations } from "./arrays";
import {
  type Condition,
  type Constraint,
  type CspValue,
  type Domain,
  isLinear,
  positionOf,
  type Relaxation,
  type Terms,
} from "./model";
import { leastOf } from "./objective";

/** A constraint on two variables is tabulated if they have no more combinations than this. */
export const LARGEST_PAIR = 40_000;
/** The same for two that must differ and have one domain, as in a graph: all such constraints share one table. */
export const LARGEST_SHARED_PAIR = 4_000_000;

export interface Member {
  readonly variable: number;
  readonly name: string;
  readonly domain: Domain;
  readonly values: readonly CspValue[];
  /** The same for equal domains. */
  readonly domainName: number;
}

type Tuples = Pick<Condition & { type: "table" }, "allowed" | "forbidden">;

/** What a condition costs by itself, given a position for each of its variables. */
type Judge = (condition: Condition) => (positions: readonly number[]) => number;

type Adder = (relaxations: readonly Relaxation[], terms: DomainTerms) => void;

/** What a member's value adds to a sum. */
type Amount = (value: CspValue, member: Member) => number;

export function adderOf(
  builder: DomainBuilder,
  judge: Judge,
  constraint: Condition & Partial<Constraint>,
  scope: readonly Member[],
): Adder {
  const [a, b] = scope;
  const isShared =
    (constraint.type === "alldifferent" || constraint.type === "equal") && a.domainName === b?.domainName;
  const isPair =
    scope.length === 2 && a.values.length * b.values.length <= (isShared ? LARGEST_SHARED_PAIR : LARGEST_PAIR);
  const pair = (name: string, conflict: (x: CspValue, y: CspValue) => boolean, terms: DomainTerms): void => {
    const relation = `${a.domainName} ${b.domainName} ${name}`;
    builder.pair(a.variable, b.variable, (i, j) => conflict(a.values[i], b.values[j]), terms, relation);
  };
  switch (constraint.type) {
    case "table":
      return tableAdder(builder, constraint, scope, isPair);
    case "alldifferent":
      if (isPair) return (_, terms) => pair("differ", (x, y) => x === y, terms);
      return allDifferentAdder(builder, scope);
    case "equal":
      if (isPair) return (_, terms) => pair("equal", (x, y) => x !== y, terms);
      if (scope.length > 2 && constraint.weight === undefined)
        return (_, terms) =>
          scope.slice(1).forEach((other) => adderOf(builder, judge, constraint, [a, other])([], terms));
      return tableAdder(builder, { allowed: a.values.map((value) => scope.map(() => value)) }, scope, false);
    case "is":
      return sumAdder(builder, scope, RANGE, { max: 0 }, misfits([constraint]));
    case "sum":
    case "count":
      return sumAdder(builder, scope, RANGE, constraint, amountsOf(constraint));
    case "distance":
      if (!isPair || constraint.unitCost !== undefined)
        return sumAdder(builder, scope, DISTANCE, constraint, (value, member) => (member === a ? +value : -value));
      return (relaxations, terms) => {
        const { min, max } = widened(constraint, relaxations);
        pair(`${min} ${max}`, (x, y) => Math.abs(+x - +y) < min || Math.abs(+x - +y) > max, terms);
      };
    case "implies":
      if (isLinear(constraint)) return implicationAdder(builder, constraint, scope);
      return tableAdder(builder, tabulated(judge, constraint, scope), scope, isPair);
    default:
      return slotsAdder(builder, constraint, scope);
  }
}

function sumAdder(
  builder: DomainBuilder,
  scope: readonly Member[],
  type: number,
  range: Range,
  amountOf: Amount,
): Adder {
  const array = builder.array();
  for (const member of scope) {
    member.values.forEach((value, k) => {
      const amount = amountOf(value, member);
      if (amount !== 0) builder.put(member.variable, k, array, 0, amount);
    });
  }
  return (relaxations, terms) => builder.require(array, type, widened(range, relaxations), terms);
}

function amountsOf({ variables, coefficients, values }: Terms): Amount {
  const counted = values && new Set(values);
  return (value, { name }) => {
    const i = positionIn(variables, name);
    return i < 0 ? 0 : (coefficients?.[i] ?? 1) * Number(counted ? counted.has(value) : value);
  };
}

/** How many of some tests of single values a value fails. */
function misfits(tests: readonly Condition[]): Amount {
  return (value, { name }) =>
    tests.filter((test) => {
      if (test.type !== "is" || positionIn(test.variables, name) < 0) return false;
      const { is, isNot = [], min = -Infinity, max = Infinity } = test;
      return (is && positionIn(is, value) < 0) || positionIn(isNot, value) >= 0 || +value < min || +value > max;
    }).length;
}

/** A premise that fails moves the conclusion's sum so far that its bound holds. Only one of two bounds can break. */
function implicationAdder(
  builder: DomainBuilder,
  { if: premises, then }: Condition & { type: "implies" },
  scope: readonly Member[],
): Adder {
  const [first] = then;
  const isSum = first.type === "sum" || first.type === "count";
  const amountOf = isSum ? amountsOf(first) : misfits(then);
  const { min = -Infinity, max = Infinity } = isSum ? first : { max: 0 };
  const failures = misfits(premises);
  const sides = [1, -1].flatMap((sign) => {
    const bound = sign > 0 ? max : -min;
    const highest = total(
      scope.map((member) => -leastOf(member.values.map((value) => -sign * amountOf(value, member)))),
    );
    const lifted: Amount = (value, member) =>
      sign * amountOf(value, member) - (highest - bound) * failures(value, member);
    return highest > bound ? [sumAdder(builder, scope, RANGE, { max: bound }, lifted)] : [];
  });
  return (_, terms) => sides.forEach((add) => add([], terms));
}

function tabulated(judge: Judge, implication: Condition & { type: "implies" }, scope: readonly Member[]): Tuples {
  const [premises, conclusions] = [implication.if, implication.then].map((side) =>
    side.map((condition) => {
      const cost = judge(condition);
      const places = condition.variables.map((name) => positionIn(implication.variables, name));
      return (positions: number[]) => cost(places.map((place) => positions[place])) === 0;
    }),
  );
  const [allowed, forbidden]: CspValue[][][] = [[], []];
  for (const positions of combinations(scope.map(({ values }) => times(values.length, (k) => k)))) {
    const breaks = premises.every((holds) => holds(positions)) && !conclusions.every((holds) => holds(positions));
    (breaks ? forbidden : allowed).push(positions.map((k, i) => scope[i].values[k]));
  }
  return allowed.length < forbidden.length ? { allowed } : { forbidden };
}

export function allowSwaps(builder: DomainBuilder, scope: readonly Member[]): void {
  const alike = scope.filter(({ domainName }) => domainName === scope[0].domainName);
  builder.allowSwaps(alike.map(({ variable }) => variable));
}

function widened({ min = -Infinity, max = Infinity }: Range, relaxations: readonly Range[]): Required<Range> {
  return {
    min: Math.min(min, ...relaxations.map((wider) => wider.min ?? min)),
    max: Math.max(max, ...relaxations.map((wider) => wider.max ?? max)),
  };
}

function tableAdder(
  builder: DomainBuilder,
  { allowed, forbidden }: Tuples,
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
  allowSwaps(builder, scope);
  return (_, terms) => builder.require(array, ALL_DIFFERENT, { max: 0 }, terms);
}

function slotsAdder(
  builder: DomainBuilder,
  { type, max, period }: Condition & { type: "block" | "gap" },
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
