// Keeps the moves that may lower the score. Every change of one variable that does is among them, with its cost at
// hand. Swaps are too many for that, so each step adds those of one variable of a violated constraint, in turn.
import { IndexSet } from "../../base/index-set";
import { PAIR } from "../../model/domains/problem";
import { Gains } from "./gains";
import type { Moves } from "./moves";
import type { DomainState } from "./state";

export class Improving {
  private readonly gains: Gains;
  private readonly variables: IndexSet;
  private readonly arrays: IndexSet;
  /** With a priced palette, a move counts only if it touches a constraint that is listed as violated. */
  private readonly isChoosy: boolean;
  private turn = 0;

  constructor(
    private readonly state: DomainState,
    private readonly moves: Moves,
    private readonly set: IndexSet,
  ) {
    const { variables, arrays, firstItem, count } = state.problem;
    this.variables = new IndexSet(variables + 1);
    this.arrays = new IndexSet(arrays.firstCell.length);
    this.isChoosy = firstItem < count;
    this.gains = new Gains(state, { variable: (v) => this.note(v), value: (value) => this.review(value) });
  }

  costOf(value: number): number {
    const { problem, pairs, chosen } = this.state;
    const variable = problem.ownerOf[value];
    return this.gains.leaving[variable] + this.gains.coming[value] + pairs.loads[value] - pairs.loads[chosen[variable]];
  }

  afterRestart(): void {
    this.gains.recount();
    for (let v = 1; v <= this.state.problem.variables; v++) this.note(v);
    this.reviewNoted();
  }

  /** `values` are the ones that a move has left and taken. */
  afterMove(values: readonly number[]): void {
    const { arrays, relations, ownerOf } = this.state.problem;
    for (const value of values) {
      const variable = ownerOf[value];
      this.note(variable);
      for (let e = arrays.firstEntry[value]; e < arrays.firstEntry[value + 1]; e++) {
        const array = arrays.arrayOfCell[arrays.entryCells[e]];
        if (!this.arrays.has(array)) this.arrays.add(array);
      }
      for (let p = relations.firstPair[variable]; p < relations.firstPair[variable + 1]; p++) {
        this.note(relations.left[relations.pairs[p]] + relations.right[relations.pairs[p]] - variable);
      }
    }
    for (let i = 0; i < this.arrays.size; i++) this.gains.remeasure(this.arrays.items[i]);
    this.arrays.clear();
    this.reviewNoted();
  }

  /** `change` is 0 for a constraint that has only come to be listed as violated. */
  afterWeighting(constraint: number, change: number): void {
    if (this.state.problem.types[constraint] === PAIR || change === 0)
      this.moves.forEachVariable(constraint, (v) => this.note(v));
    else this.gains.reweigh(constraint, change);
    this.reviewNoted();
  }

  addSwaps(): void {
    const { problem, violatedHard, violatedSoft, chosen, cells } = this.state;
    const { firstSwap, swaps } = problem.swaps;
    const violated = violatedHard.size > 0 ? violatedHard : violatedSoft;
    if (swaps.length === 0 || violated.size === 0) return;
    // Multiples of the golden ratio spread evenly over any range.
    const spread = (Math.imul(++this.turn, 0x9e3779b1) >>> 0) / 2 ** 32;
    const constraint = violated.items[Math.floor(spread * violated.size)];
    const place = (spread * violated.size) % 1;
    let variable = (place < 0.5 ? problem.relations.left : problem.relations.right)[constraint];
    if (problem.types[constraint] !== PAIR) {
      const { firstWriter, writers } = problem.arrays;
      const all = writers.subarray(
        firstWriter[problem.arrayOf[constraint]],
        firstWriter[problem.arrayOf[constraint] + 1],
      );
      const blamed = cells.isCrowded(constraint)
        ? all.filter((value) => chosen[problem.ownerOf[value]] === value)
        : all;
      variable = problem.ownerOf[blamed[Math.floor(place * blamed.length)]];
    }
    for (let s = firstSwap[variable]; s < firstSwap[variable + 1]; s++) {
      const move = this.moves.firstSwapMove + swaps[s];
      if (!this.set.has(move) && this.moves.stage(move) > 0) this.set.add(move);
    }
  }

  private note(variable: number): void {
    if (!this.variables.has(variable)) this.variables.add(variable);
  }

  private reviewNoted(): void {
    const { firstValue } = this.state.problem;
    for (let i = 0; i < this.variables.size; i++) {
      const variable = this.variables.items[i];
      for (let value = firstValue[variable]; value < firstValue[variable + 1]; value++) this.review(value);
      this.state.work += 2 * (firstValue[variable + 1] - firstValue[variable]);
    }
    this.variables.clear();
  }

  private review(value: number): void {
    if (this.costOf(value) >= 0 || this.set.has(value)) return;
    const { pairs, chosen, problem } = this.state;
    const old = chosen[problem.ownerOf[value]];
    if (!this.isChoosy || pairs.loads[old] > 0 || this.meetsViolation(old) || this.meetsViolation(value))
      this.set.add(value);
  }

  private meetsViolation(value: number): boolean {
    const { arrays, firstItem } = this.state.problem;
    const { firstEntry, entryCells, arrayOfCell, firstReader, readers } = arrays;
    for (let e = firstEntry[value]; e < firstEntry[value + 1]; e++) {
      const array = arrayOfCell[entryCells[e]];
      for (let r = firstReader[array]; r < firstReader[array + 1]; r++) {
        const c = readers[r];
        if (this.state.distances[c] > 0 && (c < firstItem || this.state.violatedSoft.has(c))) return true;
      }
      this.state.work += 2;
    }
    return false;
  }
}
