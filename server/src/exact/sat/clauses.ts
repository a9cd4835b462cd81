import { grown, PairLists } from "./lists";
import type { Options } from "./options";
import { NO_REASON, type Trail } from "./trail";

/** A clause in the arena is these fields, then its literals. The first two literals are watched. */
const SIZE = 0;
/** 0 for a clause of the problem; for a learnt one, the number of decision levels in it. */
const GLUE = 1;
/** 1 if a learnt clause of low glue is new or has been used, so that it survives the next reduction. */
const GRACE = 2;
export const HEADER = 3;

const DROPPED = -1;

/** The clause database, with propagation by two watched literals. */
export class Clauses {
  arena = new Int32Array(1024);
  work = 0;
  private used = 0;
  private firstLearnt = -1;
  /** By literal: (another literal of the clause, the clause). A binary clause is stored as `~clause`. */
  private readonly watches = new PairLists();

  constructor(
    private readonly trail: Trail,
    private readonly options: Options,
  ) {}

  reserve(variables: number): void {
    this.watches.reserve(2 * variables + 2);
  }

  /** Stores a clause of two literals or more, and returns it. */
  add(literals: Int32Array, size: number, glue: number): number {
    const clause = this.used;
    this.used += HEADER + size;
    if (this.used > this.arena.length) this.arena = grown(this.arena, this.used);
    const { arena } = this;
    arena[clause + SIZE] = size;
    arena[clause + GLUE] = glue;
    arena[clause + GRACE] = glue <= this.options.valuedGlue ? 1 : 0;
    for (let i = 0; i < size; i++) arena[clause + HEADER + i] = literals[i];
    if (glue > 0 && this.firstLearnt < 0) this.firstLearnt = clause;
    this.watch(clause);
    return clause;
  }

  sizeOf(clause: number): number {
    return this.arena[clause + SIZE];
  }

  glueOf(clause: number): number {
    return this.arena[clause + GLUE];
  }

  /** Notes that a learnt clause took part in a conflict, where it spanned this many levels. */
  touch(clause: number, glue: number): void {
    if (glue < this.arena[clause + GLUE]) this.arena[clause + GLUE] = Math.max(1, glue);
    this.arena[clause + GRACE] = this.arena[clause + GLUE] <= this.options.valuedGlue ? 1 : 0;
  }

  /** Visits the clauses that watch a literal that has become false. Returns one that is violated, or `NO_REASON`. */
  propagate(falsified: number): number {
    const { arena, watches, trail } = this;
    const { truth } = trail;
    const { bounds } = watches;
    let { pool } = watches;
    const end = bounds[4 * falsified + 1];
    let from = bounds[4 * falsified];
    let to = from;
    let conflict = NO_REASON;
    let work = 4 + ((end - from) >> 1);

    while (from < end) {
      const blocker = (pool[to++] = pool[from++]);
      const clause = (pool[to++] = pool[from++]);
      if (truth[blocker] > 0) continue;
      if (clause < 0) {
        if (truth[blocker] < 0) conflict = ~clause;
        else trail.assign(blocker, ~clause);
        continue;
      }
      const first = clause + HEADER;
      const other = arena[first] ^ arena[first + 1] ^ falsified;
      pool[to - 2] = other;
      work += 3;
      if (truth[other] > 0) continue;

      const last = first + arena[clause + SIZE];
      let i = first + 2;
      while (i < last && truth[arena[i]] < 0) i++;
      work += (i - first) >> 1;
      if (i < last) {
        const replacement = arena[i];
        arena[first] = other;
        arena[first + 1] = replacement;
        arena[i] = falsified;
        watches.push(replacement, other, clause);
        pool = watches.pool;
        to -= 2;
      } else if (truth[other] === 0) {
        trail.assign(other, clause);
      } else {
        conflict = clause;
        while (from < end) pool[to++] = pool[from++];
      }
    }
    bounds[4 * falsified + 1] = to;
    this.work += work;
    return conflict;
  }

  /** Forgets the less useful learnt clauses. Call it at level 0, where no clause is needed as a reason. */
  reduce(onDrop?: (literals: Int32Array) => void): void {
    const { arena } = this;
    if (this.firstLearnt < 0) return;
    const idle: number[] = [];
    for (let clause = this.firstLearnt; clause < this.used; clause += HEADER + arena[clause + SIZE]) {
      if (arena[clause + GLUE] <= this.options.keptGlue || arena[clause + SIZE] === 2) continue;
      if (arena[clause + GRACE] > 0) arena[clause + GRACE]--;
      else idle.push(clause);
    }
    idle.sort((a, b) => arena[b + GLUE] - arena[a + GLUE] || arena[b + SIZE] - arena[a + SIZE]);
    for (const clause of idle.slice(0, Math.floor(0.9 * idle.length))) {
      arena[clause + GLUE] = DROPPED;
      onDrop?.(arena.subarray(clause + HEADER, clause + HEADER + arena[clause + SIZE]));
    }
    this.compact();
  }

  /** Whether every clause has a true literal or two open ones, as it must after propagation. */
  isSettled(): boolean {
    for (let clause = 0; clause < this.used; clause += HEADER + this.sizeOf(clause)) {
      const literals = this.arena.subarray(clause + HEADER, clause + HEADER + this.sizeOf(clause));
      if (literals.reduce((sum, literal) => sum + this.trail.truth[literal] + 1, 0) < 2) return false;
    }
    return true;
  }

  private compact(): void {
    const { arena } = this;
    let to = this.firstLearnt;
    for (let from = to; from < this.used;) {
      const next = from + HEADER + arena[from + SIZE];
      if (arena[from + GLUE] !== DROPPED) while (from < next) arena[to++] = arena[from++];
      from = next;
    }
    this.used = to;
    this.work += to;
    this.watches.clear();
    // Binary clauses go first in every list: they are the cheapest to propagate, and give the shortest reasons.
    for (const binary of [true, false]) {
      for (let clause = 0; clause < to; clause += HEADER + arena[clause + SIZE]) {
        if ((arena[clause + SIZE] === 2) === binary) this.watch(clause);
      }
    }
  }

  private watch(clause: number): void {
    const first = this.arena[clause + HEADER];
    const second = this.arena[clause + HEADER + 1];
    const entry = this.arena[clause + SIZE] === 2 ? ~clause : clause;
    this.watches.push(first, second, entry);
    this.watches.push(second, first, entry);
  }
}
