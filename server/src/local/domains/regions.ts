// For networks of weighted pairs, where tight clusters of variables can only change together: melt a small region
// around a violation, let it cool while the rest stands still, and undo it if the result is worse.
import { IndexSet } from "../../base/index-set";
import type { Random } from "../../base/random";
import { PAIR } from "../../model/domains/problem";
import type { Policy } from "../walk";
import type { DomainEngine } from "./engine";

const LARGEST_REGION = 24;
const SWEEPS = 10;
/** At this multiple of the dearest price, noise drowns every cost. */
const MOLTEN = 1000;
/** The first and the last noise of a cooling, as multiples of the dearest and the cheapest price. */
const HOT = 2;
const COLD = 0.5;
/** A worse result stands if it adds at most this share of the cost, times a random fraction. */
const TOLERANCE = 0.02;

export function meltingRegions(engine: DomainEngine, random: Random): Policy {
  const { problem, chosen, violatedHard, violatedSoft, hardCount } = engine;
  const { firstValue, types, prices } = problem;
  const { left, right, firstPair, pairs } = problem.relations;
  const { loads } = engine.pairs;
  const onlyPairs = types.every((type) => type === PAIR);
  const { dearest, cheapest } = engine.priceRange();
  const hardWeight = 4 * dearest;
  const region = new IndexSet(problem.variables + 1);
  const saved = new Int32Array(problem.variables + 1);
  const score = (): number => engine.cost + hardWeight * violatedHard.size;

  /** It grows along constraints, the dear ones more readily. */
  function chooseRegion(): void {
    const seed = (violatedHard.size > 0 ? violatedHard : violatedSoft).pick(random);
    const size = 2 + random.below(LARGEST_REGION - 1);
    region.clear();
    engine.neighbours.forEachVariable(seed, (variable) => region.size < size && region.add(variable));
    for (let draws = 20 * size; draws > 0 && region.size < size; draws--) {
      const from = region.pick(random);
      const degree = firstPair[from + 1] - firstPair[from];
      if (degree === 0) continue;
      const c = pairs[firstPair[from] + random.below(degree)];
      const to = left[c] + right[c] - from;
      if (!region.has(to) && (c < hardCount || random.fraction() ** 4 * dearest < prices[c])) region.add(to);
    }
    engine.work += 100 * size;
  }

  /** Gives the variable its cheapest value, after adding up to `noise` to the cost of each. */
  function settle(variable: number, noise: number): void {
    let best = chosen[variable];
    let least = Infinity;
    for (let value = firstValue[variable]; value < firstValue[variable + 1]; value++) {
      const plain = onlyPairs ? loads[value] : engine.moveCost(value);
      const cost = plain < least ? plain + noise * random.fraction() : plain;
      if (cost >= least) continue;
      best = value;
      least = cost;
    }
    engine.work += firstValue[variable + 1] - firstValue[variable];
    if (best !== chosen[variable]) engine.make(best);
  }

  return {
    start() {
      for (let c = 0; c < problem.count; c++) engine.setWeight(c, c < hardCount ? hardWeight : prices[c]);
      engine.randomise(random);
      engine.restart();
    },
    step() {
      const limit = score() * (1 + TOLERANCE * random.fraction() ** 4);
      chooseRegion();
      const { items, size } = region;
      for (let i = 0; i < size; i++) saved[i] = chosen[items[i]];
      const factor = ((COLD * cheapest) / (HOT * dearest)) ** (1 / SWEEPS);
      for (let i = 0; i < size; i++) settle(items[i], MOLTEN * dearest);
      for (let sweep = 0, noise = HOT * dearest; sweep <= SWEEPS; sweep++, noise *= factor) {
        for (let i = 0; i < size; i++) settle(items[i], noise);
      }
      if (score() > limit) for (let i = 0; i < size; i++) if (chosen[items[i]] !== saved[i]) engine.make(saved[i]);
      return true;
    },
  };
}
