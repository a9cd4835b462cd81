// Anytime curves: the best that a run would have given had it been stopped at each moment (Thornton, section 6.4).
import { counted } from "../../../../server/src/base/numbers";
import { medianSteps, type StepCurve } from "../../../../server/src/base/statistics";
import type { RunRecord } from "../../../../server/src/protocol/curves";
import type { Axis, Chart, Figure, Series } from "../../../../server/src/protocol/figures";
import type { CurvePoint } from "../../../../server/src/protocol/run";
import type { Group } from "../groups";
import type { PanelView } from "../store";
import { comparison } from "./comparison";
import { type EffortPoint, effortsOf, usesEffort } from "./efforts";

type Quantity = "cost" | "violated" | "bound";

export const anytime: PanelView = {
  title: "Anytime",
  applies: ({ runs, isEditor }) => isEditor || runs.length > 0,
  figures({ runs, groups }): Figure[] {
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
    const costs = chartOf(groups, "cost", "Best cost", { label: "Best cost", log: false, integer: true });
    const violations = { label: "Violated hard constraints", log: !hasCosts, integer: true, include: [0] };
    return [
      ...(hasCosts ? [costs] : []),
      ...(hasCosts && !struggled ? [] : [chartOf(groups, "violated", "Fewest violated constraints", violations)]),
      comparison(groups),
    ];
  },
};

function chartOf(groups: readonly Group[], quantity: Quantity, title: string, y: Axis): Chart {
  const plots = effortsOf(groups).map((effort) => {
    const curves = groups
      .filter((group) => usesEffort(group, effort))
      .flatMap((group) => curvesOf(group, quantity, effort));
    const series = quantity === "cost" ? [...curves, ...boundOf(groups, effort, curves)] : curves;
    return { name: effort.name, x: effort.axis, y, series };
  });
  const seeds = groups.some(({ runs }) => runs.length > 1);
  const caption = seeds ? "A line is the median over seeds, and its band holds the middle half of them." : undefined;
  return { type: "chart", id: quantity === "cost" ? "anytime" : "violated", title, caption, plots };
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

/** The best bound that any run had proved by each moment. The first, weak bounds would only squash the costs. */
function boundOf(groups: readonly Group[], effort: EffortPoint, costs: readonly Series[]): Series[] {
  const all = groups.flatMap(({ members }) => members.flatMap((run) => stepsOf(run, "bound", effort)));
  let best = -Infinity;
  const steps = all.sort((a, b) => a[0] - b[0]).map(([x, bound]) => [x, (best = Math.max(best, bound))] as const);
  const worst = Math.max(best, ...costs.map(({ y }) => y[0] ?? best));
  const telling = steps.filter(([, bound]) => bound >= best - (worst - best) / 2);
  return telling.length > 0
    ? [{ label: "Lower bound", colour: "ink", shape: "step", dashed: true, ...medianSteps([telling]) }]
    : [];
}
