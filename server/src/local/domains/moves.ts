// The moves of a finite-domain problem. A move below the number of values assigns that value; the others are swaps.
import { PAIR } from "../../model/domains/problem";
import { NONE } from "../engines/engine";
import type { DomainState } from "./state";

export class Moves {
  /** Every move is below this. */
  readonly limit: number;
  readonly firstSwapMove: number;
  /** The last list in which each move was put. */
  private readonly listed: Int32Array;
  private list = 0;

  constructor(private readonly state: DomainState) {
    this.firstSwapMove = state.problem.ownerOf.length;
    this.limit = this.firstSwapMove + state.problem.swaps.ends.length / 2;
    this.listed = new Int32Array(this.limit);
  }

  /** Makes a move the state's change in hand. Returns its length: 0 if the move would do nothing or is impossible. */
  stage(move: number): number {
    const { change, chosen, problem } = this.state;
    if (move < this.firstSwapMove) {
      change[0] = move;
      return chosen[problem.ownerOf[move]] === move ? 0 : 1;
    }
    const end = 2 * (move - this.firstSwapMove);
    return this.stageSwap(problem.swaps.ends[end], problem.swaps.ends[end + 1], 0);
  }

  /** Appends a swap to a change of this length, if it does anything and is possible. Returns the new length. */
  stageSwap(a: number, b: number, length: number): number {
    const { change, chosen } = this.state;
    change[length] = this.counterpart(a, b);
    if (change[length] === NONE || change[length] === chosen[a]) return length;
    change[length + 1] = this.counterpart(b, a);
    return change[length + 1] === NONE ? length : length + 2;
  }

  /** Appends a variable's moves to the first `count` of `out`, and returns the new count. */
  ofVariable(variable: number, out: Int32Array, count: number, swaps: "all" | "own" | "none" = "all"): number {
    const { problem, chosen } = this.state;
    const { firstValue } = problem;
    for (let value = firstValue[variable]; value < firstValue[variable + 1]; value++) {
      if (value !== chosen[variable]) out[count++] = value;
    }
    this.state.work += firstValue[variable + 1] - firstValue[variable];
    if (swaps === "none") return count;
    for (let s = problem.swaps.firstSwap[variable]; s < problem.swaps.firstSwap[variable + 1]; s++) {
      const swap = problem.swaps.swaps[s];
      const wanted = swaps === "all" || problem.swaps.ends[2 * swap] === variable;
      if (wanted && this.stage(this.firstSwapMove + swap) > 0) out[count++] = this.firstSwapMove + swap;
    }
    return count;
  }

  /** The moves that bring a violated constraint closer to holding. Where none does, every move of its variables. */
  mending(constraint: number, out: Int32Array): number {
    const { problem } = this.state;
    if (++this.list === 2 ** 31 - 1) this.listed.fill((this.list = 1) - 1);
    const isPair = problem.types[constraint] === PAIR;
    let count = isPair ? this.mendingPair(constraint, out) : this.mendingArray(constraint, out);
    if (count > 0) return count;
    this.forEachVariable(constraint, (variable) => (count = this.ofVariable(variable, out, count, "none")));
    return count;
  }

  forEachVariable(constraint: number, visit: (variable: number) => void): void {
    const { types, arrayOf, arrays, relations, ownerOf } = this.state.problem;
    if (types[constraint] === PAIR) {
      visit(relations.left[constraint]);
      return visit(relations.right[constraint]);
    }
    const [start, end] = [arrays.firstWriter[arrayOf[constraint]], arrays.firstWriter[arrayOf[constraint] + 1]];
    for (let w = start, last = NONE; w < end; w++) {
      if (ownerOf[arrays.writers[w]] !== last) visit((last = ownerOf[arrays.writers[w]]));
    }
    this.state.work += end - start;
  }

  /** The value that a variable would get in a swap with another, or `NONE`. */
  private counterpart(variable: number, other: number): number {
    const { problem, chosen } = this.state;
    const { keys, span } = problem.swaps;
    const theirs = keys[chosen[other]];
    const key = span === 1 ? theirs : theirs - (theirs % span) + (keys[chosen[variable]] % span);
    let low = problem.firstValue[variable];
    let high = problem.firstValue[variable + 1] - 1;
    this.state.work += 5;
    if (key <= high - low && keys[low + key] === key) return low + key;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (keys[middle] < key) low = middle + 1;
      else high = middle;
    }
    return keys[low] === key ? low : NONE;
  }

  private mendingPair(constraint: number, out: Int32Array): number {
    const { problem, chosen, pairs } = this.state;
    const { firstValue } = problem;
    const a = problem.relations.left[constraint];
    const b = problem.relations.right[constraint];
    let count = 0;
    for (let i = firstValue[a]; i < firstValue[a + 1]; i++)
      if (!pairs.clash(constraint, i, chosen[b])) out[count++] = i;
    for (let j = firstValue[b]; j < firstValue[b + 1]; j++)
      if (!pairs.clash(constraint, chosen[a], j)) out[count++] = j;
    this.state.work += 2 * count + 10;
    return count;
  }

  private mendingArray(constraint: number, out: Int32Array): number {
    const { problem, chosen, cells } = this.state;
    const { firstValue, ownerOf } = problem;
    const { firstWriter, writers } = problem.arrays;
    const array = problem.arrayOf[constraint];
    const distance = cells.measure(constraint);
    const crowded = cells.isCrowded(constraint);
    const end = firstWriter[array + 1];
    let count = 0;
    for (let w = firstWriter[array]; w < end;) {
      const variable = ownerOf[writers[w]];
      const old = chosen[variable];
      const start = w;
      let writes = false;
      for (; w < end && writers[w] < firstValue[variable + 1]; w++) writes ||= writers[w] === old;
      if (crowded && !writes) continue;

      const before = count;
      cells.addWithin(array, old, -1);
      const leavingHelps = cells.measure(constraint) < distance;
      if (leavingHelps || !crowded) {
        for (let value = firstValue[variable], next = start; value < firstValue[variable + 1]; value++) {
          let helps = leavingHelps;
          if (next < w && writers[next] === value) {
            next++;
            cells.addWithin(array, value, 1);
            helps = cells.measure(constraint) < distance;
            cells.addWithin(array, value, -1);
          }
          if (helps) this.listed[(out[count++] = value)] = this.list;
        }
        this.state.work += 15 * (w - start) + firstValue[variable + 1] - firstValue[variable];
      }
      cells.addWithin(array, old, 1);
      if (count > before) count = this.mendingSwaps(constraint, variable, distance, out, count);
    }
    this.state.work += end - firstWriter[array];
    return count;
  }

  /** The swaps that give the variable one of the values just listed, and still help with their other half. */
  private mendingSwaps(constraint: number, variable: number, distance: number, out: Int32Array, count: number): number {
    const { problem, change, cells } = this.state;
    const { firstSwap, swaps, ends } = problem.swaps;
    for (let s = firstSwap[variable]; s < firstSwap[variable + 1]; s++) {
      const move = this.firstSwapMove + swaps[s];
      if (this.listed[move] === this.list || this.stage(move) === 0) continue;
      if (this.listed[change[ends[2 * swaps[s]] === variable ? 0 : 1]] !== this.list) continue;
      this.writeSwap(problem.arrayOf[constraint], 1);
      if (cells.measure(constraint) < distance) this.listed[(out[count++] = move)] = this.list;
      this.writeSwap(problem.arrayOf[constraint], -1);
      this.state.work += 40;
    }
    return count;
  }

  private writeSwap(array: number, sign: number): void {
    const { problem, chosen, change, cells } = this.state;
    for (let i = 0; i < 2; i++) {
      cells.addWithin(array, chosen[problem.ownerOf[change[i]]], -sign);
      cells.addWithin(array, change[i], sign);
    }
  }
}
