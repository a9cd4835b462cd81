// Hardness, and any other column, against a swept parameter.
import { mean } from "../../base/statistics";
import { listed, quoted } from "../../base/words";
import type { Figure, Plot, Series } from "../../protocol/figures";
import type { ParameterValue } from "../../protocol/run";
import { statisticsOf } from "../../run/inputs";
import { labelOf } from "../grid";
import { openSource } from "../instances";
import type { Trial } from "../read";
import type { PlotSpec } from "../schema";
import { type Estimate, meanOf, rateOf } from "./estimates";
import { columnOf, COLUMNS, groupBy, makesFlips, measureNames, type Results, type SummaryRow } from "./rows";

const LABELS: Readonly<Record<string, string>> = {
  success: "Successful runs (%)",
  seconds: "Mean time (s)",
  cpuSeconds: "Mean CPU time (s)",
  gap: "Mean gap (%)",
  bestSeconds: "Mean time to the best solution (s)",
};

const sweptBy = ({ set, method }: Trial): Record<string, ParameterValue | undefined> => ({
  ...set.swept,
  ...method.swept,
});

/** Without `plots`, one chart of hardness for each parameter that is swept over numbers. */
function automaticPlots(rows: readonly SummaryRow[]): PlotSpec[] {
  const trials = [...new Set(rows.map(({ trial }) => trial))];
  const numeric = trials.flatMap((trial) => Object.entries(sweptBy(trial)).filter(([, v]) => typeof v === "number"));
  const wanted = [...(makesFlips(rows) ? ["flips"] : []), "seconds", "success", "cost", ...measureNames(rows)];
  const y = wanted.filter((name) => columnOf(rows, name).length > 0);
  return [...new Set(numeric.map(([name]) => name))].map((sweep) => ({ sweep, y, title: `Hardness against ${sweep}` }));
}

export async function sweepCharts({ part, rows }: Results): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [i, spec] of (part.plots ?? automaticPlots(rows)).entries()) {
    const { sweep, x = sweep } = spec;
    const names = [spec.y].flat();
    const heading = { id: `sweep-${i + 1}`, title: spec.title ?? `${names.join(", ")} against ${x}` };
    const known = [...Object.keys(COLUMNS), ...measureNames(rows)];
    const unknown = names.find((name) => !known.includes(name));
    const places = await placesOf(rows, spec);
    if (unknown !== undefined) {
      const caption = `These runs have no column ${quoted(unknown)}; they have ${listed(known, 30)}.`;
      figures.push({ type: "note", ...heading, caption });
    } else if (places.size === 0) {
      figures.push({ type: "note", ...heading, caption: `These runs have no number ${quoted(x)}.` });
    } else {
      const caption =
        "Means over all runs, failed ones too, with 95% confidence bands. A band of effort stops at a tenth of the mean.";
      figures.push({ type: "chart", ...heading, caption, plots: names.map((y) => plotOf(rows, places, spec, y)) });
    }
  }
  return figures;
}

/** Where each trial stands along x. Statistics are worked out here, so a new plot needs no new runs. */
async function placesOf(rows: readonly SummaryRow[], { sweep, x = sweep }: PlotSpec): Promise<Map<Trial, number>> {
  const places = new Map<Trial, number>();
  const trials = [...new Set(rows.map(({ trial }) => trial))].filter((trial) => sweptBy(trial)[sweep] !== undefined);
  for (const same of groupBy(trials, ({ source }) => source.name).values()) {
    const input = x === sweep ? undefined : await openSource(same[0].source).catch(() => undefined);
    for (const [k, alike] of groupBy(same, ({ method }) => method.parameters.k)) {
      const json = input && (await statisticsOf(input, { k: typeof k === "number" ? k : undefined })).json;
      for (const trial of alike) {
        const place = (json ?? sweptBy(trial))[x];
        if (typeof place === "number") places.set(trial, place);
      }
    }
  }
  return places;
}

function estimateOf(rows: readonly SummaryRow[], column: string): Estimate {
  if (column !== "success") return meanOf(columnOf(rows, column));
  const { value, low, high } = rateOf(rows.filter(({ success }) => success).length, rows.length);
  return { value: 100 * value, low: 100 * low, high: 100 * high };
}

function plotOf(all: readonly SummaryRow[], places: ReadonlyMap<Trial, number>, spec: PlotSpec, column: string): Plot {
  const { sweep, x = sweep } = spec;
  const parts = (["method", "set"] as const).filter(
    (of) => groupBy(all, ({ trial }) => labelOf(trial[of], sweep)).size > 1,
  );
  const nameOf = ({ trial }: SummaryRow): string =>
    (parts.length > 0 ? parts : (["method"] as const)).map((of) => labelOf(trial[of], sweep)).join(", ");
  const sorted = [...places.values()].sort((a, b) => a - b);
  const isEffort = /flips|seconds|checks/i.test(column);
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

  const series = [...groupBy(all, nameOf)].map(([label, rows], colour): Series => {
    const placed = rows.filter(({ trial }) => places.has(trial));
    // What does not depend on the parameter is a level line to compare with.
    if (placed.length === 0) {
      const level = finite(estimateOf(rows, column).value);
      return { label, colour, shape: "line", dashed: true, x: [sorted[0], ...sorted.slice(-1)], y: [level, level] };
    }
    const points = [...groupBy(placed, ({ trial }) => sweptBy(trial)[sweep]).values()]
      .map((runs) => ({ at: mean(runs.map(({ trial }) => places.get(trial) as number)), ...estimateOf(runs, column) }))
      .sort((a, b) => a.at - b.at);
    // On a log scale, a band that reached down to 0 would squash the lines.
    const low = points.map(({ value, low }) => finite(isEffort ? Math.max(low, value / 10) : low));
    const band = { low, high: points.map(({ high }) => finite(high)) };
    const y = points.map(({ value }) => finite(value));
    return { label, colour, shape: "line-points", x: points.map(({ at }) => Number(at.toPrecision(12))), y, band };
  });
  const label = Object.hasOwn(LABELS, column) ? LABELS[column] : `Mean ${column}`;
  const y = column === "success" ? { label, include: [0, 100] } : { label, log: isEffort };
  return { name: column, x: { label: x, log: false }, y, series };
}
