import type { Random } from "../base/random";
import type { Assignment } from "../model/problem";
import type { RunRequest } from "../protocol/run";
import type { ClausePool } from "./pool";

/**
 * A search in progress. It yields about every millisecond, so that its driver can watch the clock, report, or give
 * another search a turn. Where it yields depends on the work done and never on time, which keeps runs repeatable.
 */
export type Search<Answer = void> = Generator<void, Answer, void>;

/** A view into a running search, for curves. Read it only between slices. */
export interface Probe {
  readonly constraintCount: number;
  /** The constraint of the input that an inner one comes from, or −1. Several may come from one. */
  originOf(constraint: number): number;
  /** Present when the method learns constraint weights. */
  readonly weights?: Float64Array;
  forEachViolated(visit: (constraint: number) => void): void;
}

export interface Candidate {
  /** Hard constraints that it breaks. */
  readonly violated: number;
  /** 0 without an objective. */
  readonly cost: bigint;
  /** Called only if someone needs the assignment, and before the search goes on past a newer offer. Do not keep it. */
  readonly values: () => Assignment;
}

/** Receives the steps of a DRAT proof. */
export interface ProofLog {
  add(clause: readonly number[]): void;
  remove(clause: readonly number[]): void;
}

/** A search's place in a run. */
export interface Seat {
  /** The path of member names that leads to it; empty for the whole run. */
  readonly name: string;
  /** Which of how many threads that run this search. A thread that only fills spare time with it is −1. */
  readonly thread: number;
  readonly threads: number;
}

export interface RunOptions {
  readonly random: Random;
  /** Per try. */
  readonly maxFlips?: number;
  readonly maxTries?: number;
  /** A solution at this cost or below ends the run. */
  readonly target?: bigint;
  /** An assignment at this cost or above is no solution. */
  readonly top?: bigint;
  /** There is no solution, and the assignment that comes closest is wanted. */
  readonly seekClosest?: boolean;
  /** Whose turn it is. A run shares this with its inner runs. */
  readonly turn?: { seat: Seat };
  /** Where searches add up their own counts of effort, for the result. */
  readonly counts?: Record<string, number>;
  /** For a search that cannot yield (a library call): lets the driver report, and returns false when it must stop. */
  readonly pulse?: () => boolean;
  /** Has the driver await something, such as a library, when the search next yields. Not every driver can. */
  readonly waitFor?: (promise: Promise<unknown>) => void;
}

/** What the searches of one thread share: the budget, the best assignment and what has been proved. */
export class Run {
  readonly random: Random;
  readonly turn: { seat: Seat };
  flips = 0;
  /** Effort so far, in ticks of roughly one memory access. */
  work = 0;
  best: Candidate | undefined;
  /** No solution costs less. */
  bound: bigint | undefined;
  probe: Probe | undefined;
  proof: ProofLog | undefined;
  /** Where local searches make their first try, in place of a random assignment. */
  start: Assignment | undefined;
  /** For clauses of the formula that hold in every solution that costs less than `cutoff`. */
  pool: ClausePool | undefined;
  private refuted = false;

  constructor(readonly options: RunOptions) {
    this.random = options.random;
    this.turn = options.turn ?? { seat: { name: "", thread: 0, threads: 1 } };
  }

  /** Keeps the candidate if it is the best so far: fewest violations, then least cost. */
  offer(candidate: Candidate): void {
    const { best } = this;
    const lead = best === undefined ? 1 : best.violated - candidate.violated;
    if (lead > 0 || (lead === 0 && best !== undefined && candidate.cost < best.cost)) this.best = candidate;
  }

  /** A warm start on a formula. Its auxiliary variables begin false. */
  startFrom({ values, violated, cost }: NonNullable<RunRequest["start"]>, variables: number): void {
    const start = new Uint8Array(variables + 1);
    start.set(values);
    this.start = start;
    this.offer({ violated, cost: BigInt(cost), values: () => start });
  }

  proveBound(bound: bigint): void {
    if (this.bound === undefined || bound > this.bound) this.bound = bound;
  }

  proveUnsatisfiable(): void {
    this.refuted = true;
  }

  /** After a proof that no solution beats `cutoff`. */
  proveExhausted(): void {
    const { cutoff } = this;
    if (cutoff === undefined) this.proveUnsatisfiable();
    else this.proveBound(cutoff);
  }

  /** After a proof that any solution that beats `cutoff` costs at least this. */
  proveBoundBelowCutoff(bound: bigint): void {
    const { cutoff = bound } = this;
    this.proveBound(bound < cutoff ? bound : cutoff);
  }

  /** The best candidate, if it is a solution. */
  get solution(): Candidate | undefined {
    const { best } = this;
    const { top } = this.options;
    return best?.violated === 0 && (top === undefined || best.cost < top) ? best : undefined;
  }

  /** Only solutions that cost less than this are of interest. */
  get cutoff(): bigint | undefined {
    return this.solution?.cost ?? this.options.top;
  }

  get unsatisfiable(): boolean {
    const { top } = this.options;
    return this.refuted || (top !== undefined && this.bound !== undefined && this.bound >= top);
  }

  /** The cost at or below which a solution ends the run. */
  get goal(): bigint | undefined {
    const { target } = this.options;
    return target === undefined || (this.bound !== undefined && this.bound > target) ? this.bound : target;
  }

  /** What remains of the flip budget over all tries. */
  get flipsLeft(): number {
    return (this.options.maxFlips ?? Infinity) * (this.options.maxTries ?? Infinity) - this.flips || 0;
  }

  /** Whether there is nothing left to find. */
  get finished(): boolean {
    const { solution, goal } = this;
    return this.unsatisfiable || (solution !== undefined && goal !== undefined && solution.cost <= goal);
  }
}

/** A slice of this much work takes about a millisecond. */
export const SLICE = 300_000;

export function* beforeEachStep(search: Search, action: () => void): Search {
  try {
    for (action(); !search.next().done; action()) yield;
  } finally {
    search.return();
  }
}
