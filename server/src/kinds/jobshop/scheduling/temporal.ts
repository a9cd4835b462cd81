// The temporal network of a shop: precedences between activities, and the times at which they cost least.
import { lastOf, listByTime, MAX_TIME, type Schedule, type Shop, shortestDuration, usersOf } from "../shop";

export const UNDECIDED = -1;

/**
 * Nodes are the activities' starts, then each order's delivery, then the end of all work. An arc keeps its head after
 * the end of its tail. Every cost is linear in these times.
 */
export class TemporalNetwork {
  readonly times: Float64Array;
  readonly durations: Float64Array;
  /** An activity whose mode is `UNDECIDED` takes its shortest duration and costs nothing. */
  readonly modes: Int32Array;
  /** Bounds on each node's own time. */
  readonly floors: Float64Array;
  readonly ceilings: Float64Array;
  readonly tails: number[] = [];
  readonly heads: number[] = [];
  private readonly leaving: number[][];
  private readonly entering: number[][];
  /** What a unit of delay costs at each node. */
  private readonly rates: Float64Array;
  private readonly sorted: Int32Array;
  private readonly waiting: Int32Array;

  constructor(private readonly shop: Shop) {
    const { activities, orders } = shop;
    const nodes = activities + orders + 1;
    [this.times, this.durations, this.floors, this.rates] = [0, 0, 0, 0].map(() => new Float64Array(nodes));
    [this.sorted, this.waiting] = [0, 0].map(() => new Int32Array(nodes));
    [this.leaving, this.entering] = [0, 0].map(() => Array.from({ length: nodes }, (): number[] => []));
    this.ceilings = new Float64Array(nodes).fill(2 * MAX_TIME);
    this.modes = new Int32Array(activities);
    this.rates[nodes - 1] = shop.makespanCost;
    for (let o = 0; o < orders; o++) {
      for (let a = shop.first[o]; a < lastOf(shop, o); a++) this.link(a, a + 1);
      this.link(lastOf(shop, o), activities + o);
      this.link(lastOf(shop, o), nodes - 1);
      this.floors[shop.first[o]] = shop.release[o];
      this.floors[activities + o] = shop.due[o];
      this.rates[activities + o] = shop.tardinessCost[o] + shop.orderHoldingCost[o];
    }
    for (let a = 0; a < activities; a++) {
      this.rates[a] = -shop.holdingCost[a];
      this.setMode(a, shop.firstMode[a + 1] - shop.firstMode[a] > 1 ? UNDECIDED : shop.firstMode[a]);
    }
  }

  /** The network in which each resource keeps the sequence that it has in a schedule. */
  static of(shop: Shop, { starts, modes }: Pick<Schedule, "starts" | "modes">): TemporalNetwork {
    const network = new TemporalNetwork(shop);
    modes.forEach((mode, a) => network.setMode(a, mode));
    for (const users of usersOf(shop, modes, listByTime(starts)))
      for (let i = 1; i < users.length; i++) network.link(users[i - 1], users[i]);
    return network;
  }

  setMode(activity: number, mode: number): void {
    const { shop } = this;
    const order = shop.orderOf[activity];
    this.modes[activity] = mode;
    this.durations[activity] = mode === UNDECIDED ? shortestDuration(shop, activity) : shop.duration[mode];
    if (activity === lastOf(shop, order)) this.ceilings[activity] = shop.deadline[order] - this.durations[activity];
  }

  link(tail: number, head: number): void {
    this.leaving[tail].push(this.tails.length);
    this.entering[head].push(this.tails.length);
    this.tails.push(tail);
    this.heads.push(head);
  }

  /** Takes back the newest arc. */
  unlink(): void {
    this.leaving[this.tails.pop() as number].pop();
    this.entering[this.heads.pop() as number].pop();
  }

  /** Puts every node at its earliest time. Returns false if there is a cycle, or a ceiling cannot be kept. */
  toEarliest(): boolean {
    const { times, sorted, waiting, heads } = this;
    let count = 0;
    times.set(this.floors);
    for (let node = 0; node < times.length; node++) {
      waiting[node] = this.entering[node].length;
      if (waiting[node] === 0) sorted[count++] = node;
    }
    for (let i = 0; i < count; i++) {
      const node = sorted[i];
      if (times[node] > this.ceilings[node]) return false;
      for (const arc of this.leaving[node]) {
        times[heads[arc]] = Math.max(times[heads[arc]], times[node] + this.durations[node]);
        if (--waiting[heads[arc]] === 0) sorted[count++] = heads[arc];
      }
    }
    return count === times.length;
  }

  /** After `toEarliest`: lowers each limit to the latest time that keeps all limits and ceilings. */
  tighten(limits: Float64Array): Float64Array {
    for (let i = limits.length - 1; i >= 0; i--) {
      const node = this.sorted[i];
      let limit = Math.min(limits[node], this.ceilings[node]);
      for (const arc of this.leaving[node]) limit = Math.min(limit, limits[this.heads[arc]] - this.durations[node]);
      limits[node] = limit;
    }
    return limits;
  }

  /**
   * After `toEarliest`: moves to the times of least cost. What an activity would save by waiting is propagated along
   * the arcs without slack until some delivery's cost offsets it; where none does, all that it reached moves later
   * together. This is the primal-dual method for the least-cost flow that is dual to the network.
   */
  toCheapest(): void {
    const { times, ceilings, tails, heads, leaving, entering, waiting: via } = this;
    const rates = this.rates.slice();
    const flows = new Float64Array(tails.length);
    const seen = new Int32Array(times.length);
    const slack = (arc: number): number => times[heads[arc]] - times[tails[arc]] - this.durations[tails[arc]];
    for (let source = this.shop.activities - 1, round = 0; source >= 0; source--) {
      while (rates[source] < 0) {
        const reached = [source];
        let sink = -1;
        seen[source] = ++round;
        const reach = (node: number, arc: number): void => {
          if (seen[node] === round) return;
          seen[node] = round;
          via[node] = arc;
          reached.push(node);
        };
        for (let i = 0; i < reached.length && sink < 0; i++) {
          const node = reached[i];
          if (rates[node] > 0 || times[node] >= ceilings[node]) sink = node;
          for (const arc of leaving[node]) if (slack(arc) === 0) reach(heads[arc], arc);
          for (const arc of entering[node]) if (flows[arc] > 0) reach(tails[arc], arc);
        }
        if (sink >= 0) {
          this.offset(source, sink, rates, flows);
          continue;
        }
        let delay = Infinity;
        for (const node of reached) {
          delay = Math.min(delay, ceilings[node] - times[node]);
          for (const arc of leaving[node]) if (seen[heads[arc]] !== round) delay = Math.min(delay, slack(arc));
        }
        for (const node of reached) times[node] += delay;
      }
    }
  }

  /** At the present times. */
  cost(): number {
    const { shop, times, rates, modes } = this;
    let cost = 0;
    for (let node = 0; node < times.length; node++) cost += rates[node] * times[node];
    for (let o = 0; o < shop.orders; o++) cost -= shop.tardinessCost[o] * shop.due[o];
    for (const mode of modes) if (mode !== UNDECIDED) cost += shop.modeCost[mode];
    return cost;
  }

  schedule(): Schedule {
    const starts = Int32Array.from(this.times.subarray(0, this.shop.activities));
    return { starts, modes: this.modes.slice(), cost: this.cost(), missed: 0 };
  }

  /** Sends as much of the source's saving as fits along the path by which the sink was reached. */
  private offset(source: number, sink: number, rates: Float64Array, flows: Float64Array): void {
    const { tails, heads, waiting: via } = this;
    const back = (node: number): number => tails[via[node]] + heads[via[node]] - node;
    const isFixed = this.times[sink] >= this.ceilings[sink];
    let amount = Math.min(-rates[source], isFixed ? Infinity : rates[sink]);
    for (let node = sink; node !== source; node = back(node))
      if (tails[via[node]] === node) amount = Math.min(amount, flows[via[node]]);
    for (let node = sink; node !== source; node = back(node))
      flows[via[node]] += tails[via[node]] === node ? -amount : amount;
    rates[source] += amount;
    if (!isFixed) rates[sink] -= amount;
  }
}

/** The cheapest times for a schedule's sequences, if they can meet the deadlines. */
export function retimed(shop: Shop, schedule: Schedule): Schedule {
  const network = TemporalNetwork.of(shop, schedule);
  if (!network.toEarliest()) return schedule;
  network.toCheapest();
  return network.schedule();
}
