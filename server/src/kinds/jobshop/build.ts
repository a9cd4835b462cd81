// From the file to a shop: checks of meaning, then flat arrays.
import { grouped } from "../../base/numbers";
import { total } from "../../base/statistics";
import { quoted } from "../../base/words";
import type { Findings } from "../../instance/findings";
import { inspectCosts } from "../../instance/finite/fields";
import { type JobShopJson, makespanCostOf, type OrderJson, tardinessCostOf, waysOf } from "./schema";
import { MAX_TIME, type Shop } from "./shop";

const most = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);

export function inspect(json: JobShopJson, findings: Findings): void {
  json.orders.forEach((order, o) => inspectOrder(order, o, findings));
  const ways = json.orders.flatMap(({ activities }) => activities.map(waysOf));
  const lastDate = most(json.orders.map(({ release, due = 0 }) => Math.max(release, due)));
  const horizon = lastDate + total(ways.map((own) => most(own.map(({ duration }) => duration))));
  const rates = json.orders.map((order) => tardinessCostOf(order) + total(order.activities.map((a) => a.holdingCost)));
  const ceiling = horizon * (makespanCostOf(json) + total(rates)) + total(ways.flat().map(({ cost }) => cost));
  if (horizon > MAX_TIME) {
    const message = `the last date and all durations add up to ${grouped(horizon)}, above the limit of ${grouped(MAX_TIME)}; use a coarser unit of time, or count from a later origin`;
    findings.error("times-too-large", ["orders"], message);
  } else {
    inspectCosts(ceiling, ["orders"], findings);
  }
}

function inspectOrder(order: OrderJson, o: number, findings: Findings): void {
  const { name, release, due, deadline, tardinessCost, activities } = order;
  const earliest =
    release + total(activities.map((a) => waysOf(a).reduce((d, way) => Math.min(d, way.duration), Infinity)));
  const tooSoon = `order ${quoted(name)} cannot be complete before ${earliest}, even with every resource free`;
  if (deadline !== undefined && deadline < earliest) {
    findings.warning("deadline-too-early", ["orders", o, "deadline"], `${tooSoon}, so there is no schedule`);
  } else if (due !== undefined && due < earliest) {
    findings.warning("always-late", ["orders", o, "due"], tooSoon);
  }
  if (due !== undefined && deadline !== undefined && due > deadline)
    findings.warning("due-after-deadline", ["orders", o, "due"], `this is after the order's deadline of ${deadline}`);
  if (due === undefined && tardinessCost !== undefined)
    findings.error("no-due-date", ["orders", o, "tardinessCost"], 'a tardiness cost needs a "due" date');
  activities.forEach((activity, a) => {
    const seen = new Set<string>();
    waysOf(activity).forEach(({ resource, duration }, way) => {
      if (seen.size < seen.add(`${duration} ${resource}`).size) return;
      const message = `${quoted(activity.name)} can already run on ${quoted(resource)} for ${duration}`;
      findings.error("repeated-alternative", ["orders", o, "activities", a, "alternatives", way - 1], message);
    });
  });
}

export function build(json: JobShopJson): Shop {
  const { orders } = json;
  const activities = orders.flatMap((order) => order.activities);
  const ways = activities.flatMap(waysOf);
  const resources = new Map(json.resources.map((name, r) => [name, r]));
  return {
    activities: activities.length,
    orders: orders.length,
    resources: json.resources.length,
    makespanCost: makespanCostOf(json),
    first: offsets(orders.map((order) => order.activities.length)),
    release: Int32Array.from(orders, ({ release }) => release),
    due: Int32Array.from(orders, ({ due = 0 }) => due),
    deadline: Int32Array.from(orders, ({ deadline = MAX_TIME }) => deadline),
    tardinessCost: Float64Array.from(orders, tardinessCostOf),
    orderHoldingCost: Float64Array.from(orders, (order) => total(order.activities.map((a) => a.holdingCost))),
    orderOf: Int32Array.from(orders.flatMap((order, o) => order.activities.map(() => o))),
    holdingCost: Float64Array.from(activities, ({ holdingCost }) => holdingCost),
    firstMode: offsets(activities.map(({ alternatives }) => 1 + alternatives.length)),
    resource: Int32Array.from(ways, ({ resource }) => resources.get(resource) ?? 0),
    duration: Int32Array.from(ways, ({ duration }) => duration),
    modeCost: Float64Array.from(ways, ({ cost }) => cost),
  };
}

function offsets(lengths: readonly number[]): Int32Array {
  let total = 0;
  return Int32Array.from([0, ...lengths], (length) => (total += length));
}
