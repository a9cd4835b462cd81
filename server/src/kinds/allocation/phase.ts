// Where SAT(K) turns hard: Bugacov et al., "Critical Number of Scheduable Tasks Prediction", Eqs. 11 and 12.
import type { Allocation } from "./problem";

export const CRITICAL_GAMMA = 0.83;
const EXPONENT = 1.48;

/**
 * γ as a₂K² + a₁K + a₀, from the instance's mean counts. The paper prints a₀ without the factor rpNM and the divisor of
 * the other two terms, which leaves the equation without a root; here it is the clauses of f_cross over that divisor.
 */
function coefficients({ tasks, requirements, resources, cells }: Allocation): [number, number, number] {
  const [choices, rivals] = [cells / requirements, cells / resources];
  const perTask = (requirements / tasks) * (1 + (choices * (choices - 1)) / 2);
  const divisor = cells ** EXPONENT;
  return [(1 + tasks / 2) / divisor, (2 - tasks / 2 + perTask) / divisor, (cells * (rivals - 1)) / 2 / divisor];
}

/** Active clauses over a power of the resource variables. Absent when there are no such variables. */
export function gamma(problem: Allocation, k: number): number | undefined {
  const [a2, a1, a0] = coefficients(problem);
  return problem.cells === 0 ? undefined : a2 * k * k + a1 * k + a0;
}

/** K_c, at which γ is critical. It is a fit near a density of 0.1, and no bound. Absent without a positive root. */
export function predictedK(problem: Allocation): number | undefined {
  const [a2, a1, a0] = coefficients(problem);
  const root = (Math.sqrt(a1 * a1 - 4 * a2 * (a0 - CRITICAL_GAMMA)) - a1) / (2 * a2);
  return root > 0 ? root : undefined;
}

/** Where a search over K begins, given a bound on the tasks that can be filled. */
export function startingK(problem: Allocation, most: number): number {
  return Math.min(most, Math.max(1, Math.floor(predictedK(problem) ?? most)));
}
