import type { Assignment } from "../model/problem";
import type { Candidate, Run, Search } from "../portfolio/run";
import type { Correction, Inquiry } from "./inquiry";

/** Work without an improvement after which a search is left: about 2 s for the first correction, then 0.5 s. */
export const [PATIENCE, LATER_PATIENCE] = [6e8, 1.5e8];

/** An optimisation whose solutions are corrections. It can be left and taken up again. */
export class Pursuit {
  best: Correction | undefined;
  private ended = false;
  private seen: Candidate | undefined;
  private seenAt = -Infinity;

  /** `size` is about the work of `assess`, which gets an assignment of its own. */
  constructor(
    private readonly inquiry: Inquiry,
    readonly run: Run,
    private readonly search: Search,
    private readonly size: number,
    private readonly assess: (values: Assignment) => Correction,
  ) {}

  /** With `first`, the search is one over all corrections: it goes on until it has one, and its bound holds for all. */
  *follow(patience: number, first: boolean): Search {
    const { inquiry, run, size } = this;
    const start = run.work;
    while (!this.ended && !inquiry.solution) {
      this.ended = this.search.next().done === true || run.finished;
      run.work += 100;
      const tired = run.work - Math.max(start, this.seenAt) > patience + 100 * size && (!first || run.solution);
      if (this.ended || tired || run.work - this.seenAt > 50 * size) this.collect();
      if (first && run.bound !== undefined && run.bound > inquiry.leastCost) inquiry.leastCost = run.bound;
      yield;
      if (tired) return;
    }
  }

  private collect(): void {
    const { solution, work } = this.run;
    if (!solution || solution === this.seen) return;
    [this.seen, this.seenAt] = [solution, work];
    const correction = this.assess(solution.values().slice());
    if (this.best && this.best.cost <= correction.cost) return;
    if (correction.changed.length === 0) this.inquiry.solution = correction.values;
    else this.inquiry.propose(correction, this.best);
    this.best = correction;
  }
}
