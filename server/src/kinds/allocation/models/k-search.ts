// The most tasks that a yes-or-no model can fill, by asking for one K after another (Bugacov et al., Introduction).
import type { ValuesOf } from "../../../base/parameters";
import type { Run, RunOptions, Search } from "../../../portfolio/run";
import type { Details, KStep } from "../../../protocol/details";
import { costOfFilling, maxTasksBound } from "../matching/bounds";
import type { PARAMETERS } from "../parameters";
import { predictedK, startingK } from "../phase";
import type { Allocation } from "../problem";

export type Ask = (
  k: number,
  limits: Partial<RunOptions>,
  seen: (found: { filled: number; cost: number }) => void,
) => Generator<void, Run, void>;

/** A complete solver makes no flips, so for giving up each of its slices counts as this many. */
const FLIPS_PER_SLICE = 500;
/** No one K may use more than this share of a run's flips. */
const LARGEST_SHARE = 1 / 4;

export class KSearch {
  /** The latest for each K, with the effort of all. */
  private readonly steps = new Map<number, KStep>();
  /** This many tasks have been filled. */
  private reached = 0;
  /** More than this many cannot be. */
  private most: number;

  constructor(
    private readonly problem: Allocation,
    private readonly parameters: ValuesOf<typeof PARAMETERS>,
  ) {
    this.most = maxTasksBound(problem);
  }

  report(): Details["byK"] {
    const steps = [...this.steps.values()];
    return { steps, predictedK: predictedK(this.problem), maxTasksBound: maxTasksBound(this.problem) };
  }

  *search(run: Run, ask: Ask): Search {
    const { k: only, kSearch, kFlips } = this.parameters;
    if (only !== "auto") return void (yield* this.step(run, ask, only, Infinity));
    let k = startingK(this.problem, this.most);
    // A local search cannot say no. A K that it gives up is out of reach for this pass, and the next has more flips.
    for (let budget = Math.min(kFlips, Math.ceil(run.flipsLeft * LARGEST_SHARE)); ; budget *= 2) {
      for (let ceiling = this.most; this.reached < ceiling;) {
        k = Math.max(this.reached + 1, Math.min(k, ceiling));
        const yes = yield* this.step(run, ask, k, budget);
        if (run.finished || run.flipsLeft <= 0) return;
        if (!yes) ceiling = k - 1;
        k = kSearch === "binary" ? Math.ceil((this.reached + ceiling) / 2) : yes ? k + 1 : k - 1;
      }
      if (this.reached >= this.most) return;
      k = this.reached + 1;
    }
  }

  private *step(run: Run, ask: Ask, k: number, budget: number): Generator<void, boolean, void> {
    const earlier = this.steps.get(k) ?? { k, seconds: 0, flips: 0 };
    const [started, flips] = [performance.now(), run.flips];
    let { cost } = earlier;
    let filled = 0;
    const record = (status: KStep["status"]): void => {
      const seconds = Number((earlier.seconds + (performance.now() - started) / 1000).toFixed(6));
      this.steps.set(k, { k, status, cost, seconds, flips: earlier.flips + run.flips - flips });
    };
    const allowed = Math.min(budget, run.flipsLeft);
    const maxFlips = Math.min(run.options.maxFlips ?? Infinity, allowed);
    const limits =
      budget === Infinity || run.options.maxFlips === undefined
        ? {}
        : { maxFlips, maxTries: Math.floor(allowed / maxFlips) || 1 };
    const search = ask(k, limits, (found) => {
      cost = Math.min(cost ?? Infinity, found.cost);
      filled = Math.max(filled, found.filled);
    });
    let next = search.next();
    for (
      let idle = 0, last = flips;
      !next.done && filled < k && run.flips - flips + idle < budget;
      next = search.next()
    ) {
      record("unknown");
      yield;
      if (run.flips === last) idle += FLIPS_PER_SLICE;
      last = run.flips;
    }
    const refuted = next.done === true && next.value.unsatisfiable;
    record(filled >= k ? "satisfiable" : refuted ? "unsatisfiable" : "unknown");
    this.reached = Math.max(this.reached, filled);
    if (refuted) {
      this.most = Math.min(this.most, k - 1);
      run.proveBound(BigInt(costOfFilling(this.problem, this.most)));
    }
    yield;
    return filled >= k;
  }
}
