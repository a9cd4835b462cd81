// An assignment of a finite-domain problem with its distances, and what changing several variables at once would do.
import { IndexSet } from "../../base/index-set";
import { type DomainProblem, PAIR } from "../../model/domains/problem";
import { type Cells, cellsOf } from "./cells";

// Constraints on two variables. What each value would conflict with is kept up to date, so a move is priced in one look.

export interface Pairs {
  /** For each value, the weight of the constraints that it would break, the other variables staying as they are. */
  readonly loads: Float64Array;
  /** 1 if these values of the constraint's left and right variable conflict. */
  clash(constraint: number, leftValue: number, rightValue: number): number;
  /** Adds `amount` to the load of each value that conflicts with this one under the constraint. Returns the work. */
  spread(constraint: number, value: number, amount: number): number;
}

export function pairsOf({ firstValue, ownerOf, relations }: DomainProblem): Pairs {
  const { left, right, matrixOf, matrices, rowOf, columnOf, firstConflict, conflicts } = relations;
  const loads = new Float64Array(ownerOf.length);
  return {
    loads,
    clash(constraint, leftValue, rightValue) {
      const start = firstValue[right[constraint]];
      const width = firstValue[right[constraint] + 1] - start;
      return matrices[matrixOf[constraint] + (leftValue - firstValue[left[constraint]]) * width + rightValue - start];
    },
    spread(constraint, value, amount) {
      const variable = ownerOf[value];
      const isLeft = left[constraint] === variable;
      const list = (isLeft ? rowOf[constraint] : columnOf[constraint]) + value - firstValue[variable];
      const start = firstValue[isLeft ? right[constraint] : left[constraint]];
      const end = firstConflict[list + 1];
      for (let i = firstConflict[list]; i < end; i++) loads[start + conflicts[i]] += amount;
      return 2 + ((end - firstConflict[list]) >> 1);
    },
  };
}

/** The most variables that one change may have. */
export const LONGEST_CHANGE = 32;

export class DomainState {
  readonly violatedHard: IndexSet;
  readonly violatedSoft: IndexSet;
  readonly weights: Float64Array;
  readonly distances: Float64Array;
  /** Each variable's value, by its number in the whole problem. */
  readonly chosen: Int32Array;
  /** The change in hand: new values, of different variables. The methods take its length. */
  readonly change = new Int32Array(LONGEST_CHANGE);
  readonly cells: Cells;
  readonly pairs: Pairs;
  /** `listEffects` puts its answers here. */
  readonly affected: Int32Array;
  readonly outcomes: Float64Array;
  cost = 0;
  work = 0;
  /** A factor that the weights of all hard constraints have. */
  hardScale = 1;
  /** How many changes have been looked at: Thornton's "values tested". */
  tested = 0;
  /** Hard constraints that are violated whatever moves are made, and the price of such soft ones. */
  hopeless = 0;
  fixedCost = 0;
  /** 1 for a constraint that no move can affect. It is never listed as violated. */
  private readonly constant: Uint8Array;
  /** While a change is looked at, the new value of each of its variables; else −1. */
  private readonly proposed: Int32Array;

  constructor(readonly problem: DomainProblem) {
    const { count, variables } = problem;
    this.violatedHard = new IndexSet(count);
    this.violatedSoft = new IndexSet(count);
    this.weights = new Float64Array(count).fill(1);
    this.distances = new Float64Array(count);
    this.chosen = problem.firstValue.slice(0, variables + 1);
    this.proposed = new Int32Array(variables + 1).fill(-1);
    this.affected = new Int32Array(count);
    this.outcomes = new Float64Array(count);
    this.cells = cellsOf(problem);
    this.pairs = pairsOf(problem);
    this.constant = problem.types.map((_, c) => (hasMoves(problem, c) ? 0 : 1));
  }

  /** Recounts everything from `chosen`. */
  recount(): void {
    const { problem, cells, pairs, chosen, weights } = this;
    const { left, right } = problem.relations;
    cells.clear();
    pairs.loads.fill(0);
    for (let v = 1; v <= problem.variables; v++) cells.add(chosen[v], 1);
    cells.untouch();
    this.violatedHard.clear();
    this.violatedSoft.clear();
    this.distances.fill(0);
    this.cost = this.hopeless = this.fixedCost = 0;
    for (let c = 0; c < problem.count; c++) {
      const isPair = problem.types[c] === PAIR;
      if (isPair) this.spreadBoth(c, weights[c]);
      const distance = isPair ? pairs.clash(c, chosen[left[c]], chosen[right[c]]) : this.measure(c);
      if (this.constant[c] === 0) this.setDistance(c, distance);
      else if (c < problem.hardCount) this.hopeless += Math.sign(distance);
      else this.fixedCost += problem.prices[c] * (problem.flat[c] === 1 ? Math.sign(distance) : distance);
      this.distances[c] = distance;
    }
    this.cost += this.fixedCost;
    this.work += 10 * (problem.count + problem.variables);
  }

  setWeight(constraint: number, weight: number): void {
    if (this.problem.types[constraint] === PAIR) this.spreadBoth(constraint, weight - this.weights[constraint]);
    this.weights[constraint] = weight;
    this.work += 2;
  }

  setHardScale(scale: number): void {
    const { problem, weights, hardScale } = this;
    const { loads } = this.pairs;
    const spreadSoft = (sign: number): void => {
      for (let c = problem.hardCount; c < problem.count; c++)
        if (problem.types[c] === PAIR) this.spreadBoth(c, sign * weights[c]);
    };
    // Dividing first is exact.
    for (let c = 0; c < problem.hardCount; c++) weights[c] = (weights[c] / hardScale) * scale;
    this.hardScale = scale;
    this.work += problem.hardCount;
    if (problem.relations.pairs.length === 0) return;
    spreadSoft(-1);
    for (let value = 0; value < loads.length; value++) loads[value] = (loads[value] / hardScale) * scale;
    spreadSoft(1);
    this.work += loads.length;
  }

  /** What the change in hand would add to the score. */
  costOfChange(length: number): number {
    const { problem, change, chosen, cells, weights, distances } = this;
    const { firstReader, readers } = problem.arrays;
    const { loads } = this.pairs;
    let cost = 0;
    for (let i = 0; i < length; i++) cost += loads[change[i]] - loads[chosen[problem.ownerOf[change[i]]]];
    if (length > 1) cost += this.costBetween(length);
    this.work += 3 * length;
    this.tested++;
    if (readers.length === 0) return cost;
    this.writeChange(length, 1);
    for (let i = cells.touchedCount() - 1; i >= 0; i--) {
      const array = cells.touched[i];
      for (let r = firstReader[array]; r < firstReader[array + 1]; r++) {
        const c = readers[r];
        cost += weights[c] * (this.measure(c) - distances[c]);
      }
    }
    this.writeChange(length, -1);
    this.work += 20 * cells.touchedCount();
    cells.untouch();
    return cost;
  }

  /** Lists the constraints whose distance the change in hand would alter, and returns their count. */
  listEffects(length: number): number {
    const { problem, change, chosen, cells, proposed, distances, affected, outcomes } = this;
    const { firstReader, readers } = problem.arrays;
    const { left, right, firstPair, pairs } = problem.relations;
    let count = 0;
    this.tested++;
    this.writeChange(length, 1);
    for (let i = cells.touchedCount() - 1; i >= 0; i--) {
      const array = cells.touched[i];
      for (let r = firstReader[array]; r < firstReader[array + 1]; r++) {
        const distance = this.measure(readers[r]);
        if (distance === distances[readers[r]]) continue;
        affected[count] = readers[r];
        outcomes[count++] = distance;
      }
    }
    this.writeChange(length, -1);
    this.work += 20 * cells.touchedCount();
    cells.untouch();

    this.propose(length, true);
    for (let i = 0; i < length; i++) {
      const variable = problem.ownerOf[change[i]];
      for (let p = firstPair[variable]; p < firstPair[variable + 1]; p++) {
        const c = pairs[p];
        const a = proposed[left[c]];
        const b = proposed[right[c]];
        if (a >= 0 && left[c] !== variable) continue;
        const distance = this.pairs.clash(c, a < 0 ? chosen[left[c]] : a, b < 0 ? chosen[right[c]] : b);
        if (distance === distances[c]) continue;
        affected[count] = c;
        outcomes[count++] = distance;
      }
      this.work += 3 * (firstPair[variable + 1] - firstPair[variable]);
    }
    this.propose(length, false);
    return count;
  }

  assign(value: number): void {
    const { problem, chosen, cells, weights, distances } = this;
    const { firstReader, readers } = problem.arrays;
    const { left, right, firstPair, pairs } = problem.relations;
    const { clash, spread } = this.pairs;
    const variable = problem.ownerOf[value];
    const old = chosen[variable];
    chosen[variable] = value;
    cells.add(old, -1);
    cells.add(value, 1);
    let work = 15 * cells.touchedCount();
    for (let i = cells.touchedCount() - 1; i >= 0; i--) {
      const array = cells.touched[i];
      for (let r = firstReader[array]; r < firstReader[array + 1]; r++) {
        this.setDistance(readers[r], this.measure(readers[r]));
      }
    }
    cells.untouch();
    for (let p = firstPair[variable]; p < firstPair[variable + 1]; p++) {
      const c = pairs[p];
      work += spread(c, old, -weights[c]) + spread(c, value, weights[c]);
      const distance = clash(c, chosen[left[c]], chosen[right[c]]);
      if (distance !== distances[c]) this.setDistance(c, distance);
    }
    this.work += work;
  }

  measure(constraint: number): number {
    const distance = this.cells.measure(constraint);
    return distance > 1 && this.problem.flat[constraint] === 1 ? 1 : distance;
  }

  protected setDistance(constraint: number, distance: number): void {
    const before = this.distances[constraint];
    if (distance === before) return;
    const violated = constraint < this.problem.hardCount ? this.violatedHard : this.violatedSoft;
    if (before === 0) violated.add(constraint);
    else if (distance === 0) violated.remove(constraint);
    this.distances[constraint] = distance;
    this.cost += this.problem.prices[constraint] * (distance - before);
  }

  private spreadBoth(constraint: number, amount: number): void {
    const { left, right } = this.problem.relations;
    this.work += this.pairs.spread(constraint, this.chosen[left[constraint]], amount);
    this.work += this.pairs.spread(constraint, this.chosen[right[constraint]], amount);
  }

  private writeChange(length: number, sign: number): void {
    const { change, chosen, cells } = this;
    for (let i = 0; i < length; i++) {
      cells.add(chosen[this.problem.ownerOf[change[i]]], -sign);
      cells.add(change[i], sign);
    }
  }

  private propose(length: number, on: boolean): void {
    for (let i = 0; i < length; i++) this.proposed[this.problem.ownerOf[this.change[i]]] = on ? this.change[i] : -1;
  }

  /** Loads assume that the other end of a pair stays. This corrects for the pairs with both ends in the change. */
  costBetween(length: number): number {
    const { problem, change, chosen, proposed } = this;
    const { left, right, firstPair, pairs } = problem.relations;
    if (pairs.length === 0) return 0;
    const { clash } = this.pairs;
    let cost = 0;
    this.propose(length, true);
    for (let i = 0; i < length; i++) {
      const a = change[i];
      const variable = problem.ownerOf[a];
      for (let p = firstPair[variable]; p < firstPair[variable + 1]; p++) {
        const c = pairs[p];
        const b = proposed[right[c]];
        if (b < 0 || left[c] !== variable) continue;
        const separately = clash(c, a, chosen[right[c]]) + clash(c, chosen[variable], b);
        cost += this.weights[c] * (clash(c, a, b) + this.distances[c] - separately);
      }
      this.work += firstPair[variable + 1] - firstPair[variable];
    }
    this.propose(length, false);
    return cost;
  }
}

function hasMoves({ types, arrayOf, arrays, relations, firstValue, ownerOf }: DomainProblem, c: number): boolean {
  const isFree = (variable: number): boolean => firstValue[variable + 1] - firstValue[variable] > 1;
  if (types[c] === PAIR) return isFree(relations.left[c]) || isFree(relations.right[c]);
  const { firstWriter, writers } = arrays;
  for (let w = firstWriter[arrayOf[c]]; w < firstWriter[arrayOf[c] + 1]; w++)
    if (isFree(ownerOf[writers[w]])) return true;
  return false;
}
