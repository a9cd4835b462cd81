// The loop around every local search: tries, flips, and keeping the best assignment (Walser, Figure 1).
import { type Probe, type Run, type Search, SLICE } from "../portfolio/run";
import type { Engine } from "./engines/engine";

export interface Policy {
  /** Begins a try: fills `engine.values`, calls `engine.restart()` and resets any memory. By default, at random. */
  start?(): void;
  /**
   * Makes at most one move, or changes weights. It is called only while some constraint is violated.
   * Returns false to give up this try.
   */
  step(): boolean;
  /** How many flips this try gets when the user has not said. Without it, a try has no end. */
  tryLength?(tryIndex: number): number;
  /** Whether the method learns constraint weights that are worth showing. */
  readonly learnsWeights?: boolean;
  /** The method's own counts of effort so far, by name. */
  counts?(): Readonly<Record<string, number>>;
}

/** The best that has been seen, for policies that steer by it. */
export interface Records {
  /** The fewest hard violations of any assignment in this walk. */
  readonly violated: number;
  /** A solution is an improvement if its `engine.cost` is below this. Infinite until the run has one. */
  readonly cost: number;
}

/** Slices start short, so that the early part of a run is seen in detail. */
export function sliceAfter(work: number): number {
  return Math.min(SLICE, 200 + Math.floor(work / 32));
}

/** The user's limit on a try; else the method's own; else, if only the tries are limited, a length that ends them. */
export function tryLength(run: Run, variables: number, own = Infinity): number {
  const { maxFlips, maxTries } = run.options;
  return maxFlips ?? (own === Infinity && maxTries !== undefined ? Math.max(100_000, 100 * variables) : own);
}

export function* walk(engine: Engine, run: Run, makePolicy: (records: Records) => Policy): Search {
  const keeper = new Keeper(engine, run);
  engine.restart();
  const policy = makePolicy(keeper);
  const probe = probeOf(engine, policy);
  for (let tries = 0; tries < (run.options.maxTries ?? Infinity); tries++) {
    if (policy.start) {
      policy.start();
    } else {
      engine.randomise(run.random);
      engine.restart();
    }
    if (tries === 0 && run.start?.length === engine.values.length) {
      engine.values.set(run.start);
      engine.restart();
    }
    const end = engine.flips + tryLength(run, engine.variables, policy.tryLength?.(tries));
    for (let going = true; going;) {
      run.probe = probe;
      going = keeper.slice(policy, Math.min(end, engine.flips + run.flipsLeft)) && engine.flips < end;
      yield;
      if (run.finished || run.flipsLeft <= 0) return;
    }
  }
}

/** Runs a policy in slices, and offers the best assignment of each to the run. */
class Keeper implements Records {
  violated = Infinity;
  cost = Infinity;
  private exactCost = 0n;
  private improved = false;
  private reportedWork = 0;
  private reportedCounts: Readonly<Record<string, number | undefined>> = {};

  constructor(
    private readonly engine: Engine,
    private readonly run: Run,
  ) {}

  /** Returns false when the policy has given up the try. */
  slice(policy: Policy, lastFlip: number): boolean {
    const { engine, run } = this;
    const { violatedHard, violatedSoft, flips } = engine;
    const { cutoff, goal } = run;
    if (cutoff !== undefined) this.cost = Math.min(this.cost, engine.costThreshold(cutoff));
    const lastWork = engine.work + sliceAfter(engine.work);
    let going = true;
    for (;;) {
      const violated = violatedHard.size;
      if (violated < this.violated || (violated === 0 && engine.cost < this.cost)) {
        if (this.keep() && goal !== undefined && this.exactCost <= goal) break;
      }
      if (!going || engine.work >= lastWork || engine.flips >= lastFlip) break;
      going = violated + violatedSoft.size > 0 && policy.step();
      engine.work += 10;
    }

    run.flips += engine.flips - flips;
    run.work += engine.work - this.reportedWork;
    this.reportedWork = engine.work;
    if (policy.counts && run.options.counts) this.addCounts(policy.counts(), run.options.counts);
    if (this.improved) run.offer({ violated: this.violated, cost: this.exactCost, values: () => engine.remembered() });
    this.improved = false;
    return going;
  }

  private addCounts(own: Readonly<Record<string, number>>, totals: Record<string, number | undefined>): void {
    for (const name in own) totals[name] = (totals[name] ?? 0) + own[name] - (this.reportedCounts[name] ?? 0);
    this.reportedCounts = own;
  }

  /** Notes the current assignment if it is the best yet. Returns whether it is a new best solution. */
  private keep(): boolean {
    const { engine } = this;
    const violated = engine.violatedHard.size;
    const exactCost = violated === 0 ? engine.exactCost() : 0n;
    if (this.violated === 0 && exactCost >= this.exactCost) return false;
    engine.remember();
    this.violated = violated;
    this.exactCost = exactCost;
    this.improved = true;
    if (violated === 0) this.cost = Math.min(this.cost, engine.costThreshold(exactCost));
    return violated === 0;
  }
}

function probeOf(engine: Engine, policy: Policy): Probe {
  return {
    constraintCount: engine.constraintCount,
    originOf: (constraint) => engine.originOf(constraint),
    weights: policy.learnsWeights ? engine.weights : undefined,
    forEachViolated(visit) {
      for (const { items, size } of [engine.violatedHard, engine.violatedSoft]) {
        for (let i = 0; i < size; i++) visit(items[i]);
      }
    },
  };
}
