// A partial schedule with the start times that it leaves to the other activities (Beck, section 5.3.3.1).
import { lastOf, type Shop, usersOf, writtenModes } from "../shop";

export const OPEN = -1;

/** Activities run as written. A window's ends are consistent starts; times between them may be taken. */
export class Windows {
  /** `OPEN` while an activity is not scheduled. */
  readonly start: Float64Array;
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
  readonly duration: Float64Array;
  readonly users: readonly (readonly number[])[];
  /** Beck's ChangeActivity: assignments, and visits to activities during value propagation. */
  changes = 0;
  private readonly state: Float64Array;
  private readonly initial: Float64Array;

  /** Orders end by the horizon, and by their deadlines. */
  constructor(
    readonly shop: Shop,
    private readonly horizon: number,
  ) {
    const { activities } = shop;
    const modes = writtenModes(shop);
    this.state = new Float64Array(3 * activities).fill(OPEN);
    [this.start, this.earliest, this.latest] = [0, 1, 2].map((i) =>
      this.state.subarray(i * activities, (i + 1) * activities),
    );
    this.duration = Float64Array.from(modes, (mode) => shop.duration[mode]);
    this.users = usersOf(shop, modes);
    for (let o = 0; o < shop.orders; o++) this.refresh(o);
    this.initial = this.save();
    this.changes = 0;
  }

  save(): Float64Array {
    return this.state.slice();
  }

  restore(saved: Float64Array): void {
    this.state.set(saved);
  }

  rivalsOf(a: number): readonly number[] {
    return this.duration[a] > 0 ? this.users[this.shop.resource[this.shop.firstMode[a]]] : [];
  }

  isEmpty(a: number): boolean {
    return this.earliest[a] > this.latest[a];
  }

  /** Schedules an activity, and propagates the value over resource and temporal constraints. */
  assign(a: number, time: number): void {
    const { start, earliest, latest, duration, shop } = this;
    start[a] = time;
    this.changes += 1 + this.refresh(shop.orderOf[a]);
    const meets = (b: number, at: number): boolean => at < time + duration[a] && time < at + duration[b];
    for (const b of this.rivalsOf(a)) {
      if (start[b] !== OPEN) continue;
      this.changes += meets(b, earliest[b]) || meets(b, latest[b]) ? this.refresh(shop.orderOf[b]) : 1;
    }
  }

  /** Moves a scheduled activity to a consistent time, `share` of the way through its window. Only its order hears of it. */
  reassign(a: number, share: number): void {
    const [order, former] = [this.shop.orderOf[a], this.start[a]];
    this.start[a] = OPEN;
    this.refresh(order);
    this.start[a] = this.isEmpty(a) ? former : this.within(a, share);
    this.refresh(order);
    if (this.start[a] !== former) this.changes++;
  }

  /** The first consistent start from a share of the way through the window, for a share in [0, 1). */
  within(a: number, share: number): number {
    return this.fit(a, this.earliest[a] + Math.floor(share * (this.latest[a] - this.earliest[a] + 1)), 1);
  }

  /** The nearest start, going forwards or backwards from `time`, at which the activity's resource is free. */
  fit(a: number, time: number, direction: 1 | -1): number {
    const { start, duration } = this;
    const rivals = this.rivalsOf(a);
    for (let i = 0, clear = 0; clear < rivals.length; clear++, i = i + 1 < rivals.length ? i + 1 : 0) {
      const b = rivals[i];
      if (start[b] === OPEN || time >= start[b] + duration[b] || start[b] >= time + duration[a]) continue;
      time = direction > 0 ? start[b] + duration[b] : start[b] - duration[a];
      clear = 0;
    }
    return time;
  }

  /**
   * Cost propagation (section 5.3.4): every relaxable constraint at its worst over the windows, or over the first
   * windows where they are empty. Beck has no makespan; its worst is always the horizon, so its best is taken.
   */
  worstCost(): number {
    const { shop, duration, initial } = this;
    const earliest = (a: number): number => (this.isEmpty(a) ? initial[shop.activities + a] : this.earliest[a]);
    let [cost, makespan] = [0, 0];
    for (let o = 0; o < shop.orders; o++) {
      const last = lastOf(shop, o);
      const end = (this.isEmpty(last) ? initial[2 * shop.activities + last] : this.latest[last]) + duration[last];
      cost += shop.tardinessCost[o] * Math.max(0, end - shop.due[o]);
      cost += shop.orderHoldingCost[o] * Math.max(0, shop.due[o] - earliest(last) - duration[last]);
      cost += shop.holdingCost[last] * duration[last];
      for (let a = shop.first[o]; a < last; a++)
        if (shop.holdingCost[a] > 0) cost += shop.holdingCost[a] * (end - earliest(a));
      makespan = Math.max(makespan, this.earliest[last] + duration[last]);
    }
    return cost + shop.makespanCost * makespan;
  }

  /** Every order delivered as early as its windows allow, and its activities started as late as they then can be. */
  bestCost(): number {
    const { shop, duration, earliest, latest } = this;
    let [cost, makespan] = [0, 0];
    for (let o = 0; o < shop.orders; o++) {
      const last = lastOf(shop, o);
      const delivery = Math.max(earliest[last] + duration[last], shop.due[o]);
      cost += shop.tardinessCost[o] * (delivery - shop.due[o]);
      for (let a = last, start = delivery; a >= shop.first[o]; a--) {
        start = Math.max(earliest[a], Math.min(latest[a], start - duration[a]));
        cost += shop.holdingCost[a] * (delivery - start);
      }
      makespan = Math.max(makespan, earliest[last] + duration[last]);
    }
    return cost + shop.makespanCost * makespan;
  }

  /** Recomputes the windows of an order. Returns how many of its activities are open. */
  private refresh(order: number): number {
    const { start, earliest, latest, duration, shop } = this;
    const last = lastOf(shop, order);
    let open = 0;
    for (let a = shop.first[order], time = shop.release[order]; a <= last; a++) {
      earliest[a] = start[a] === OPEN ? this.fit(a, time, 1) : start[a];
      time = earliest[a] + duration[a];
      if (start[a] === OPEN) open++;
    }
    for (let a = last, time = Math.min(this.horizon, shop.deadline[order]); a >= shop.first[order]; a--)
      time = latest[a] = start[a] === OPEN ? this.fit(a, time - duration[a], -1) : start[a];
    return open;
  }
}
