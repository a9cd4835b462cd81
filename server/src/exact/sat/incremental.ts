import { costOf, exactSoftCost, type Formula, withFixed } from "../../formula/formula";
import { sliceAfter } from "../../local/walk";
import type { ClausePool, Exchange } from "../../portfolio/pool";
import type { Run } from "../../portfolio/run";
import { Cdcl, type SearchResult, type Settings, type Terms } from "./solver";

/** A soft constraint as the solver sees it: the cost is paid unless the literal is true. */
export interface SoftLiteral {
  readonly literal: number;
  readonly cost: bigint;
}

interface IncrementalSettings extends Settings {
  /** It takes no clauses from the run's pool, which may rule out solutions that are no better than the best. */
  readonly isolated?: boolean;
}

const SHARED_GLUE = 4;

/** The terms of a formula's constraint. */
export function termsOf({ offsets, literals, linear }: Formula, constraint: number): Terms {
  const start = offsets[constraint];
  const own = literals.subarray(start, offsets[constraint + 1]);
  return Array.from(own, (literal, i) => [linear ? linear.coefficients[start + i] : 1, literal]);
}

/** A clause-learning solver at work on a formula, for a run. A conflict counts as a flip. */
export class IncrementalSolver {
  readonly solver: Cdcl;
  /** An assignment costs `floor` and the soft literals that it denies. No variable is in two of them. */
  readonly softLiterals: SoftLiteral[] = [];
  floor = 0n;
  private reportedWork = 0;
  private readonly pool: ClausePool | undefined;
  private exchange: Exchange | undefined;

  constructor(
    readonly formula: Formula,
    readonly run: Run,
    settings: IncrementalSettings = {},
  ) {
    this.pool = settings.isolated ? undefined : run.pool;
    const options = { sharedGlue: this.pool ? SHARED_GLUE : 0, ...settings.options };
    this.solver = new Cdcl(formula.variables, run.random, { proof: run.proof, ...settings, options });
    this.solver.hint = () => run.best?.values();
  }

  *load(): Generator<void, void> {
    const { formula, solver } = this;
    const { count, hardCount, offsets, literals } = formula;
    /** By variable: what it costs to make it false, and true. */
    const costs = new Map<number, [bigint, bigint]>();
    for (let c = 0; c < count; c++) {
      if (c < hardCount) {
        this.add(c);
      } else if (offsets[c + 1] - offsets[c] > 1) {
        const guard = solver.addVariables();
        this.add(c, guard);
        this.softLiterals.push({ literal: guard, cost: exactSoftCost(formula, c) });
      } else {
        const literal = literals[offsets[c]];
        const pair = costs.get(Math.abs(literal)) ?? [0n, 0n];
        pair[literal > 0 ? 0 : 1] += exactSoftCost(formula, c);
        costs.set(Math.abs(literal), pair);
      }
      if ((c & 0xfff) === 0xfff) yield this.account();
    }
    this.floor = formula.costs.offset;
    for (const [variable, [ifFalse, ifTrue]] of costs) {
      this.floor += ifFalse < ifTrue ? ifFalse : ifTrue;
      if (ifFalse > ifTrue) this.softLiterals.push({ literal: variable, cost: ifFalse - ifTrue });
      if (ifTrue > ifFalse) this.softLiterals.push({ literal: -variable, cost: ifTrue - ifFalse });
      solver.freeze(variable);
    }
    // Every solver of the formula has come to the same variables by here.
    this.exchange = this.pool?.join(solver.variables);
  }

  /** Adds a constraint of the formula; with a guard, it binds only while that literal is true. */
  add(constraint: number, guard?: number): void {
    const { offsets, literals, linear } = this.formula;
    const degree = linear?.degrees[constraint] ?? 1;
    const [start, end] = [offsets[constraint], offsets[constraint + 1]];
    if (degree > 1) {
      const terms = termsOf(this.formula, constraint);
      this.solver.addRow(guard === undefined ? terms : [...terms, [degree, -guard]], degree);
    } else if (guard === undefined) {
      this.solver.addClause(literals, start, end);
    } else {
      const clause = [-guard];
      for (let i = start; i < end; i++) clause.push(literals[i]);
      this.solver.addClause(clause);
    }
  }

  /** Phases that head for an assignment, or for it with all soft literals true (Nadel's "target is optimistic"). */
  phasesOf(values: ArrayLike<number>, optimistic: boolean): Uint8Array {
    const phases = new Uint8Array(this.solver.variables + 1).fill(1);
    phases.set(values);
    if (optimistic) for (const { literal } of this.softLiterals) phases[Math.abs(literal)] = Number(literal > 0);
    return phases;
  }

  /** Searches until there is an answer. "paused" means that these conflicts, or the run's flips, have run out. */
  *solve(conflicts = Infinity, interrupt?: () => boolean): Generator<void, SearchResult> {
    const { solver, run } = this;
    const last = solver.conflicts + conflicts;
    for (;;) {
      const before = solver.conflicts;
      if (this.exchange) solver.exchange(this.exchange);
      const answer = solver.search(sliceAfter(solver.work), Math.min(last - before, run.flipsLeft));
      run.flips += solver.conflicts - before;
      this.account();
      if (answer !== "paused" || solver.conflicts >= last || run.flipsLeft <= 0) return answer;
      yield;
      if (interrupt?.()) return "paused";
    }
  }

  /** After "satisfiable": offers the solver's assignment to the run. */
  offerModel(): void {
    const { formula, run } = this;
    const values = withFixed(formula, this.solver.model(formula.variables));
    run.work += formula.literals.length - formula.offsets[formula.hardCount];
    run.offer({ violated: 0, cost: costOf(formula, values), values: () => values });
  }

  private account(): void {
    this.run.work += this.solver.work - this.reportedWork;
    this.reportedWork = this.solver.work;
  }
}
