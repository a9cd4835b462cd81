import { sharedInts } from "../base/arrays";
import { type Formula, slotOf } from "./formula";
import { occurrencesOf } from "./occurrences";

/** Fixes literals and follows what the hard constraints then force, never going back. It can carry on past a conflict. */
export class Propagation {
  /** By slot: whether the literal is fixed true. */
  readonly isTrue: Uint8Array;
  readonly trail: Int32Array;
  size = 0;
  /** The first hard constraint that was violated, or −1. */
  conflict = -1;
  /** What each constraint still needs, and how much of its left side it can still lose. */
  readonly needed: Float64Array;
  private readonly spare: Float64Array;
  /** Soft constraints that have come to force a literal, if they are to hold. */
  readonly pressing: number[] = [];
  private head = 0;

  /** `onMet` hears of each constraint when the fixed literals come to satisfy it. `reasons` is filled in, by variable. */
  constructor(
    private readonly formula: Formula,
    private readonly onMet?: (constraint: number) => void,
    private readonly reasons?: Int32Array,
  ) {
    const { variables, count, offsets, linear } = formula;
    this.isTrue = new Uint8Array(2 * variables + 2);
    this.trail = sharedInts(variables);
    this.needed = linear ? linear.degrees.slice() : new Float64Array(count).fill(1);
    this.spare = new Float64Array(count);
    for (let c = 0; c < count; c++) {
      let total = 0;
      for (let i = offsets[c]; i < offsets[c + 1]; i++) total += linear ? linear.coefficients[i] : 1;
      this.spare[c] = total - this.needed[c];
      this.tightened(c);
    }
  }

  isOpen(literal: number): boolean {
    const slot = slotOf(literal);
    return this.isTrue[slot] === 0 && this.isTrue[slot ^ 1] === 0;
  }

  /** Does nothing if the variable is fixed already. */
  fix(literal: number): void {
    if (!this.isOpen(literal)) return;
    this.isTrue[slotOf(literal)] = 1;
    this.trail[this.size++] = literal;
  }

  propagate(untilConflict = false): void {
    const { needed, spare } = this;
    const { hardCount, linear } = this.formula;
    const { starts, constraints, coefficients } = occurrencesOf(this.formula);
    while (this.head < this.size && !(untilConflict && this.conflict >= 0)) {
      const slot = slotOf(this.trail[this.head++]);
      for (let i = starts[slot]; i < starts[slot + 1]; i++) {
        const c = constraints[i];
        if (needed[c] > 0 && (needed[c] -= linear ? coefficients[i] : 1) <= 0) this.onMet?.(c);
      }
      for (let i = starts[slot ^ 1]; i < starts[(slot ^ 1) + 1]; i++) {
        const c = constraints[i];
        if (needed[c] <= 0 || spare[c] < 0) continue;
        if ((spare[c] -= linear ? coefficients[i] : 1) >= 0) this.tightened(c);
        else if (c < hardCount && this.conflict < 0) this.conflict = c;
      }
    }
  }

  private tightened(c: number): void {
    const { hardCount, offsets, linear } = this.formula;
    if (c < hardCount) this.force(c);
    else if (this.spare[c] < (linear ? linear.coefficients[offsets[c]] : 1)) this.pressing.push(c);
  }

  /** Fixes the literals that a constraint cannot do without, unless it is lost already. */
  force(c: number): void {
    const { offsets, literals, linear } = this.formula;
    if (this.spare[c] < 0 || this.needed[c] <= 0) return;
    for (let i = offsets[c]; i < offsets[c + 1] && (linear ? linear.coefficients[i] : 1) > this.spare[c]; i++) {
      if (this.reasons && this.isOpen(literals[i])) this.reasons[Math.abs(literals[i])] = c;
      this.fix(literals[i]);
    }
  }
}
