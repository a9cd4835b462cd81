// A job shop as the searches see it, and a schedule for it.

/** Every time stays within 32 bits, even as a sum of two. */
export const MAX_TIME = 1_000_000_000;

/** Activities are numbered order by order. A mode is one way to carry out an activity; its first is as written. */
export interface Shop {
  /** Further times that a formulation must be able to state: those of a plan that is revised. */
  readonly anchors?: readonly number[];
  readonly activities: number;
  readonly orders: number;
  readonly resources: number;
  readonly makespanCost: number;

  /** By order, and one more. */
  readonly first: Int32Array;
  readonly release: Int32Array;
  /** 0 without a due date. */
  readonly due: Int32Array;
  /** `MAX_TIME` without one. */
  readonly deadline: Int32Array;
  readonly tardinessCost: Float64Array;
  /** The sum over the order's activities. */
  readonly orderHoldingCost: Float64Array;

  /** By activity. `firstMode` has one more. */
  readonly orderOf: Int32Array;
  readonly holdingCost: Float64Array;
  readonly firstMode: Int32Array;

  /** By mode. */
  readonly resource: Int32Array;
  readonly duration: Int32Array;
  readonly modeCost: Float64Array;
}

export interface Schedule {
  readonly starts: Int32Array;
  readonly modes: Int32Array;
  readonly cost: number;
  /** Orders that miss their deadline. Nothing else is ever broken. */
  readonly missed: number;
}

/** Each activity has one constraint of each rule. Those on dates are met by all but the last of an order. */
export const RULES = ["scheduled", "precedence", "capacity", "deadline", "due", "as-written"] as const;
export type Rule = (typeof RULES)[number];

export function constraintOf(activity: number, rule: Rule): number {
  return activity * RULES.length + RULES.indexOf(rule);
}

export function isBetter(a: Pick<Schedule, "cost" | "missed">, b: Pick<Schedule, "cost" | "missed">): boolean {
  return a.missed < b.missed || (a.missed === b.missed && a.cost < b.cost);
}

export function lastOf(shop: Shop, order: number): number {
  return shop.first[order + 1] - 1;
}

export function writtenModes(shop: Shop): Int32Array {
  return shop.firstMode.slice(0, shop.activities);
}

export function hasAlternatives(shop: Shop): boolean {
  return shop.resource.length > shop.activities;
}

export function hasHoldingCosts(shop: Shop): boolean {
  return shop.orderHoldingCost.some((cost) => cost > 0);
}

/** Whether makespan is all that matters. In a flexible job shop the choice of a mode is free. */
export function isPlain(shop: Shop): boolean {
  const hasDates = shop.tardinessCost.some((cost) => cost > 0) || shop.deadline.some((time) => time < MAX_TIME);
  return !hasDates && !hasHoldingCosts(shop) && shop.modeCost.every((cost) => cost === 0);
}

export function shortestDuration({ duration, firstMode }: Shop, activity: number): number {
  return duration.subarray(firstMode[activity], firstMode[activity + 1]).reduce((a, b) => Math.min(a, b));
}

/** The activities that occupy each resource under these modes, in the sequence of `list`. */
export function usersOf(shop: Shop, modes: Int32Array, list: Iterable<number> = modes.keys()): number[][] {
  const users = Array.from({ length: shop.resources }, (): number[] => []);
  for (const a of list) if (modes[a] >= 0 && shop.duration[modes[a]] > 0) users[shop.resource[modes[a]]].push(a);
  return users;
}

/** The activities by rising time. Where times never fall within an order, each follows its predecessor. */
export function listByTime(times: ArrayLike<number>): Int32Array {
  return Int32Array.from({ length: times.length }, (_, a) => a).sort((a, b) => times[a] - times[b] || a - b);
}

/** The layout of an assignment: every activity's start, then the place of its mode among its own. */
export function valuesOf(shop: Shop, { starts, modes }: Schedule): Int32Array {
  const values = new Int32Array(2 * shop.activities);
  values.set(starts);
  modes.forEach((mode, a) => (values[shop.activities + a] = mode - shop.firstMode[a]));
  return values;
}

export function scheduleOf(shop: Shop, values: ArrayLike<number>): Pick<Schedule, "starts" | "modes"> {
  const modes = writtenModes(shop).map((first, a) => first + values[shop.activities + a]);
  return { starts: modes.map((_, a) => values[a]), modes };
}

export function costOf(shop: Shop, { starts, modes }: Pick<Schedule, "starts" | "modes">): number {
  let [cost, makespan] = [0, 0];
  for (let o = 0; o < shop.orders; o++) {
    const end = starts[lastOf(shop, o)] + shop.duration[modes[lastOf(shop, o)]];
    const delivery = Math.max(end, shop.due[o]);
    cost += shop.tardinessCost[o] * (delivery - shop.due[o]) + shop.orderHoldingCost[o] * delivery;
    makespan = Math.max(makespan, end);
  }
  return starts.reduce(
    (sum, start, a) => sum + shop.modeCost[modes[a]] - shop.holdingCost[a] * start,
    cost + shop.makespanCost * makespan,
  );
}
