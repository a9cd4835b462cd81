// What giving a variable another value would add to the score through the arrays, kept up to date. A move costs what
// its variable's leaving does, and what its value's coming does after that. Both are known for each constraint, so
// a change to an array measures only that array again, and a change of weight measures nothing.
import type { DomainProblem } from "../../model/domains/problem";
import type { DomainState } from "./state";

export interface GainListener {
  /** All moves of the variable have become cheaper. */
  variable(variable: number): void;
  value(value: number): void;
}

export class Gains {
  /** Weighted: by variable, and by value. */
  readonly leaving: Float64Array;
  readonly coming: Float64Array;
  /** Changes of distance, by `first[constraint] +` a writer's place. A variable's leaving is at its first writer. */
  private readonly leaves: Float64Array;
  private readonly comes: Float64Array;
  private readonly first: Int32Array;
  /** By writer. Those of an array that add the same to the same cells share a pattern, and are measured once. */
  private readonly patterns: Int32Array;
  private readonly measured: Float64Array;
  private readonly measuredAt: Float64Array;
  private clock = 0;

  constructor(
    private readonly state: DomainState,
    private readonly listener: GainListener,
  ) {
    const { count, variables, ownerOf, arrayOf, arrays } = state.problem;
    const { firstWriter, writers } = arrays;
    this.first = new Int32Array(count + 1);
    for (let c = 0; c < count; c++)
      this.first[c + 1] = this.first[c] + (arrayOf[c] < 0 ? 0 : firstWriter[arrayOf[c] + 1] - firstWriter[arrayOf[c]]);
    this.leaving = new Float64Array(variables + 1);
    this.coming = new Float64Array(ownerOf.length);
    this.leaves = new Float64Array(this.first[count]);
    this.comes = new Float64Array(this.first[count]);
    this.patterns = patternsOf(state.problem);
    this.measured = new Float64Array(writers.length);
    this.measuredAt = new Float64Array(writers.length);
  }

  recount(): void {
    for (const numbers of [this.leaving, this.coming, this.leaves, this.comes]) numbers.fill(0);
    for (let array = 0; array + 1 < this.state.problem.arrays.firstCell.length; array++) this.remeasure(array);
  }

  /** After the array's cells have changed. */
  remeasure(array: number): void {
    const { firstReader, readers } = this.state.problem.arrays;
    for (let r = firstReader[array]; r < firstReader[array + 1]; r++) this.remeasureFor(array, readers[r]);
  }

  /** After the constraint's weight has grown by `change`. */
  reweigh(constraint: number, change: number): void {
    const { state, leaves, comes, leaving, coming, listener } = this;
    const { arrayOf, arrays, ownerOf } = state.problem;
    const start = arrays.firstWriter[arrayOf[constraint]];
    const first = this.first[constraint];
    const end = this.first[constraint + 1];
    for (let at = first; at < end; at++) {
      if (leaves[at] === 0 && comes[at] === 0) continue;
      const value = arrays.writers[start + at - first];
      leaving[ownerOf[value]] += change * leaves[at];
      coming[value] += change * comes[at];
      if (change * leaves[at] < 0) listener.variable(ownerOf[value]);
      if (change * comes[at] < 0) listener.value(value);
    }
    state.work += 2 * (end - first);
  }

  private remeasureFor(array: number, constraint: number): void {
    const { state, leaves, comes, leaving, coming, patterns, measured, measuredAt, listener } = this;
    const { cells, chosen } = state;
    const { firstValue, ownerOf, arrays } = state.problem;
    const { firstWriter, writers } = arrays;
    const weight = state.weights[constraint];
    const distance = state.measure(constraint);
    const offset = this.first[constraint] - firstWriter[array];
    const end = firstWriter[array + 1];
    const untouched = ++this.clock;
    let work = 0;
    for (let w = firstWriter[array]; w < end;) {
      const variable = ownerOf[writers[w]];
      const old = chosen[variable];
      const start = w;
      let writes = false;
      for (const limit = firstValue[variable + 1]; w < end && writers[w] < limit; w++) writes ||= writers[w] === old;
      if (writes) cells.addWithin(array, old, -1);
      const without = writes ? state.measure(constraint) : distance;
      const stamp = writes ? ++this.clock : untouched;
      const left = without - distance - leaves[offset + start];
      leaves[offset + start] += left;
      leaving[variable] += weight * left;
      if (left < 0) listener.variable(variable);
      for (let i = start; i < w; i++) {
        const pattern = patterns[i];
        if (measuredAt[pattern] !== stamp) {
          cells.addWithin(array, writers[i], 1);
          measured[pattern] = state.measure(constraint) - without;
          cells.addWithin(array, writers[i], -1);
          measuredAt[pattern] = stamp;
          work += 25;
        }
        const came = measured[pattern] - comes[offset + i];
        if (came === 0) continue;
        comes[offset + i] += came;
        coming[writers[i]] += weight * came;
        if (came < 0) listener.value(writers[i]);
      }
      if (writes) cells.addWithin(array, old, 1);
    }
    state.work += work + 3 * (end - firstWriter[array]);
  }
}

/** A pattern goes by its first writer. Only one amount in one cell, or ones in a row of cells, is told to be the same. */
function patternsOf({ arrays }: DomainProblem): Int32Array {
  const { firstWriter, writers, firstEntry, entryCells, entryAmounts, arrayOfCell, firstCell } = arrays;
  const patterns = new Int32Array(writers.length);
  for (let array = 0; array + 1 < firstCell.length; array++) {
    const known = new Map<number, number>();
    const length = firstCell[array + 1] - firstCell[array];
    for (let w = firstWriter[array]; w < firstWriter[array + 1]; w++) {
      let [sum, cell, isRow] = [0, -1, true];
      for (let e = firstEntry[writers[w]]; e < firstEntry[writers[w] + 1]; e++) {
        if (arrayOfCell[entryCells[e]] !== array) continue;
        if (cell < 0) cell = entryCells[e];
        isRow &&= entryAmounts[e] === 1 && entryCells[e] === cell + sum;
        sum += entryAmounts[e];
      }
      const key = length === 1 ? sum : isRow ? sum * length + cell - firstCell[array] : -1 - w;
      patterns[w] = known.get(key) ?? w;
      known.set(key, patterns[w]);
    }
  }
  return patterns;
}
