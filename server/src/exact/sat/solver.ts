import type { Random } from "../../base/random";
import { slotOf } from "../../formula/formula";
import type { ProofLog } from "../../portfolio/run";
import { Analysis } from "./analysis";
import { Clauses } from "./clauses";
import { VariableHeap } from "./heap";
import { DEFAULTS } from "./options";
import { Phases } from "./phases";
import { LinearPropagator } from "./rows";
import { RestartSchedule } from "./schedule";
import { NO_REASON, Trail } from "./trail";

/** "paused": the allowance ran out, and `search` may be called again. */
export type SearchResult = "satisfiable" | "unsatisfiable" | "paused";

export type Terms = readonly (readonly [coefficient: number, literal: number])[];

/** Conflict-driven clause learning over clauses and linear constraints. Its callers use signed literals. */
export class Cdcl {
  variables = 0;
  /** The constraints cannot hold, whatever is assumed. */
  refuted = false;
  /** After "unsatisfiable" under `assume`: assumptions that cannot hold together. */
  core: number[] = [];
  readonly order = new VariableHeap();
  readonly phases = new Phases();

  private readonly trail = new Trail();
  private readonly clauses: Clauses;
  private readonly rows = new LinearPropagator(this.trail);
  private readonly analysis: Analysis;
  readonly schedule: RestartSchedule;
  /** How much of the trail has been propagated. */
  private head = 0;
  private assumptions: readonly number[] = [];
  /** They all share level 1 (Hickey and Bacchus); this many are on it. */
  private placed = 0;
  private confined = false;
  private capacity = 0;
  private ownWork = 0;
  /** How much of level 0 the proof holds as unit clauses. */
  private logged = 0;

  constructor(
    variables: number,
    random: Random,
    private readonly proof?: ProofLog,
    private readonly options = DEFAULTS,
  ) {
    this.clauses = new Clauses(this.trail, options);
    this.analysis = new Analysis(this.trail, this.clauses, this.rows, this.order, options.longRow);
    this.schedule = new RestartSchedule(options);
    this.addVariables(variables);
    // The seed picks the first decisions. The rest keep the file's order, which often reflects its structure.
    for (let i = 0; i < Math.min(variables, 8); i++) this.order.bump(1 + random.below(variables), random.fraction());
  }

  get conflicts(): number {
    return this.schedule.conflicts;
  }

  get work(): number {
    return this.ownWork + this.clauses.work + this.rows.work + this.analysis.work;
  }

  /** Returns the last of them. */
  addVariables(count = 1): number {
    const variables = this.variables + count;
    if (variables >= this.capacity) {
      this.capacity = variables + 1 + (this.variables >> 1);
      for (const part of [this.trail, this.clauses, this.rows, this.analysis, this.order, this.phases]) {
        part.reserve(this.capacity);
      }
    }
    while (this.variables < variables) this.order.insert(++this.variables);
    return variables;
  }

  /** No variable may occur twice. */
  addClause(literals: ArrayLike<number>, start = 0, end = literals.length): void {
    this.backtrack(0);
    const open = this.analysis.clause;
    let size = 0;
    this.ownWork += 30 + 4 * (end - start);
    for (let i = start; i < end; i++) {
      const literal = slotOf(literals[i]);
      if (this.trail.truth[literal] > 0) return;
      if (this.trail.truth[literal] === 0) open[size++] = literal;
    }
    if (size === 0) this.refute();
    else if (size === 1) this.trail.assign(open[0], NO_REASON);
    else this.clauses.add(open, size, 0);
  }

  /**
   * Adds Σ terms ≥ degree, in which no variable may occur twice and all sums are exact.
   * Returns a function that raises the degree by some amount.
   */
  addRow(terms: Terms, degree: number): (amount: number) => void {
    this.backtrack(0);
    const open: [number, number][] = [];
    for (const [coefficient, signed] of terms) {
      const literal = slotOf(coefficient < 0 ? -signed : signed);
      if (coefficient < 0) degree -= coefficient;
      if (this.trail.truth[literal] > 0) degree -= Math.abs(coefficient);
      if (this.trail.truth[literal] === 0 && coefficient !== 0) open.push([Math.abs(coefficient), literal]);
    }
    open.sort((a, b) => b[0] - a[0]);
    this.ownWork += 20 * terms.length;
    const row = this.rows.add(open, degree);
    const raise = (amount: number): void => {
      this.backtrack(0);
      this.rows.raiseDegree(row, amount);
      if (!this.rows.enforce(row)) this.refute();
    };
    raise(0);
    return raise;
  }

  /** Sets the assumptions for the searches that follow. */
  assume(literals: readonly number[]): void {
    this.backtrack(0);
    this.assumptions = literals;
    this.confined = false;
  }

  /** Like `assume`, for literals that hold for one short search only. It gives no core. */
  confine(literals: readonly number[]): void {
    this.assume(literals);
    this.confined = literals.length > 0;
  }

  /** After "satisfiable": the values of variables 1 to `variables`. */
  model(variables = this.variables): Uint8Array {
    const values = new Uint8Array(variables + 1);
    for (let v = 1; v <= variables; v++) values[v] = this.trail.truth[2 * v] > 0 ? 1 : 0;
    this.ownWork += variables;
    return values;
  }

  search(workAllowed: number, conflictsAllowed = Infinity): SearchResult {
    const { trail, schedule } = this;
    const lastWork = this.work + workAllowed;
    const lastConflict = schedule.conflicts + conflictsAllowed;
    this.core = [];
    while (!this.refuted) {
      if (schedule.conflicts >= lastConflict) return "paused";
      const conflict = this.propagate();
      if (conflict !== NO_REASON) {
        if (trail.level === 0) this.refute();
        else if (trail.level === this.baseLevel) return this.fail(conflict);
        else this.learnFrom(conflict);
      } else if (this.placed < this.assumptions.length) {
        const literal = slotOf(this.assumptions[this.placed++]);
        if (trail.level === 0) trail.levelStarts.push(trail.size);
        if (trail.truth[literal] < 0) return this.fail(NO_REASON, literal);
        if (trail.truth[literal] === 0) trail.assign(literal, NO_REASON);
        this.ownWork += 4;
      } else if (trail.size === this.variables) {
        return "satisfiable";
      } else if (this.work >= lastWork) {
        return "paused";
      } else if (!this.tidy()) {
        this.decide();
      }
    }
    return "unsatisfiable";
  }

  private get baseLevel(): number {
    return this.assumptions.length > 0 ? 1 : 0;
  }

  private propagate(): number {
    const { trail, clauses, rows } = this;
    let conflict = NO_REASON;
    while (this.head < trail.size && conflict === NO_REASON) {
      const falsified = trail.literals[this.head++] ^ 1;
      if (rows.count > 0) conflict = rows.propagate(falsified);
      if (conflict === NO_REASON) conflict = clauses.propagate(falsified);
    }
    return conflict;
  }

  private learnFrom(conflict: number): void {
    const { analysis, trail, schedule } = this;
    if (schedule.stable) this.phases.noteProgress(trail, trail.levelStarts[trail.level - 1]);
    this.backtrack(analysis.learn(conflict));
    const { clause, size, glue } = analysis;
    this.proof?.add(signed(clause.subarray(0, size)));
    const rating = this.confined ? glue + this.options.localGlue : glue;
    trail.assign(clause[0], size === 1 ? NO_REASON : this.clauses.add(clause, size, rating));
    this.order.decay(schedule.stable ? 0.95 : 0.92);
    schedule.noteConflict(glue);
  }

  /** Restarts, forgets or changes phases if that is due. Returns whether it did. */
  private tidy(): boolean {
    const { schedule, proof } = this;
    if (schedule.takeReduction()) {
      this.backtrack(0);
      // The proof must keep each fixed literal, even if the clause that fixed it goes.
      while (proof && this.logged < this.trail.size) proof.add(signed([this.trail.literals[this.logged++]]));
      this.clauses.reduce(proof && ((literals) => proof.remove(signed(literals))));
    } else if (schedule.takeRephase()) {
      this.backtrack(this.baseLevel);
      this.phases.reset(schedule.rephases);
    } else if (schedule.takeRestart()) {
      this.backtrack(this.baseLevel);
    } else {
      return false;
    }
    return true;
  }

  private decide(): void {
    const { trail, order } = this;
    if (this.options.check && !this.clauses.isSettled()) throw new Error("A propagation was missed");
    let variable = order.pop();
    for (this.ownWork += 20; trail.truth[2 * variable] !== 0; this.ownWork += 20) variable = order.pop();
    trail.levelStarts.push(trail.size);
    trail.assign(this.phases.literalFor(variable, this.schedule.stable), NO_REASON);
  }

  private backtrack(level: number): void {
    const { trail, order, rows } = this;
    if (level === 0) this.placed = 0;
    if (trail.level <= level) return;
    const { literals, truth } = trail;
    const { saved } = this.phases;
    const keep = trail.levelStarts[level];
    for (let place = trail.size - 1; place >= keep; place--) {
      const literal = literals[place];
      truth[literal] = truth[literal ^ 1] = 0;
      saved[literal >> 1] = 1 - (literal & 1);
      order.insert(literal >> 1);
      if (rows.count > 0 && place < this.head) rows.release(literal ^ 1);
    }
    this.ownWork += 4 * (trail.size - keep);
    this.head = trail.size = keep;
    trail.levelStarts.length = level;
  }

  private fail(conflict: number, denied = 0): SearchResult {
    if (!this.confined) this.core = signed(this.analysis.coreOf(conflict, denied));
    this.backtrack(0);
    return "unsatisfiable";
  }

  private refute(): void {
    if (!this.refuted) this.proof?.add([]);
    this.refuted = true;
  }
}

function signed(slots: ArrayLike<number>): number[] {
  return Array.from(slots, (slot) => (slot & 1 ? -(slot >> 1) : slot >> 1));
}
