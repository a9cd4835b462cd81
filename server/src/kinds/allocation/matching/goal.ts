// Between upper bounds on value, which come from floating-point sums, and the run's exact bound on cost.
import { gcd } from "../../../formula/wide";
import type { Run } from "../../../portfolio/run";
import { bestValue } from "../offer";
import type { Allocation } from "../problem";

export class Goal {
  /** Every allocation's value is a multiple of this. */
  readonly unit: number;
  /** Relative to the sums involved, more than their rounding errors can come to. */
  private readonly error: number;

  constructor(
    private readonly problem: Allocation,
    private readonly run: Run,
  ) {
    this.unit = Number(problem.values.reduce((common, value) => gcd(common, BigInt(value)), 0n)) || 1;
    this.error = 4 * Number.EPSILON * (100 + problem.tasks + problem.requirements + problem.resources);
  }

  /** The most that an allocation can be worth under a bound that was summed from terms of at most `magnitude` in all. */
  ceiling(bound: number, magnitude = 0): number {
    const margin = this.error * (Math.abs(bound) + magnitude + this.problem.totalValue);
    return Math.floor((bound + margin) / this.unit) * this.unit;
  }

  /** The value to beat. */
  get best(): number {
    return bestValue(this.problem, this.run);
  }

  proveAtMost(bound: number): void {
    this.proveExactly(this.ceiling(bound));
  }

  proveExactly(value: number): void {
    if (value <= this.problem.totalValue) this.run.proveBound(BigInt(this.problem.totalValue - value));
  }
}
