// The engine for finite domains. Entry `v` of an assignment is the position of variable `v`'s value in its domain.
import { IndexSet } from "../../base/index-set";
import type { Random } from "../../base/random";
import { DISTANCE, type DomainProblem, RANGE, sizeOf } from "../../model/domains/problem";
import { type Engine, NEVER } from "../engines/engine";
import { Improving } from "./improving";
import { Moves } from "./moves";
import { DomainState } from "./state";

export class DomainEngine extends DomainState implements Engine {
  readonly variables: number;
  readonly moveLimit: number;
  readonly constraintCount: number;
  readonly hardCount: number;
  readonly moves: Int32Array;
  readonly values: Int32Array;
  readonly improving: IndexSet;
  readonly neighbours: Moves;
  flips = 0;
  /** For each value, `flips` just after its variable last left it. */
  readonly leftAt: Float64Array;
  private readonly strides: Float64Array;
  private readonly noted: Int32Array;
  private readonly changedSinceNote: IndexSet;
  protected tracker: Improving | undefined;

  constructor(problem: DomainProblem) {
    super(problem);
    this.variables = problem.variables;
    this.constraintCount = problem.count;
    this.hardCount = problem.hardCount;
    this.neighbours = new Moves(this);
    this.moveLimit = this.neighbours.limit;
    this.moves = new Int32Array(this.moveLimit);
    this.improving = new IndexSet(this.moveLimit);
    this.values = new Int32Array(problem.variables + 1);
    this.noted = this.values.slice();
    this.changedSinceNote = new IndexSet(problem.variables + 1);
    this.leftAt = new Float64Array(problem.ownerOf.length);
    this.strides = stridesOf(problem);
    this.takeValues();
  }

  priceOf(constraint: number): number {
    return this.problem.prices[constraint];
  }

  /** Both are 1 without soft constraints. */
  priceRange(): { dearest: number; cheapest: number } {
    const prices = this.problem.prices.subarray(this.hardCount);
    const dearest = prices.reduce((most, price) => Math.max(most, price), 1);
    return { dearest, cheapest: prices.reduce((least, price) => Math.min(least, price), dearest) };
  }

  distanceOf(constraint: number): number {
    return this.distances[constraint];
  }

  strideOf(constraint: number): number {
    return this.strides[constraint];
  }

  originOf(constraint: number): number {
    return this.problem.origins[constraint];
  }

  override setWeight(constraint: number, weight: number): void {
    const change = weight - this.weights[constraint];
    super.setWeight(constraint, weight);
    if (change !== 0) this.tracker?.afterWeighting(constraint);
  }

  override setHardScale(scale: number): void {
    super.setHardScale(scale);
    this.tracker?.reviewAll();
  }

  addCandidates(): void {
    this.tracker?.addSwaps();
  }

  movesFor(constraint: number): number {
    return this.neighbours.mending(constraint, this.moves);
  }

  movesOfVariable(variable: number): number {
    return this.neighbours.ofVariable(variable, this.moves, 0);
  }

  allMoves(): number {
    let count = 0;
    for (let v = 1; v <= this.variables; v++) count = this.neighbours.ofVariable(v, this.moves, count, "own");
    return count;
  }

  variableOf(move: number): number {
    const swap = move - this.neighbours.firstSwapMove;
    return swap < 0 ? this.problem.ownerOf[move] : this.problem.swaps.ends[2 * swap];
  }

  moveCost(move: number): number {
    const { tracker, neighbours } = this;
    if (!tracker) return this.costOfChange(neighbours.stage(move));
    if (move >= neighbours.firstSwapMove && neighbours.stage(move) === 0) return 0;
    this.tested++;
    this.work += 3;
    return move < neighbours.firstSwapMove ? tracker.costOf(move) : tracker.costOfSwap();
  }

  breakCost(move: number): number {
    const { affected, outcomes, weights, distances } = this;
    let cost = 0;
    for (let i = this.listEffects(this.neighbours.stage(move)) - 1; i >= 0; i--) {
      cost += weights[affected[i]] * Math.max(0, outcomes[i] - distances[affected[i]]);
    }
    return cost;
  }

  forEachEffect(move: number, visit: (constraint: number, distance: number) => void): void {
    const count = this.listEffects(this.neighbours.stage(move));
    for (let i = 0; i < count; i++) visit(this.affected[i], this.outcomes[i]);
  }

  lastChanged(move: number): number {
    const { leftAt, change } = this;
    if (move < leftAt.length) return leftAt[move];
    return this.neighbours.stage(move) === 0 ? NEVER : Math.max(leftAt[change[0]], leftAt[change[1]]);
  }

  make(move: number): void {
    this.makeChange(this.neighbours.stage(move));
  }

  /** Makes the change in hand, as one move. */
  makeChange(length: number): void {
    const { change, chosen, changedSinceNote, tracker } = this;
    const { ownerOf, firstValue } = this.problem;
    this.flips++;
    for (let i = 0; i < length; i++) {
      const variable = ownerOf[change[i]];
      const old = chosen[variable];
      this.leftAt[old] = this.flips;
      this.values[variable] = change[i] - firstValue[variable];
      if (!changedSinceNote.has(variable)) changedSinceNote.add(variable);
      this.assign(change[i]);
      tracker?.afterAssigning(old, change[i]);
    }
    tracker?.afterMove();
  }

  trackImproving(): void {
    this.tracker = new Improving(this, this.neighbours, this.improving);
    this.tracker.afterRestart();
  }

  randomise(random: Random): void {
    for (let v = 1; v <= this.variables; v++) this.values[v] = random.below(sizeOf(this.problem, v));
  }

  restart(): void {
    this.takeValues();
  }

  private takeValues(): void {
    for (let v = 1; v <= this.variables; v++) {
      this.chosen[v] = this.problem.firstValue[v] + this.values[v];
      if (!this.changedSinceNote.has(v)) this.changedSinceNote.add(v);
    }
    this.leftAt.fill(NEVER);
    this.recount();
    this.tracker?.afterRestart();
  }

  remember(): void {
    const { items, size } = this.changedSinceNote;
    for (let i = 0; i < size; i++) this.noted[items[i]] = this.values[items[i]];
    this.changedSinceNote.clear();
  }

  remembered(): Int32Array {
    return this.noted;
  }

  exactCost(): bigint {
    return BigInt(this.cost);
  }

  costThreshold(cost: bigint): number {
    return Number(cost);
  }
}

/** The mean amount that a value adds to a hard sum. A soft constraint's price already says what a unit is worth. */
function stridesOf({ count, hardCount, types, arrayOf, arrays }: DomainProblem): Float64Array {
  const totals = new Float64Array(arrays.firstCell.length);
  for (let e = 0; e < arrays.entryCells.length; e++) {
    totals[arrays.arrayOfCell[arrays.entryCells[e]]] += Math.abs(arrays.entryAmounts[e]);
  }
  const strides = new Float64Array(count).fill(1);
  for (let c = 0; c < hardCount; c++) {
    if (types[c] !== RANGE && types[c] !== DISTANCE) continue;
    const writers = arrays.firstWriter[arrayOf[c] + 1] - arrays.firstWriter[arrayOf[c]];
    strides[c] = Math.max(1, totals[arrayOf[c]] / writers || 1);
  }
  return strides;
}
