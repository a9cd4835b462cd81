// Which activities an estimate schedules beside its source (Beck, section 5.4). Only open ones are marked.
import { lastOf, type Shop } from "../shop";
import { OPEN, type Windows } from "./windows";

export interface Marking {
  readonly subgraph: number;
  readonly depth: number;
}

export const MARKERS = {
  depth: withinDepth,
  "temporal-only": sameOrder,
  "top-cost": mostExpensive,
  "contention-reliance": mostReliant,
} satisfies Record<string, (windows: Windows, source: number, marking: Marking) => number[]>;

export type Estimator = keyof typeof MARKERS;

/** A resource's demand is summed over at most this many intervals. */
const MAX_INTERVALS = 64;

/** The sum of the cost factors of an activity's relaxable constraints (sections 5.4.3 and 5.5.2). */
function expense(shop: Shop, a: number): number {
  const order = shop.orderOf[a];
  if (a < lastOf(shop, order)) return shop.holdingCost[a];
  // The last activity ends every holding constraint of its order, and also has the one to the due date.
  return shop.tardinessCost[order] + 2 * shop.orderHoldingCost[order] + shop.makespanCost;
}

const rankings = new WeakMap<Shop, readonly number[]>();

/** All activities, the most expensive first. */
export function byExpense(shop: Shop): readonly number[] {
  const ranking = rankings.get(shop) ?? [...shop.orderOf.keys()].sort((a, b) => expense(shop, b) - expense(shop, a));
  rankings.set(shop, ranking);
  return ranking;
}

function withinDepth(windows: Windows, source: number, { depth }: Marking): number[] {
  const { orderOf } = windows.shop;
  const reached = new Set([source]);
  for (let level = 0; level < depth; level++) {
    for (const a of [...reached]) {
      for (const b of [a - 1, a + 1]) if (orderOf[b] === orderOf[a]) reached.add(b);
      for (const b of windows.rivalsOf(a)) reached.add(b);
    }
  }
  return [...reached].filter((a) => windows.start[a] === OPEN);
}

function sameOrder({ shop, start }: Windows, source: number): number[] {
  const [first, end] = shop.first.subarray(shop.orderOf[source]);
  return Array.from({ length: end - first }, (_, i) => first + i).filter((a) => start[a] === OPEN);
}

function mostExpensive({ shop, start }: Windows, _: number, { subgraph }: Marking): number[] {
  return byExpense(shop)
    .filter((a) => start[a] === OPEN)
    .slice(0, subgraph);
}

/** For the intervals most contended for, the activity that relies on each the most; by falling reliance. */
function mostReliant(windows: Windows, _: number, { subgraph }: Marking): number[] {
  const { start, earliest, latest, duration } = windows;
  const intervals: { contention: number; activity: number; reliance: number }[] = [];
  for (const users of windows.users) {
    const open = users.filter((a) => start[a] === OPEN && !windows.isEmpty(a));
    const end = open.reduce((time, a) => Math.max(time, latest[a] + duration[a]), 0);
    const length = Math.max(users.reduce((sum, a) => sum + duration[a], 0) / users.length, end / MAX_INTERVALS);
    const done = new Float64Array(open.length);
    for (let time = length; time < end + length; time += length) {
      const interval = { contention: 0, activity: -1, reliance: 0 };
      for (let i = 0; i < open.length; i++) {
        const a = open[i];
        const reliance = expectedWork(time - earliest[a], latest[a] - earliest[a] + 1, duration[a]) - done[i];
        done[i] += reliance;
        interval.contention += reliance / length;
        if (reliance <= interval.reliance) continue;
        interval.activity = a;
        interval.reliance = reliance;
      }
      if (interval.activity >= 0) intervals.push(interval);
    }
  }
  const marked = new Map<number, number>();
  for (const { activity, reliance } of intervals.sort((a, b) => b.contention - a.contention))
    if (marked.size < subgraph && !marked.has(activity)) marked.set(activity, reliance);
  return [...marked].sort((a, b) => b[1] - a[1]).map(([activity]) => activity);
}

/** The work done by `time` after its earliest start, if every start in a window of this width is as likely. */
function expectedWork(time: number, width: number, duration: number): number {
  return (area(time, duration) - area(time - width, duration)) / width;
}

function area(time: number, duration: number): number {
  return time <= 0 ? 0 : time <= duration ? (time * time) / 2 : duration * (time - duration / 2);
}
