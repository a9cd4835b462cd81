// Sums, means and medians, and summaries over seeds.
import type { Series } from "../protocol/figures";

export function total(numbers: Iterable<number>): number {
  let sum = 0;
  for (const number of numbers) sum += number;
  return sum;
}

export function mean(values: readonly number[]): number {
  return total(values) / values.length;
}

export function rising(values: readonly number[]): number[] {
  return values.toSorted((a, b) => (a === b ? 0 : a - b));
}

/** A failure counts as `Infinity`. */
export function median(values: readonly number[]): number {
  const sorted = rising(values);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** From the runs' values at each x: their median, and with several runs the band that holds the middle half. */
export function medianBand(columns: readonly (readonly number[])[]): Pick<Series, "y" | "band"> {
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  const y = columns.map(median).map(finite);
  if (columns.every((column) => column.length === 1)) return { y };
  const halves = columns.map((column) =>
    rising(column).slice(column.length >> 2, column.length - (column.length >> 2)),
  );
  const high = halves.map((half) => finite(half[half.length - 1]));
  return { y, band: { low: halves.map((half, i) => (high[i] === null ? null : half[0])), high } };
}

export type StepCurve = readonly (readonly [x: number, y: number])[];

const MOST_STEPS = 400;

/** The median of step functions. Each is `Infinity` before its first step, and keeps its last value. */
export function medianSteps(runs: readonly StepCurve[]): Pick<Series, "x" | "y" | "band"> {
  const all = rising([...new Set(runs.flatMap((steps) => steps.map(([x]) => x)))]);
  const stride = Math.ceil(all.length / MOST_STEPS);
  const xs = all.filter((_, i) => (all.length - 1 - i) % stride === 0);
  const reached = runs.map(() => 0);
  const columns = xs.map((x) =>
    runs.map((steps, run) => {
      while (reached[run] < steps.length && steps[reached[run]][0] <= x) reached[run]++;
      return reached[run] === 0 ? Infinity : steps[reached[run] - 1][1];
    }),
  );
  const known = columns.findIndex((column) => Number.isFinite(median(column)));
  return known < 0 ? { x: [], y: [] } : { x: xs.slice(known), ...medianBand(columns.slice(known)) };
}

/** The percentage of runs that had succeeded by each effort, up to `end`. Without any, it is flat from `start`. */
export function distribution(efforts: readonly number[], start: number, end: number): Pick<Series, "x" | "y"> {
  const x = rising(efforts).filter(Number.isFinite);
  const y = x.map((_, i) => (100 * (i + 1)) / efforts.length);
  if (x.length === 0) return { x: [Math.min(start, end), end], y: [0, 0] };
  // The curve rises from the axis, a hair before the first success.
  return { x: [x[0] * (1 - 1e-9), ...x, Math.max(end, x[x.length - 1])], y: [0, ...y, y[y.length - 1]] };
}
