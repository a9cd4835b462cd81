// Saved runs joined to their trials, and judged: which of them succeeded, and after what effort.
import type { JsonInteger } from "../../protocol/run";
import type { Saved } from "../journal";
import type { Experiment, ExperimentPart, Trial } from "../read";
import { keyOf, type TrialIds } from "../work";

export interface SummaryRow {
  readonly trial: Trial;
  readonly seed: number;
  readonly run: Saved;
  readonly success: boolean;
  /** The least cost that any run of the part found on this instance. */
  readonly leastCost?: JsonInteger;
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

export function resultsOf({ parts }: Experiment, ids: TrialIds, saved: ReadonlyMap<string, Saved>): Results[] {
  return parts.map((part) => {
    const found = part.trials.flatMap((trial) =>
      part.seeds.flatMap((seed) => {
        const run = saved.get(keyOf(ids.get(trial) as string, seed));
        return run ? [{ trial, seed, run }] : [];
      }),
    );
    const least = new Map<string, JsonInteger>();
    const solved = new Set<string>();
    for (const { trial, run } of found) {
      const { name } = trial.source;
      if (run.violated === 0) solved.add(name);
      if (run.cost !== undefined && !reaches(least.get(name), run.cost)) least.set(name, run.cost);
    }
    const rows = found.map(({ trial, seed, run }): SummaryRow => {
      const leastCost = least.get(trial.source.name);
      const success = succeeded(run, trial.budget.target ?? leastCost, solved.has(trial.source.name));
      return { trial, seed, run, success, leastCost };
    });
    return { part, rows };
  });
}

function reaches(cost: JsonInteger | undefined, goal: JsonInteger): boolean {
  return cost !== undefined && BigInt(cost) <= BigInt(goal);
}

function succeeded(
  { status, cost, answered, claim }: Saved,
  goal: JsonInteger | undefined,
  solvable: boolean,
): boolean {
  if (answered !== undefined) return answered;
  if (cost !== undefined && goal !== undefined) return reaches(cost, goal);
  if (claim === "unsatisfiable") return !solvable;
  return status !== "unknown" && status !== "crashed";
}

export const SUCCESS_RULE =
  "A run succeeds when it settles the problem. With an objective it must reach the target or, without one, the best " +
  "cost that any run found on that instance. Another program's “unsatisfiable” counts unless some run found a solution.";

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
