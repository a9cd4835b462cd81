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
    for (let c = 0; c < this.formula.count; c++) this.settle(c, slackOf(this.formula, c, values));
  }

  /** The literal must be false. */
  makeTrue(literal: number): void {
    this.values[Math.abs(literal)] = literal > 0 ? 1 : 0;
    this.shift(slotOf(literal), 1);
    this.shift(slotOf(-literal), -1);
  }

  /**
   * From a solution, makes a false literal true and mends what that breaks, flipping no variable twice and none that is
   * `held`. Returns the literals that it made true, if so few lead to another solution. The values end as they were.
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
    const isSolution = broken.size === 0;
    for (const made of path.toReversed()) this.makeTrue(-made);
    return isSolution ? path : undefined;
  }

  private shift(slot: number, sign: number): void {
    const { starts, constraints, coefficients } = this.occurrences;
    const { linear } = this.formula;
    this.work += 20 + 4 * (starts[slot + 1] - starts[slot]);
    for (let i = starts[slot]; i < starts[slot + 1]; i++) {
      this.settle(constraints[i], this.slacks[constraints[i]] + sign * (linear ? coefficients[i] : 1));
    }
  }

  private settle(c: number, slack: number): void {
    const { broken } = this;
    this.slacks[c] = slack;
    if (slack >= 0) {
      if (broken.has(c)) broken.remove(c);
    } else if (!broken.has(c) && this.binds(c)) {
      broken.add(c);
    }
  }
}
