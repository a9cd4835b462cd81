import { z } from "zod";
import type { Instance } from "../../instance/formulation";
import { instanceSchema, name } from "../../instance/schema";
import { MAX_TIME, type Shop } from "./shop";

const time = z.int().min(0).max(MAX_TIME);
const cost = z.int().min(0);

const alternative = z
  .strictObject({
    resource: name("The resource to use instead. The activity's own, if left out.").optional(),
    duration: time.optional().describe("How long it then takes. The activity's own duration, if left out."),
    cost: cost.default(0).describe("What this choice costs: 0 if left out."),
  })
  .describe("Another way to carry out the activity.");

const activity = z
  .strictObject({
    name: name("The activity's name, which no other activity of any order has."),
    resource: name("The resource that it occupies from start to end."),
    duration: time.describe("How long it takes, without a break. At 0 it occupies nothing."),
    holdingCost: cost
      .default(0)
      .describe("Cost per time unit from its start until the order is delivered: when complete, but not before due."),
    alternatives: z.array(alternative).default([]).describe("Relaxations: other resources or durations, with costs."),
  })
  .describe("One step of an order.");

const order = z
  .strictObject({
    name: name("The order's name, which no other order has."),
    release: time.default(0).describe("Its first activity cannot start before this time: 0 if left out."),
    due: time.optional().describe("When it should be complete. It may be later, at its tardinessCost."),
    tardinessCost: cost.optional().describe("Cost per time unit of completion after due: 1 if left out."),
    deadline: time.optional().describe("When it must be complete: the latest acceptable date."),
    activities: z.array(activity).min(1).describe("Its activities. Each starts once the one before it has ended."),
  })
  .describe("An order, or job: a chain of activities.");

export const schema = instanceSchema("jobshop", "Job shop: give each activity a start time, at the least cost.", {
  makespanCost: cost
    .optional()
    .describe("Cost per time unit until the last activity ends. If left out: 1 when no order has a due date, else 0."),
  resources: z.array(name("A resource's name.")).describe("The resources. Each serves one activity at a time."),
  orders: z.array(order).describe("The orders to schedule."),
});

export type JobShopJson = z.output<typeof schema>;
export type OrderJson = JobShopJson["orders"][number];
export type ActivityJson = OrderJson["activities"][number];
export type JobShopInstance = Instance<JobShopJson, Shop>;

export interface Way {
  readonly resource: string;
  readonly duration: number;
  readonly cost: number;
}

/** The activity as written, then its alternatives. */
export function waysOf({ resource, duration, alternatives }: ActivityJson): Way[] {
  const others = alternatives.map((other) => ({
    resource: other.resource ?? resource,
    duration: other.duration ?? duration,
    cost: other.cost,
  }));
  return [{ resource, duration, cost: 0 }, ...others];
}

export function tardinessCostOf({ due, tardinessCost = 1 }: OrderJson): number {
  return due === undefined ? 0 : tardinessCost;
}

export function makespanCostOf({ makespanCost, orders }: JobShopJson): number {
  return makespanCost ?? (orders.some(({ due }) => due !== undefined) ? 0 : 1);
}
