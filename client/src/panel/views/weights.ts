// Which constraints trouble a search: Thornton's weight curves, trajectories and constancy (sections 4.4.3 to 4.4.5).
import { cropped } from "../../../../server/src/base/figures/plots";
import { counted } from "../../../../server/src/base/numbers";
import { mean, medianBand } from "../../../../server/src/base/statistics";
import type { RunRecord } from "../../../../server/src/protocol/curves";
import type { Cell, Chart, Figure, Series, Table } from "../../../../server/src/protocol/figures";
import type { Measure, Spread } from "../../../../server/src/protocol/recording";
import { type Group, methodOf } from "../groups";
import { lineNow } from "../places";
import type { PanelView, Scene } from "../store";
import { heaviest } from "./heaviest";
import { structure } from "./structure";

export const weights: PanelView = {
  title: "Weights",
  showsOneRun: true,
  applies: ({ groups }) => groups.length > 0,
  figures(scene): Figure[] {
    const { groups, focus } = scene;
    const graph = structure(focus?.recording?.structure);
    const spread = focus?.recording?.spread;
    if (!focus || !spread) {
      const caption = "They appear once a local search has met trouble with the file's own constraints.";
      return [{ type: "note", id: "none", title: "No weights or violations", caption }, ...graph];
    }
    return [
      curves(groups, spread.measure),
      heaviest(focus, spread, scene),
      ...trajectories(focus, scene),
      ...graph,
      ...constancy(groups),
    ];
  },
};

function spreadsOf({ runs, live }: Group, measure: Measure): Spread[] {
  return [...runs, ...(live ? [live] : [])].flatMap(({ recording }) =>
    recording?.spread?.measure === measure ? recording.spread : [],
  );
}

/** The function that Thornton fits to random 3-SAT, in his Figure 4.6. */
function randomFit(x: readonly number[]): Series {
  const y = x.map((at) => Math.max(0, 87.5 - 19 * Math.log(101 - at)));
  return { label: "Random 3-SAT (Thornton's fit)", colour: "muted", shape: "line", dashed: true, x, y };
}

function curves(groups: readonly Group[], measure: Measure): Chart {
  const measured = groups.flatMap((group): Series[] => {
    const spreads = spreadsOf(group, measure);
    if (spreads.length === 0) return [];
    const x = spreads[0].curve.map((_, i, all) => (100 * i) / (all.length - 1));
    const label = spreads.length > 1 ? `${group.label} (${counted(spreads.length, "seed")})` : group.label;
    return [
      {
        label,
        colour: group.colour,
        shape: "line",
        x,
        ...medianBand(x.map((_, i) => spreads.map(({ curve }) => curve[i]))),
      },
    ];
  });
  const learnt = measure === "weight";
  const plot = {
    x: { label: `Constraints in order of ${measure} (%)` },
    y: { label: `${learnt ? "Weight" : "Violations"} (0 to 100)`, include: [0, 100] },
    series: learnt && measured.length > 0 ? [randomFit(measured[0].x), ...measured] : measured,
  };
  return {
    type: "chart",
    id: `${measure}-curve`,
    title: learnt ? "Weight curve" : "Violation curve",
    caption: learnt
      ? "A smooth rise means evenly spread difficulty. A step or a long flat start means a group of hard constraints."
      : "This solver learns no weights, so constraints are ranked by how often they were violated.",
    plots: [
      { ...plot, name: "All" },
      { ...cropped(plot, 90, 100), name: "Top 10%" },
    ],
  };
}

function trajectories(run: RunRecord, scene: Scene): Chart[] {
  const { spread, heaviest: places = [] } = run.recording ?? {};
  if (!spread?.weights) return [];
  const { flips, trajectories: all } = spread.weights;
  const seriesOf = (field: "orders" | "weights"): Series[] =>
    all.map((trajectory, i) => {
      const [, line] = places[i];
      const now = lineNow(scene, line);
      const shared = places.slice(0, all.length).filter((place) => place[1] === line).length > 1;
      return {
        label: `${now ? `line ${now}` : `former line ${line}`}${shared ? ` (${i + 1})` : ""}`,
        colour: i,
        shape: "line",
        x: flips,
        y: trajectory[field],
      };
    });
  const x = { label: "Flips", integer: true, include: [0] };
  const plots = [
    {
      name: "Order",
      x,
      y: { label: "Order (% of constraints lighter)", include: [0, 100] },
      series: seriesOf("orders"),
    },
    { name: "Weight", x, y: { label: "Weight", log: false }, series: seriesOf("weights") },
  ];
  const caption = `The ${all.length} heaviest constraints of ${methodOf(run)}. Lines that stay on top are a hard core; peaks and troughs are trouble that moves.`;
  return [{ type: "chart", id: "trajectories", title: "Weight trajectories", caption, plots }];
}

function constancy(groups: readonly Group[]): Table[] {
  const rows = groups.flatMap((group): Cell[][] => {
    const values = spreadsOf(group, "weight").flatMap((spread) => spread.weights?.constancy ?? []);
    const value = mean(values);
    const ct = { text: value.toFixed(2), value, bar: value };
    return values.length > 0 ? [[{ text: group.label, swatch: group.colour }, values.length, ct]] : [];
  });
  const caption =
    "Of the heaviest tenth half-way through a run, the share still there at its end. Weighting tends to pay where it is high.";
  return rows.length > 0
    ? [{ type: "table", id: "constancy", title: "Consistency", caption, columns: ["Solver", "Runs", "Ct"], rows }]
    : [];
}
