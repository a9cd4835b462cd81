// The search for an assignment that meets the hard constraints: the best move among those that touch a violation.
// It escapes from minima by weighting (Thornton's MINWGT with decay) or by a tabu list (Galinier and Hao's TabuCol).
import { luby } from "../../base/luby";
import type { Random } from "../../base/random";
import { PAIR } from "../../model/domains/problem";
import { NONE } from "../engines/engine";
import type { DomainEngine } from "./engine";

/** A step looks at further violations until it has spent this much. */
const STEP_WORK = 20_000;
/** All weights are halved after this many weightings, plus one for each hard constraint. */
const MEMORY = 1000;
/** The shortest stretch with one way of leaving minima. */
const STRETCH_STEPS = 30_000;

export class Repair {
  /** 1 for a move that may not be made. */
  readonly closed: Uint8Array;
  private weighting = true;
  private alternating = true;
  private stretches = 0;
  private stretchEnd = 0;
  private readonly tabuUntil: Float64Array;
  private readonly seenAt: Float64Array;
  private readonly looked: number[] = [];
  private steps = 0;
  private raised = 0;
  private best = NONE;
  private bestCost = 0;
  private ties = 0;
  /** A tabu move is allowed if it costs less than this. */
  private aspiration = 0;
  private fewest = Infinity;

  constructor(
    private readonly engine: DomainEngine,
    private readonly random: Random,
  ) {
    this.closed = new Uint8Array(engine.moveLimit);
    this.tabuUntil = new Float64Array(engine.problem.ownerOf.length);
    this.seenAt = new Float64Array(engine.variables + 1);
  }

  /** With `alternating`, weights and the tabu list take turns, since each wins on some problems. Else weights alone. */
  begin(alternating: boolean): void {
    this.alternating = alternating;
    this.stretches = this.stretchEnd = 0;
  }

  /** Forgets what has been learnt. Soft constraints count for nothing. */
  private nextStretch(): void {
    const { engine } = this;
    this.weighting = this.stretches % 2 === 0;
    this.stretchEnd = this.alternating ? this.steps + STRETCH_STEPS * luby(this.stretches++ >> 1) : Infinity;
    this.fewest = Infinity;
    for (let c = 0; c < engine.constraintCount; c++) {
      const weight = c < engine.hardCount ? this.unitOf(c) : 0;
      if (weight !== engine.weights[c]) engine.setWeight(c, weight);
    }
  }

  /** Some hard constraint must be violated. */
  step(): void {
    const { engine, random } = this;
    const violated = engine.violatedHard.size;
    if (this.steps >= this.stretchEnd) this.nextStretch();
    this.fewest = Math.min(this.fewest, violated);
    this.aspiration = this.weighting ? -Infinity : this.fewest - violated;
    this.choose();
    if (this.weighting && this.bestCost >= 0) this.raise();
    if (this.best === NONE || (this.weighting && this.bestCost > 0)) return;
    const length = engine.neighbours.stage(this.best);
    const tenure = this.weighting ? 1 + random.below(3) : random.below(10) + 0.6 * this.variablesInConflict();
    for (let i = 0; i < length; i++) {
      this.tabuUntil[engine.chosen[engine.problem.ownerOf[engine.change[i]]]] = this.steps + tenure;
    }
    engine.makeChange(length);
  }

  /** Roughly: violations share some of their variables. */
  private variablesInConflict(): number {
    return Math.min(this.engine.variables, 1.7 * this.engine.violatedHard.size);
  }

  private choose(): void {
    const { engine, looked } = this;
    const { items, size } = engine.violatedHard;
    const { types, relations } = engine.problem;
    const end = engine.work + STEP_WORK;
    this.steps++;
    this.best = NONE;
    this.bestCost = Infinity;
    looked.length = 0;
    for (let i = 0, start = this.random.below(size); i < size && engine.work < end; i++) {
      const c = items[(start + i) % size];
      looked.push(c);
      if (types[c] === PAIR) {
        this.tryValues(relations.left[c]);
        this.tryValues(relations.right[c]);
      } else {
        this.tryMoves(engine.movesFor(c));
      }
    }
  }

  private tryValues(variable: number): void {
    if (this.seenAt[variable] === this.steps) return;
    this.seenAt[variable] = this.steps;
    const { engine, closed } = this;
    const { firstValue, arrays } = engine.problem;
    if (arrays.readers.length > 0) return this.tryMoves(engine.movesOfVariable(variable));
    const { loads } = engine.pairs;
    const old = engine.chosen[variable];
    const load = loads[old];
    for (let value = firstValue[variable], end = firstValue[variable + 1]; value < end; value++) {
      const cost = loads[value] - load;
      if (cost > this.bestCost || closed[value] === 1 || value === old) continue;
      if (this.tabuUntil[value] < this.steps || cost < this.aspiration) this.offer(value, cost);
    }
    engine.work += 5 + firstValue[variable + 1] - firstValue[variable];
  }

  /** Of a long list, a random part. */
  private tryMoves(count: number): void {
    const { engine, closed, tabuUntil, random } = this;
    const { moves, change } = engine;
    const end = engine.work + 5 * STEP_WORK;
    for (let left = count; left > 0 && engine.work < end;) {
      const at = random.below(left);
      const move = moves[at];
      moves[at] = moves[--left];
      const length = engine.neighbours.stage(move);
      const last = change[length - 1];
      if (closed[change[0]] === 1 || closed[last] === 1) continue;
      const cost = engine.costOfChange(length);
      const tabu = tabuUntil[change[0]] >= this.steps || tabuUntil[last] >= this.steps;
      if (cost <= this.bestCost && (!tabu || cost < this.aspiration)) this.offer(move, cost);
    }
  }

  private offer(move: number, cost: number): void {
    this.ties = cost < this.bestCost ? 1 : this.ties + 1;
    this.bestCost = cost;
    if (this.ties === 1 || this.random.below(this.ties) === 0) this.best = move;
  }

  private raise(): void {
    const { engine } = this;
    for (const c of this.looked) engine.setWeight(c, engine.weights[c] + this.unitOf(c));
    this.raised += this.looked.length;
    if (this.raised < MEMORY + engine.hardCount) return;
    this.raised = 0;
    for (let c = 0; c < engine.hardCount; c++) {
      const unit = this.unitOf(c);
      if (engine.weights[c] > unit) engine.setWeight(c, unit * Math.ceil(engine.weights[c] / unit / 2));
    }
    engine.work += engine.hardCount;
  }

  /** A power of two, so that scores stay exact. */
  private unitOf(constraint: number): number {
    const stride = this.engine.strideOf(constraint);
    return stride < 2 ? 1 : 2 ** -Math.floor(Math.log2(stride));
  }
}
