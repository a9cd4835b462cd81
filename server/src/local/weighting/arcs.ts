// Weights on pairs of constraints, which count while both are violated (Thornton, section 5.3.1).
import type { Engine } from "../engines/engine";

const MOST_SLOTS = 2 ** 21;

/**
 * Only the arcs that have been weighted are stored, once in each direction, in a hash table whose slots are also
 * chained by their first constraint. Slot 0 stands for none. When the table is half full, no new arcs are learnt.
 */
export class Arcs {
  /** The weight of the arcs between violated constraints. No move can save more. */
  total = 0;
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly next: Int32Array;
  /** 0 in a free slot. */
  private readonly weights: Float64Array;
  private readonly first: Int32Array;
  /** For each constraint, the weight of its arcs to violated ones. */
  private readonly loads: Float64Array;
  private used = 0;
  /** The constraints with arcs that the move in hand would break (sign 1) or mend (sign −1). */
  private readonly changed: Int32Array;
  private readonly signs: Int8Array;
  private changes = 0;

  constructor(private readonly engine: Engine) {
    const count = engine.constraintCount;
    const slots = Math.min(MOST_SLOTS, 2 * count * count + 2);
    this.from = new Int32Array(slots);
    this.to = new Int32Array(slots);
    this.next = new Int32Array(slots);
    this.weights = new Float64Array(slots);
    this.first = new Int32Array(count);
    this.loads = new Float64Array(count);
    this.changed = new Int32Array(count);
    this.signs = new Int8Array(count);
  }

  clear(): void {
    for (let c = 0; c < this.first.length; c++) {
      for (let slot = this.first[c]; slot !== 0; slot = this.next[slot]) this.weights[slot] = 0;
    }
    this.first.fill(0);
    this.loads.fill(0);
    this.used = this.total = 0;
  }

  /** Both constraints must be violated, and the amount positive. */
  raise(a: number, b: number, amount: number): void {
    if (2 * this.used >= this.weights.length - 2 && this.weights[this.slotOf(a, b)] === 0) return;
    this.raiseOneWay(a, b, amount);
    this.raiseOneWay(b, a, amount);
    this.total += amount;
  }

  /** The change that a move would make to `total` (Figure 5.3). */
  moveCost(move: number): number {
    const { changed, signs } = this;
    this.changes = 0;
    this.engine.forEachEffect(move, this.collect);
    let cost = 0;
    for (let i = 0; i < this.changes; i++) {
      cost += signs[i] * this.loads[changed[i]];
      for (let j = 0; j < i; j++) cost += signs[i] * signs[j] * this.weights[this.slotOf(changed[i], changed[j])];
    }
    return cost;
  }

  /** Call it just before the engine makes the move. */
  prepare(move: number): void {
    this.total += this.moveCost(move);
    for (let i = 0; i < this.changes; i++) {
      for (let slot = this.first[this.changed[i]]; slot !== 0; slot = this.next[slot]) {
        this.loads[this.to[slot]] += this.signs[i] * this.weights[slot];
        this.engine.work += 2;
      }
    }
  }

  private readonly collect = (constraint: number, distance: number): void => {
    const sign = Math.sign(distance) - Math.sign(this.engine.distanceOf(constraint));
    if (sign === 0 || this.first[constraint] === 0) return;
    this.changed[this.changes] = constraint;
    this.signs[this.changes++] = sign;
  };

  private raiseOneWay(a: number, b: number, amount: number): void {
    const slot = this.slotOf(a, b);
    if (this.weights[slot] === 0) {
      this.from[slot] = a;
      this.to[slot] = b;
      this.next[slot] = this.first[a];
      this.first[a] = slot;
      this.used++;
    }
    this.weights[slot] += amount;
    this.loads[a] += amount;
  }

  /** The slot that holds the arc, or the free one where it would go. */
  private slotOf(a: number, b: number): number {
    const last = this.weights.length - 1;
    let slot = 1 + (((Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b)) >>> 2) % last);
    while (this.weights[slot] !== 0 && (this.from[slot] !== a || this.to[slot] !== b)) slot = 1 + (slot % last);
    this.engine.work += 2;
    return slot;
  }
}
