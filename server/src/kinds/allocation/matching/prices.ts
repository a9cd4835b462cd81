// Prices for the resources. For any prices, no allocation is worth more than all the resources together plus what each
// task would gain by buying its cheapest ones. The best prices give the bound of the linear relaxation.
import { type Run, type Search, SLICE } from "../../../portfolio/run";
import { type Allocation, lengthAt } from "../problem";
import { type Supply, supplyOf } from "./bounds";
import type { Goal } from "./goal";
import type { Greedy } from "./greedy";

/** Beyond this many temperatures above the cheapest, a resource is taken to get no share. */
const NEGLIGIBLE = 12;
/** A price moves by this many temperatures for each factor of e in its demand. */
const STEP = 0.9;
/** A move dies away over this part of all steps. Such momentum lets a whole region of prices rise or fall together. */
const MEMORY = 1 / 12;
/** The last temperature, as a fraction of a typical price. */
const COLDEST = 4e-4;

export class Prices {
  /** For each task, its value less the price of its cheapest resources, at the best prices so far. */
  readonly gains: Float64Array;
  private readonly supply: Supply;
  private readonly prices: Float64Array;
  private readonly loads: Float64Array;
  private readonly shares: Float64Array;
  private readonly currentGains: Float64Array;
  /** How much of each task the relaxation takes, averaged over the last steps. */
  private readonly extents: Float64Array;
  private readonly byWorth: number[];
  /** The value for each requirement of the first task that the capacity does not hold. */
  private marginal = 0;
  private least = Infinity;

  constructor(
    private readonly problem: Allocation,
    private readonly goal: Goal,
  ) {
    this.supply = supplyOf(problem);
    this.gains = new Float64Array(problem.tasks);
    this.currentGains = new Float64Array(problem.tasks);
    this.extents = new Float64Array(problem.tasks);
    this.prices = new Float64Array(problem.resources);
    this.loads = new Float64Array(problem.resources);
    this.shares = new Float64Array(problem.cells);
    this.byWorth = [...this.supply.fillable].sort((a, b) => this.worth(b) - this.worth(a) || 0);
  }

  /** One price for all, as if resources were alike: a knapsack's bound, and its greedy choice. */
  *begin(run: Run, greedy: Greedy): Search {
    const { values, firstRequirement } = this.problem;
    let left = this.supply.capacity;
    const first = this.byWorth.find((t) => (left -= lengthAt(firstRequirement, t)) < 0);
    this.marginal = first === undefined ? 0 : this.worth(first);
    let bound = this.marginal * this.supply.capacity;
    for (const t of this.byWorth)
      bound += Math.max(0, (this.gains[t] = values[t] - this.marginal * lengthAt(firstRequirement, t)));
    this.goal.proveAtMost(bound);
    yield* greedy.fill(this.byWorth, run);
  }

  /**
   * Smooths every choice by a temperature, raises the prices of resources in excess demand and lowers the others, and
   * cools. Then the tasks that the relaxation likes best are tried as an allocation.
   */
  *refine(run: Run, greedy: Greedy, steps: number): Search {
    const { prices, loads, extents, currentGains, byWorth } = this;
    const worths = byWorth.map((t) => this.worth(t)).filter((worth) => worth > 0 && worth < Infinity);
    if (worths.length === 0) return;
    const typical = this.marginal || worths[worths.length >> 1];
    const hottest = 0.1 * worths[Math.floor(worths.length / 100)];
    const cooling = ((COLDEST * typical) / hottest) ** (1 / steps);
    const momentum = cooling * (1 - 1 / (MEMORY * steps));
    const moves = new Float64Array(prices.length);
    prices.fill(this.marginal);
    for (let step = 1, temperature = hottest, work = 0; step <= steps; step++, temperature *= cooling) {
      const bound = this.evaluate(temperature);
      if (bound < this.least) {
        this.goal.proveAtMost((this.least = bound));
        this.gains.set(currentGains);
      }
      for (let r = 0; r < prices.length; r++) {
        const push = Math.max(-1, Math.min(1, STEP * Math.log(loads[r])));
        const price = Math.max(0, prices[r] + temperature * push + momentum * moves[r]);
        moves[r] = price - prices[r];
        prices[r] = price;
      }
      if ((work += 8 * this.problem.cells) < SLICE) continue;
      run.work += work;
      work = 0;
      yield;
    }
    const order = [...byWorth].sort((a, b) => extents[b] - extents[a] || currentGains[b] - currentGains[a]);
    yield* greedy.fill(order, run);
  }

  private worth(task: number): number {
    const size = lengthAt(this.problem.firstRequirement, task);
    return size === 0 ? Infinity : this.problem.values[task] / size;
  }

  /** Sets `loads` to the smoothed demand at the present prices, and returns their bound. */
  private evaluate(temperature: number): number {
    const { prices, loads, shares, extents, currentGains } = this;
    const { values, firstRequirement, firstCell, resourceOf } = this.problem;
    const sharpness = 1 / temperature;
    let bound = 0;
    for (let r = 0; r < prices.length; r++) bound += prices[r];
    loads.fill(0);
    for (const t of this.supply.fillable) {
      let [gain, entropy] = [values[t], 0];
      for (let q = firstRequirement[t]; q < firstRequirement[t + 1]; q++) {
        const [from, to] = [firstCell[q], firstCell[q + 1]];
        let [cheapest, sum] = [Infinity, 0];
        for (let cell = from; cell < to; cell++) cheapest = Math.min(cheapest, prices[resourceOf[cell]]);
        for (let cell = from; cell < to; cell++) {
          const excess = (prices[resourceOf[cell]] - cheapest) * sharpness;
          sum += shares[cell] = excess > NEGLIGIBLE ? 0 : Math.exp(-excess);
        }
        for (let cell = from; cell < to; cell++) shares[cell] /= sum;
        gain -= cheapest;
        entropy += Math.log(sum);
      }
      bound += Math.max(0, (currentGains[t] = gain));
      const extent = 1 / (1 + Math.exp(-gain * sharpness - entropy));
      extents[t] += 0.2 * (extent - extents[t]);
      const end = firstCell[firstRequirement[t + 1]];
      for (let cell = firstCell[firstRequirement[t]]; cell < end; cell++)
        loads[resourceOf[cell]] += extent * shares[cell];
    }
    return bound;
  }
}
