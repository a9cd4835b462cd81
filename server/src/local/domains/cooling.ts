// Annealing for the soft constraints. A hard constraint has a price too, which rises while it is broken and sinks
// while it holds, so the search can pass through infeasible states but does not stay in them.
import type { Random } from "../../base/random";
import type { Policy } from "../walk";
import type { DomainEngine } from "./engine";
import { LONGEST_CHANGE } from "./state";

/** The first and last temperature, as shares of the highest and the lowest price. */
const HOT = 0.25;
const COLD = 0.14;
/** Each cooling takes this many times as long as the one before. */
const GROWTH = 2;
/** Factors on the price of a hard constraint: each sweep while it is broken, and every sixteenth sweep in any case. */
const RISE = 1.05;
const SINK = 0.97;
/** Its least price, as a multiple of the dearest soft one. */
const FLOOR = 1.5;
/** The share of swaps among the proposals. */
const SWAP = 0.7;
const LONGEST_STRETCH = Math.min(8, LONGEST_CHANGE / 2);

/** With `warm` it starts from the engine's values, and else at random. */
export function cooling(engine: DomainEngine, random: Random, warm = false): Policy {
  const { problem, neighbours, violatedHard, weights, hardCount } = engine;
  const { firstValue, swaps, variables } = problem;
  const { rowLength, ends } = swaps;
  const { dearest, cheapest } = engine.priceRange();
  /** Proposals between two changes of temperature and prices. */
  const sweep = Math.max(100, 2 * variables);
  const state = { temperature: 0, factor: 1, sweeps: 50, proposals: 0, sweepsDone: 0 };

  /** In sixteenths, so that scores stay exact. */
  function reprice(constraint: number, factor: number): void {
    const floor = (FLOOR * dearest) / engine.strideOf(constraint);
    const scaled = 16 * Math.min(1e6 * floor, Math.max(floor, weights[constraint] * factor));
    const weight = (factor > 1 ? Math.ceil(scaled) : Math.max(1, Math.floor(scaled))) / 16;
    if (weight !== weights[constraint]) engine.setWeight(constraint, weight);
  }

  function reheat(): void {
    state.temperature = (warm ? COLD : HOT) * dearest;
    state.sweeps = Math.min(GROWTH * state.sweeps, 1e5);
    state.factor = ((COLD * cheapest) / state.temperature) ** (1 / state.sweeps);
  }

  function endSweep(): void {
    state.proposals = 0;
    for (let i = 0; i < violatedHard.size; i++) reprice(violatedHard.items[i], RISE);
    if (++state.sweepsDone % 16 === 0) for (let c = 0; c < hardCount; c++) reprice(c, SINK);
    engine.work += hardCount >> 3;
    state.temperature *= state.factor;
    if (state.temperature < COLD * cheapest) reheat();
  }

  /** Two rows of a grid exchange a stretch. */
  function stageStretch(a: number, b: number): number {
    const room = rowLength - ((a - 1) % rowLength);
    let length = 0;
    for (let i = Math.min(room, 1 + random.below(LONGEST_STRETCH)) - 1; i >= 0; i--) {
      length = neighbours.stageSwap(a + i, b + i, length);
    }
    return length;
  }

  function propose(): number {
    const variable = 1 + random.below(variables);
    const partners = swaps.firstSwap[variable + 1] - swaps.firstSwap[variable];
    if (partners === 0 || !random.chance(SWAP)) {
      return neighbours.stage(firstValue[variable] + random.below(firstValue[variable + 1] - firstValue[variable]));
    }
    const swap = swaps.swaps[swaps.firstSwap[variable] + random.below(partners)];
    const [a, b] = [ends[2 * swap], ends[2 * swap + 1]];
    return rowLength > 1 && (a - b) % rowLength === 0 ? stageStretch(a, b) : neighbours.stageSwap(a, b, 0);
  }

  return {
    start() {
      for (let c = 0; c < problem.count; c++) {
        if (c < hardCount) reprice(c, 0);
        else engine.setWeight(c, problem.prices[c]);
      }
      if (!warm) engine.randomise(random);
      engine.restart();
      reheat();
    },
    step() {
      if (++state.proposals >= sweep) endSweep();
      const length = propose();
      if (length === 0) return true;
      const cost = engine.costOfChange(length);
      const { temperature } = state;
      if (cost <= 0 || (cost < 20 * temperature && random.chance(Math.exp(-cost / temperature)))) {
        engine.makeChange(length);
      }
      return true;
    },
  };
}
