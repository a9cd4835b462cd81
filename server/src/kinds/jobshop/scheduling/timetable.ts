// From a list of activities to a schedule, in two passes. Each resource serves its activities in the list's sequence.
import { hasHoldingCosts, lastOf, listByTime, MAX_TIME, type Schedule, type Shop, writtenModes } from "../shop";

export class Timetable {
  readonly starts: Int32Array;
  cost = 0;
  missed = 0;
  /** By how much deadlines are missed in all. */
  overdue = 0;
  private readonly orderAt: Int32Array;
  private readonly resourceAt: Int32Array;
  private readonly holds: boolean;

  constructor(private readonly shop: Shop) {
    this.starts = new Int32Array(shop.activities);
    this.orderAt = new Int32Array(shop.orders);
    this.resourceAt = new Int32Array(shop.resources);
    this.holds = hasHoldingCosts(shop);
  }

  /** Every order is delivered as early as it can be. With holding costs, its activities then start as late as that allows. */
  lay(list: Int32Array, modes: Int32Array): void {
    const { shop, starts, orderAt, resourceAt } = this;
    const { orderOf, resource, duration, modeCost, due, deadline } = shop;
    let [cost, makespan, missed, overdue] = [0, 0, 0, 0];
    orderAt.set(shop.release);
    resourceAt.fill(0);
    for (let i = 0; i < list.length; i++) {
      const a = list[i];
      const mode = modes[a];
      let start = orderAt[orderOf[a]];
      if (duration[mode] > 0) {
        start = Math.max(start, resourceAt[resource[mode]]);
        resourceAt[resource[mode]] = start + duration[mode];
      }
      starts[a] = start;
      orderAt[orderOf[a]] = start + duration[mode];
      cost += modeCost[mode];
    }
    for (let o = 0; o < shop.orders; o++) {
      const end = orderAt[o];
      const delivery = Math.max(end, due[o]);
      cost += shop.tardinessCost[o] * (delivery - due[o]) + shop.orderHoldingCost[o] * delivery;
      makespan = Math.max(makespan, end);
      if (end > deadline[o]) {
        missed++;
        overdue += end - deadline[o];
      } else orderAt[o] = Math.min(delivery, deadline[o]);
    }
    if (this.holds) cost -= this.postpone(list, modes, shop.makespanCost > 0 ? makespan : 2 ** 30);
    this.cost = cost + shop.makespanCost * makespan;
    this.missed = missed;
    this.overdue = overdue;
  }

  schedule(modes: Int32Array): Schedule {
    return { starts: this.starts.slice(), modes: modes.slice(), cost: this.cost, missed: this.missed };
  }

  /** Returns the sum of holding cost times start. */
  private postpone(list: Int32Array, modes: Int32Array, horizon: number): number {
    const { starts, orderAt, resourceAt } = this;
    const { orderOf, resource, duration, holdingCost } = this.shop;
    let saved = 0;
    resourceAt.fill(horizon);
    for (let i = list.length - 1; i >= 0; i--) {
      const a = list[i];
      const mode = modes[a];
      const start =
        Math.min(orderAt[orderOf[a]], duration[mode] > 0 ? resourceAt[resource[mode]] : horizon) - duration[mode];
      if (duration[mode] > 0) resourceAt[resource[mode]] = start;
      starts[a] = orderAt[orderOf[a]] = start;
      saved += holdingCost[a] * start;
    }
    return saved;
  }
}

/** The schedule in which each resource serves its activities in the sequence of these times. */
export function scheduleByTime(shop: Shop, times: ArrayLike<number>, modes = writtenModes(shop)): Schedule {
  const timetable = new Timetable(shop);
  timetable.lay(listByTime(times), modes);
  return timetable.schedule(modes);
}

/** A dispatch rule: by the latest start that meets the order's date or, without a date, by the earliest start. */
export function dispatch(shop: Shop): Schedule {
  const times = new Float64Array(shop.activities);
  for (let o = 0; o < shop.orders; o++) {
    let time = shop.release[o];
    for (let a = shop.first[o]; a <= lastOf(shop, o); a++) {
      times[a] = time;
      time += shop.duration[shop.firstMode[a]];
    }
    const date = Math.min(shop.due[o] || MAX_TIME, shop.deadline[o]);
    const slack = date < MAX_TIME ? Math.max(0, date - time) : 0;
    for (let a = shop.first[o]; a <= lastOf(shop, o); a++) times[a] += slack;
  }
  return scheduleByTime(shop, times);
}
