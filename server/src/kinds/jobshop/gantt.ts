// The Gantt chart: a lane for each resource, and below them the orders' dates where there are any.
import type { Gantt, GanttBar, GanttLane } from "../../protocol/figures";
import { makespanOf, type PlacedOperation } from "./check";
import type { JobShopJson } from "./schema";
import { describeActivity, describeOrder } from "./solution";

export function gantt({ resources }: JobShopJson, orders: readonly PlacedOperation[][]): Gantt {
  const dated = orders.filter(([{ order }]) => order.due !== undefined);
  const from = orders.reduce(
    (time, [{ order }]) => Math.min(time, order.release, order.due ?? time),
    makespanOf(orders),
  );
  const to = dated.reduce(
    (time, [{ order }]) => Math.max(time, order.due ?? 0),
    Math.max(from + 1, makespanOf(orders)),
  );
  const bars = new Map(resources.map((name): [string, GanttBar[]] => [name, []]));
  for (const placed of orders.flat()) bars.get(placed.resource)?.push(barOf(placed));
  return {
    type: "gantt",
    id: "gantt",
    title: "Schedule",
    caption:
      dated.length > 0
        ? "Below the resources, each order from start to completion: the tick is its due date, and the red line how late it is."
        : undefined,
    wide: true,
    key: orders.map(([{ order, path }]) => ({ text: order.name, colour: path[1] })),
    from,
    to,
    lanes: [...[...bars].map(([name, own]) => ({ name, bars: own })), ...dated.map(laneOf)],
    rows: [
      ["order", "activity", "resource", "start", "end"],
      ...orders.flat().map((p) => [p.order.name, p.activity.name, p.resource, p.start, p.end]),
    ],
  };
}

function barOf(placed: PlacedOperation): GanttBar {
  const { activity, order, start, end, path, way } = placed;
  return {
    start,
    end,
    text: activity.name,
    shortText: order.name,
    colour: path[1],
    outline: way > 0 ? "alternative" : undefined,
    tooltip: `${activity.name} of ${order.name}: ${describeActivity(placed)}`,
  };
}

function laneOf(placed: readonly PlacedOperation[]): GanttLane {
  const [{ order, start, path }] = placed;
  const { end } = placed[placed.length - 1];
  const tooltip = `${order.name}: due at ${order.due}, ${describeOrder(placed)}`;
  return { name: order.name, due: order.due, bars: [{ start, end, text: "", colour: path[1], tooltip }] };
}
