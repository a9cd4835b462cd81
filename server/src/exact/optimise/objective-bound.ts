import { addWide } from "../../formula/wide";
import type { IncrementalSolver } from "../sat/incremental";
import type { RowHandle, Terms } from "../sat/solver";

/** Allows only solutions that cost no more; with a guard, while that is true. Returns the rows that say so. */
export function limitCost(
  { solver, softLiterals, floor }: IncrementalSolver,
  most: bigint,
  guard?: number,
): RowHandle[] {
  const rows: RowHandle[] = [];
  const terms = softLiterals.map(({ cost, literal }) => [cost, literal] as const);
  const worth = softLiterals.reduce((sum, { cost }) => sum + cost, floor) - most;
  const sink = {
    newVariable: () => solver.addVariables(),
    add: (own: Terms, degree: number) => void rows.push(solver.addRow(own, degree)),
  };
  if (worth > 0n) addWide(sink, guard === undefined ? terms : [...terms, [worth, -guard]], worth);
  return rows;
}

/** Keeps an incremental solver looking only for solutions that beat the run's best. */
export class ObjectiveBound {
  /** The cost that the solver has been told to beat. */
  private cutoff: bigint | undefined;
  private row: RowHandle | undefined;
  private degree = 0n;

  constructor(private readonly incremental: IncrementalSolver) {}

  get outdated(): boolean {
    return this.incremental.run.cutoff !== this.cutoff;
  }

  update(): void {
    const { solver, softLiterals, floor, formula, run } = this.incremental;
    if (run.cutoff === undefined || !this.outdated) return;
    this.cutoff = run.cutoff;
    // The soft literals that are granted must be worth at least this.
    const worth = softLiterals.reduce((sum, { cost }) => sum + cost, floor) - this.cutoff + 1n;
    run.work += 5 * softLiterals.length;
    if (worth <= 0n) return;
    if (formula.costs.exact) return void limitCost(this.incremental, this.cutoff - 1n);
    const { unit } = formula.costs;
    const degree = (worth + unit - 1n) / unit;
    this.row ??= solver.addRow(
      softLiterals.map(({ cost, literal }) => [Number(cost / unit), literal]),
      0,
    );
    this.row.raiseDegree(Number(degree - this.degree));
    this.degree = degree;
  }
}
