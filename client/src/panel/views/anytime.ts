// Anytime curves: the best that a run would have given had it been stopped at each moment (Thornton, section 6.4).
import { counted, gapText } from "../../../../server/src/base/numbers";
import { medianSteps, rising, type StepCurve } from "../../../../server/src/base/statistics";
import type { CostUnits, RunRecord } from "../../../../server/src/protocol/curves";
import type { Axis, Chart, Figure, Series } from "../../../../server/src/protocol/figures";
import type { CurvePoint } from "../../../../server/src/protocol/run";
import type { Group } from "../groups";
import type { PanelView, Scene } from "../store";
import { comparison } from "./comparison";
import { costWord, maximises, shown, shownText } from "./costs";
import { type EffortPoint, effortsOf, leastCost, usesEffort } from "./efforts";

type Quantity = "cost" | "violated" | "bound";

export const anytime: PanelView = {
  title: "Anytime",
  applies: ({ runs, isEditor }) => isEditor || runs.length > 0,
  figures(scene): Figure[] {
    const { runs, groups } = scene;
    if (groups.length === 0) {
      const caption = runs.length > 0 ? "Tick some under Runs." : "Solve the file, or compare solvers on it.";
      return [{ type: "note", id: "empty", title: "No runs to show", caption }];
    }
    const all = groups.flatMap(({ members }) => members);
    const hasCosts = all.some(({ cost }) => cost !== undefined);
    // Beside costs, violations matter only if reaching a first solution took a good part of some run.
    const struggled = all.some(
      ({ curve, seconds }) => (curve.find(({ violated }) => violated === 0)?.seconds ?? seconds) > seconds / 5,
    );
    // Clause learning may refute a file before any search has held a whole assignment.
    const hasAssignments = all.some(({ curve, violated }) => curve.length > 0 || violated !== undefined);
    const isOver = groups.every(({ live }) => !live);
    const violations = { label: "Violated hard constraints", log: !hasCosts, integer: true, include: [0] };
    return [
      ...(hasCosts ? [costChart(scene)] : []),
      ...((hasCosts && !struggled) || (isOver && !hasAssignments) ? [] : [violationChart(groups, violations)]),
      comparison(scene),
    ];
  },
};

function seriesOf(groups: readonly Group[], quantity: Quantity, effort: EffortPoint): Series[] {
  return groups.filter((group) => usesEffort(group, effort)).flatMap((group) => curvesOf(group, quantity, effort));
}

function bandsNote(groups: readonly Group[]): string | undefined {
  const hasSeeds = groups.some(({ runs }) => runs.length > 1);
  return hasSeeds ? "A line is the median over seeds, and its band holds the middle half of them." : undefined;
}

function violationChart(groups: readonly Group[], y: Axis): Chart {
  const plots = effortsOf(groups).map((effort) => {
    return { name: effort.name, x: effort.axis, y, series: seriesOf(groups, "violated", effort) };
  });
  return { type: "chart", id: "violated", title: "Fewest violated constraints", caption: bandsNote(groups), plots };
}

function costChart({ groups, units }: Scene): Chart {
  const [title, boundName] = [`Best ${costWord(units)}`, `${maximises(units) ? "Upper" : "Lower"} bound`];
  const plots = effortsOf(groups).map((effort) => {
    const costs = seriesOf(groups, "cost", effort);
    const series = [...costs, ...boundOf(groups, effort, costs, boundName)];
    const y = { label: title, log: false, integer: Number.isInteger(units?.factor ?? 1) };
    return { name: effort.name, x: effort.axis, y, series: series.map((one) => inUnits(one, units)) };
  });
  const bounds = groups.flatMap(({ members }) => members.flatMap(({ bound }) => bound ?? []));
  const best = bounds.reduce((a, b) => (BigInt(b) > BigInt(a) ? b : a), bounds[0]);
  const isLeftOut = best !== undefined && plots[0].series.at(-1)?.label !== boundName;
  const remark = isLeftOut && `The ${boundName.toLowerCase()}, ${shownText(best, units)}, is too far off to be drawn.`;
  const least = leastCost(groups.flatMap(({ members }) => members));
  const gap = best !== undefined && least !== undefined && `Between the best and the bound: ${gapText(least, best)}.`;
  const caption = [bandsNote(groups), gap, remark].filter(Boolean).join(" ");
  return { type: "chart", id: "anytime", title, caption, plots };
}

function inUnits({ y, band, ...series }: Series, units?: CostUnits): Series {
  const convert = (costs: Series["y"]): Series["y"] =>
    costs.map((cost) => (cost === null ? null : Number(shown(cost, units))));
  const [low, high] = maximises(units) ? [band?.high, band?.low] : [band?.low, band?.high];
  return { ...series, y: convert(y), band: low && high && { low: convert(low), high: convert(high) } };
}

function stepsOf(run: RunRecord, quantity: Quantity, { field }: EffortPoint): StepCurve {
  const points: readonly Partial<CurvePoint>[] = [...run.curve, run];
  return points.flatMap((point) =>
    point[quantity] === undefined ? [] : [[point[field] ?? 0, Number(point[quantity])] as const],
  );
}

function curvesOf({ label, colour, runs, live }: Group, quantity: Quantity, effort: EffortPoint): Series[] {
  const curve = (of: readonly RunRecord[], name: string, dashed = false): Series => {
    return {
      label: name,
      colour,
      shape: "step",
      dashed,
      ...medianSteps(of.map((run) => stepsOf(run, quantity, effort))),
    };
  };
  const name = runs.length > 1 ? `${label} (${counted(runs.length, "seed")})` : label;
  return [curve(runs, name), ...(live ? [curve([live], `${label}, running`, true)] : [])];
}

/** The best bound that any run had proved by each moment, where it leaves the costs at least half of the chart. */
function boundOf(groups: readonly Group[], effort: EffortPoint, costs: readonly Series[], label: string): Series[] {
  const all = groups.flatMap(({ members }) => members.flatMap((run) => stepsOf(run, "bound", effort)));
  let proved = -Infinity;
  const steps = all.sort((a, b) => a[0] - b[0]).map(([x, bound]) => [x, (proved = Math.max(proved, bound))] as const);
  const found = rising(costs.flatMap(({ y }) => y.flatMap((cost) => cost ?? [])));
  const [best, worst] = [found[0], found[found.length - 1]];
  const telling = steps.filter(([, bound]) => bound >= (best === worst ? proved : best - (worst - best)));
  return telling.length > 0 ? [{ label, colour: "ink", shape: "step", dashed: true, ...medianSteps([telling]) }] : [];
}
