// Estimates with their 95% confidence intervals.
import { mean, median, rising } from "../../base/statistics";

/** An end that is not finite is unknown. */
export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

const Z = 1.959964;
/** Student's t for 1 to 4 degrees of freedom. Beyond them a series is right to three digits. */
const T = [12.706, 4.303, 3.182, 2.776];

/** Wilson's interval. */
export function rateOf(successes: number, runs: number): Estimate {
  const [value, spread] = [successes / runs, (Z * Z) / runs];
  const centre = (value + spread / 2) / (1 + spread);
  const margin = Math.sqrt(spread * value * (1 - value) + (spread * spread) / 4) / (1 + spread);
  return { value, low: successes === 0 ? 0 : centre - margin, high: successes === runs ? 1 : centre + margin };
}

/** Student's interval, cut off at 0 for values that cannot be negative. */
export function meanOf(values: readonly number[]): Estimate {
  const [value, freedom] = [mean(values), values.length - 1];
  const t = T[freedom - 1] ?? Z + 2.3723 / freedom + 2.8225 / freedom ** 2 + 2.5559 / freedom ** 3;
  const margin = freedom < 1 ? NaN : t * Math.sqrt(mean(values.map((one) => (one - value) ** 2)) / freedom);
  const floor = values.every((one) => one >= 0) ? 0 : -Infinity;
  return { value, low: Math.max(floor, value - margin), high: value + margin };
}

/** The interval between two order statistics, which assumes no distribution. It takes six values. */
export function medianOf(values: readonly number[]): Estimate {
  const [sorted, n] = [rising(values), values.length];
  // The most values that fall below the true median with a chance of at most 2.5%.
  let outside = -1;
  for (let logChance = -n * Math.LN2, tail = Math.exp(logChance); tail <= 0.025; tail += Math.exp(logChance)) {
    outside++;
    logChance += Math.log((n - outside) / (outside + 1));
  }
  return { value: median(sorted), low: sorted[outside] ?? NaN, high: sorted[n - 1 - outside] ?? NaN };
}
