// How prices, the rank of hard constraints and learnt penalties become engine weights (Thornton, section 6.2).
import type { Random } from "../base/random";
import type { Engine } from "./engines/engine";
import type { Records } from "./walk";

/** Thornton's n: how many soft constraints of typical price a hard one counts as. It needs few binary digits. */
export type Repetitions = (weights: Weights) => number;

/** A hard constraint just outweighs all that the best solution so far gives up (sections 6.2.2 and 6.3.2). */
export function aboveBest(records: Records): Repetitions {
  return (weights) => weights.above(records.cost);
}

/**
 * A constraint weighs (importance + penalty × increment) / stride. The importance of a hard one is the repetitions,
 * and of a soft one its price over the typical price. The divisors are powers of two, so that scores stay exact.
 */
export class Weights {
  /** How often each constraint has been weighted in this try. */
  readonly penalties: Float64Array;
  /** The highest and the lowest price, or 0 and Infinity without soft constraints. */
  readonly dearest: number = 0;
  readonly cheapest: number = Infinity;
  readonly typicalPrice: number;
  private readonly totalPrice: number = 0;
  private penalised = false;
  private repetitions = 1;
  /** The engine's work before which the hard constraints are not weighed again. */
  private restUntil = 0;

  /** A penalty adds the constraint's importance; with `lambda`, that much for each repetition whatever the price. */
  constructor(
    private readonly engine: Engine,
    private readonly wanted: Repetitions,
    private readonly lambda?: number,
  ) {
    const { hardCount, constraintCount } = engine;
    this.penalties = new Float64Array(constraintCount);
    for (let c = hardCount; c < constraintCount; c++) {
      this.totalPrice += engine.priceOf(c);
      this.dearest = Math.max(this.dearest, engine.priceOf(c));
      this.cheapest = Math.min(this.cheapest, engine.priceOf(c));
    }
    this.typicalPrice = this.totalPrice > 0 ? powerOfTwoNear(this.totalPrice / (constraintCount - hardCount)) : 1;
  }

  /** The repetitions at which one hard constraint outweighs soft ones of this total price. */
  above(price: number): number {
    return Math.ceil(Math.min(price, this.totalPrice) / this.typicalPrice) + 1;
  }

  importanceOf(constraint: number): number {
    const { engine } = this;
    return constraint < engine.hardCount ? this.repetitions : engine.priceOf(constraint) / this.typicalPrice;
  }

  /** The weight of a constraint without penalties. */
  baseOf(constraint: number): number {
    return this.importanceOf(constraint) / powerOfTwoNear(this.engine.strideOf(constraint));
  }

  startAtRandom(random: Random): void {
    this.engine.randomise(random);
    this.restart();
  }

  /** Forgets all penalties and starts the engine on its `values`. */
  restart(): void {
    if (this.penalised) this.penalties.fill(0);
    this.penalised = false;
    this.repetitions = this.totalPrice > 0 ? this.wanted(this) : 1;
    this.engine.setHardScale?.(this.repetitions);
    for (let c = 0; c < this.engine.constraintCount; c++) this.weigh(c);
    this.restUntil = 0;
    this.engine.restart();
  }

  /** Takes up a change in the repetitions. That touches every hard constraint, so it gets at most half of the work. */
  follow(): void {
    const { engine } = this;
    if (this.totalPrice === 0 || engine.work < this.restUntil) return;
    const wanted = this.wanted(this);
    if (wanted === this.repetitions) return;
    const before = engine.work;
    this.repetitions = wanted;
    if (engine.setHardScale) engine.setHardScale(wanted);
    else for (let c = 0; c < engine.hardCount; c++) this.weigh(c);
    this.restUntil = 2 * engine.work - before;
  }

  raise(constraint: number, times: number): void {
    this.penalties[constraint] += times;
    this.penalised = true;
    this.weigh(constraint);
  }

  private weigh(constraint: number): void {
    const { engine, lambda } = this;
    const importance = this.importanceOf(constraint);
    const increment = lambda === undefined ? importance : lambda * (constraint < engine.hardCount ? importance : 1);
    const weight = (importance + this.penalties[constraint] * increment) / powerOfTwoNear(engine.strideOf(constraint));
    if (weight !== engine.weights[constraint]) engine.setWeight(constraint, weight);
  }
}

function powerOfTwoNear(value: number): number {
  return value === 1 ? 1 : 2 ** Math.round(Math.log2(value));
}
