// An assignment that is changed a flip at a time, and the constraints that it breaks.
import { IndexSet } from "../base/index-set";
import { type Formula, holds, slackOf, slotOf } from "../formula/formula";
import { type Occurrences, occurrencesOf } from "../formula/occurrences";

export class Slacks {
  readonly broken: IndexSet;
  work = 0;
  private readonly occurrences: Occurrences;
  private readonly slacks: Float64Array;
  private values: Uint8Array = new Uint8Array();

  /** Only a constraint that `binds` counts as broken. */
  constructor(
    private readonly formula: Formula,
    private readonly binds: (constraint: number) => boolean,
  ) {
    this.occurrences = occurrencesOf(formula);
    this.slacks = new Float64Array(formula.count);
    this.broken = new IndexSet(formula.count);
  }

  /** Flips change these values in place. */
  load(values: Uint8Array): void {
    this.values = values;
    this.broken.clear();
    for (let c = 0; c < this.formula.count; c++) {
      this.slacks[c] = slackOf(this.formula, c, values);
      if (this.slacks[c] < 0) this.note(c, -1);
    }
  }

  /** The literal must be false. */
  makeTrue(literal: number): void {
    this.values[Math.abs(literal)] = literal > 0 ? 1 : 0;
    this.shift(slotOf(literal), 1);
    this.shift(slotOf(-literal), -1);
  }

  /**
   * From a solution, makes a false literal true and mends what that breaks, flipping no variable twice and none that is
   * `held`. If so few flips lead to another solution, it stays there and returns the literals that it made true.
   */
  neighbour(literal: number, held: Uint8Array, mostFlips: number): number[] | undefined {
    const { broken, values } = this;
    const { offsets, literals } = this.formula;
    const path: number[] = [];
    for (let next: number | undefined = literal; next !== undefined && path.length < mostFlips;) {
      this.makeTrue(next);
      path.push(next);
      if (broken.size === 0) break;
      const c = broken.items[broken.size - 1];
      next = literals
        .subarray(offsets[c], offsets[c + 1])
        .find((own) => !holds(own, values) && held[Math.abs(own)] === 0 && !path.includes(-own));
    }
    if (broken.size === 0) return path;
    for (const made of path.toReversed()) this.makeTrue(-made);
    return undefined;
  }

  private shift(slot: number, sign: number): void {
    const { starts, constraints, coefficients } = this.occurrences;
    const { slacks, formula } = this;
    this.work += 20 + 4 * (starts[slot + 1] - starts[slot]);
    for (let i = starts[slot]; i < starts[slot + 1]; i++) {
      const c = constraints[i];
      const before = slacks[c];
      const slack = (slacks[c] = before + sign * (formula.linear ? coefficients[i] : 1));
      if (slack < 0 !== before < 0) this.note(c, slack);
    }
  }

  private note(c: number, slack: number): void {
    const { broken } = this;
    if (slack >= 0) {
      if (broken.has(c)) broken.remove(c);
    } else if (!broken.has(c) && this.binds(c)) {
      broken.add(c);
    }
  }
}
