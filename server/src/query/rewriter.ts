// Makes a new problem out of the rows of another, in exact integers.
import type { WideTerm } from "../formula/wide";
import { LinearBuilder } from "../model/builders";
import { exactAt } from "../model/integers";
import { type BooleanProblem, HARD, type LinearProblem, RELATIONS } from "../model/problem";

/** In place of a group, for a row that only says what the variables mean. It always holds. */
export const DEFINITION = -1;

export interface Side {
  readonly terms: readonly WideTerm[];
  readonly relation: ">=" | "!=";
  readonly bound: bigint;
}

/** The most by which a side can fall short. */
export function shortfallOf({ terms, bound }: Side): bigint {
  return terms.reduce((lack, [coefficient]) => (coefficient < 0n ? lack - coefficient : lack), bound);
}

export class Rewriter {
  /** For each new row. */
  readonly groups: number[] = [];
  private readonly builder: LinearBuilder;
  private readonly objective: WideTerm[] = [];
  private variables: number;

  /** The source's products become variables, so that more can follow them. */
  constructor(
    private readonly source: BooleanProblem,
    private readonly hasCosts = false,
  ) {
    this.builder = new LinearBuilder(hasCosts);
    this.variables = source.variables;
    if (source.kind === "clauses") return;
    const { offsets, literals } = source.products;
    for (let p = 0; p + 1 < offsets.length; p++) {
      const [product, factors] = [this.newVariable(), [...literals.subarray(offsets[p], offsets[p + 1])]];
      for (const factor of factors) this.clause([-product, factor]);
      this.clause([product, ...factors.map((factor) => -factor)]);
    }
  }

  /** `cost` is paid while it is true. */
  newVariable(cost?: bigint): number {
    if (cost !== undefined) this.objective.push([cost, this.variables + 1]);
    return ++this.variables;
  }

  /** A row of the source holds when all its sides do. At most one of them can fail. */
  sidesOf(row: number): Side[] {
    const { source } = this;
    const terms: WideTerm[] = [];
    for (let i = source.offsets[row]; i < source.offsets[row + 1]; i++) {
      terms.push([source.kind === "linear" ? exactAt(source.coefficients, i) : 1n, source.literals[i]]);
    }
    if (source.kind === "clauses") return [{ terms, relation: ">=", bound: 1n }];
    const [relation, bound] = [RELATIONS[source.relations[row]], exactAt(source.bounds, row)];
    if (relation === "!=") return [{ terms, relation, bound }];
    const gap = relation.endsWith("=") ? 0n : 1n;
    const signs = relation === "=" ? [1n, -1n] : [relation.startsWith(">") ? 1n : -1n];
    return signs.map((sign) => ({
      terms: terms.map(([coefficient, literal]) => [sign * coefficient, literal]),
      relation: ">=",
      bound: sign * bound + gap,
    }));
  }

  /** With a `waiver`, the copy binds only while that literal is false. */
  copy(row: number, group: number, waiver?: number): void {
    for (const side of this.sidesOf(row)) {
      const ample = shortfallOf(side) + (side.relation === "!=" ? 1n : 0n);
      if (ample <= 0n) continue;
      this.add(waiver === undefined ? side : { ...side, terms: [...side.terms, [ample, waiver]] }, group);
    }
  }

  add({ terms, relation, bound }: Side, group: number, weight: number = HARD): void {
    this.builder.add(terms, relation, bound, weight);
    this.groups.push(group);
  }

  clause(literals: readonly number[]): void {
    this.add({ terms: literals.map((literal) => [1n, literal]), relation: ">=", bound: 1n }, DEFINITION);
  }

  finish(): LinearProblem {
    if (this.hasCosts) this.builder.setObjective(this.objective);
    return this.builder.finish(this.variables);
  }
}
