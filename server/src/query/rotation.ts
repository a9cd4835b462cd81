// Model rotation: Belov and Marques-Silva, FMCAD 2011, with Wieringa's passage through groups already known (CP 2012).
// An assignment that breaks only one group of a conflict shows that the conflict needs it. A flip may give another.
import { IndexSet } from "../base/index-set";
import { type Formula, holds, originOf, slackOf, slotOf } from "../formula/formula";
import { type Occurrences, occurrencesOf } from "../formula/occurrences";
import { SLICE } from "../portfolio/run";
import { DEFINITION } from "./rewriter";
import type { Search } from "../portfolio/run";

/** How many flips in a row may show nothing new. */
const LONGEST_DETOUR = 3;

interface Frame {
  /** The literal that was made true to get here, or 0. */
  readonly flipped: number;
  readonly detour: number;
  /** The literals of a broken constraint that are still to be tried. */
  next: number;
  readonly end: number;
}

export class Rotation {
  private readonly occurrences: Occurrences;
  private readonly slacks: Float64Array;
  private readonly broken: IndexSet;
  /** By place in `literals`: the last walk that tried it. */
  private readonly tried: Int32Array;
  private walks = 0;
  private work = 0;

  constructor(
    private readonly formula: Formula,
    private readonly binds: (group: number) => boolean,
  ) {
    this.occurrences = occurrencesOf(formula);
    this.slacks = new Float64Array(formula.count);
    this.broken = new IndexSet(formula.count);
    this.tried = new Int32Array(formula.literals.length);
  }

  /** Tells `need` of each group that it can break alone. `need` says whether that is news. */
  *walk(values: Uint8Array, need: (group: number) => boolean): Search {
    const { formula, broken, tried } = this;
    const { offsets, literals } = formula;
    const walk = ++this.walks;
    broken.clear();
    for (let c = 0; c < formula.count; c++) this.settle(c, slackOf(formula, c, values));

    const path: Frame[] = [];
    const arrive = (flipped: number, detour: number): void => {
      const c = this.loneBroken();
      if (c >= 0 && originOf(formula, c) !== DEFINITION && need(originOf(formula, c))) detour = 0;
      const goesOn = c >= 0 && detour < LONGEST_DETOUR;
      path.push({ flipped, detour, next: goesOn ? offsets[c] : 0, end: goesOn ? offsets[c + 1] : 0 });
    };
    arrive(0, 0);
    for (let frame; (frame = path.at(-1));) {
      if (frame.next === frame.end) {
        path.pop();
        if (frame.flipped !== 0) this.makeTrue(-frame.flipped, values);
        continue;
      }
      const place = frame.next++;
      if (tried[place] === walk || holds(literals[place], values) || literals[place] === -frame.flipped) continue;
      tried[place] = walk;
      this.makeTrue(literals[place], values);
      arrive(literals[place], frame.detour + 1);
      if (this.work < SLICE) continue;
      this.work = 0;
      yield;
    }
  }

  /** A broken constraint, if all that are broken belong to one group or all are definitions; else −1. */
  private loneBroken(): number {
    const { formula, broken } = this;
    for (let i = 1; i < broken.size; i++) {
      if (originOf(formula, broken.items[i]) !== originOf(formula, broken.items[0])) return -1;
    }
    return broken.size > 0 ? broken.items[0] : -1;
  }

  private makeTrue(literal: number, values: Uint8Array): void {
    values[Math.abs(literal)] = literal > 0 ? 1 : 0;
    this.shift(slotOf(literal), 1);
    this.shift(slotOf(-literal), -1);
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
    } else if (!broken.has(c)) {
      const group = originOf(this.formula, c);
      if (group === DEFINITION || this.binds(group)) broken.add(c);
    }
  }
}
