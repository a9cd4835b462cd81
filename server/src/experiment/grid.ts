// Parameter grids, and names for their points.
import { UsageError } from "../base/errors";
import { grouped } from "../base/numbers";
import { type Parameters, resolveParameters } from "../base/parameters";
import type { Findings } from "../instance/findings";
import type { Path } from "../instance/json/outline";
import type { ParameterValues } from "../portfolio/solver";
import type { ParameterValue } from "../protocol/run";
import type { ParameterGrid } from "./schema";

const MAX_POINTS = 10_000;

/** A value, with where the file has it. */
export interface Placed<T> {
  readonly value: T;
  readonly path: Path;
}

/** The entries of a field that holds one value or a list. */
export function each<T>(field: T | readonly T[] | undefined, path: Path): Placed<T>[] {
  if (Array.isArray(field)) return field.map((value: T, i) => ({ value, path: [...path, i] }));
  return field === undefined ? [] : [{ value: field as T, path }];
}

export interface GridPoint {
  readonly values: ParameterValues;
  /** Those of them that were swept. */
  readonly swept: ParameterValues;
}

function valuesOf(field: ParameterGrid[string]): readonly ParameterValue[] {
  if (typeof field !== "object") return [field];
  if (Array.isArray(field)) return [...new Set(field)];
  const { from, to, step = 1 } = field;
  const length = Math.min(Math.floor((to - from) / step + 1e-9) + 1, MAX_POINTS + 1);
  // 0.1 + 2 × 0.1 is to be 0.3.
  return Array.from({ length }, (_, i) => Number((from + i * step).toPrecision(15)));
}

/** Every combination; none, with an error, if there are too many. */
export function pointsOf(grid: ParameterGrid = {}, path: Path, findings: Findings): GridPoint[] {
  let points: GridPoint[] = [{ values: {}, swept: {} }];
  for (const [name, field] of Object.entries(grid)) {
    const values = valuesOf(field);
    if (values.length === 0) findings.error("bad-value", [...path, name], '"to" must not be below "from"');
    if (points.length * values.length > MAX_POINTS) {
      findings.error("too-many-runs", [...path, name], `a grid may have at most ${grouped(MAX_POINTS)} points`);
      return [];
    }
    points = points.flatMap((point) =>
      values.map((value) => ({
        values: { ...point.values, [name]: value },
        swept: typeof field === "object" ? { ...point.swept, [name]: value } : point.swept,
      })),
    );
  }
  return points;
}

/** Reports the names and values that `owner` does not take. */
export function checkGrid(
  grid: ParameterGrid = {},
  path: Path,
  owner: string,
  known: Parameters,
  findings: Findings,
): void {
  for (const [name, field] of Object.entries(grid)) {
    if (!Object.hasOwn(known, name)) {
      const place = { path: [...path, name], key: true };
      findings.unknown("unknown-parameter", place, `${owner} parameter`, name, Object.keys(known), true);
      continue;
    }
    try {
      for (const value of valuesOf(field)) resolveParameters(owner, known, { [name]: value });
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      findings.error("bad-value", [...path, name], error.message);
    }
  }
}

export function settingsText(values: object): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}=${value}`)
    .join(" ");
}

/** A solver or a set of instances, at one point of its grid. */
export interface Level {
  /** What the points of one grid share. */
  readonly family: string;
  readonly swept: ParameterValues;
}

/** `without` names a parameter to leave out. */
export function labelOf({ family, swept }: Level, without?: string): string {
  const shown = Object.entries(swept).filter(([name]) => name !== without);
  return `${family} ${settingsText(Object.fromEntries(shown))}`.trim();
}

/** Namesakes get what tells them apart, or else a number. Of levels that are the same throughout, one is kept. */
export function distinguished<L extends Level>(levels: readonly L[], fixedOf: (level: L) => object): L[] {
  const unique = [...new Map(levels.map((level) => [JSON.stringify(level), level])).values()];
  const uses = new Map<string, number>();
  const use = (level: Level): number => {
    const label = labelOf(level);
    uses.set(label, (uses.get(label) ?? 0) + 1);
    return uses.get(label) as number;
  };
  unique.forEach(use);
  const named = unique.map((level) => {
    if (uses.get(labelOf(level)) === 1) return level;
    const fixed = Object.entries(fixedOf(level)).filter(([name]) => !Object.hasOwn(level.swept, name));
    return { ...level, family: `${level.family} ${settingsText(Object.fromEntries(fixed))}`.trim() };
  });
  uses.clear();
  return named.map((level) => {
    const rank = use(level);
    return rank === 1 ? level : { ...level, family: `${level.family} (${rank})` };
  });
}
