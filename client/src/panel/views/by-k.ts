// An allocation's search over K, the number of tasks to fill (Bugacov, Kim, Gomes and Selman, Figure 3).
import { numberText } from "../../../../server/src/base/numbers";
import { medianBand, rising } from "../../../../server/src/base/statistics";
import type { RunRecord } from "../../../../server/src/protocol/curves";
import type { KStep } from "../../../../server/src/protocol/details";
import type { Chart, Series } from "../../../../server/src/protocol/figures";
import { type Group, groupsOf } from "../groups";
import type { PanelView } from "../store";

const stepsOf = ({ details }: RunRecord): readonly KStep[] => details?.byK?.steps ?? [];

export const byK: PanelView = {
  title: "Cost against K",
  applies: ({ groups }) => groups.some(({ members }) => members.some(({ details }) => details?.byK)),
  figures({ groups, isEditor, isEarlier, runs: listed }) {
    const searches = groups.flatMap(({ members }) => members).filter(({ details }) => details?.byK);
    // The runs of a sweep differ only in K, and make one curve.
    const users = groupsOf(searches.map(withoutK));
    const last = searches[searches.length - 1];
    const canSweep = isEditor && !isEarlier && listed.every(({ state }) => state !== "running");
    const hint = `Ask ${last.request.solver} about each K in turn, for up to two seconds`;
    const controls = canSweep ? [{ text: "Sweep K", hint, action: { type: "sweep", run: last.id } } as const] : [];
    const { predictedK, maxTasksBound } = last.details?.byK ?? {};
    const marks = [
      ...(predictedK === undefined ? [] : [{ x: predictedK, label: `Kc = ${numberText(predictedK)}` }]),
      ...(maxTasksBound === undefined ? [] : [{ x: maxTasksBound, label: `At most ${maxTasksBound} tasks` }]),
    ];
    // A search may try a single K, which must not end up on the frame.
    const all = [...marks.map(({ x }) => x), ...searches.flatMap(stepsOf).map(({ k }) => k)];
    const include = all.length > 0 ? [Math.max(0, Math.min(...all) - 1), Math.max(...all) + 1] : [];
    const chart = (id: string, title: string, field: "cost" | "seconds", label: string, caption: string): Chart => {
      const series = users.map((group) => seriesOf(group, field));
      const y = { label, log: field === "seconds" };
      return {
        type: "chart",
        id,
        title,
        caption,
        controls: field === "cost" ? controls : undefined,
        plots: [{ x: { label: "Tasks to fill, K", integer: true, include }, y, series, marks }],
      };
    };
    return [
      chart(
        "cost-by-k",
        "Cost against K",
        "cost",
        "Best cost",
        "Kc is Bugacov's prediction of the hardest K. It is a fit to random instances, not a bound.",
      ),
      chart(
        "time-by-k",
        "Time against K",
        "seconds",
        "Time (s)",
        "The time spent on each K, whether or not it was filled.",
      ),
    ];
  },
};

function withoutK(run: RunRecord): RunRecord {
  const parameters = Object.fromEntries(Object.entries(run.request.parameters ?? {}).filter(([name]) => name !== "k"));
  return { ...run, request: { ...run.request, parameters } };
}

/** A K that was tried several times has its best cost, and all its time. */
function seriesOf({ label, colour, members }: Group, field: "cost" | "seconds"): Series {
  const runs = members.filter(({ repeats }) => !members.some(({ id }) => id === repeats));
  const valueAt = (run: RunRecord, k: number): number[] => {
    const values = stepsOf(run).flatMap((step) => (step.k === k ? (step[field] ?? []) : []));
    return values.length === 0
      ? []
      : [field === "cost" ? Math.min(...values) : values.reduce((sum, value) => sum + value)];
  };
  const tried = rising([...new Set(runs.flatMap(stepsOf).map(({ k }) => k))]);
  const x = tried.filter((k) => runs.some((run) => valueAt(run, k).length > 0));
  return {
    label,
    colour,
    shape: "line-points",
    x,
    ...medianBand(x.map((k) => runs.flatMap((run) => valueAt(run, k)))),
  };
}
