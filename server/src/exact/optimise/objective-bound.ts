import { addWide } from "../../formula/wide";
import type { Session } from "../sat/incremental";

/** Keeps a session's solver looking only for solutions that beat the run's best. */
export class Ceiling {
  /** The cost that the solver has been told to beat. */
  cutoff: bigint | undefined;
  private raise: ((amount: number) => void) | undefined;
  private degree = 0n;

  constructor(private readonly session: Session) {}

  get outdated(): boolean {
    return this.session.run.cutoff !== this.cutoff;
  }

  update(): void {
    const { solver, wishes, floor, formula, run } = this.session;
    if (run.cutoff === undefined || !this.outdated) return;
    this.cutoff = run.cutoff;
    // The wishes that are granted must be worth at least this.
    const worth = wishes.reduce((sum, { cost }) => sum + cost, floor) - this.cutoff + 1n;
    run.work += 5 * wishes.length;
    if (worth <= 0n) return;
    if (formula.costs.exact) {
      const sink = { newVariable: () => solver.addVariables(), add: solver.addRow.bind(solver) };
      const terms = wishes.map(({ cost, literal }) => [cost, literal] as const);
      return addWide(sink, terms, worth);
    }
    const { unit } = formula.costs;
    const degree = (worth + unit - 1n) / unit;
    this.raise ??= solver.addRow(
      wishes.map(({ cost, literal }) => [Number(cost / unit), literal]),
      0,
    );
    this.raise(Number(degree - this.degree));
    this.degree = degree;
  }
}
