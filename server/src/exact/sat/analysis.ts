import { type Clauses, HEADER } from "./clauses";
import type { VariableHeap } from "./heap";
import { grown } from "./lists";
import type { LinearPropagator } from "./rows";
import { NO_REASON, ROW, type Trail } from "./trail";

const IN_CLAUSE = 1;
const NEEDED = 2;

/** Turns conflicts into clauses. */
export class Analysis {
  /** After `learn`: the clause, with the literal it asserts first and one from the level to return to second. */
  clause = new Int32Array(0);
  size = 0;
  glue = 0;
  work = 0;

  /** By variable; all 0 between calls. */
  private marks = new Uint8Array(0);
  private marked = new Int32Array(0);
  private markedCount = 0;
  private levelStamps = new Float64Array(0);
  private stamp = 0;
  /** `open` points these at a reason's literals. */
  private source = new Int32Array(0);
  private start = 0;
  private end = 0;
  private explanation = new Int32Array(0);

  constructor(
    private readonly trail: Trail,
    private readonly clauses: Clauses,
    private readonly rows: LinearPropagator,
    private readonly order: VariableHeap,
    private readonly longRow: number,
  ) {}

  reserve(variables: number): void {
    this.clause = grown(this.clause, variables + 1);
    this.marks = grown(this.marks, variables + 1);
    this.marked = grown(this.marked, variables + 1);
    this.explanation = grown(this.explanation, variables + 1);
    this.levelStamps = grown(this.levelStamps, variables + 2);
  }

  /** Resolves back to the first unique implication point, and minimises. Returns the level to go back to. */
  learn(conflict: number): number {
    const { marks, clause, clauses } = this;
    const { literals, levels, reasons, level } = this.trail;
    let size = 1;
    let pending = 0;
    let place = this.trail.size;
    let implied = 0;
    for (let reason = conflict; ; reason = reasons[implied >> 1]) {
      this.open(reason, implied);
      const { source, start, end } = this;
      if (reason >= 0 && clauses.glueOf(reason) > 2) clauses.touch(reason, this.countLevels(source, start, end));
      for (let i = start; i < end; i++) {
        const variable = source[i] >> 1;
        if (marks[variable] !== 0 || levels[variable] === 0) continue;
        this.mark(variable, IN_CLAUSE);
        this.order.bump(variable);
        if (levels[variable] === level) pending++;
        else clause[size++] = source[i];
      }
      do implied = literals[--place];
      while (marks[implied >> 1] === 0);
      if (--pending === 0) break;
    }
    clause[0] = implied ^ 1;
    this.work += 8 * this.markedCount;

    this.countLevels(clause, 1, size);
    this.size = 1;
    for (let i = 1; i < size; i++) if (!this.isRedundant(clause[i] >> 1)) clause[this.size++] = clause[i];
    this.unmark(0);
    this.glue = Math.max(1, this.countLevels(clause, 1, this.size));
    return this.moveHighestSecond();
  }

  /** The assumptions behind a conflict; or, with `NO_REASON`, those that made the assumption `denied` false, and it. */
  coreOf(conflict: number, denied: number): number[] {
    const { literals, levels, reasons, places } = this.trail;
    const core = conflict === NO_REASON ? [denied] : [];
    const follow = (literal: number): void => {
      if (this.marks[literal >> 1] === 0 && levels[literal >> 1] > 0) this.mark(literal >> 1, IN_CLAUSE);
    };
    const followReason = (reason: number, implied: number): void => {
      this.open(reason, implied);
      for (let i = this.start; i < this.end; i++) follow(this.source[i]);
    };
    if (conflict === NO_REASON) follow(denied);
    else followReason(conflict, 0);
    for (let next = 0; next < this.markedCount; next++) {
      const variable = this.marked[next];
      if (reasons[variable] === NO_REASON) core.push(literals[places[variable]]);
      else followReason(reasons[variable], literals[places[variable]]);
    }
    this.unmark(0);
    return core;
  }

  /** Whether the clause's other literals imply this one. The clause's levels must carry the current stamp. */
  private isRedundant(root: number): boolean {
    const { marks, marked, levelStamps, stamp } = this;
    const { levels, reasons, literals, places } = this.trail;
    const first = this.markedCount;
    for (let variable = root, next = first; ; variable = marked[next++]) {
      const reason = reasons[variable];
      let stuck = reason === NO_REASON || (reason < 0 && this.rows.sizeOf(ROW - reason) > this.longRow);
      if (!stuck) {
        this.open(reason, literals[places[variable]]);
        for (let i = this.start; i < this.end && !stuck; i++) {
          const cause = this.source[i] >> 1;
          if (marks[cause] === IN_CLAUSE || levels[cause] === 0) continue;
          stuck = marks[cause] === NEEDED || reasons[cause] === NO_REASON || levelStamps[levels[cause]] !== stamp;
          if (!stuck) this.mark(cause, IN_CLAUSE);
        }
      }
      if (stuck) {
        this.unmark(first);
        if (variable !== root) this.mark(variable, NEEDED);
        return false;
      }
      if (next === this.markedCount) return true;
    }
  }

  private open(reason: number, implied: number): void {
    if (reason >= 0) {
      this.source = this.clauses.arena;
      this.start = reason + HEADER;
      this.end = this.start + this.clauses.sizeOf(reason);
    } else {
      this.source = this.explanation;
      this.start = 0;
      this.end = this.rows.explain(ROW - reason, implied, this.explanation);
    }
    this.work += 4 + this.end - this.start;
  }

  /** Counts the decision levels among some literals, and stamps them. */
  private countLevels(literals: Int32Array, start: number, end: number): number {
    const { levelStamps } = this;
    const { levels } = this.trail;
    const stamp = ++this.stamp;
    let count = 0;
    for (let i = start; i < end; i++) {
      const level = levels[literals[i] >> 1];
      if (levelStamps[level] !== stamp) count++;
      levelStamps[level] = stamp;
    }
    return count;
  }

  private moveHighestSecond(): number {
    const { clause } = this;
    const { levels } = this.trail;
    if (this.size === 1) return 0;
    let highest = 1;
    for (let i = 2; i < this.size; i++) if (levels[clause[i] >> 1] > levels[clause[highest] >> 1]) highest = i;
    const literal = clause[highest];
    clause[highest] = clause[1];
    clause[1] = literal;
    return levels[literal >> 1];
  }

  private mark(variable: number, mark: number): void {
    this.marks[variable] = mark;
    this.marked[this.markedCount++] = variable;
  }

  private unmark(keep: number): void {
    while (this.markedCount > keep) this.marks[this.marked[--this.markedCount]] = 0;
  }
}
