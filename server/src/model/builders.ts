// Problems made in code, one constraint at a time: by encoders, converters and generators.
import { GrowingArray, sharedBytes, sharedInts } from "../base/arrays";
import { type Integers, IntegersBuilder } from "./integers";
import {
  type BooleanProblem,
  type ClauseProblem,
  HARD,
  type LinearProblem,
  type Objective,
  type Relation,
  RELATIONS,
} from "./problem";

export type Term = readonly [coefficient: number | bigint, literal: number];

class Lists {
  readonly offsets = new GrowingArray(sharedInts);
  readonly literals = new GrowingArray(sharedInts);

  constructor() {
    this.offsets.push(0);
  }

  close(): void {
    this.offsets.push(this.literals.length);
  }

  finish(): { offsets: Int32Array; literals: Int32Array } {
    return { offsets: this.offsets.finish(), literals: this.literals.finish() };
  }
}

export class ClauseBuilder {
  private readonly lists = new Lists();
  private readonly weights: IntegersBuilder | undefined;

  constructor(weighted = false) {
    this.weights = weighted ? new IntegersBuilder() : undefined;
  }

  add(literals: Iterable<number>, weight: number | bigint = HARD): void {
    for (const literal of literals) this.lists.literals.push(literal);
    this.lists.close();
    this.weights?.push(weight);
  }

  finish(variables: number): ClauseProblem {
    return { kind: "clauses", variables, ...this.lists.finish(), weights: this.weights?.finish() };
  }
}

export class LinearBuilder {
  private readonly lists = new Lists();
  private readonly products = new Lists();
  private readonly coefficients = new IntegersBuilder();
  private readonly relations = new GrowingArray(sharedBytes);
  private readonly bounds = new IntegersBuilder();
  private readonly weights: IntegersBuilder | undefined;
  private objective: Objective | undefined;

  constructor(weighted = false) {
    this.weights = weighted ? new IntegersBuilder() : undefined;
  }

  add(terms: Iterable<Term>, relation: Relation, bound: number | bigint, weight: number | bigint = HARD): void {
    pushTerms(terms, this.coefficients, this.lists.literals);
    this.lists.close();
    this.relations.push(RELATIONS.indexOf(relation));
    this.bounds.push(bound);
    this.weights?.push(weight);
  }

  /** Returns the product's index `p`; its literal is `variables + 1 + p`. */
  addProduct(literals: Iterable<number>): number {
    for (const literal of literals) this.products.literals.push(literal);
    this.products.close();
    return this.products.offsets.length - 2;
  }

  setObjective(terms: Iterable<Term>, maximise = false): void {
    const coefficients = new IntegersBuilder();
    const literals = new GrowingArray(sharedInts);
    pushTerms(terms, coefficients, literals);
    this.objective = { literals: literals.finish(), coefficients: coefficients.finish(), maximise };
  }

  finish(variables: number, top?: bigint): LinearProblem {
    return {
      kind: "linear",
      variables,
      ...this.lists.finish(),
      coefficients: this.coefficients.finish(),
      relations: this.relations.finish(),
      bounds: this.bounds.finish(),
      products: this.products.finish(),
      weights: this.weights?.finish(),
      objective: this.objective,
      top,
    };
  }
}

function pushTerms(terms: Iterable<Term>, coefficients: IntegersBuilder, literals: GrowingArray<Int32Array>): void {
  for (const [coefficient, literal] of terms) {
    coefficients.push(coefficient);
    literals.push(literal);
  }
}

/** Linear constraints that remember which constraint of an instance each one states. */
export class EncodingBuilder {
  private readonly rows = new LinearBuilder();
  private readonly origins: number[] = [];
  private readonly blocks = new Map<number, string>();

  constructor(public variables = 0) {}

  /** Names the constraints from here to the next block. */
  block(title: string): void {
    this.blocks.set(this.origins.length, title);
  }

  /** Without an origin it defines auxiliary variables, or goes without saying. */
  add(terms: Iterable<Term>, relation: Relation, bound: number, origin = -1): void {
    this.rows.add(terms, relation, bound);
    this.origins.push(origin);
  }

  clause(literals: readonly number[], origin?: number): void {
    this.add(ones(literals), ">=", 1, origin);
  }

  finish(objective?: Iterable<Term>): {
    problem: LinearProblem;
    blocks: Map<number, string>;
    originOf(row: number): number;
  } {
    const { rows, origins, blocks } = this;
    if (objective) rows.setObjective(objective);
    return { problem: rows.finish(this.variables), blocks, originOf: (row) => origins[row] ?? -1 };
  }
}

export function ones(literals: readonly number[]): Term[] {
  return literals.map((literal) => [1, literal]);
}

export function negated(terms: readonly Term[]): Term[] {
  return terms.map(([amount, literal]) => [-amount, literal]);
}

/** The problem with some more hard clauses, after its own constraints. */
export function withClauses(problem: BooleanProblem, clauses: readonly (readonly number[])[]): BooleanProblem {
  if (clauses.length === 0) return problem;
  function extended<T extends Int32Array | Uint8Array | Float64Array>(list: T, more: readonly number[]): T {
    const longer = new (list.constructor as new (length: number) => T)(list.length + more.length);
    longer.set(list);
    longer.set(more, list.length);
    return longer;
  }
  const integers = (list: Integers, each: readonly unknown[], value: number): Integers => ({
    values: extended(
      list.values,
      each.map(() => value),
    ),
    wide: list.wide,
  });
  let end = problem.literals.length;
  const common = {
    offsets: extended(
      problem.offsets,
      clauses.map(({ length }) => (end += length)),
    ),
    literals: extended(problem.literals, clauses.flat()),
    weights: problem.weights && integers(problem.weights, clauses, HARD),
  };
  if (problem.kind === "clauses") return { ...problem, ...common };
  return {
    ...problem,
    ...common,
    coefficients: integers(problem.coefficients, clauses.flat(), 1),
    relations: extended(
      problem.relations,
      clauses.map(() => RELATIONS.indexOf(">=")),
    ),
    bounds: integers(problem.bounds, clauses, 1),
  };
}
