// The Gantt chart: a row for each resource, and below them the orders' dates where there are any.
import type { Drawing, Shape } from "../../protocol/figures";
import { lateness, makespanOf, type PlacedOperation } from "./check";
import type { JobShopJson } from "./schema";
import { describeActivity, describeOrder } from "./solution";

const WIDTH = 960;
const ROW = 26;
const ORDER_ROW = 16;
const TOP = 24;
const LETTER = 6.2;
const LONGEST_LABEL = 18;

type Scale = (time: number) => number;

export function gantt({ resources }: JobShopJson, orders: readonly PlacedOperation[][]): Drawing {
  const dated = orders.filter(([{ order }]) => order.due !== undefined);
  const labels = [...resources, ...dated.map(([{ order }]) => order.name)];
  const left = 16 + 7 * labels.reduce((most, label) => Math.max(most, shortened(label).length), 0);
  const from = orders.reduce((time, [{ order }]) => Math.min(time, order.release), makespanOf(orders));
  const to = dated.reduce(
    (time, [{ order }]) => Math.max(time, order.due ?? 0),
    Math.max(from + 1, makespanOf(orders)),
  );
  const x: Scale = (time) => left + ((time - from) / (to - from)) * (WIDTH - left - 24);
  const ordersTop = TOP + ROW * resources.length + (dated.length > 0 ? 12 : 0);
  const height = ordersTop + ORDER_ROW * dated.length + 4;
  const rowOf = new Map(resources.map((name, r) => [name, TOP + ROW * r]));
  const label = (text: string, y: number): Shape => ({
    type: "text",
    at: [left - 8, y],
    text: shortened(text),
    anchor: "end",
    tooltip: text,
  });
  return {
    type: "drawing",
    id: "gantt",
    title: "Schedule",
    caption:
      "Each colour is an order." +
      (orders.flat().some(({ way }) => way > 0) ? " A dashed outline marks an alternative." : "") +
      (dated.length > 0
        ? " Below, each order from start to completion: the tick is its due date, and red is late."
        : ""),
    wide: true,
    width: WIDTH,
    height,
    shapes: [
      ...axis(from, to, x, height),
      ...resources.map((name, r) => label(name, TOP + ROW * (r + 0.5))),
      ...orders.flat().flatMap((p) => bar(p, x, rowOf.get(p.resource) ?? 0)),
      ...dated.flatMap((placed, i) => {
        const y = ordersTop + ORDER_ROW * (i + 0.5);
        return [label(placed[0].order.name, y), ...span(placed, x, y)];
      }),
    ],
    rows: [
      ["order", "activity", "resource", "start", "end"],
      ...orders.flat().map((p) => [p.order.name, p.activity.name, p.resource, p.start, p.end]),
    ],
  };
}

function shortened(text: string): string {
  return text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text;
}

function axis(from: number, to: number, x: Scale, height: number): Shape[] {
  const unit = 10 ** Math.max(0, Math.floor(Math.log10((to - from) / 10)));
  const step = unit * ([1, 2, 5].find((factor) => (to - from) / (unit * factor) <= 12) ?? 10);
  const shapes: Shape[] = [];
  for (let time = Math.ceil(from / step) * step; time <= to; time += step) {
    shapes.push(
      {
        type: "line",
        points: [
          [x(time), TOP - 4],
          [x(time), height],
        ],
        stroke: "faint",
      },
      { type: "text", at: [x(time), 10], text: String(time), anchor: "middle", fill: "muted", size: 11 },
    );
  }
  return shapes;
}

function bar(p: PlacedOperation, x: Scale, top: number): Shape[] {
  const { activity, order, start, end, path } = p;
  const width = Math.max(1, x(end) - x(start));
  const tooltip = `${activity.name} of ${order.name}: ${describeActivity(p)}`;
  const outline = p.way > 0 ? { stroke: "ink" as const, strokeWidth: 2, dash: [4, 3] } : { stroke: path[1] };
  const box: Shape = {
    type: "box",
    at: [x(start), top + 3],
    width,
    height: ROW - 6,
    fill: path[1],
    opacity: 0.35,
    tooltip,
    ...outline,
  };
  const text = [activity.name, order.name].find((name) => name.length * LETTER + 2 <= width);
  if (text === undefined) return [box];
  return [box, { type: "text", at: [x(start) + width / 2, top + ROW / 2], text, anchor: "middle", size: 10, tooltip }];
}

function span(placed: readonly PlacedOperation[], x: Scale, y: number): Shape[] {
  const [{ order, start, path }] = placed;
  const [end, due] = [placed[placed.length - 1].end, order.due ?? 0];
  const tooltip = `${order.name}: due at ${due}, ${describeOrder(placed)}`;
  const shapes: Shape[] = [
    { type: "box", at: [x(start), y - 5], width: x(end) - x(start), height: 10, fill: path[1], opacity: 0.35, tooltip },
  ];
  if (lateness(placed) > 0)
    shapes.push({ type: "box", at: [x(due), y - 2], width: x(end) - x(due), height: 4, fill: "bad", tooltip });
  return [
    ...shapes,
    {
      type: "line",
      points: [
        [x(due), y - 7],
        [x(due), y + 7],
      ],
      stroke: "ink",
      strokeWidth: 2,
      tooltip,
    },
  ];
}
