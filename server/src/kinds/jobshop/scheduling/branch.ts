// Complete search: time the activities as if resources were shared, then settle one overlap both ways.
import { hasHoldingCosts, lastOf, type Schedule, type Shop, usersOf } from "../shop";
import { TemporalNetwork, UNDECIDED } from "./temporal";

export interface MakespanGoal {
  /** Only schedules that cost less are of interest. */
  cutoff(): number;
  /** Given the modes so far and the earliest times, whether no schedule below this node is of interest. */
  rejects?(network: TemporalNetwork): boolean;
  found(schedule: Schedule): void;
}

type Pair = readonly [first: number, second: number];

/** Yields at every node. When it ends, there is no schedule below the cutoff. */
export function branchAndBound(shop: Shop, goal: MakespanGoal): Generator<void> {
  const { activities } = shop;
  const network = new TemporalNetwork(shop);
  const { times, durations, modes, tails, heads } = network;
  const latest = new Float64Array(times.length);
  const settled = new Uint8Array(activities ** 2);
  const holds = hasHoldingCosts(shop);
  const room = (a: number, b: number): number => latest[b] - times[a] - durations[a];

  function settle(a: number, b: number): void {
    network.link(a, b);
    settled[a * activities + b] = settled[b * activities + a] = 1;
  }

  function undoTo(arcs: number): void {
    for (let arc = tails.length - 1; arc >= arcs; arc--) {
      settled[tails[arc] * activities + heads[arc]] = settled[heads[arc] * activities + tails[arc]] = 0;
      network.unlink();
    }
  }

  /** What the cutoff leaves to spend on lateness and makespan, beyond their earliest and the least holding. */
  function spare(): number {
    let cost = network.cost();
    for (let o = 0; holds && o < shop.orders; o++) {
      for (let a = lastOf(shop, o), rest = 0; a >= shop.first[o]; a--) {
        rest += durations[a];
        cost -= shop.holdingCost[a] * (times[activities + o] - times[a] - rest);
      }
    }
    return goal.cutoff() - 1 - cost;
  }

  /** Settles each pair that has room only one way round. Returns false at a dead end. */
  function propagate(pairs: readonly Pair[]): boolean {
    for (let arcs = -1; arcs < tails.length;) {
      arcs = tails.length;
      const budget = network.toEarliest() && !goal.rejects?.(network) ? spare() : -1;
      if (budget < 0) return false;
      latest.fill(Infinity);
      for (let node = activities; node < times.length; node++) {
        const rate = node < times.length - 1 ? shop.tardinessCost[node - activities] : shop.makespanCost;
        if (rate > 0) latest[node] = times[node] + Math.floor(budget / rate);
      }
      network.tighten(latest);
      for (const [a, b] of pairs) {
        if (settled[a * activities + b]) continue;
        if (room(a, b) < 0 && room(b, a) < 0) return false;
        if (room(a, b) < 0) settle(b, a);
        else if (room(b, a) < 0) settle(a, b);
      }
    }
    if (holds) network.toCheapest();
    return network.cost() < goal.cutoff();
  }

  /** The overlap with the least room, its roomier way first. */
  function tightestOverlap(pairs: readonly Pair[]): Pair | undefined {
    let best: Pair | undefined;
    let least = Infinity;
    for (const [a, b] of pairs) {
      if (times[a] + durations[a] <= times[b] || times[b] + durations[b] <= times[a]) continue;
      const score = (room(a, b) + 1) * (room(b, a) + 1);
      if (score < least) [best, least] = [room(a, b) >= room(b, a) ? [a, b] : [b, a], score];
    }
    return best;
  }

  function* explore(known?: readonly Pair[]): Generator<void> {
    yield;
    const pairs = (known ?? pairsOf(shop, modes)).filter(([a, b]) => !settled[a * activities + b]);
    if (!propagate(pairs)) return;
    const [arcs, open] = [tails.length, modes.indexOf(UNDECIDED)];
    if (open >= 0) {
      for (let mode = shop.firstMode[open]; mode < shop.firstMode[open + 1]; mode++) {
        network.setMode(open, mode);
        yield* explore();
        undoTo(arcs);
      }
      return network.setMode(open, UNDECIDED);
    }
    const overlap = tightestOverlap(pairs);
    if (!overlap) return goal.found(network.schedule());
    for (const side of [0, 1]) {
      settle(overlap[side], overlap[1 - side]);
      yield* explore(pairs);
      undoTo(arcs);
    }
  }

  return explore();
}

function pairsOf(shop: Shop, modes: Int32Array): Pair[] {
  return usersOf(shop, modes).flatMap((users) => users.flatMap((a, i) => users.slice(i + 1).map((b): Pair => [a, b])));
}
