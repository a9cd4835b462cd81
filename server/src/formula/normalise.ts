// From a problem as written to a formula with the same solutions at the same costs.
import { sharedDoubles, sharedInts } from "../base/arrays";
import { exactAt } from "../model/integers";
import {
  type BooleanProblem,
  type ClauseProblem,
  constraintCount,
  HARD,
  type LinearProblem,
  type Objective,
  RELATIONS,
} from "../model/problem";
import { FormulaBuilder, type Price } from "./builder";
import type { Formula } from "./formula";
import { addWide, NARROW, type WideTerm } from "./wide";

export function normalise(problem: BooleanProblem): Formula {
  return problem.kind === "clauses" ? fromClauses(problem) : fromLinear(problem);
}

function fromClauses(problem: ClauseProblem): Formula {
  const { variables, offsets, literals } = problem;
  const count = constraintCount(problem);
  if (problem.weights === undefined && isTidy(problem)) {
    const costs = { offset: 0n, unit: 1n, soft: sharedDoubles(0) };
    return { variables, count, hardCount: count, offsets, literals, costs, fixed: sharedInts(0), contradictory: false };
  }
  const builder = new FormulaBuilder(variables, problem);
  const lastSeen = new Int32Array(2 * variables + 1).fill(-1);
  for (const hard of [true, false]) {
    for (let c = 0; c < count; c++) {
      const price = priceOf(problem, c);
      if ((price === undefined) !== hard) continue;
      for (let i = offsets[c]; i < offsets[c + 1]; i++) {
        if (lastSeen[variables + literals[i]] !== c) builder.term(1, literals[i]);
        lastSeen[variables + literals[i]] = c;
      }
      builder.atLeast(1, c, price);
    }
  }
  return builder.finish();
}

/** No clause is empty or has a variable twice, so the problem's own arrays can serve. */
function isTidy({ variables, offsets, literals }: ClauseProblem): boolean {
  const lastSeen = new Int32Array(variables + 1);
  for (let c = 1; c < offsets.length; c++) {
    if (offsets[c - 1] === offsets[c]) return false;
    for (let i = offsets[c - 1]; i < offsets[c]; i++) {
      const variable = Math.abs(literals[i]);
      if (lastSeen[variable] === c) return false;
      lastSeen[variable] = c;
    }
  }
  return true;
}

function priceOf({ weights }: BooleanProblem, constraint: number): Price {
  if (weights === undefined || weights.values[constraint] === HARD) return undefined;
  return weights.wide.get(constraint) ?? weights.values[constraint];
}

function fromLinear(problem: LinearProblem): Formula {
  const { products } = problem;
  const builder = new FormulaBuilder(problem.variables, problem);
  for (let p = 0; p + 1 < products.offsets.length; p++) {
    const product = builder.newVariable();
    const factors = [...new Set(products.literals.subarray(products.offsets[p], products.offsets[p + 1]))];
    for (const factor of factors) builder.clause([-product, factor], -1);
    builder.clause([product, ...factors.map((factor) => -factor)], -1);
  }

  const soft: (() => void)[] = [];
  for (let c = 0; c < constraintCount(problem); c++) {
    const price = priceOf(problem, c);
    if (isPlain(problem, c)) {
      if (price === undefined) addPlain(builder, problem, c, price);
      else soft.push(() => addPlain(builder, problem, c, price));
    } else {
      const waiver = price === undefined ? 0 : builder.newVariable();
      addAwkward(builder, problem, c, waiver);
      if (waiver !== 0) soft.push(() => builder.clause([-waiver], c, price));
    }
  }
  for (const add of soft) add();
  if (problem.objective) addObjective(builder, problem.objective);
  return builder.finish();
}

/** Each relation but `!=` as inequalities: sign × sum ≥ sign × bound + gap. At most one of them can be violated. */
const SIDES = {
  ">=": [[1, 0]],
  ">": [[1, 1]],
  "<=": [[-1, 0]],
  "<": [[-1, 1]],
  "=": [
    [1, 0],
    [-1, 0],
  ],
  "!=": [],
} as const;

function isPlain({ offsets, coefficients, bounds, relations }: LinearProblem, c: number): boolean {
  let magnitude = Math.abs(bounds.values[c]);
  for (let i = offsets[c]; i < offsets[c + 1]; i++) magnitude += Math.abs(coefficients.values[i]);
  return magnitude <= NARROW && RELATIONS[relations[c]] !== "!=";
}

function addPlain(builder: FormulaBuilder, problem: LinearProblem, c: number, price: Price): void {
  const { offsets, literals, coefficients, bounds, relations } = problem;
  for (const [sign, gap] of SIDES[RELATIONS[relations[c]]]) {
    for (let i = offsets[c]; i < offsets[c + 1]; i++) builder.term(sign * coefficients.values[i], literals[i]);
    builder.atLeast(sign * bounds.values[c] + gap, c, price);
  }
}

/** A constraint that needs auxiliary variables. Where `waiver` is not 0, that variable lifts it. */
function addAwkward(builder: FormulaBuilder, problem: LinearProblem, c: number, waiver: number): void {
  const terms: WideTerm[] = [];
  for (let i = problem.offsets[c]; i < problem.offsets[c + 1]; i++) {
    terms.push([exactAt(problem.coefficients, i), problem.literals[i]]);
  }
  const bound = exactAt(problem.bounds, c);
  const ample = terms.reduce((sum, [a]) => sum + (a < 0n ? -a : a), (bound < 0n ? -bound : bound) + 1n);
  const sink = {
    newVariable: () => builder.newVariable(),
    add(narrow: readonly (readonly [number, number])[], degree: number): void {
      for (const [coefficient, literal] of narrow) builder.term(coefficient, literal);
      builder.atLeast(degree, c);
    },
  };
  const addSide = (sign: number, gap: number, ...escapes: number[]): void => {
    const signed = terms.map(([a, literal]): WideTerm => [BigInt(sign) * a, literal]);
    for (const escape of escapes) if (escape !== 0) signed.push([ample, escape]);
    addWide(sink, signed, BigInt(sign) * bound + BigInt(gap));
  };

  const relation = RELATIONS[problem.relations[c]];
  for (const [sign, gap] of SIDES[relation]) addSide(sign, gap, waiver);
  if (relation === "!=") {
    const below = builder.newVariable();
    addSide(1, 1, waiver, below);
    addSide(-1, 1, waiver, -below);
  }
}

function addObjective(builder: FormulaBuilder, { literals, coefficients, maximise }: Objective): void {
  const net = new Map<number, bigint>();
  literals.forEach((literal, i) => {
    const cost = maximise ? -exactAt(coefficients, i) : exactAt(coefficients, i);
    if (literal < 0) builder.offset += cost;
    net.set(Math.abs(literal), (net.get(Math.abs(literal)) ?? 0n) + (literal < 0 ? -cost : cost));
  });
  for (const [variable, cost] of net) {
    if (cost < 0n) builder.offset += cost;
    builder.clause([cost < 0n ? variable : -variable], -1, cost < 0n ? -cost : cost);
  }
}
