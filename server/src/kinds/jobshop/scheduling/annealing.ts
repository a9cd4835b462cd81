// Local improvement under any mix of costs, deadlines and alternatives: simulated annealing on a list of activities.
import type { Random } from "../../../base/random";
import type { Run, Search } from "../../../portfolio/run";
import { hasHoldingCosts, isBetter, listByTime, type Schedule, type Shop } from "../shop";
import { retimed } from "./temporal";
import { Timetable } from "./timetable";

/** Each cooling takes twice the steps of the last, from 10,000 or fewer up to the longest for each activity. */
const FIRST_COOLING = 10_000;
const LONGEST_COOLING = 50_000;
/** The first temperature of a cooling over its last. */
const COOLING = 50;
/** Exact times take up to cubic time. */
const MAX_RETIMED = 1000;

export function* anneal(shop: Shop, initial: Schedule, run: Run, offer: (found: Schedule) => void): Search {
  const { random } = run;
  const timetable = new Timetable(shop);
  const walk = new Walk(shop, random);
  const slice = Math.ceil(100_000 / (shop.activities + 20));
  const retimes = hasHoldingCosts(shop) && shop.activities <= MAX_RETIMED;
  const rates = [...shop.tardinessCost, ...shop.orderHoldingCost, shop.makespanCost];
  const firstPenalty = 1 + 2 * rates.reduce((a, b) => Math.max(a, b));
  let [best, penalty] = [initial, firstPenalty];

  function energy(): number {
    timetable.lay(walk.list, walk.modes);
    return timetable.cost + penalty * timetable.overdue;
  }

  /** A low quantile of what one move loses. */
  function startingTemperature(current: number): number {
    const losses: number[] = [];
    for (let i = 0; i < 200; i++) {
      walk.move();
      losses.push(energy() - current);
      walk.undo();
    }
    const sorted = losses.filter((loss) => loss > 0).sort((a, b) => a - b);
    return sorted[Math.floor(sorted.length * 0.15)] ?? 1;
  }

  const first = Math.min(FIRST_COOLING, 100 * shop.activities);
  for (let steps = first; ; steps = Math.min(2 * steps, LONGEST_COOLING * shop.activities)) {
    walk.load(best);
    const decay = COOLING ** (-1 / steps);
    let current = energy();
    let coolest = timetable.schedule(walk.modes);
    let temperature = startingTemperature(current);
    for (let step = 0; step < steps; step++, temperature *= decay) {
      if (run.flipsLeft <= 0) return;
      if (++run.flips % slice === 0) yield;
      walk.move();
      const next = energy();
      if (isBetter(timetable, coolest)) {
        coolest = timetable.schedule(walk.modes);
        if (isBetter(coolest, best)) offer((best = coolest));
      }
      if (next <= current || random.chance(Math.exp((current - next) / temperature))) {
        current = next;
        walk.keep(timetable.starts);
      } else walk.undo();
    }
    energy();
    // A cooling that ends past a deadline found that too cheap.
    penalty = timetable.missed > 0 ? Math.min(4 * penalty, 2 ** 53) : Math.max(firstPenalty, penalty / 2);
    if (retimes) offer(retimed(shop, coolest));
  }
}

/** A list in which each activity follows its predecessor, and moves that keep it so. */
class Walk {
  readonly list: Int32Array;
  readonly modes: Int32Array;
  private readonly kept: Int32Array;
  private readonly held: Int32Array;
  private changed = 0;
  private formerMode = 0;
  private sinceSorted = 0;

  constructor(
    private readonly shop: Shop,
    private readonly random: Random,
  ) {
    [this.list, this.modes, this.kept, this.held] = [0, 0, 0, 0].map(() => new Int32Array(shop.activities));
  }

  load({ starts, modes }: Schedule): void {
    this.list.set(listByTime(starts));
    this.kept.set(this.list);
    this.modes.set(modes);
  }

  /** Now and then the list is sorted by time, so that near places mean near times. No sequence changes by that. */
  keep(starts: Int32Array): void {
    const { list } = this;
    for (let i = ++this.sinceSorted % 8 === 0 ? 1 : list.length; i < list.length; i++) {
      const a = list[i];
      let j = i;
      for (; j > 0 && starts[list[j - 1]] > starts[a]; j--) list[j] = list[j - 1];
      list[j] = a;
    }
    this.kept.set(list);
  }

  undo(): void {
    this.list.set(this.kept);
    this.modes[this.changed] = this.formerMode;
  }

  move(): void {
    const { shop, random, list, modes } = this;
    const at = random.below(list.length);
    const a = (this.changed = list[at]);
    const ways = shop.firstMode[a + 1] - shop.firstMode[a];
    const step = random.bits() < 0 ? 1 : -1;
    this.formerMode = modes[a];
    if (ways > 1 && random.chance(0.4)) {
      modes[a] = shop.firstMode[a] + ((modes[a] - shop.firstMode[a] + 1 + random.below(ways - 1)) % ways);
      if (random.chance(0.5)) return;
    }
    const kind = random.fraction();
    const to = this.rival(at, step, random.chance(0.6) ? 1 : 2 + random.below(4));
    if (kind < 0.15) this.exchange(shop.orderOf[a], shop.orderOf[list[to]]);
    else if (kind < 0.3) this.shift(shop.orderOf[a], step, Math.abs(to - at));
    else this.carry(at, to, step);
  }

  /** The place of the `count`th activity on the same resource in one direction, or of the last that there is. */
  private rival(at: number, step: number, count: number): number {
    const { list, modes } = this;
    const { resource } = this.shop;
    const own = resource[modes[list[at]]];
    let found = at;
    for (let i = at + step; count > 0 && i >= 0 && i < list.length; i += step) {
      if (resource[modes[list[i]]] !== own) continue;
      found = i;
      count--;
    }
    return found;
  }

  /** Takes an activity past another, with those of its order that lie between. */
  private carry(from: number, to: number, step: number): void {
    const { list, held } = this;
    const { orderOf } = this.shop;
    const order = orderOf[list[from]];
    let [count, free] = [0, from];
    for (let i = from; i !== to + step; i += step) {
      if (orderOf[list[i]] === order) held[count++] = list[i];
      else list[(free += step) - step] = list[i];
    }
    for (let i = 0; i < count; i++, free += step) list[free] = held[i];
  }

  /** Takes every activity of an order past as many others. */
  private shift(order: number, step: number, distance: number): void {
    const { list } = this;
    const { orderOf } = this.shop;
    let limit = step > 0 ? list.length - 1 : 0;
    for (let i = limit; i >= 0 && i < list.length; i -= step) {
      const a = list[i];
      if (orderOf[a] !== order) continue;
      let j = i;
      for (; j !== limit && (j - i) * step < distance; j += step) list[j] = list[j + step];
      list[j] = a;
      limit = j - step;
    }
  }

  /** Two orders take each other's places. What is left over of the longer one stays with it. */
  private exchange(one: number, other: number): void {
    const { list } = this;
    const { orderOf, first } = this.shop;
    const next = [first[one], first[other]];
    const ends = [first[one + 1], first[other + 1]];
    for (let i = 0; i < list.length && one !== other; i++) {
      const order = orderOf[list[i]];
      if (order !== one && order !== other) continue;
      const side = order === one ? 1 : 0;
      list[i] = next[next[side] < ends[side] ? side : 1 - side]++;
    }
  }
}
