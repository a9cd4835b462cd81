import { type Formula, slackOf, slotOf } from "../../formula/formula";
import { BooleanEngine } from "./boolean";

/**
 * For large formulas of clauses with up to three literals, where cache misses set the speed. It keeps no scores and no
 * state for a clause: each occurrence holds the clause's other two literals, and a score is counted when it is asked
 * for. It makes the same moves as `ClauseEngine`, but cannot list the improving ones.
 */
export class ShortClauseEngine extends BooleanEngine {
  /** By slot: 1 where the literal is false. Slot 0 is, and fills up shorter clauses. */
  private readonly isFalse = new Uint8Array(2 * this.variables + 2);
  /** Two slots for each entry of `occurrences`. */
  private readonly pairs = new Int32Array(2 * this.literals.length);
  /** Only there so that the reads of `movesFor` are not optimised away. */
  private fetched = 0;

  constructor(formula: Formula) {
    super(formula);
    const { offsets, literals, pairs } = this;
    const next = this.starts.slice();
    for (let c = 0; c < formula.count; c++) {
      for (let i = offsets[c]; i < offsets[c + 1]; i++) {
        let place = 2 * next[slotOf(literals[i])]++;
        for (let j = offsets[c]; j < offsets[c + 1]; j++) if (j !== i) pairs[place++] = slotOf(literals[j]);
      }
    }
  }

  override trackImproving(): never {
    throw new RangeError("This engine keeps no scores");
  }

  override restart(): void {
    for (let v = 0; v <= this.variables; v++) this.setTruth(2 * v + 1 - this.values[v]);
    super.restart();
  }

  distanceOf(clause: number): number {
    return slackOf(this.formula, clause, this.values) < 0 ? 1 : 0;
  }

  /** Also reads from each move's lists, so that the cache misses of the scoring to come all overlap. */
  override movesFor(clause: number): number {
    const count = super.movesFor(clause);
    const { starts, pairs, occurrences, moves } = this;
    for (let i = 0; i < count; i++) {
      const first = starts[2 * moves[i]];
      const last = starts[2 * moves[i] + 2] - 1;
      this.fetched ^= pairs[2 * first] ^ pairs[first + last] ^ pairs[2 * last] ^ occurrences[first] ^ occurrences[last];
      this.fetched ^= Number(this.lastChanged(moves[i]) > 0);
    }
    return count;
  }

  override moveCost(variable: number): number {
    const falling = 2 * variable + this.isFalse[2 * variable];
    return this.weighCritical(falling) - this.weighCritical(falling ^ 1);
  }

  breakCost(variable: number): number {
    return this.weighCritical(2 * variable + this.isFalse[2 * variable]);
  }

  forEachEffect(variable: number, visit: (clause: number, distance: number) => void): void {
    for (let slot = 2 * variable; slot < 2 * variable + 2; slot++) {
      for (let i = this.starts[slot]; i < this.starts[slot + 1]; i++) {
        if (this.isCritical(i) === 1) visit(this.occurrences[i], 1 - this.isFalse[slot]);
      }
    }
  }

  make(variable: number): void {
    const { starts, occurrences } = this;
    const rising = this.toggle(variable);
    this.setTruth(rising);
    for (let i = starts[rising], end = starts[rising + 1]; i < end; i++) {
      if (this.isCritical(i) === 1) this.becameSatisfied(occurrences[i]);
    }
    for (let i = starts[rising ^ 1], end = starts[(rising ^ 1) + 1]; i < end; i++) {
      if (this.isCritical(i) === 1) this.becameViolated(occurrences[i]);
    }
    this.work += 4 * (starts[2 * variable + 2] - starts[2 * variable]);
  }

  private setTruth(slot: number): void {
    this.isFalse[slot] = 0;
    this.isFalse[slot ^ 1] = 1;
  }

  /** 1 if the other literals of this occurrence's clause are false. */
  private isCritical(occurrence: number): number {
    return this.isFalse[this.pairs[occurrence << 1]] & this.isFalse[this.pairs[(occurrence << 1) | 1]];
  }

  private weighCritical(slot: number): number {
    const end = this.starts[slot + 1];
    let total = 0;
    if (!this.weighted) for (let i = this.starts[slot]; i < end; i++) total += this.isCritical(i);
    else for (let i = this.starts[slot]; i < end; i++) total += this.isCritical(i) * this.weights[this.occurrences[i]];
    return total;
  }
}
