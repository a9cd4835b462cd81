// A lower bound on the cost: each order as if it were alone, and the makespan that the resources' loads force.
import { lastOf, type Shop, shortestDuration } from "../shop";

type Load = readonly [before: number, duration: number, after: number];

export interface MakespanBounds {
  /** `Infinity` when some order cannot meet its deadline even alone. */
  readonly cost: number;
  readonly makespan: number;
}

export function lowerBounds(shop: Shop): MakespanBounds {
  const loads = Array.from({ length: shop.resources }, (): Load[] => []);
  const all: Load[] = [];
  let [cost, makespan] = [0, 0];
  for (let o = 0; o < shop.orders; o++) {
    let end = shop.release[o];
    for (let a = shop.first[o]; a <= lastOf(shop, o); a++) end += shortestDuration(shop, a);
    for (let a = shop.first[o], start = shop.release[o]; a <= lastOf(shop, o); a++) {
      const duration = shortestDuration(shop, a);
      const resources = shop.resource.subarray(shop.firstMode[a], shop.firstMode[a + 1]);
      if (duration > 0 && resources.every((r) => r === resources[0]))
        loads[resources[0]].push([start, duration, end - start - duration]);
      if (duration > 0) all.push([start, duration, end - start - duration]);
      cost += shop.holdingCost[a] * (end - start);
      start += duration;
    }
    cost += end > shop.deadline[o] ? Infinity : shop.tardinessCost[o] * Math.max(0, end - shop.due[o]);
    makespan = Math.max(makespan, end);
  }
  for (const load of loads) makespan = Math.max(makespan, busiest(load, 0, 2), busiest(load, 2, 0));
  makespan = Math.max(makespan, sharedOut(all, new Set(shop.resource).size));
  return { cost: cost + shop.makespanCost * makespan, makespan };
}

/** All the work, spread evenly. Each resource that is used idles before its first activity and after its last. */
function sharedOut(load: readonly Load[], resources: number): number {
  const [before, after] = [0, 2].map((side) => load.map((activity) => activity[side]).sort((a, b) => a - b));
  let time = load.reduce((sum, [, duration]) => sum + duration, 0);
  let least = load.length > 0 ? Infinity : 0;
  for (let used = 1; used <= Math.min(resources, load.length); used++) {
    time += before[used - 1] + after[used - 1];
    least = Math.min(least, Math.ceil(time / used));
  }
  return least;
}

/** For each threshold on one side, the activities beyond it run one after another, then the least other side follows. */
function busiest(load: Load[], side: 0 | 2, other: 0 | 2): number {
  let [best, work, least] = [0, 0, Infinity];
  for (const activity of load.sort((a, b) => b[side] - a[side])) {
    work += activity[1];
    least = Math.min(least, activity[other]);
    best = Math.max(best, activity[side] + work + least);
  }
  return best;
}
