// Keeps a superset of the moves that lower the score: those whose cost may have fallen, and that touch a violation.
import type { IndexSet } from "../../base/index-set";
import { PAIR } from "../../model/domains/problem";
import type { Moves } from "./moves";
import type { DomainState } from "./state";

export class Improving {
  /** A round lasts until the assignment changes or the strategy removes a move. Nothing is looked at twice in one. */
  private round = 1;
  private sizeLeft = 0;
  private readonly variableRounds: Float64Array;
  private readonly arrayRounds: Float64Array;

  constructor(
    private readonly state: DomainState,
    private readonly moves: Moves,
    private readonly set: IndexSet,
  ) {
    this.variableRounds = new Float64Array(state.problem.variables + 1);
    this.arrayRounds = new Float64Array(state.problem.arrays.firstCell.length);
  }

  afterRestart(): void {
    this.round++;
    for (let v = 1; v <= this.state.problem.variables; v++) this.reviewVariable(v);
    this.sizeLeft = this.set.size;
  }

  /** `values` are the ones that a move has left and taken. */
  afterMove(values: readonly number[]): void {
    const { arrays, relations, ownerOf } = this.state.problem;
    this.round++;
    for (const value of values) {
      const variable = ownerOf[value];
      this.reviewVariable(variable);
      for (let e = arrays.firstEntry[value]; e < arrays.firstEntry[value + 1]; e++) {
        this.reviewArray(arrays.arrayOfCell[arrays.entryCells[e]]);
      }
      for (let p = relations.firstPair[variable]; p < relations.firstPair[variable + 1]; p++) {
        this.reviewVariable(relations.left[relations.pairs[p]] + relations.right[relations.pairs[p]] - variable);
      }
    }
    this.sizeLeft = this.set.size;
  }

  afterWeighting(constraint: number): void {
    const { types, arrayOf, relations } = this.state.problem;
    if (this.set.size !== this.sizeLeft) this.round++;
    if (types[constraint] === PAIR) {
      this.reviewVariable(relations.left[constraint]);
      this.reviewVariable(relations.right[constraint]);
    } else {
      this.reviewArray(arrayOf[constraint]);
    }
    this.sizeLeft = this.set.size;
  }

  private reviewArray(array: number): void {
    if (this.arrayRounds[array] === this.round) return;
    this.arrayRounds[array] = this.round;
    const { problem, chosen } = this.state;
    const { firstWriter, writers } = problem.arrays;
    let last = 0;
    let blamed = false;
    for (let w = firstWriter[array]; w < firstWriter[array + 1]; w++) {
      const value = writers[w];
      const variable = problem.ownerOf[value];
      if (variable !== last) {
        blamed = this.isBlamed((last = variable));
        this.reviewSwaps(variable, blamed);
      }
      if (value === chosen[variable]) this.reviewVariable(variable);
      else if (!this.set.has(value) && (blamed || this.meetsViolation(value))) this.set.add(value);
    }
    this.state.work += 2 * (firstWriter[array + 1] - firstWriter[array]);
  }

  private reviewVariable(variable: number): void {
    if (this.variableRounds[variable] === this.round) return;
    this.variableRounds[variable] = this.round;
    const { firstValue } = this.state.problem;
    const blamed = this.isBlamed(variable);
    for (let value = firstValue[variable]; value < firstValue[variable + 1]; value++) {
      if (!this.set.has(value) && (blamed || this.meetsViolation(value))) this.set.add(value);
    }
    this.reviewSwaps(variable, blamed);
    this.state.work += firstValue[variable + 1] - firstValue[variable];
  }

  private reviewSwaps(variable: number, blamed: boolean): void {
    const { problem, change } = this.state;
    const { firstSwap, swaps, ends } = problem.swaps;
    for (let s = firstSwap[variable]; s < firstSwap[variable + 1]; s++) {
      const move = this.moves.firstSwapMove + swaps[s];
      if (this.set.has(move) || this.moves.stage(move) === 0) continue;
      const other = ends[2 * swaps[s]] + ends[2 * swaps[s] + 1] - variable;
      if (blamed || this.isBlamed(other) || this.meetsViolation(change[0]) || this.meetsViolation(change[1])) {
        this.set.add(move);
      }
    }
  }

  private isBlamed(variable: number): boolean {
    const { pairs, chosen } = this.state;
    return pairs.loads[chosen[variable]] > 0 || this.meetsViolation(chosen[variable]);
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
