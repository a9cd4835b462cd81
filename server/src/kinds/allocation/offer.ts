// What searches hand to their run.
import type { Assignment } from "../../model/problem";
import type { Run } from "../../portfolio/run";
import type { Allocation } from "./problem";

export function isFilled({ firstRequirement }: Allocation, served: Assignment, task: number): boolean {
  for (let q = firstRequirement[task]; q < firstRequirement[task + 1]; q++) if (served[q] === 0) return false;
  return true;
}

export function tally(problem: Allocation, served: Assignment): { filled: number; cost: number } {
  let [filled, cost] = [0, problem.totalValue];
  for (let t = 0; t < problem.tasks; t++) {
    if (!isFilled(problem, served, t)) continue;
    filled++;
    cost -= problem.values[t];
  }
  return { filled, cost };
}

/** The value of the run's best allocation, or −1 before it has one. */
export function bestValue(problem: Allocation, { solution }: Run): number {
  return solution ? problem.totalValue - Number(solution.cost) : -1;
}

/** Offers a copy of a legal assignment, if it is the best yet. */
export function offer(problem: Allocation, run: Run, served: Assignment, cost = tally(problem, served).cost): void {
  if (problem.totalValue - cost <= bestValue(problem, run)) return;
  const copy = served.slice();
  run.offer({ violated: 0, cost: BigInt(cost), values: () => copy });
}
