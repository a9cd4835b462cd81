// Judged runs, and the numbers that are read from them.
import { integerToJson } from "../../model/integers";
import type { JsonInteger } from "../../protocol/run";
import { labelOf } from "../grid";
import type { Saved } from "../journal";
import type { ExperimentPart, Trial } from "../read";

export interface SummaryRow {
  readonly trial: Trial;
  readonly seed: number;
  /** As saved, or `wrong` if something contradicts it. */
  readonly run: Saved;
  readonly success: boolean;
  /** The instance's cost in the table of best-known values. */
  readonly knownCost?: bigint;
  /** The least of that and what any run of the part found. */
  readonly leastCost?: bigint;
}

export interface Results {
  readonly part: ExperimentPart;
  /** In the order of the file, whatever order they were run in. */
  readonly rows: readonly SummaryRow[];
}

export type Effort = "flips" | "seconds";

export function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

export const methodOf = ({ trial }: SummaryRow): string => labelOf(trial.method);
export const instanceOf = ({ trial }: SummaryRow): string => trial.source.name;

/** In percent above the best-known cost or, without one, the best found. */
function gapOf({ run, leastCost, knownCost = leastCost }: SummaryRow): number | undefined {
  if (run.cost === undefined || knownCost === undefined || run.status === "wrong") return undefined;
  return (100 * Number(BigInt(run.cost) - knownCost)) / Math.max(1, Math.abs(Number(knownCost)));
}

/** The MaxSAT Evaluation's (best + 1) / (cost + 1), in a form that also holds for costs below 0. */
export function scoreOf({ run, leastCost }: SummaryRow): number | undefined {
  if (leastCost === undefined) return undefined;
  if (run.cost === undefined || run.status === "wrong") return 0;
  const scale = Math.abs(Number(leastCost)) + 1;
  return scale / (scale + Number(BigInt(run.cost) - leastCost));
}

/** What a run had spent when it succeeded; `Infinity` if it did not. */
export function effortOf({ run, success }: SummaryRow, effort: Effort): number {
  if (!success) return Infinity;
  return (run.answered === undefined ? run.best?.[effort] : undefined) ?? run[effort] ?? 0;
}

/** Complete and external solvers make no flips. */
export function makesFlips(rows: readonly SummaryRow[]): boolean {
  return rows.some(({ run }) => run.flips);
}

/** The columns of runs.csv that are numbers, whatever the problem. */
export const COLUMNS: Readonly<Record<string, (row: SummaryRow) => JsonInteger | undefined>> = {
  success: ({ success }) => Number(success),
  cost: ({ run }) => run.cost,
  bound: ({ run }) => run.bound,
  violated: ({ run }) => run.violated,
  flips: ({ run }) => run.flips,
  seconds: ({ run }) => run.seconds,
  bestSeconds: ({ run }) => run.best?.seconds,
  cpuSeconds: ({ run }) => run.cpuSeconds,
  megabytes: ({ run }) => run.megabytes,
  bestKnown: ({ knownCost }) => (knownCost === undefined ? undefined : integerToJson(knownCost)),
  gap: gapOf,
  score: scoreOf,
};

export function measureNames(rows: readonly SummaryRow[]): string[] {
  const names = new Set<string>();
  for (const { run } of rows) for (const name in run.measures) if (!Object.hasOwn(COLUMNS, name)) names.add(name);
  return [...names];
}

/** One of `COLUMNS` or a measure, from the runs that have it. */
export function columnOf(rows: readonly SummaryRow[], name: string): number[] {
  const values = rows.map((row) => (Object.hasOwn(COLUMNS, name) ? COLUMNS[name](row) : row.run.measures?.[name]));
  return values.map(Number).filter(Number.isFinite);
}
