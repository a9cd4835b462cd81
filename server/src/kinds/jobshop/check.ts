// The checker. It reads the instance as it was written, by names, and shares no code with any search.
import { quoted } from "../../base/words";
import type { Path } from "../../instance/json/outline";
import type { Verdict } from "../../model/check";
import type { Assignment } from "../../model/problem";
import {
  type ActivityJson,
  type JobShopInstance,
  type JobShopJson,
  makespanCostOf,
  type OrderJson,
  tardinessCostOf,
  type Way,
  waysOf,
} from "./schema";
import { constraintOf, type Rule, RULES } from "./shop";

/** In place of a way, for solutions from outside. */
export const UNSCHEDULED = -1;
export const UNKNOWN_WAY = -2;

export interface PlacedOperation extends Way {
  readonly index: number;
  readonly order: OrderJson;
  readonly activity: ActivityJson;
  readonly path: readonly ["orders", number, "activities", number];
  /** 0 as written, else one more than the place of the alternative. */
  readonly way: number;
  readonly start: number;
  readonly end: number;
}

export interface ScheduleCosts {
  readonly tardiness: bigint;
  readonly holding: bigint;
  readonly alternatives: bigint;
}

/** The activities of each order, with their times. */
export function placedOrders({ orders }: JobShopJson, values: Assignment): PlacedOperation[][] {
  const count = orders.reduce((sum, { activities }) => sum + activities.length, 0);
  if (values.length !== 2 * count) throw new RangeError("The assignment does not fit the instance");
  let next = 0;
  return orders.map((order, o) =>
    order.activities.map((activity, a) => {
      const index = next++;
      const [start, way, ways] = [values[index], values[count + index], waysOf(activity)];
      const { resource, duration, cost } = ways[way] ?? ways[0];
      const path = ["orders", o, "activities", a] as const;
      return { index, order, activity, path, way, start, end: start + duration, resource, duration, cost };
    }),
  );
}

export function lateness(placed: readonly PlacedOperation[]): number {
  const { order, end } = placed[placed.length - 1];
  return Math.max(0, end - (order.due ?? Infinity));
}

/** Beck's equations 4 and 5. */
export function costsOf(placed: readonly PlacedOperation[]): ScheduleCosts {
  const { order, end } = placed[placed.length - 1];
  const delivery = Math.max(end, order.due ?? 0);
  return {
    tardiness: BigInt(tardinessCostOf(order)) * BigInt(lateness(placed)),
    holding: placed.reduce((sum, p) => sum + BigInt(p.activity.holdingCost) * BigInt(delivery - p.start), 0n),
    alternatives: placed.reduce((sum, { cost }) => sum + BigInt(cost), 0n),
  };
}

export function makespanOf(orders: readonly PlacedOperation[][]): number {
  return orders.flat().reduce((latest, { end }) => Math.max(latest, end), 0);
}

export function check({ json }: JobShopInstance, values: Assignment): Verdict {
  const orders = placedOrders(json, values);
  const violated: number[] = [];
  const givenUp: number[] = [];
  forEachBreach(orders, (constraint, _, cost) => (cost === undefined ? violated : givenUp).push(constraint));
  let cost = BigInt(makespanCostOf(json)) * BigInt(makespanOf(orders));
  for (const { tardiness, holding, alternatives } of orders.map(costsOf)) cost += tardiness + holding + alternatives;
  return { valid: violated.length === 0, violated, givenUp, cost };
}

export interface BrokenConstraint {
  readonly constraint: number;
  readonly path: Path;
  readonly name: string;
  readonly cost: number;
}

/** The due dates that a schedule misses and the alternatives that it takes, where they cost something. */
export function relaxationsUsed(instance: JobShopInstance, values: Assignment): BrokenConstraint[] {
  const used: BrokenConstraint[] = [];
  forEachBreach(placedOrders(instance.json, values), (constraint, name, cost) => {
    if (cost !== undefined) used.push({ constraint, path: pathOf(instance, constraint), name, cost });
  });
  return used;
}

const breaches = new WeakMap<Assignment, Map<number, string>>();

export function violation({ json }: JobShopInstance, constraint: number, values: Assignment): string {
  const words = breaches.get(values) ?? new Map<number, string>();
  if (!breaches.has(values)) forEachBreach(placedOrders(json, values), (c, text) => words.set(c, text));
  breaches.set(values, words);
  return words.get(constraint) ?? "this holds";
}

export function pathOf({ problem }: JobShopInstance, constraint: number): Path {
  const [index, rule] = [Math.floor(constraint / RULES.length), RULES[constraint % RULES.length]];
  const o = problem.orderOf[index];
  if (rule === "due" || rule === "deadline") return ["orders", o, rule];
  const field = rule === "capacity" || rule === "as-written" ? "resource" : "name";
  return ["orders", o, "activities", index - problem.first[o], field];
}

export function demand({ json, problem }: JobShopInstance, constraint: number): string {
  const [index, rule] = [Math.floor(constraint / RULES.length), RULES[constraint % RULES.length]];
  const order = json.orders[problem.orderOf[index]];
  const place = index - problem.first[problem.orderOf[index]];
  const [before, own] = [place - 1, place].map((a) => quoted(order.activities[a]?.name ?? ""));
  if (rule === "deadline") return `order ${quoted(order.name)} must be complete by ${order.deadline}`;
  return rule === "precedence" ? `${own} starts once ${before} has ended` : `${own} has its resource to itself`;
}

/** A breach with a cost is a relaxation; any other makes the schedule invalid. */
function forEachBreach(
  orders: PlacedOperation[][],
  visit: (constraint: number, words: string, cost?: number) => void,
): void {
  const breach = ({ index }: PlacedOperation, rule: Rule, words: string, cost?: number): void => {
    if (cost !== 0) visit(constraintOf(index, rule), words, cost);
  };
  for (const placed of orders) {
    placed.forEach((p, a) => {
      const { activity, order, start, way } = p;
      const { name } = activity;
      const before = placed[a - 1] as PlacedOperation | undefined;
      if (way === UNSCHEDULED) return breach(p, "scheduled", `${name} is not scheduled`);
      if (way < 0 || way > activity.alternatives.length)
        return breach(p, "scheduled", `${name} cannot run on that resource for that long`);
      if (before && start < before.end)
        breach(p, "precedence", `${name} starts at ${start}, before ${before.activity.name} ends at ${before.end}`);
      if (!before && start < order.release)
        breach(p, "precedence", `${name} starts at ${start}, before ${order.name} is released at ${order.release}`);
      const change = p.resource === activity.resource ? `takes ${p.duration}` : `moves to ${p.resource}`;
      if (way > 0) breach(p, "as-written", `${name} ${change}`, p.cost);
    });
    const last = placed[placed.length - 1];
    const { order, end } = last;
    if (end > (order.deadline ?? Infinity))
      breach(last, "deadline", `${order.name} is complete at ${end}, after its deadline of ${order.deadline}`);
    breach(last, "due", `${order.name} is late by ${lateness(placed)}`, tardinessCostOf(order) * lateness(placed));
  }

  const holders = new Map<string, PlacedOperation>();
  const occupying = orders.flat().filter(({ way, duration }) => way >= 0 && duration > 0);
  for (const p of occupying.sort((a, b) => a.start - b.start)) {
    const holder = holders.get(p.resource);
    if (holder && p.start < holder.end)
      breach(p, "capacity", `${holder.activity.name} and ${p.activity.name} both use ${p.resource} at ${p.start}`);
    if (!holder || p.end > holder.end) holders.set(p.resource, p);
  }
}
