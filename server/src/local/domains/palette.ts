// Using as few colours or frequencies as possible. After each solution some are closed, and the search repairs the
// damage with those that stay open. When it is stuck, it trades an open one for a closed one.
import type { Random } from "../../base/random";
import type { Palette } from "../../model/domains/problem";
import { NONE } from "../engines/engine";
import type { Policy } from "../walk";
import type { DomainEngine } from "./engine";
import { Repair } from "./repair";

const STEPS_BETWEEN_TRADES = 300;

export interface Shrinker {
  /** Looks for a solution that uses only open items, from the assignment as it is. */
  policy(): Policy;
  /** How many items the engine's assignment uses. */
  used(): number;
  /** Leaves at most this many items open. Returns false if that is too few to go on with. */
  limitTo(limit: number): boolean;
}

/** For a problem without soft constraints. */
export function shrinkerOf(engine: DomainEngine, palette: Palette, random: Random): Shrinker {
  const repair = new Repair(engine, random);
  const stock = new Stock(engine, palette, repair.closed, random);
  let [limit, steps] = [Infinity, 0];
  engine.randomise(random);
  return {
    policy() {
      // Trades are steered by the weights, which a tabu search does not have.
      repair.begin(stock.interchangeable);
      return {
        learnsWeights: true,
        start() {},
        step() {
          if (++steps % STEPS_BETWEEN_TRADES === 0 && !stock.interchangeable) stock.trade(limit);
          else repair.step();
          return true;
        },
      };
    },
    used: () => stock.closeUnused(false),
    limitTo(most) {
      stock.closeUnused(true);
      return stock.closeDownTo((limit = most));
    },
  };
}

/** Which items of the palette are open. A value is closed unless all that it uses is open. */
class Stock {
  /** Whether every variable can use each item alone, and in the same way. */
  readonly interchangeable: boolean;
  private readonly open: Uint8Array;
  /** The trade before which an item stays as it is. */
  private readonly restsUntil: Float64Array;
  private trades = 0;

  constructor(
    private readonly engine: DomainEngine,
    private readonly palette: Palette,
    private readonly closed: Uint8Array,
    private readonly random: Random,
  ) {
    const { ownerOf, variables, relations, arrays } = engine.problem;
    const { count, uses } = palette;
    this.open = new Uint8Array(count).fill(1);
    this.restsUntil = new Float64Array(count);
    this.interchangeable =
      uses.length === ownerOf.length &&
      uses.length === variables * count &&
      relations.matrices.every((clash, i) => clash === +((i % count ** 2) % (count + 1) === 0)) &&
      arrays.entryAmounts.every((amount) => amount === 1);
  }

  /** Returns how many items are in use. With `close`, only those stay open. */
  closeUnused(close: boolean): number {
    const used = new Uint8Array(this.open.length);
    for (let v = 1; v <= this.engine.variables; v++)
      for (const item of this.usesOf(this.engine.chosen[v])) used[item] = 1;
    this.engine.work += 20 * this.engine.variables;
    if (close) this.open.set(used);
    return used.reduce((sum, bit) => sum + bit, 0);
  }

  /** Closes the items that will be missed least, and moves their users. False if too few are left to go on with. */
  closeDownTo(limit: number): boolean {
    for (let attempts = 0; this.refresh() > limit;) {
      const item = this.leastMissed();
      if (item !== NONE) this.open[item] = 0;
      // Every open item is some variable's last resort, so the way down leads through others.
      else if (this.interchangeable || attempts++ > 3 * this.open.length) return !this.interchangeable && this.reopen();
      else this.openValue(this.random.below(this.engine.problem.ownerOf.length));
      this.refresh();
      this.evict();
    }
    return true;
  }

  /** Opens what the variables in conflict want most, and closes as much again. */
  trade(limit: number): void {
    const { engine, closed, random, restsUntil } = this;
    const { firstValue } = engine.problem;
    const gains = new Float64Array(this.open.length);
    const examples = new Int32Array(this.open.length).fill(NONE);
    this.trades++;
    for (let i = 0; i < Math.min(engine.violatedHard.size, 50); i++) {
      engine.neighbours.forEachVariable(engine.violatedHard.items[i], (v) => {
        for (let value = firstValue[v]; value < firstValue[v + 1]; value++) {
          if (closed[value] === 0) continue;
          const gain = Math.max(0, -engine.moveCost(value)) + random.fraction() / 100;
          for (const item of this.usesOf(value)) {
            if (this.open[item] === 1 || restsUntil[item] > this.trades) continue;
            gains[item] += gain;
            examples[item] = value;
          }
        }
      });
    }
    const wanted = examples[gains.reduce((best, gain, item) => (gain > gains[best] ? item : best), 0)];
    if (wanted === NONE) return;
    this.openValue(wanted);
    this.closeDownTo(limit);
  }

  private usesOf(value: number): Int32Array {
    return this.palette.uses.subarray(this.palette.firstUse[value], this.palette.firstUse[value + 1]);
  }

  private openValue(value: number): void {
    for (const item of this.usesOf(value)) {
      if (this.open[item] === 0) this.restsUntil[item] = this.trades + 1 + this.random.below(2);
      this.open[item] = 1;
    }
  }

  /** Starts afresh, with everything open. */
  private reopen(): true {
    this.open.fill(1);
    this.refresh();
    this.engine.randomise(this.random);
    this.engine.restart();
    return true;
  }

  /** Brings `closed` up to date, closes the items that no open value uses, and returns how many stay open. */
  private refresh(): number {
    const { open, closed } = this;
    const { firstUse, uses } = this.palette;
    const usable = new Uint8Array(open.length);
    for (let value = 0; value + 1 < firstUse.length; value++) {
      closed[value] = 0;
      for (let u = firstUse[value]; u < firstUse[value + 1]; u++) closed[value] |= 1 - open[uses[u]];
      if (closed[value] === 0) for (let u = firstUse[value]; u < firstUse[value + 1]; u++) usable[uses[u]] = 1;
    }
    open.set(usable);
    this.engine.work += 2 * uses.length;
    return usable.reduce((sum, bit) => sum + bit, 0);
  }

  /** The open item whose users can move most cheaply, or `NONE` if each is some variable's last resort. */
  private leastMissed(): number {
    const { engine, open, random, restsUntil } = this;
    const losses = new Float64Array(open.length);
    for (let v = 1; v <= engine.variables; v++) {
      for (const item of this.usesOf(engine.chosen[v])) {
        const refuge = this.refugeOf(v, item);
        losses[item] += refuge === NONE ? Infinity : Math.max(0, engine.moveCost(refuge)) + 0.01;
      }
    }
    let [best, least] = [NONE, Infinity];
    for (let item = 0; item < open.length; item++) {
      const loss = losses[item] * (1 + random.fraction() / 2) + (restsUntil[item] > this.trades ? 1e12 : 0);
      if (open[item] === 1 && loss < least) [best, least] = [item, loss];
    }
    if (best !== NONE) restsUntil[best] = this.trades + 2 + random.below(3);
    return best;
  }

  /** The variable's cheapest open value that does not use the item. */
  private refugeOf(variable: number, item: number): number {
    const { engine, closed } = this;
    const { firstValue } = engine.problem;
    const { firstUse, uses } = this.palette;
    let [best, least] = [NONE, Infinity];
    for (let value = firstValue[variable]; value < firstValue[variable + 1]; value++) {
      let barred = closed[value] === 1;
      for (let u = firstUse[value]; !barred && u < firstUse[value + 1]; u++) barred = uses[u] === item;
      const cost = barred ? Infinity : engine.moveCost(value);
      if (cost >= least) continue;
      best = value;
      least = cost;
    }
    return best;
  }

  private evict(): void {
    const { engine } = this;
    for (let v = 1; v <= engine.variables; v++) {
      if (this.closed[engine.chosen[v]] === 1) engine.make(this.refugeOf(v, NONE));
    }
  }
}
