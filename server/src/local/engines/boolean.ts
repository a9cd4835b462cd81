import { IndexSet } from "../../base/index-set";
import type { Random } from "../../base/random";
import { costThreshold, exactSoftCost, type Formula, originOf, variableOf, withFixed } from "../../formula/formula";
import { occurrencesOf } from "../../formula/occurrences";
import { type Engine, NEVER } from "./engine";

/** What the clause and linear engines share. A move is the variable that it flips. */
export abstract class BooleanEngine implements Engine {
  readonly variables: number;
  readonly moveLimit: number;
  readonly constraintCount: number;
  readonly hardCount: number;
  readonly violatedHard: IndexSet;
  readonly violatedSoft: IndexSet;
  readonly improving: IndexSet;
  readonly weights: Float64Array;
  readonly values: Uint8Array;
  readonly moves: Int32Array;
  cost = 0;
  flips = 0;
  work = 0;

  protected readonly offsets: Int32Array;
  protected readonly literals: Int32Array;
  protected readonly starts: Int32Array;
  protected readonly occurrences: Int32Array;
  /** Each variable's `moveCost`. */
  protected readonly scores: Float64Array;
  /** Mean coefficients; absent for clauses. */
  protected strides: Float64Array | undefined;
  /** Whether any weight has been set. */
  protected weighted = false;
  private tracksImproving = false;

  private readonly prices: Float64Array;
  private readonly changedAt: Float64Array;
  private readonly noted: Uint8Array;
  /** The variables flipped since `noted` was current. Once it is full, the next note copies everything. */
  private readonly trail: Int32Array;
  private trailSize = 0;

  constructor(readonly formula: Formula) {
    const { variables, count, hardCount } = formula;
    this.variables = variables;
    this.moveLimit = variables + 1;
    this.constraintCount = count;
    this.hardCount = hardCount;
    this.violatedHard = new IndexSet(hardCount);
    this.violatedSoft = new IndexSet(count);
    this.improving = new IndexSet(variables + 1);
    this.weights = new Float64Array(count).fill(1);
    this.values = new Uint8Array(variables + 1);
    this.moves = new Int32Array(variables);
    this.offsets = formula.offsets;
    this.literals = formula.literals;
    this.starts = occurrencesOf(formula).starts;
    this.occurrences = occurrencesOf(formula).constraints;
    this.scores = new Float64Array(variables + 1);
    this.prices = formula.costs.soft;
    this.changedAt = new Float64Array(variables + 1);
    this.noted = new Uint8Array(variables + 1);
    this.trail = new Int32Array(16 + (variables >> 3));
  }

  abstract distanceOf(constraint: number): number;
  abstract breakCost(variable: number): number;
  abstract forEachEffect(variable: number, visit: (constraint: number, distance: number) => void): void;
  abstract make(variable: number): void;
  /** Sets the constraint's own state from `values`. */
  protected recount?(constraint: number): void;
  /** Adds the constraint's share of its variables' scores, at the given weight. */
  protected addScores?(constraint: number, weight: number): void;

  strideOf(constraint: number): number {
    return this.strides?.[constraint] ?? 1;
  }

  /** Right for clauses, where a violated one has no true literal. */
  movesFor(clause: number): number {
    const { literals, moves } = this;
    const start = this.offsets[clause];
    const size = this.offsets[clause + 1] - start;
    for (let i = 0; i < size; i++) moves[i] = variableOf(literals[start + i]);
    this.work += size;
    return size;
  }

  priceOf(constraint: number): number {
    return this.prices[constraint - this.hardCount];
  }

  setWeight(constraint: number, weight: number): void {
    this.addScores?.(constraint, weight - this.weights[constraint]);
    this.weights[constraint] = weight;
    this.weighted = true;
  }

  movesOfVariable(variable: number): number {
    this.moves[0] = variable;
    return 1;
  }

  allMoves(): number {
    for (let v = 1; v <= this.variables; v++) this.moves[v - 1] = v;
    this.work += this.variables;
    return this.variables;
  }

  variableOf(move: number): number {
    return move;
  }

  moveCost(variable: number): number {
    return this.scores[variable];
  }

  lastChanged(variable: number): number {
    return this.changedAt[variable];
  }

  trackImproving(): void {
    this.tracksImproving = true;
    for (let v = 1; v <= this.variables; v++) this.lower(v, 0);
  }

  randomise(random: Random, zeroBias = 0.5): void {
    for (let v = 1; v <= this.variables; v++) this.values[v] = random.chance(zeroBias) ? 0 : 1;
  }

  restart(): void {
    this.violatedHard.clear();
    this.violatedSoft.clear();
    this.improving.clear();
    this.scores.fill(0);
    this.changedAt.fill(NEVER);
    this.trailSize = this.trail.length;
    this.cost = 0;
    this.work += this.literals.length + this.variables;
    for (let c = 0; c < this.constraintCount; c++) {
      this.recount?.(c);
      this.addScores?.(c, this.weights[c]);
      if (this.distanceOf(c) > 0) this.becameViolated(c);
    }
  }

  remember(): void {
    const { noted, values, trail, trailSize } = this;
    if (trailSize === trail.length) noted.set(values);
    else for (let i = 0; i < trailSize; i++) noted[trail[i]] = values[trail[i]];
    this.trailSize = 0;
  }

  remembered(): Uint8Array {
    return withFixed(this.formula, this.noted);
  }

  exactCost(): bigint {
    const { offset, unit, exact } = this.formula.costs;
    if (!exact) return offset + unit * BigInt(this.cost);
    const { items, size } = this.violatedSoft;
    this.work += 10 * size;
    return items.subarray(0, size).reduce((sum, c) => sum + exactSoftCost(this.formula, c), offset);
  }

  costThreshold(cost: bigint): number {
    return costThreshold(this.formula, cost);
  }

  originOf(constraint: number): number {
    return originOf(this.formula, constraint);
  }

  /** Flips the value and does the bookkeeping. Returns the slot of the literal that became true. */
  protected toggle(variable: number): number {
    const old = this.values[variable];
    this.values[variable] = old ^ 1;
    this.changedAt[variable] = ++this.flips;
    if (this.trailSize < this.trail.length) this.trail[this.trailSize++] = variable;
    return 2 * variable + old;
  }

  /** Takes an amount off a variable's score, which may make it improving. */
  protected lower(variable: number, amount: number): void {
    const score = (this.scores[variable] -= amount);
    if (this.tracksImproving && score < 0 && !this.improving.has(variable)) this.improving.add(variable);
  }

  protected becameViolated(constraint: number): void {
    if (constraint < this.hardCount) return this.violatedHard.add(constraint);
    this.violatedSoft.add(constraint);
    this.cost += this.prices[constraint - this.hardCount];
  }

  protected becameSatisfied(constraint: number): void {
    if (constraint < this.hardCount) return this.violatedHard.remove(constraint);
    this.violatedSoft.remove(constraint);
    this.cost -= this.prices[constraint - this.hardCount];
  }
}
