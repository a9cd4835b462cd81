import { times } from "../../base/lists";
import type { Random } from "../../base/random";
import { literalOf, slotOf } from "../../formula/formula";
import type { Exchange } from "../../portfolio/pool";
import type { ProofLog } from "../../portfolio/run";
import { Kernel } from "./instance";
import { Answer, Count, Option } from "./names";
import { DEFAULTS, type Options } from "./options";

/** "paused": the allowance ran out, and `search` may be called again. */
export type SearchResult = keyof typeof Answer;

export type Terms = readonly (readonly [coefficient: number, literal: number])[];

export interface Settings {
  readonly proof?: ProofLog;
  readonly options?: Partial<Options>;
  /** Lets simplification remove any of the first variables that is not frozen, nor in a row. */
  readonly eliminates?: boolean;
}

export interface RowHandle {
  raiseDegree(amount: number): void;
  remove(): void;
}

/** The units of a run's work in one of the kernel's ticks. */
const TICK = 6;
/** Clauses go to the kernel in batches of about this many literals. */
const BATCH = 1 << 14;

/**
 * Conflict-driven clause learning over clauses and linear constraints. Its callers use signed literals.
 * Once it has searched, only frozen variables may be assumed or constrained.
 */
export class Cdcl {
  variables = 0;
  /** After "unsatisfiable" under `assume`: assumptions that cannot hold together. */
  core: number[] = [];
  /** An assignment from elsewhere, such as a local search's best, to start from at some changes of phases. */
  hint: (() => ArrayLike<number> | undefined) | undefined;
  private readonly kernel: Kernel;
  private pending: number[] = [];

  constructor(variables: number, random: Random, { proof, options, eliminates }: Settings = {}) {
    this.kernel = new Kernel({
      flushProof: (steps) => proof && replay(steps, proof),
      hint: (phases) => writePhases(phases, this.hint?.() ?? []),
    });
    const { call } = this.kernel;
    for (const [name, value] of Object.entries({ ...DEFAULTS, ...options }))
      call.setOption(Option[name as keyof Options], value);
    if (proof) call.startProof();
    this.variables = call.addVariables(variables, !eliminates);
    // The seed picks the first decisions. The rest keep the file's order, which often reflects its structure.
    for (let i = 0; i < Math.min(variables, 8); i++) this.prefer([1 + random.below(variables)]);
  }

  /** The constraints cannot hold, whatever is assumed. */
  get refuted(): boolean {
    return this.flushed().isRefuted() !== 0;
  }

  get conflicts(): number {
    return this.count("conflicts");
  }

  get work(): number {
    return TICK * this.kernel.call.work();
  }

  /** The usual number of decision levels in a learnt clause. */
  get glue(): number {
    return this.kernel.call.glue();
  }

  count(what: keyof typeof Count): number {
    return this.kernel.call.countOf(Count[what]);
  }

  /** Returns the last of them. They are frozen. */
  addVariables(count = 1): number {
    return (this.variables = this.kernel.call.addVariables(count, true));
  }

  freeze(literal: number): void {
    this.kernel.call.freeze(slotOf(literal));
  }

  /** Has the variables of these literals decided sooner. */
  prefer(literals: readonly number[]): void {
    this.send(literals).prefer();
  }

  addClause(literals: ArrayLike<number>, start = 0, end = literals.length): void {
    for (let i = start; i < end; i++) this.pending.push(slotOf(literals[i]));
    if (this.pending.push(0) >= BATCH) this.flushed();
  }

  /** Adds Σ terms ≥ degree, in which no variable may occur twice and all sums are exact. */
  addRow(terms: Terms, degree: number): RowHandle {
    const call = this.flushed();
    const positive = terms
      .filter(([size]) => size !== 0)
      .map(([size, l]) => [Math.abs(size), slotOf(size < 0 ? -l : l)]);
    const { buffer, byteOffset } = this.kernel.write(4 * positive.length);
    const doubles = new Float64Array(buffer, byteOffset, 2 * positive.length);
    positive.sort((a, b) => b[0] - a[0]).forEach((term, i) => doubles.set(term, 2 * i));
    const row = call.addRow(terms.reduce((sum, [size]) => sum - Math.min(0, size), degree));
    return { raiseDegree: (amount) => this.flushed().raiseRow(row, amount), remove: () => call.removeRow(row) };
  }

  /** Sets the assumptions for the searches that follow. */
  assume(literals: readonly number[]): void {
    this.send(literals).assume(false);
  }

  /** Like `assume`, for literals that hold for one short search only. It gives no core, and they need not be frozen. */
  confine(literals: readonly number[]): void {
    this.send(literals).assume(literals.length > 0);
  }

  /** Values of the first variables for decisions to start from, or to follow for as long as they are `forcing`. */
  setPhases(values: ArrayLike<number>, forcing = false): void {
    const call = this.flushed();
    const { buffer, byteOffset } = this.kernel.write((values.length >> 2) + 1);
    writePhases(new Uint8Array(buffer, byteOffset), values);
    call.setPhases(values.length, forcing);
  }

  search(workAllowed: number, conflictsAllowed = Infinity): SearchResult {
    const answer = this.flushed().search(workAllowed / TICK, conflictsAllowed);
    this.core = answer === Answer.unsatisfiable ? this.literals(this.kernel.call.readCore()) : [];
    return Answer[answer] as SearchResult;
  }

  /** After "satisfiable": the values of variables 1 to `variables`. */
  model(variables = this.variables): Uint8Array {
    const { buffer, byteOffset } = this.kernel.read(this.kernel.call.readModel());
    return new Uint8Array(buffer, byteOffset, variables + 1).slice().fill(0, 0, 1);
  }

  /** The literals that are known to hold whatever is assumed. */
  units(): number[] {
    return this.literals(this.flushed().readUnits());
  }

  /** Pairs of literals that are equal in every solution, as far as gates and binary clauses show. */
  equivalences(): [number, number][] {
    const literals = this.literals(this.flushed().readEquivalences());
    return times(literals.length / 2, (i) => [literals[2 * i], literals[2 * i + 1]]);
  }

  /** What propagation makes of these frozen literals, with them, beyond `units`. Absent if it ends in a conflict. */
  implied(literals: readonly number[]): number[] | undefined {
    const size = this.send(literals).readImplied();
    return size < 0 ? undefined : this.literals(size);
  }

  /** Of some literals that can hold beside `given`, a part from which propagation gives the rest. */
  decisionsAmong(given: readonly number[], literals: readonly number[]): number[] {
    return this.literals(this.send([...given, ...literals]).readDecisions(given.length));
  }

  /** Gives out what it has learnt, and takes in what others have. */
  exchange(exchange: Exchange): void {
    const call = this.flushed();
    const received = exchange(this.kernel.read(call.readOutbox()));
    this.kernel.write(received.length).set(received);
    call.receive();
  }

  private literals(size: number): number[] {
    return Array.from(this.kernel.read(size), literalOf);
  }

  private send(literals: readonly number[]): Kernel["call"] {
    const call = this.flushed();
    const slots = this.kernel.write(literals.length);
    for (let i = 0; i < literals.length; i++) slots[i] = slotOf(literals[i]);
    return call;
  }

  private flushed(): Kernel["call"] {
    const { kernel, pending } = this;
    if (pending.length === 0) return kernel.call;
    this.pending = [];
    kernel.write(pending.length).set(pending);
    kernel.call.addClauses();
    return kernel.call;
  }
}

function writePhases(phases: Uint8Array, values: ArrayLike<number>): void {
  for (let v = 0; v < values.length; v++) phases[v] = 1 - values[v];
}

function replay(steps: Int32Array, proof: ProofLog): void {
  for (let i = 0; i < steps.length; i++) {
    const deleted = steps[i++] === 1;
    const clause: number[] = [];
    while (steps[i] !== 0) clause.push(literalOf(steps[i++]));
    if (deleted) proof.remove(clause);
    else proof.add(clause);
  }
}
