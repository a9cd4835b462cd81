// The cheapest line of one nurse at given prices for shifts: a shortest path with limits on its totals.
// The limits are first relaxed with Lagrange multipliers, which often settles it. Where it does not, the relaxed
// distances guide and prune a beam search that keeps the totals exactly.
import { STEEPEST } from "../shares";
import type { Graph } from "./graph";
import { CONTEXTS, type LineModel, type LineRules, penaltyOf } from "./model";

/** A line must be cheaper by this much to count as cheaper. */
const MARGIN = 1e-6;
/** Odd numbers that mix a label's node and totals into a hash. */
const mixer = (k: number): number => Math.imul(2 * k + 3, 0x9e3779b1) ^ (Math.imul(k + 1, 0x85ebca6b) << 1);

/** Arrays that all pricers share, since only one works at a time. */
export class Workspace {
  work = 0;
  private readonly arrays: (Int32Array | Float64Array | undefined)[] = [];

  ints(slot: number, length: number): Int32Array {
    return (this.fitting(slot, length) ?? (this.arrays[slot] = new Int32Array(2 * length))) as Int32Array;
  }

  doubles(slot: number, length: number): Float64Array {
    return (this.fitting(slot, length) ?? (this.arrays[slot] = new Float64Array(2 * length))) as Float64Array;
  }

  private fitting(slot: number, length: number): Int32Array | Float64Array | undefined {
    return (this.arrays[slot]?.length ?? -1) >= length ? this.arrays[slot] : undefined;
  }
}

export class Pricer {
  private readonly multipliers: Float64Array;
  private readonly symbols: number;
  /** By `symbol × totals + total`. */
  private readonly amounts: Int32Array;
  private readonly units: number[];
  private readonly limits: Float64Array;
  /** By `node × totals + total`: the least sum from which a hard minimum can still be reached. */
  private readonly needed: Float64Array;
  private readonly sums: Int32Array;
  private weights: Float64Array = new Float64Array();
  private distances: Float64Array = new Float64Array();

  /** `remembered` has a multiplier for each of the nurse's totals, and is kept up to date. */
  constructor(
    private readonly model: LineModel,
    private readonly rules: LineRules,
    private readonly graph: Graph,
    private readonly space: Workspace,
    private readonly remembered: Float64Array,
  ) {
    const { totals, nodes, firstEnd, firstEdge, targets, steps } = graph;
    const count = totals.length;
    const symbols = (this.symbols = CONTEXTS * model.codes);
    this.multipliers = Float64Array.from(totals, (total) => remembered[rules.totals.indexOf(total)]);
    this.amounts = new Int32Array(symbols * count).map((_, at) => totals[at % count].amounts[Math.floor(at / count)]);
    this.units = totals.map(({ amounts }) => Math.max(1, ...amounts));
    this.limits = Float64Array.from(totals, ({ max, price }) => (price > 0 ? Infinity : max));
    this.sums = new Int32Array(count);
    const needed = (this.needed = new Float64Array(nodes * count));
    totals.forEach(({ min, price, amounts }, k) => {
      for (let node = nodes - 1; node >= 0 && min > 0 && price === 0; node--) {
        let least = node < firstEnd ? Infinity : min;
        for (let e = firstEdge[node]; node < firstEnd && e < firstEdge[node + 1]; e++)
          least = Math.min(least, needed[targets[e] * count + k] - amounts[steps[e] % symbols]);
        needed[node * count + k] = least;
      }
    });
    space.work += 30 * targets.length + 20 * model.days;
  }

  /**
   * Looks for a line that costs less than `cutoff`, and writes the stretch into `line`. `prices` are by
   * `day × codes + code`, and count within the graph's days. Returns whether it found one.
   */
  cheapest(prices: Float64Array, cutoff: number, line: Uint8Array, width: number, rounds: number): boolean {
    const { multipliers, graph, sums } = this;
    const best = multipliers.slice();
    let isCurrent = false;
    let found = false;
    let bound = -Infinity;
    for (let round = 0, pace = 1; round < rounds; round++) {
      const value = this.relax(prices);
      isCurrent = value > bound;
      if (isCurrent) best.set(multipliers);
      else pace *= 0.6;
      bound = Math.max(bound, value);
      if (bound > cutoff - MARGIN) break;
      const cost = this.trace();
      if (cost < cutoff - MARGIN) {
        this.trace(line);
        found = true;
        cutoff = cost;
      }
      if (bound > cutoff - MARGIN || round === rounds - 1) break;
      if (!this.adjust(sums, pace * (cutoff - value), pace)) break;
    }
    multipliers.set(best);
    graph.totals.forEach((total, k) => (this.remembered[this.rules.totals.indexOf(total)] = best[k]));
    if (bound > cutoff - MARGIN) return found;
    if (!isCurrent) this.relax(prices);
    return this.beam(cutoff - this.offset(), line, width) || found;
  }

  /** What the relaxation adds to every path: the least that each total's penalty can be, less its multiplier's part. */
  private offset(): number {
    const { totals, bases, constant } = this.graph;
    let sum = constant;
    for (let k = 0; k < totals.length; k++) sum += this.multipliers[k] * bases[k] + this.leastCharge(k);
    return sum;
  }

  private leastCharge(k: number): number {
    const [multiplier, { min, max, price }] = [this.multipliers[k], this.graph.totals[k]];
    let least = multiplier === 0 ? 0 : -multiplier * (multiplier > 0 ? max : min);
    for (let step = 1; price > 0 && step < STEEPEST; step++) least += Math.min(0, step * price - Math.abs(multiplier));
    return least;
  }

  /** Fills in each node's distance to the end, and returns the relaxation's value. */
  private relax(prices: Float64Array): number {
    const { graph, symbols, multipliers, amounts, space } = this;
    const { firstEdge, targets, steps, costs, firstEnd, nodes, layers, from } = graph;
    const { codes, contexts } = this.model;
    const own = this.rules.costs;
    const weights = (this.weights = space.doubles(0, layers * symbols));
    const distances = (this.distances = space.doubles(1, nodes));
    const charges = space.doubles(2, symbols);
    for (let symbol = 0, at = 0; symbol < symbols; symbol++) {
      let charge = 0;
      for (let k = 0; k < multipliers.length; k++) charge += multipliers[k] * amounts[at++];
      charges[symbol] = charge;
    }
    for (let layer = 0; layer < layers; layer++) {
      const [day, last] = [from + layer, contexts[from + layer]];
      for (let context = Math.min(last, 1); context <= last; context++) {
        for (let code = 0, symbol = context * codes; code < codes; code++, symbol++)
          weights[layer * symbols + symbol] = own[day * codes + code] + prices[day * codes + code] + charges[symbol];
      }
    }
    distances.fill(0, firstEnd, nodes);
    for (let node = firstEnd - 1, e = targets.length - 1; node >= 0; node--) {
      let least = Infinity;
      for (const first = firstEdge[node]; e >= first; e--) {
        const distance = costs[e] + weights[steps[e]] + distances[targets[e]];
        if (distance < least) least = distance;
      }
      distances[node] = least;
    }
    space.work += targets.length + 3 * nodes + 2 * layers * codes + 100;
    return distances[0] + this.offset();
  }

  /** Follows the relaxation's path, adds up its totals, and returns what it really costs. */
  private trace(line?: Uint8Array): number {
    const { graph, symbols, amounts, sums, weights, distances } = this;
    const { firstEdge, targets, steps, costs, totals, bases } = graph;
    sums.set(bases);
    for (let layer = 0, node = 0; layer < graph.layers; layer++) {
      let e = firstEdge[node];
      while (costs[e] + weights[steps[e]] + distances[targets[e]] > distances[node]) e++;
      const symbol = steps[e] - layer * symbols;
      for (let k = 0; k < sums.length; k++) sums[k] += amounts[symbol * sums.length + k];
      if (line) line[graph.from + layer] = symbol % this.model.codes;
      node = targets[e];
    }
    let cost = distances[0] + graph.constant;
    for (let k = 0; k < sums.length; k++)
      cost += penaltyOf(totals[k], sums[k]) - this.multipliers[k] * (sums[k] - bases[k]);
    this.space.work += 20 * graph.layers;
    return cost;
  }

  /** A subgradient step of Polyak's length for this gap, but not longer than prices go. Returns whether it moved. */
  private adjust(sums: Int32Array, gap: number, pace: number): boolean {
    const { multipliers, units } = this;
    const slopes = this.graph.totals.map(({ min, max }, k) => {
      const limit = multipliers[k] > 0 ? max : multipliers[k] < 0 ? min : Math.min(max, Math.max(min, sums[k]));
      return (sums[k] - limit) / units[k];
    });
    const norm = slopes.reduce((sum, slope) => sum + slope * slope, 0);
    if (norm === 0) return false;
    const length = Math.min(gap / norm, (pace * this.model.dearest) / Math.sqrt(norm));
    this.graph.totals.forEach(({ min, max, price }, k) => {
      const steepest = price > 0 ? STEEPEST * price : Infinity;
      const highest = max === Infinity || multipliers[k] < 0 ? 0 : steepest;
      const lowest = min === 0 || multipliers[k] > 0 ? 0 : -steepest;
      multipliers[k] = Math.max(lowest, Math.min(highest, multipliers[k] + (length * slopes[k]) / units[k]));
    });
    return true;
  }

  /**
   * Keeps the `width` most promising partial lines of each day. Of those that agree in their node and in the totals
   * that bind, only the cheapest goes on. `ceiling` is the cutoff in terms of relaxed distances.
   */
  private beam(ceiling: number, line: Uint8Array, width: number): boolean {
    const { graph, symbols, amounts, weights, distances, needed, limits, multipliers, space } = this;
    const { firstEdge, targets, steps, costs, totals, bases, layers } = graph;
    const count = totals.length;
    const room = width * this.model.codes;
    const mask = 2 ** (33 - Math.clz32(room)) - 1;
    const table = space.ints(3, mask + 1).fill(-1, 0, mask + 1);
    const mixes = space.ints(4, symbols).fill(0, 0, symbols);
    totals.forEach(({ min, amounts: own }, k) => {
      if (multipliers[k] === 0 && min === 0 && count > 3) return;
      for (let symbol = 0; symbol < symbols; symbol++) mixes[symbol] += Math.imul(own[symbol], mixer(k));
    });
    // Labels are numbered `layer × width + i`. Candidates for the next layer have arrays of their own.
    const labels = (layers + 1) * width;
    const [parents, edges, hashes, values] = [
      space.ints(5, labels),
      space.ints(6, labels),
      space.ints(7, labels),
      space.doubles(8, labels),
    ];
    const [newParents, newEdges, newKeys, slots] = [
      space.ints(9, room),
      space.ints(10, room),
      space.ints(11, room),
      space.ints(12, room),
    ];
    const [ranks, sorted] = [space.doubles(13, room), space.doubles(14, room)];
    let [sums, nextSums] = [space.ints(15, width * count), space.ints(16, width * count)];
    sums.set(bases);
    hashes[0] = values[0] = 0;
    let size = 1;
    let work = 0;

    for (let layer = 0; layer < layers && size > 0; layer++) {
      let made = 0;
      for (let i = 0; i < size; i++) {
        const label = layer * width + i;
        const node = layer === 0 ? 0 : targets[edges[label]];
        const value = values[label];
        work += 2 * (firstEdge[node + 1] - firstEdge[node]);
        for (let e = firstEdge[node], end = firstEdge[node + 1]; e < end; e++) {
          const target = targets[e];
          const rank = value + costs[e] + weights[steps[e]] + distances[target];
          if (rank > ceiling - MARGIN) continue;
          const symbol = steps[e] - layer * symbols;
          let k = 0;
          for (; k < count; k++) {
            const sum = sums[i * count + k] + amounts[symbol * count + k];
            if (sum > limits[k] || sum < needed[target * count + k]) break;
          }
          work += 10 + 2 * k;
          if (k < count) continue;
          const key = (hashes[label] + mixes[symbol] + Math.imul(target, 0x2c1b3c6d)) | 0;
          let slot = (Math.imul(key ^ (key >>> 15), 0x297a2d39) >>> 12) & mask;
          while (table[slot] >= 0 && newKeys[table[slot]] !== key) slot = (slot + 1) & mask;
          if (table[slot] < 0) slots[(table[slot] = made++)] = slot;
          else if (ranks[table[slot]] <= rank) continue;
          const at = table[slot];
          newParents[at] = i;
          newEdges[at] = e;
          newKeys[at] = key;
          ranks[at] = rank;
        }
      }
      const worst = made > width ? smallest(ranks, sorted, made, width) : Infinity;
      let ties = width;
      for (let at = 0; at < made; at++) if (ranks[at] < worst) ties--;
      size = 0;
      for (let at = 0; at < made; at++) {
        table[slots[at]] = -1;
        if (ranks[at] > worst || (ranks[at] === worst && ties-- <= 0)) continue;
        const label = (layer + 1) * width + size;
        const parent = layer * width + newParents[at];
        const e = newEdges[at];
        const symbol = steps[e] - layer * symbols;
        parents[label] = parent;
        edges[label] = e;
        hashes[label] = hashes[parent] + mixes[symbol];
        values[label] = values[parent] + costs[e] + weights[steps[e]];
        for (let k = 0; k < count; k++)
          nextSums[size * count + k] = sums[newParents[at] * count + k] + amounts[symbol * count + k];
        size++;
      }
      work += 10 * made + (10 + 2 * count) * size;
      [sums, nextSums] = [nextSums, sums];
    }
    space.work += work + 500;

    let chosen = -1;
    for (let i = 0; i < size; i++) {
      let value = values[layers * width + i];
      for (let k = 0; k < count; k++) {
        const sum = sums[i * count + k];
        value += penaltyOf(totals[k], sum) - multipliers[k] * sum - this.leastCharge(k);
      }
      if (value < ceiling - MARGIN) [chosen, ceiling] = [layers * width + i, value];
    }
    for (let layer = layers - 1, label = chosen; chosen >= 0 && layer >= 0; layer--, label = parents[label])
      line[graph.from + layer] = steps[edges[label]] % this.model.codes;
    return chosen >= 0;
  }
}

/** The `rank`th smallest of the first `count` numbers, by Hoare's selection in `scratch`. */
function smallest(numbers: Float64Array, scratch: Float64Array, count: number, rank: number): number {
  for (let i = 0; i < count; i++) scratch[i] = numbers[i];
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = scratch[(low + high) >> 1];
    let i = low;
    let j = high;
    while (i <= j) {
      while (scratch[i] < pivot) i++;
      while (scratch[j] > pivot) j--;
      if (i > j) break;
      const held = scratch[i];
      scratch[i++] = scratch[j];
      scratch[j--] = held;
    }
    if (j < rank - 1) low = i;
    if (rank - 1 < i) high = j;
  }
  return scratch[rank - 1];
}
