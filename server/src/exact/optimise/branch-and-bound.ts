// DPLL extended to MaxSAT: the complete baseline of Zhang, "Modeling and Solving a Resource Allocation Problem with
// Soft Constraint Techniques". It learns nothing, so it shows what an encoding costs a plain systematic search.
import { costOf, costThreshold, type Formula, slotOf, withFixed } from "../../formula/formula";
import { occurrencesOf } from "../../formula/occurrences";
import { sliceAfter } from "../../local/walk";
import type { Run, Search } from "../../portfolio/run";
import { takeTurns } from "../../portfolio/scheduler";
import { BOOLEAN_FORMATS, defineSolver } from "../../portfolio/solver";

export const branchAndBound = defineSolver({
  id: "branch-and-bound",
  title: "Branch and bound",
  citation: "Zhang 2002",
  accepts: BOOLEAN_FORMATS,
  parameters: {},
  search: (formula, run) =>
    takeTurns(run, [
      { name: "branch-and-bound", share: 1, once: true, start: () => explore(new Tree(formula), formula, run) },
    ]),
});

/** Depth first. A branching counts as a flip. */
function* explore(tree: Tree, formula: Formula, run: Run): Search {
  /** The branches not yet taken: where the trail stood, and the literal to try. */
  const pending: [size: number, slot: number][] = [];
  let pause = 0;
  while (run.flipsLeft > 0) {
    const { cutoff } = run;
    const branch = tree.propagate()
      ? tree.inspect(cutoff === undefined ? Infinity : costThreshold(formula, cutoff))
      : DEAD;
    if (branch === LEAF) {
      const values = withFixed(formula, tree.values());
      run.offer({ violated: 0, cost: costOf(formula, values), values: () => values });
      if (run.finished) return;
    }
    if (branch === LEAF || branch === DEAD) {
      const next = pending.pop();
      if (!next) return run.proveExhausted();
      tree.undo(next[0]);
      tree.assign(next[1]);
    } else {
      pending.push([tree.size, branch ^ 1]);
      tree.assign(branch);
      run.flips++;
    }
    if ((run.work += formula.literals.length + 2 * formula.variables) < pause) continue;
    pause = run.work + sliceAfter(run.work);
    yield;
  }
}

/** What `inspect` gives in place of a literal. */
const DEAD = 0;
const LEAF = 1;

/** A partial assignment that can be taken back. Literals are slots. */
class Tree {
  size = 0;
  private head = 0;
  private readonly trail: Int32Array;
  private readonly isTrue: Uint8Array;
  /** What each constraint still needs, and how much of its left side it can still lose. */
  private readonly needed: Float64Array;
  private readonly spare: Float64Array;
  /** By literal: the price of the soft constraints that hang on it alone, and how much the open constraints want it. */
  private readonly stakes: Float64Array;
  private readonly demand: Float64Array;

  constructor(private readonly formula: Formula) {
    const { variables, count, hardCount, offsets, linear } = formula;
    this.trail = new Int32Array(variables);
    this.isTrue = new Uint8Array(2 * variables + 2);
    this.stakes = new Float64Array(this.isTrue.length);
    this.demand = new Float64Array(this.isTrue.length);
    this.needed = linear ? linear.degrees.slice() : new Float64Array(count).fill(1);
    this.spare = this.needed.map((degree, c) => {
      let total = 0;
      for (let i = offsets[c]; i < offsets[c + 1]; i++) total += this.sizeAt(i);
      return total - degree;
    });
    for (let c = 0; c < hardCount; c++) this.force(c);
  }

  assign(slot: number): void {
    this.isTrue[slot] = 1;
    this.trail[this.size++] = slot;
  }

  /** Returns false when a hard constraint can no longer hold. */
  propagate(): boolean {
    const { starts, constraints } = occurrencesOf(this.formula);
    while (this.head < this.size) {
      const slot = this.trail[this.head++];
      this.count(slot, -1);
      for (let i = starts[slot ^ 1]; i < starts[(slot ^ 1) + 1] && constraints[i] < this.formula.hardCount; i++) {
        if (this.spare[constraints[i]] < 0) return false;
        this.force(constraints[i]);
      }
    }
    return true;
  }

  undo(size: number): void {
    while (this.head > size) this.count(this.trail[--this.head], 1);
    while (this.size > size) this.isTrue[this.trail[--this.size]] = 0;
  }

  /**
   * Bounds the cost by the soft constraints that are lost, and for each variable the cheaper side of those that hang on
   * it. Returns the literal that the most short constraints want (after Jeroslow and Wang), or `DEAD` or `LEAF`.
   */
  inspect(threshold: number): number {
    const { stakes, demand, needed, spare } = this;
    const { count, hardCount, offsets, literals, costs } = this.formula;
    stakes.fill(0);
    demand.fill(0);
    let bound = 0;
    for (let c = 0; c < count; c++) {
      if (spare[c] < 0) bound += costs.soft[c - hardCount];
      if (spare[c] < 0 || needed[c] <= 0) continue;
      const urge = 1 / (1 + spare[c] / needed[c]) ** 3;
      let staked = c < hardCount;
      for (let i = offsets[c]; i < offsets[c + 1]; i++) {
        const slot = slotOf(literals[i]);
        if (!this.isOpen(slot)) continue;
        demand[slot] += urge;
        if (!staked && this.sizeAt(i) > spare[c]) stakes[slot] += costs.soft[c - hardCount];
        staked = true;
      }
    }
    let best = LEAF;
    let bestMerit = 0;
    for (let slot = 2; slot < demand.length; slot += 2) {
      bound += Math.min(stakes[slot], stakes[slot + 1]);
      const merit = demand[slot] * demand[slot + 1] * 1024 + demand[slot] + demand[slot + 1];
      if (merit <= bestMerit) continue;
      bestMerit = merit;
      best = (stakes[slot] - stakes[slot + 1] || demand[slot] - demand[slot + 1]) > 0 ? slot : slot + 1;
    }
    return bound >= threshold ? DEAD : best;
  }

  values(): Uint8Array {
    return new Uint8Array(this.formula.variables + 1).map((_, v) => this.isTrue[2 * v]);
  }

  private count(slot: number, sign: number): void {
    const { starts, constraints, coefficients } = occurrencesOf(this.formula);
    for (let side = slot & ~1; side <= (slot | 1); side++) {
      const totals = side === slot ? this.needed : this.spare;
      for (let i = starts[side]; i < starts[side + 1]; i++) {
        totals[constraints[i]] += sign * (this.formula.linear ? coefficients[i] : 1);
      }
    }
  }

  private force(c: number): void {
    const { offsets, literals } = this.formula;
    for (let i = offsets[c]; i < offsets[c + 1] && this.sizeAt(i) > this.spare[c]; i++) {
      if (this.isOpen(slotOf(literals[i]))) this.assign(slotOf(literals[i]));
    }
  }

  private isOpen(slot: number): boolean {
    return this.isTrue[slot] === 0 && this.isTrue[slot ^ 1] === 0;
  }

  private sizeAt(term: number): number {
    return this.formula.linear?.coefficients[term] ?? 1;
  }
}
