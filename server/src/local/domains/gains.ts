// What each option would do to each constraint, kept up to date. A move changes a distance by what its variable's
// leaving does, and by what its value's coming does after that. Coming is the same for all variables that are not in
// the array, so it is measured once for each pattern, and again only for the few that are.
import { IndexSet } from "../../base/index-set";
import { NONE } from "../engines/engine";
import type { DomainState } from "./state";
import type { Writings } from "./writings";

/** Is told by how much a constraint's distance would now change more than before. */
export interface GainListener {
  leaving(constraint: number, variable: number, change: number): void;
  coming(constraint: number, option: number, change: number): void;
}

export class Gains {
  /** Changes of distance. A constraint's start at its offset, and go by member, by option and by pattern. */
  private readonly leaves: Table;
  private readonly comes: Table;
  private readonly enters: Table;
  /** By member: the option that it has, or `NONE`. */
  private readonly held: Int32Array;
  /** From an array's first member on, `insideCount` of those that have an option or have only just given one up. */
  readonly inside: Int32Array;
  readonly insideCount: Int32Array;
  private readonly isInside: Uint8Array;
  /** The arrays that have been written since the last update, and for each its lowest and highest such cell. */
  private readonly stale: IndexSet;
  private readonly written: Int32Array;
  /** By pattern: the distance with it, and when that was measured. */
  private readonly measured: Float64Array;
  private readonly measuredAt: Float64Array;
  /** By array, four to each: the options of a swap's two variables, before and after. */
  private readonly swapped: Int32Array;
  private readonly swappedAt: Float64Array;
  private readonly common: Int32Array;
  private clock = 0;

  constructor(
    private readonly state: DomainState,
    private readonly writings: Writings,
    private readonly listener: GainListener,
  ) {
    const { firstMember, firstPattern, firstOption, variableOf } = writings;
    const { arrayOf } = state.problem;
    this.leaves = tableOf(arrayOf, (array) => firstMember[array]);
    this.comes = tableOf(arrayOf, (array) => firstOption[firstPattern[array]]);
    this.enters = tableOf(arrayOf, (array) => firstPattern[array]);
    this.held = new Int32Array(variableOf.length);
    this.inside = new Int32Array(variableOf.length);
    this.insideCount = new Int32Array(firstMember.length);
    this.isInside = new Uint8Array(variableOf.length);
    this.stale = new IndexSet(firstMember.length);
    this.written = new Int32Array(2 * firstMember.length);
    this.measured = new Float64Array(firstOption.length);
    this.measuredAt = new Float64Array(firstOption.length);
    this.swapped = new Int32Array(4 * firstMember.length);
    this.swappedAt = new Float64Array(firstMember.length);
    this.common = new Int32Array(firstMember.length);
  }

  /** Tells the listener everything, as if all had been 0. */
  recount(): void {
    const { problem, chosen } = this.state;
    for (const { numbers } of [this.leaves, this.comes, this.enters]) numbers.fill(0);
    for (const numbers of [this.insideCount, this.isInside]) numbers.fill(0);
    for (let v = 1; v <= problem.variables; v++) this.hold(chosen[v], true);
    const { firstCell } = problem.arrays;
    for (let array = 0; array + 1 < firstCell.length; array++)
      this.touch(array, firstCell[array], firstCell[array + 1] - 1);
    this.update();
  }

  /** Notes that a value has been taken or given up. */
  hold(value: number, isTaken: boolean): void {
    const { optionsOfPart, memberOf, firstMember, blockOf, patternOf, patternSpans } = this.writings;
    const { first, items, arrays } = optionsOfPart;
    for (let i = 0, part = value; i < 2; i++, part = blockOf.length + blockOf[value]) {
      for (let at = first[part]; at < first[part + 1]; at++) {
        const member = memberOf[items[at]];
        this.held[member] = isTaken ? items[at] : NONE;
        this.touch(arrays[at], patternSpans[2 * patternOf[items[at]]], patternSpans[2 * patternOf[items[at]] + 1]);
        if (this.isInside[member] === 1) continue;
        this.isInside[member] = 1;
        this.inside[firstMember[arrays[at]] + this.insideCount[arrays[at]]++] = member;
      }
    }
  }

  private touch(array: number, low: number, high: number): void {
    const { stale, written } = this;
    const isNew = !stale.has(array);
    if (isNew) stale.add(array);
    if (isNew || low < written[2 * array]) written[2 * array] = low;
    if (isNew || high > written[2 * array + 1]) written[2 * array + 1] = high;
  }

  /** Measures again what the values that were taken and given up have changed. */
  update(): void {
    for (let i = 0; i < this.stale.size; i++) this.remeasure(this.stale.items[i]);
    this.stale.clear();
  }

  private remeasure(array: number): void {
    const { inside, insideCount, written, state } = this;
    const { firstReader, readers } = state.problem.arrays;
    for (let r = firstReader[array]; r < firstReader[array + 1]; r++) {
      const low = state.cells.reach(readers[r], written[2 * array], -1);
      const high = state.cells.reach(readers[r], written[2 * array + 1], 1);
      this.remeasureOutside(array, readers[r], low, high);
      this.remeasureInside(array, readers[r], low, high);
    }
    const start = this.writings.firstMember[array];
    for (let at = start + insideCount[array] - 1; at >= start; at--) {
      if (this.held[inside[at]] !== NONE) continue;
      this.isInside[inside[at]] = 0;
      inside[at] = inside[start + --insideCount[array]];
    }
  }

  /** Tells the listener once more all that the constraint has. */
  repeat(constraint: number): void {
    const { state, listener, inside, leaves, comes } = this;
    const { firstMember, firstPattern, firstOption, variableOf } = this.writings;
    const array = state.problem.arrayOf[constraint];
    for (let at = firstMember[array], end = at + this.insideCount[array]; at < end; at++) {
      const change = leaves.numbers[leaves.offsets[constraint] + inside[at]];
      if (change !== 0) listener.leaving(constraint, variableOf[inside[at]], change);
    }
    const [start, end] = [firstOption[firstPattern[array]], firstOption[firstPattern[array + 1]]];
    for (let option = start, offset = comes.offsets[constraint]; option < end; option++) {
      const change = comes.numbers[offset + option];
      if (change !== 0) listener.coming(constraint, option, change);
    }
    state.work += 5 + end - start;
  }

  /** What two values of different variables cost together, beyond what each does alone. */
  between(x: number, y: number): number {
    const { state, swapped, common, leaves, comes } = this;
    const { memberOf } = this.writings;
    const { ownerOf, arrays } = state.problem;
    const { firstReader, readers } = arrays;
    this.clock += 2;
    this.mark(state.chosen[ownerOf[x]], 0, 0);
    this.mark(x, 1, 0);
    const count = this.mark(y, 3, this.mark(state.chosen[ownerOf[y]], 2, 0));
    let cost = 0;
    for (let i = 0; i < count; i++) {
      const array = common[i];
      const at = 4 * array;
      const cancels = this.areAlike(swapped[at], swapped[at + 3]) && this.areAlike(swapped[at + 1], swapped[at + 2]);
      if (!cancels) this.writeSwap(array, 1);
      for (let r = firstReader[array]; r < firstReader[array + 1]; r++) {
        const c = readers[r];
        let change = cancels ? 0 : state.measure(c) - state.distances[c];
        for (let k = at; k < at + 4; k += 2) {
          if (swapped[k] !== NONE) change -= leaves.numbers[leaves.offsets[c] + memberOf[swapped[k]]];
          if (swapped[k + 1] !== NONE) change -= comes.numbers[comes.offsets[c] + swapped[k + 1]];
        }
        cost += state.weights[c] * change;
      }
      if (!cancels) this.writeSwap(array, -1);
    }
    state.work += 30 + 15 * count;
    return cost;
  }

  /** Puts a value's options in their place of `swapped`, and adds to `common` the arrays that both variables write. */
  private mark(value: number, place: number, count: number): number {
    const { swapped, swappedAt, clock } = this;
    const { optionsOfPart, blockOf } = this.writings;
    const { first, items, arrays } = optionsOfPart;
    for (let i = 0, part = value; i < 2; i++, part = blockOf.length + blockOf[value]) {
      for (let at = first[part], end = first[part + 1]; at < end; at++) {
        const array = arrays[at];
        if (swappedAt[array] < clock) {
          if (place >= 2) continue;
          swappedAt[array] = clock;
          swapped[4 * array] = swapped[4 * array + 1] = swapped[4 * array + 2] = swapped[4 * array + 3] = NONE;
        } else if (place >= 2 && swappedAt[array] === clock) {
          swappedAt[array]++;
          this.common[count++] = array;
        }
        swapped[4 * array + place] = items[at];
      }
    }
    return count;
  }

  private areAlike(a: number, b: number): boolean {
    return a === NONE || b === NONE ? a === b : this.writings.patternOf[a] === this.writings.patternOf[b];
  }

  private writeSwap(array: number, sign: number): void {
    for (let k = 0; k < 4; k++) {
      const option = this.swapped[4 * array + k];
      if (option !== NONE) this.write(array, this.writings.patternOf[option], k % 2 === 0 ? -sign : sign);
    }
  }

  private write(array: number, pattern: number, sign: number): void {
    const { first, items } = this.writings.entries;
    for (let at = first[pattern]; at < first[pattern + 1]; at++) this.state.cells.addEntry(array, items[at], sign);
  }

  private measureWith(array: number, pattern: number, constraint: number): number {
    this.write(array, pattern, 1);
    const distance = this.state.measure(constraint);
    this.write(array, pattern, -1);
    this.state.work += 10;
    return distance;
  }

  /** For the variables that are not in the array. Only patterns that write from one cell to the other are measured. */
  private remeasureOutside(array: number, constraint: number, low: number, high: number): void {
    const { state, isInside } = this;
    const { firstPattern, firstOption, memberOf, patternSpans } = this.writings;
    const { numbers, offsets } = this.enters;
    for (let pattern = firstPattern[array], last = firstPattern[array + 1]; pattern < last; pattern++) {
      if (patternSpans[2 * pattern] > high || patternSpans[2 * pattern + 1] < low) continue;
      const change = this.measureWith(array, pattern, constraint) - state.distances[constraint];
      if (change === numbers[offsets[constraint] + pattern]) continue;
      numbers[offsets[constraint] + pattern] = change;
      for (let option = firstOption[pattern], end = firstOption[pattern + 1]; option < end; option++)
        if (isInside[memberOf[option]] === 0) this.setComing(constraint, option, change);
    }
  }

  /** Members that leave with the same pattern, one after another, share their measures. */
  private remeasureInside(array: number, constraint: number, low: number, high: number): void {
    const { state, held, inside, measured, measuredAt } = this;
    const { firstMember, optionsOfMember, patternOf, variableOf, memberSpans, isAlwaysIn } = this.writings;
    const { first, items } = optionsOfMember;
    const { numbers, offsets } = this.leaves;
    const distance = state.distances[constraint];
    let removed = NONE;
    let without = distance;
    this.clock++;
    for (let at = firstMember[array], end = at + this.insideCount[array]; at < end; at++) {
      const member = inside[at];
      if (memberSpans[2 * member] > high || memberSpans[2 * member + 1] < low) continue;
      const own = held[member] === NONE ? NONE : patternOf[held[member]];
      if (own !== removed) {
        if (removed !== NONE) this.write(array, removed, 1);
        if (own !== NONE) this.write(array, own, -1);
        removed = own;
        without = state.measure(constraint);
        this.clock++;
      }
      let worst = 0;
      for (let i = first[member]; i < first[member + 1]; i++) {
        const pattern = patternOf[items[i]];
        if (measuredAt[pattern] !== this.clock)
          measured[pattern] = pattern === own ? distance : this.measureWith(array, pattern, constraint);
        measuredAt[pattern] = this.clock;
        if (measured[pattern] > worst) worst = measured[pattern];
      }
      // For a variable that cannot leave, any halfway point will do. At this one most of its options have nothing to add.
      const halfway = isAlwaysIn[member] === 1 ? worst : without;
      const change = halfway - distance - numbers[offsets[constraint] + member];
      numbers[offsets[constraint] + member] += change;
      if (change !== 0) this.listener.leaving(constraint, variableOf[member], change);
      for (let i = first[member]; i < first[member + 1]; i++)
        this.setComing(constraint, items[i], measured[patternOf[items[i]]] - halfway);
      state.work += 8 + 2 * (first[member + 1] - first[member]);
    }
    if (removed !== NONE) this.write(array, removed, 1);
  }

  private setComing(constraint: number, option: number, change: number): void {
    const { numbers, offsets } = this.comes;
    const before = numbers[offsets[constraint] + option];
    if (change === before) return;
    numbers[offsets[constraint] + option] = change;
    this.listener.coming(constraint, option, change - before);
  }
}

interface Table {
  readonly numbers: Float64Array;
  readonly offsets: Int32Array;
}

/** A number for each constraint and each item of its array. An array's items run from its `firstOf` to the next one's. */
function tableOf(arrayOf: Int32Array, firstOf: (array: number) => number): Table {
  let size = 0;
  const offsets = arrayOf.map((array) =>
    array < 0 ? 0 : (size += firstOf(array + 1) - firstOf(array)) - firstOf(array + 1),
  );
  return { numbers: new Float64Array(size), offsets };
}
