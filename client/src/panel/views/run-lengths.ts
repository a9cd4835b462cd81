// Run-length distributions: the chance that a run has succeeded after so much effort.
import { counted } from "../../../../server/src/base/numbers";
import { distribution } from "../../../../server/src/base/statistics";
import type { Chart, Series } from "../../../../server/src/protocol/figures";
import type { PanelView } from "../store";
import { comparison } from "./comparison";
import { effortsOf, goalOf, usesEffort } from "./efforts";

export const runLengths: PanelView = {
  title: "Run lengths",
  applies: ({ groups }) => groups.length > 0,
  figures(scene) {
    const { groups } = scene;
    const goal = goalOf(scene);
    const plots = effortsOf(groups).map((effort) => {
      const users = groups.filter((group) => usesEffort(group, effort));
      const start = Math.min(
        ...users.flatMap(({ runs }) =>
          runs.map((run) => Math.min(run[effort.field], goal.effortOf(run, effort.field))),
        ),
      );
      const series = users.map(({ label, colour, runs }): Series => {
        const efforts = runs.map((run) => goal.effortOf(run, effort.field));
        const failed = runs.filter((_, i) => efforts[i] === Infinity);
        const end = Math.max(0, ...failed.map((run) => run[effort.field]));
        return {
          label: `${label} (${counted(runs.length, "seed")})`,
          colour,
          shape: "step",
          ...distribution(efforts, start, end),
        };
      });
      return { name: effort.name, x: effort.axis, y: { label: "Successful runs (%)", include: [0, 100] }, series };
    });
    const advice = groups.some(({ runs }) => runs.length > 1) ? "" : " It takes several seeds to see a distribution.";
    const caption = `A run succeeds when it ${goal.text}.${advice}`;
    const chart: Chart = { type: "chart", id: "run-lengths", title: "Run-length distribution", caption, plots };
    return [chart, comparison(scene)];
  },
};
