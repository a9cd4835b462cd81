// A schedule in the panel and the report: the Gantt chart, the ranked options, and cost against start time.
import { Random } from "../../base/random";
import type { Assignment } from "../../model/problem";
import type { Chart, Figure, Plot, Series } from "../../protocol/figures";
import { check, makespanOf, type PlacedOperation, placedOrders } from "./check";
import { BASELINE, candidateStarts, costCurve, emptySchedule, type Estimation } from "./estimation/estimate";
import { byExpense } from "./estimation/textures";
import { gantt } from "./gantt";
import { TemporalNetwork } from "./scheduling/temporal";
import type { JobShopInstance } from "./schema";
import { hasHoldingCosts, scheduleOf, type Shop } from "./shop";
import { optionsSections } from "./solution";

const MAX_DRAWN = 10_000;
/** Activities up to which curves are computed, where they need more than linear time. */
const MAX_CURVED = 200;
const PLOTS = 12;
const POINTS = 40;

const SAMPLED = { ...BASELINE, subgraph: 4, sets: 5 };
const ESTIMATORS: Record<string, Estimation> = {
  Depth: SAMPLED,
  TemporalOnly: { ...SAMPLED, estimator: "temporal-only" },
  TopCost: { ...SAMPLED, estimator: "top-cost" },
  "Contention/Reliance": { ...SAMPLED, estimator: "contention-reliance" },
};

export function figures(instance: JobShopInstance, values: Assignment): Figure[] {
  const shop = instance.problem;
  if (shop.activities === 0) return [];
  if (shop.activities > MAX_DRAWN)
    return [{ type: "note", id: "gantt", title: "Schedule", caption: "Above 10,000 activities no chart is drawn." }];
  const orders = placedOrders(instance.json, values);
  const all: Figure[] = [gantt(instance.json, orders)];
  for (const { title, table } of optionsSections(instance)) {
    const rows = table.rows.map((row) => row.map((cell) => (typeof cell === "bigint" ? String(cell) : cell)));
    all.push({ type: "table", id: "options", title, columns: table.header, rows });
  }
  const isSmall = shop.activities <= MAX_CURVED;
  if ((isSmall || !hasHoldingCosts(shop)) && check(instance, values).valid)
    all.push(...startCharts(shop, orders, values));
  if (isSmall && hasHoldingCosts(shop)) all.push(estimatesChart(shop, orders.flat()[byExpense(shop)[0]]));
  return all;
}

/** One chart, or none if no activity can move. */
function startCharts(shop: Shop, orders: readonly PlacedOperation[][], values: Assignment): Chart[] {
  const network = TemporalNetwork.of(shop, scheduleOf(shop, values));
  const placed = orders.flat();
  const reach = Math.max(3, Math.ceil(makespanOf(orders) / 5));
  network.toEarliest();
  const latest = network.tighten(network.ceilings.slice());
  const movable = byExpense(shop).filter((a) => network.times[a] < latest[a]);
  const chosen = movable.slice(0, PLOTS).sort((a, b) => a - b);
  const chart: Chart = {
    type: "chart",
    id: "cost-by-start",
    title: "Cost against start time",
    caption:
      "The least cost of the whole schedule if one activity starts earlier or later and every resource keeps its sequence." +
      (movable.length > PLOTS ? ` Shown for the ${PLOTS} activities with the highest cost rates.` : ""),
    plots: chosen.map((a) => plotOf(placed[a], [costByStart(network, placed[a], reach)])),
  };
  return chosen.length > 0 ? [chart] : [];
}

/** The starts within `reach` of the present one that keep every sequence and deadline, and their least costs. */
function costByStart(network: TemporalNetwork, { index, start }: PlacedOperation, reach: number): Series {
  const { floors, ceilings } = network;
  const [floor, ceiling] = [floors[index], ceilings[index]];
  network.toEarliest();
  const from = Math.max(start - reach, network.times[index]);
  const to = Math.min(start + reach, network.tighten(ceilings.slice())[index]);
  const spread = Array.from({ length: POINTS + 1 }, (_, i) => Math.round(from + ((to - from) * i) / POINTS));
  const x = [...new Set([start, ...spread])].sort((a, b) => a - b);
  const y = x.map((time) => {
    floors[index] = ceilings[index] = time;
    network.toEarliest();
    network.toCheapest();
    return network.cost();
  });
  [floors[index], ceilings[index]] = [floor, ceiling];
  return { label: "Cost", colour: 0, shape: x.length > 15 ? "line" : "line-points", x, y };
}

const estimates = new WeakMap<Shop, Series[]>();

/** As in Beck's Figures 33 to 35. */
function estimatesChart(shop: Shop, source: PlacedOperation): Chart {
  const windows = emptySchedule(shop);
  const x = candidateStarts(windows, source.index);
  const series =
    estimates.get(shop) ??
    Object.entries(ESTIMATORS).map(([label, estimation], colour): Series => {
      const curve = costCurve(windows, source.index, x, estimation, new Random(1));
      let step = curve.next();
      while (!step.done) step = curve.next();
      return { label, colour, shape: "line", x, y: step.value.costs };
    });
  estimates.set(shop, series);
  return {
    type: "chart",
    id: "estimates",
    title: `Estimated cost against the start of ${source.activity.name}`,
    caption:
      "Beck's estimates for the most expensive activity, before anything is scheduled. They take the worst case for " +
      "what they leave out, so compare their shapes and not their heights.",
    plots: [plotOf(source, series)],
  };
}

function plotOf({ activity, start }: PlacedOperation, series: readonly Series[]): Plot {
  return {
    name: activity.name,
    x: { label: `Start of ${activity.name}`, integer: true },
    y: { label: "Cost", integer: true },
    series,
    marks: [{ x: start, label: "scheduled" }],
  };
}
