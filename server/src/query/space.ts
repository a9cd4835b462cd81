// The solutions of a file, in a solver that stays loaded from one question to the next and keeps what it has learnt.
import { limitCost } from "../exact/optimise/objective-bound";
import { IncrementalSolver } from "../exact/sat/incremental";
import type { Options } from "../exact/sat/options";
import type { Cdcl, SearchResult } from "../exact/sat/solver";
import { costOf } from "../formula/formula";
import { normalise } from "../formula/normalise";
import type { Assignment, BooleanProblem } from "../model/problem";
import type { Run, Search } from "../portfolio/run";
import type { Pin } from "../protocol/questions";
import { Slacks } from "./slacks";

/** A problem whose solutions decode to a file's. A Boolean file is its own: entry `v` is variable `v`. */
export interface Statement {
  readonly problem: BooleanProblem;
  /** By entry: how many values it has, or 0 if they are not a list. Absent for a Boolean file. */
  readonly valueCounts?: readonly number[];
  decode(bits: Assignment): Assignment;
  encodeValue(entry: number, value: number): number[][];
}

export function booleanStatement(problem: BooleanProblem): Statement {
  return {
    problem,
    decode: (bits) => bits.slice(0, problem.variables + 1),
    encodeValue: (v, value) => [[value === 1 ? v : -v]],
  };
}

/** The things whose values may be forced. */
export interface Choices {
  readonly entries: readonly number[];
  /** Whether none is left out. */
  readonly isWhole: boolean;
  /** As in `Statement`. */
  readonly valueCounts?: readonly number[];
  decode(bits: Assignment): ArrayLike<number>;
  /** The literal that holds just when an entry has a value. */
  atom(entry: number, value: number): number;
}

/** A literal under which some constraints bind, until they are lifted for good. */
export interface Guard {
  readonly literal: number;
  lift(): void;
}

export class SolutionSpace {
  readonly solver: Cdcl;
  /** All entries, in order. */
  readonly entries: number[];
  private readonly incremental: IncrementalSolver;
  private readonly atoms: Map<number, number>[] = [];
  private flipper: Slacks | undefined;

  constructor(
    readonly statement: Statement,
    run: Run,
    options?: Partial<Options>,
  ) {
    const { problem, valueCounts } = statement;
    this.incremental = new IncrementalSolver(normalise(problem), run, { options });
    this.solver = this.incremental.solver;
    this.entries = valueCounts ? [...valueCounts.keys()] : Array.from({ length: problem.variables }, (_, i) => i + 1);
  }

  get hasCosts(): boolean {
    return this.incremental.softLiterals.length > 0;
  }

  /** Of the hard constraints, without what has been added for questions. */
  get slacks(): Slacks {
    const { formula } = this.incremental;
    return (this.flipper ??= new Slacks(formula, (c) => c < formula.hardCount));
  }

  /** The statement's own entries, but for those that have no choice of value. */
  get choices(): Choices {
    const entries = this.entries.filter((entry) => this.statement.valueCounts?.[entry] !== 1);
    return { ...this.statement, entries, isWhole: true, atom: (entry, value) => this.atom(entry, value) };
  }

  /** No solution costs less. */
  get floor(): bigint {
    return this.incremental.floor;
  }

  *load(): Search {
    const { incremental, solver, statement } = this;
    yield* incremental.load();
    if (incremental.formula.contradictory) solver.addClause([]);
    if (statement.problem.kind === "linear" && statement.problem.top !== undefined)
      limitCost(incremental, statement.problem.top - 1n);
    // An encoding may have several ways to one solution. Only the one that its atoms describe is kept.
    for (const [entry, count] of statement.valueCounts?.entries() ?? []) {
      if (count > 0) solver.addClause(Array.from({ length: count }, (_, value) => this.atom(entry, value)));
      if (entry % 256 === 0) yield;
    }
  }

  /** The literal that holds just when an entry has a value. */
  atom(entry: number, value: number): number {
    if (!this.statement.valueCounts) return value === 1 ? entry : -entry;
    const known = (this.atoms[entry] ??= new Map());
    const literal =
      known.get(value) ??
      this.all(this.statement.encodeValue(entry, value).map((clause) => -this.all(clause.map((l) => -l))));
    known.set(value, literal);
    return literal;
  }

  atomsOf(values: ArrayLike<number>, entries: readonly number[]): number[] {
    return entries.map((entry) => this.atom(entry, values[entry]));
  }

  assumptionsFor(pins: readonly Pin[]): number[] {
    return pins.flatMap(({ settings }) => settings.map(([entry, value]) => this.atom(entry, value)));
  }

  /** The values of all the solver's variables, if there is such a solution. */
  *solve(assumptions: readonly number[]): Search<Uint8Array | undefined> {
    return (yield* this.attempt(assumptions, Infinity)) === "satisfiable" ? this.solver.model() : undefined;
  }

  attempt(assumptions: readonly number[], conflicts: number): Search<SearchResult> {
    this.solver.assume(assumptions);
    return this.incremental.solve(conflicts);
  }

  newGuard(): Guard {
    const literal = this.solver.addVariables();
    return { literal, lift: () => this.solver.addClause([-literal]) };
  }

  costAtMost(cost: bigint): Guard {
    const guard = this.newGuard();
    const rows = limitCost(this.incremental, cost, guard.literal);
    return {
      literal: guard.literal,
      lift() {
        guard.lift();
        for (const row of rows) row.remove();
      },
    };
  }

  /** The least cost of a solution under some assumptions, given that none is below `least`. */
  *leastCost(assumptions: readonly number[], least: bigint): Search<bigint | undefined> {
    let best: bigint | undefined;
    // The answer is often the least cost that is possible, or the best that is known. Halving bounds the rest.
    for (let round = 0; best === undefined || least < best; round++) {
      const middle =
        best === undefined ? undefined : round === 1 ? least : round % 2 === 0 ? best - 1n : (least + best - 1n) >> 1n;
      const guard = middle === undefined ? this.newGuard() : this.costAtMost(middle);
      const model = yield* this.solve([...assumptions, guard.literal]);
      guard.lift();
      if (model) best = costOf(this.incremental.formula, model);
      else if (middle === undefined) return undefined;
      else least = middle + 1n;
      yield;
    }
    return best;
  }

  /** A literal that equals a conjunction. */
  all(literals: readonly number[]): number {
    if (literals.length === 1) return literals[0];
    const output = this.solver.addVariables();
    for (const literal of literals) this.solver.addClause([-output, literal]);
    this.solver.addClause([output, ...literals.map((literal) => -literal)]);
    return output;
  }
}
