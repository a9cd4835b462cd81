// Whether some groups can hold together, decided from scratch by a whole portfolio. It can be left and taken up again.
import type { Formula } from "../formula/formula";
import type { Run, Search } from "../portfolio/run";
import { searchFormula, type Solver } from "../portfolio/solver";
import { refuteByCounting, surrogateOf, withSum } from "./counting";
import type { Inquiry } from "./inquiry";

export class Decision {
  /** They meet every group. */
  values: Uint8Array | undefined;
  refuted = false;
  /** The groups that the refutation rests on, if it tells. */
  core: readonly number[] | undefined;
  private run: Run;
  private search: Search;

  /** `solver` must be complete, and need no parameters. */
  constructor(
    private readonly formula: Formula,
    private readonly solver: Solver,
    private readonly inquiry: Inquiry,
  ) {
    this.run = inquiry.newRun();
    this.search = searchFormula(solver, formula, this.run, {});
  }

  get work(): number {
    return this.run.work;
  }

  get isOpen(): boolean {
    return !this.refuted && !this.values;
  }

  /** Until there is an answer, the search has done this much work, or the inquiry has a solution from elsewhere. */
  *pursue(work: number): Search {
    while (this.isOpen && !this.inquiry.solution && this.run.work < work) {
      const { done } = this.search.next();
      this.values = this.run.solution && Uint8Array.from(this.run.solution.values());
      this.refuted = this.run.unsatisfiable;
      if (done) return;
      yield;
    }
  }

  /** Tries sums of the constraints. One that is no refutation may still help the search, which then starts again. */
  *count(): Search {
    const { formula, solver, inquiry } = this;
    this.core = yield* refuteByCounting(formula, this.run);
    this.refuted = this.core !== undefined;
    const surrogate = this.refuted ? undefined : yield* surrogateOf(formula, this.run);
    if (!surrogate) return;
    this.end();
    this.run = inquiry.newRun();
    this.search = searchFormula(solver, withSum(formula, surrogate), this.run, {});
  }

  /** Frees what the search holds outside the heap. */
  end(): void {
    this.search.return();
  }
}
