// Checks a DRAT proof that clauses have no solution (Wetzler, Heule and Hunt, "DRAT-trim: Efficient Checking and
// Trimming Using Expressive Clausal Proofs"). It goes forward to the first conflict, then backward, and checks only
// the steps that the conflict rests on. Like the checker of solutions, it shares no code with any search.
import type { ClauseProblem } from "./problem";

export interface ProofStep {
  readonly deletes: boolean;
  readonly literals: readonly number[];
}

/**
 * `core` has the problem's clauses that the proof rests on. `step` counts from 0; without one, the steps all passed or
 * were not needed, but they reach no conflict.
 */
export type ProofVerdict =
  | { readonly valid: true; readonly checked: number; readonly core: readonly number[] }
  | { readonly valid: false; readonly step?: number };

type Clauses = Pick<ClauseProblem, "offsets" | "literals">;

/** A clause in the store is these fields, then its literals. Variable v has the literals 2v and 2v + 1. */
const [SIZE, STATE, PIVOT, HEADER] = [0, 1, 2, 3];
const [ACTIVE, NEEDED] = [1, 2];
const NONE = -1;

export function checkProof(problem: Clauses, steps: Iterable<ProofStep>): ProofVerdict {
  for (const checking = trimProof(problem, steps); ;) {
    const { done, value } = checking.next();
    if (done) return value;
  }
}

/** The same, with a pause after every few steps. */
export function* trimProof({ offsets, literals }: Clauses, steps: Iterable<ProofStep>): Generator<void, ProofVerdict> {
  const checker = new ProofChecker();
  const given: number[] = [];
  for (let c = 0; c + 1 < offsets.length && !checker.refuted; c++)
    given.push(checker.add(literals.subarray(offsets[c], offsets[c + 1])));
  /** For each step: its clause, negated for a deletion; and the size of the trail before it. */
  const history: number[] = [];
  for (const step of checker.refuted ? [] : steps) {
    const before = checker.trail.length;
    history.push(step.deletes ? -checker.remove(step.literals) : checker.add(step.literals), before);
    if (checker.refuted) break;
    if (history.length % 1024 === 0) yield;
  }
  if (!checker.refuted) return { valid: false };
  checker.needCausesOf(checker.conflict);
  let checked = 0;
  for (let step = history.length / 2 - 1; step >= 0; step--) {
    const clause = history[2 * step];
    if (clause < 0) checker.activate(-clause);
    if (clause <= 0 || !checker.withdraw(clause, history[2 * step + 1])) continue;
    if (!checker.follows(clause)) return { valid: false, step };
    if (++checked % 32 === 0) yield;
  }
  return { valid: true, checked, core: [...given.keys()].filter((c) => checker.isNeeded(given[c])) };
}

class ProofChecker {
  readonly trail: number[] = [];
  conflict = NONE;
  private store = new Int32Array(1024);
  private used = 1;
  private head = 0;
  private neededHead = 0;
  /** A proof may bring in variables of any number, so they are numbered afresh. */
  private readonly numbers = new Map<number, number>();
  private values = new Int8Array(4);
  private reasons = new Int32Array(2);
  private marks = new Uint8Array(4);
  /** For needed clauses and for the others, by literal: pairs of another literal and a clause that watches it. */
  private readonly watches: number[][][] = [
    [[], []],
    [[], []],
  ];
  private readonly byHash = new Map<number, number[]>();

  get refuted(): boolean {
    return this.conflict !== NONE;
  }

  /** Returns the clause, or 0 if it always holds. */
  add(given: ArrayLike<number>): number {
    const own = this.distinct(given);
    if (!own) return 0;
    const clause = this.used;
    this.used += HEADER + own.length + 1;
    if (this.used > this.store.length) this.store = enlarged(this.store, 2 * this.used);
    this.store.set([own.length, 0, own[0] ?? 0, ...own], clause);
    if (!this.byHash.get(hashOf(own))?.push(clause)) this.byHash.set(hashOf(own), [clause]);
    this.activate(clause);
    const [first, second] = [this.store[clause + HEADER], this.store[clause + HEADER + 1]];
    if (own.length === 0 || this.values[first] < 0) this.conflict = clause;
    else if (this.values[first] === 0 && (own.length === 1 || this.values[second] < 0)) this.assign(first, clause);
    if (!this.refuted) this.conflict = this.propagate();
    return clause;
  }

  /** Returns the clause, or 0. As solvers expect, one that is unknown or that fixes a literal is passed over. */
  remove(given: readonly number[]): number {
    const own = this.distinct(given) ?? [];
    const alike = this.byHash.get(hashOf(own)) ?? [];
    const sorted = String(Int32Array.from(own).sort());
    const place = alike.findLastIndex((clause) => String(this.literalsOf(clause).slice().sort()) === sorted);
    if (place < 0 || own.filter((literal) => this.values[literal] >= 0).length < 2) return 0;
    const [clause] = alike.splice(place, 1);
    if (alike.length === 0) this.byHash.delete(hashOf(own));
    this.deactivate(clause);
    return clause;
  }

  /** Watches its two best literals: true before open before false. */
  activate(clause: number): void {
    const own = this.literalsOf(clause);
    for (const place of own.length > 1 ? [0, 1] : []) {
      for (let i = place + 1; i < own.length; i++) {
        if (this.values[own[i]] > this.values[own[place]]) [own[place], own[i]] = [own[i], own[place]];
      }
    }
    this.store[clause + STATE] |= ACTIVE;
    if (own.length < 2) return;
    this.watchesFor(clause)[own[0]].push(own[1], clause);
    this.watchesFor(clause)[own[1]].push(own[0], clause);
  }

  /** Goes back to before a clause was added. Returns whether it is needed. */
  withdraw(clause: number, trailSize: number): boolean {
    this.deactivate(clause);
    this.undo(trailSize);
    return this.isNeeded(clause);
  }

  isNeeded(clause: number): boolean {
    return clause > 0 && (this.store[clause + STATE] & NEEDED) !== 0;
  }

  /** By propagation; or else each resolvent on its first literal does. */
  follows(clause: number): boolean {
    const own = [...this.literalsOf(clause)];
    if (this.isImplied(own)) return true;
    const opposite = this.store[clause + PIVOT] ^ 1;
    for (let other = 1; other < clause; other += HEADER + this.store[other + SIZE] + 1) {
      const rest = this.literalsOf(other);
      if (!(this.store[other + STATE] & ACTIVE) || !rest.includes(opposite)) continue;
      if (!this.isImplied([...own, ...rest.filter((literal) => literal !== opposite)])) return false;
    }
    return own.length > 0;
  }

  /** Marks as needed a clause whose literals all have values, and what gave them those. */
  needCausesOf(clause: number): void {
    const met: number[] = [];
    for (const open = [clause]; open.length > 0;) {
      const next = open.pop() as number;
      this.need(next);
      for (let i = next + HEADER; this.store[i] !== 0; i++) {
        const literal = this.store[i] & ~1;
        if (this.marks[literal] === 1 || this.reasons[literal >> 1] === NONE) continue;
        this.marks[literal] = 1;
        met.push(literal);
        open.push(this.reasons[literal >> 1]);
      }
    }
    for (const literal of met) this.marks[literal] = 0;
  }

  private need(clause: number): void {
    const state = this.store[clause + STATE];
    if (state & NEEDED) return;
    this.deactivate(clause);
    this.store[clause + STATE] = NEEDED;
    const [first, second] = this.literalsOf(clause);
    this.store[clause + STATE] |= state;
    if (second === undefined) return;
    this.watchesFor(clause)[first].push(second, clause);
    this.watchesFor(clause)[second].push(first, clause);
  }

  private isImplied(literals: readonly number[]): boolean {
    const size = this.trail.length;
    const holding = literals.find((literal) => {
      if (this.values[literal] === 0) this.assign(literal ^ 1, NONE);
      return this.values[literal] > 0;
    });
    const cause = holding === undefined ? this.propagate() : this.reasons[holding >> 1];
    if (cause !== NONE) this.needCausesOf(cause);
    this.undo(size);
    return holding !== undefined || cause !== NONE;
  }

  /** Needed clauses go first, so that few more become needed. Returns a violated clause, or `NONE`. */
  private propagate(): number {
    const { trail, watches } = this;
    let conflict = NONE;
    while (conflict === NONE && this.head < trail.length) {
      if (this.neededHead < trail.length) conflict = this.visit(watches[0], trail[this.neededHead++] ^ 1);
      else conflict = this.visit(watches[1], trail[this.head++] ^ 1);
    }
    return conflict;
  }

  private visit(watches: number[][], falsified: number): number {
    const { store, values } = this;
    const list = watches[falsified];
    for (let i = 0; i < list.length; i += 2) {
      if (values[list[i]] > 0) continue;
      const clause = list[i + 1];
      const first = clause + HEADER;
      const other = (list[i] = store[first] ^ store[first + 1] ^ falsified);
      if (values[other] > 0) continue;
      let at = first + 2;
      while (values[store[at]] < 0) at++;
      if (store[at] === 0) {
        if (values[other] < 0) return clause;
        this.assign(other, clause);
        continue;
      }
      store[first] = other;
      store[first + 1] = store[at];
      store[at] = falsified;
      watches[store[first + 1]].push(other, clause);
      dropPair(list, i);
      i -= 2;
    }
    return NONE;
  }

  private deactivate(clause: number): void {
    this.store[clause + STATE] &= ~ACTIVE;
    for (const literal of this.store[clause + SIZE] > 1 ? this.literalsOf(clause).subarray(0, 2) : []) {
      const list = this.watchesFor(clause)[literal];
      let i = list.length - 2;
      while (list[i + 1] !== clause) i -= 2;
      dropPair(list, i);
    }
  }

  private assign(literal: number, reason: number): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.reasons[literal >> 1] = reason;
    this.trail.push(literal);
  }

  private undo(size: number): void {
    while (this.trail.length > size) {
      const literal = this.trail.pop() as number;
      this.values[literal] = this.values[literal ^ 1] = 0;
    }
    this.head = this.neededHead = size;
  }

  private watchesFor(clause: number): number[][] {
    return this.watches[this.store[clause + STATE] & NEEDED ? 0 : 1];
  }

  private literalsOf(clause: number): Int32Array {
    return this.store.subarray(clause + HEADER, clause + HEADER + this.store[clause + SIZE]);
  }

  /** In the checker's numbering, without repeats. Absent if it has a literal and its negation. */
  private distinct(given: ArrayLike<number>): number[] | undefined {
    const all = Array.from(given, (literal) => 2 * this.numberOf(Math.abs(literal)) + Number(literal < 0));
    const own = all.filter((literal) => this.marks[literal] === 0 && (this.marks[literal] = 1));
    const always = own.some((literal) => this.marks[literal ^ 1] === 1);
    for (const literal of own) this.marks[literal] = 0;
    return always ? undefined : own;
  }

  private numberOf(variable: number): number {
    const known = this.numbers.get(variable);
    if (known !== undefined) return known;
    const number = this.numbers.size + 1;
    this.numbers.set(variable, number);
    for (const lists of this.watches) lists.push([], []);
    if (number < this.reasons.length) return number;
    this.reasons = enlarged(this.reasons, 2 * number);
    this.values = enlarged(this.values, 4 * number);
    this.marks = enlarged(this.marks, 4 * number);
    return number;
  }
}

function dropPair(list: number[], index: number): void {
  list[index] = list[list.length - 2];
  list[index + 1] = list[list.length - 1];
  list.pop();
  list.pop();
}

function hashOf(literals: readonly number[]): number {
  return literals.reduce(
    (hash, literal) => (hash + Math.imul(literal, Math.imul(literal, 0x9e3779b1) >>> 7)) & 0x3fffffff,
    0,
  );
}

function enlarged<T extends Int8Array | Uint8Array | Int32Array>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(length);
  larger.set(array);
  return larger;
}
