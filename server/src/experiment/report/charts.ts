// The report's charts that compare solvers: cactus, run lengths and anytime curves.
import { distribution, median, medianSteps, rising, type StepCurve } from "../../base/statistics";
import type { Axis, Chart, Plot, Series } from "../../protocol/figures";
import { type Effort, effortOf, groupBy, instanceOf, makesFlips, type SummaryRow } from "./rows";

export type Solvers = readonly (readonly [label: string, rows: readonly SummaryRow[]])[];

export const AXES: Record<Effort, Axis> = {
  flips: { label: "Flips", log: true, integer: true },
  seconds: { label: "Time (s)", log: true },
};
export const VIRTUAL_BEST = "Virtual best";
const MOST_POINTS = 300;
const MOST_CURVES = 200;

/** Evenly spaced items, with the first and the last. */
export function sample<T>(items: readonly T[], most: number): T[] {
  const stride = Math.ceil(items.length / most);
  return items.filter((_, i) => i === 0 || (items.length - 1 - i) % stride === 0);
}

/** A plot for each measure of effort. Flips come first where all make them, as they do not depend on the machine. */
function byEffort(
  solvers: Solvers,
  axes: (effort: Axis) => Pick<Plot, "x" | "y">,
  draw: (rows: readonly SummaryRow[], effort: Effort) => Omit<Series, "label" | "colour">,
): Plot[] {
  const efforts: Effort[] = solvers.every(([, rows]) => makesFlips(rows)) ? ["flips", "seconds"] : ["seconds", "flips"];
  return efforts.flatMap((effort) => {
    const series = solvers.flatMap(([label, rows], colour) =>
      effort === "flips" && !makesFlips(rows) ? [] : [{ label, colour, ...draw(rows, effort) }],
    );
    return series.length > 0 ? [{ name: effort === "flips" ? "Flips" : "Time", ...axes(AXES[effort]), series }] : [];
  });
}

export function cactus(solvers: Solvers, virtualBest: boolean): Chart {
  const lineOf = (some: Solvers, effort: Effort): Omit<Series, "label" | "colour"> => {
    const least = new Map<string, number>();
    for (const [name, runs] of some.flatMap(([, rows]) => [...groupBy(rows, instanceOf)])) {
      least.set(name, Math.min(least.get(name) ?? Infinity, median(runs.map((row) => effortOf(row, effort)))));
    }
    const points = sample(
      [
        ...rising([...least.values()])
          .filter(Number.isFinite)
          .entries(),
      ],
      MOST_POINTS,
    );
    const shape = points.length > 40 ? "line" : "line-points";
    return { shape, x: points.map(([i]) => i + 1), y: points.map(([, value]) => value) };
  };
  const plots = byEffort(
    solvers,
    (y) => ({ x: { label: "Instances solved", integer: true, include: [0] }, y }),
    (rows, effort) => lineOf([["", rows]], effort),
  ).map((plot): Plot => {
    if (!virtualBest || plot.series.length < solvers.length) return plot;
    const { x, y } = lineOf(solvers, plot.name === "Flips" ? "flips" : "seconds");
    return {
      ...plot,
      series: [...plot.series, { label: VIRTUAL_BEST, colour: "ink", shape: "line", dashed: true, x, y }],
    };
  });
  const caption =
    "How many instances a solver solves within each effort. An instance's effort is its median over seeds.";
  return { type: "chart", id: "cactus", title: "Cactus plot", caption, plots };
}

export function runLengths(solvers: Solvers): Chart {
  const plots = byEffort(
    solvers,
    (x) => ({ x, y: { label: "Successful runs (%)", include: [0, 100] } }),
    (rows, effort) => {
      const spent = rising(rows.flatMap(({ run, success }) => (success ? [] : (run[effort] ?? []))));
      const efforts = rows.map((row) => effortOf(row, effort));
      const { x, y } = distribution(efforts, (spent[0] ?? 0) / 10, spent.at(-1) ?? 0);
      return { shape: "step", x: sample(x, MOST_POINTS), y: sample(y, MOST_POINTS) };
    },
  );
  const caption = "The share of runs, over all instances and seeds, that had succeeded after each effort.";
  return { type: "chart", id: "run-lengths", title: "Run-length distribution", caption, plots };
}

export function anytime(solvers: Solvers): Chart {
  const hasCosts = solvers.some(([, rows]) => rows.some(({ run }) => run.cost !== undefined));
  const stepsOf = ({ run, leastCost }: SummaryRow, effort: Effort): StepCurve => {
    const end = [run.seconds ?? 0, run.flips ?? 0, run.violated, run.cost] as const;
    return [...(run.curve ?? []), end].flatMap(([seconds, flips, violated, cost]) => {
      const value = hasCosts ? Number(cost) - Number(leastCost) : Number(violated);
      return Number.isNaN(value) ? [] : [[effort === "flips" ? flips : seconds, value] as const];
    });
  };
  const label = hasCosts ? "Cost above the best" : "Violated hard constraints";
  const plots = byEffort(
    solvers,
    (x) => ({ x, y: { label, log: true, integer: true, include: [0] } }),
    (rows, effort) => ({ shape: "step", ...medianSteps(sample(rows, MOST_CURVES).map((row) => stepsOf(row, effort))) }),
  );
  const caption = `The best so far: the median over up to ${MOST_CURVES} runs, in a band that holds the middle half of them.`;
  return { type: "chart", id: "anytime", title: "Anytime curves", caption, plots };
}
