// The table that compares solvers.
import { numberText, secondsText } from "../../../../server/src/base/numbers";
import { median } from "../../../../server/src/base/statistics";
import type { Cell, Table } from "../../../../server/src/protocol/figures";
import type { Scene } from "../store";
import { costWord, shown, shownText } from "./costs";
import { type EffortPoint, goalOf, leastCost } from "./efforts";

export function comparison(scene: Scene): Table {
  const { groups, units } = scene;
  const goal = goalOf(scene);
  const hasCosts = groups.some(({ runs }) => leastCost(runs) !== undefined);
  const rows = groups.map(({ label, colour, runs }): Cell[] => {
    const middle = (field: EffortPoint["field"], text: (value: number) => string): Cell => {
      const value = median(runs.map((run) => goal.effortOf(run, field)));
      return Number.isFinite(value) && runs.some((run) => run[field] > 0) ? { text: text(value), value } : null;
    };
    const rate = runs.filter((run) => Number.isFinite(goal.effortOf(run, "seconds"))).length / runs.length;
    const best = leastCost(runs);
    const typical = median(runs.map(({ cost }) => Number(cost ?? Infinity)));
    const costs = [
      best === undefined ? null : { text: shownText(best, units), value: shown(best, units) },
      Number.isFinite(typical) ? shown(typical, units) : null,
    ];
    return [
      { text: label, swatch: colour },
      runs.length,
      { text: `${Math.round(100 * rate)}%`, value: rate, bar: rate },
      middle("flips", numberText),
      middle("seconds", secondsText),
      ...(hasCosts ? costs : []),
    ];
  });
  return {
    type: "table",
    id: "solvers",
    title: "Solvers",
    caption: `A run succeeds when it ${goal.text}. Medians count the failures too, so they need over half to succeed.`,
    columns: [
      "Solver",
      "Runs",
      "Success",
      "Median flips",
      "Median time",
      ...(hasCosts ? [`Best ${costWord(units)}`, `Median ${costWord(units)}`] : []),
    ],
    rows,
  };
}
