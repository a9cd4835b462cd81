// Keeps the moves that may lower the score. Every change of one variable that does is among them, with its cost at
// hand. Swaps are too many for that, so those of one variable of a violated constraint are added when all else fails.
import { IndexSet } from "../../base/index-set";
import { PAIR } from "../../model/domains/problem";
import { type GainListener, Gains } from "./gains";
import type { Moves } from "./moves";
import type { DomainState } from "./state";
import { type Writings, writingsOf } from "./writings";

export class Improving implements GainListener {
  private readonly writings: Writings;
  private readonly gains: Gains;
  /**
   * Weighted sums of the gains, two to an item: of the hard constraints, in units of the state's `hardScale`, and of the
   * soft ones. A move costs what its variable's leaving does, and the coming of its block and of the value itself.
   */
  private readonly ofVariable: Float64Array;
  private readonly ofPart: Float64Array;
  /** By block, likewise: no value of it has less of its own. So most blocks are passed over in one look. */
  private readonly floors: Float64Array;
  /** By constraint: what a unit of distance adds to those sums. */
  private readonly units: Float64Array;
  /** What may have become cheaper. */
  private readonly variables: IndexSet;
  private readonly blocks: IndexSet;
  /** With a priced palette, a move counts only if it touches a constraint that is listed as violated. */
  private readonly isChoosy: boolean;
  private turn = 0;

  constructor(
    private readonly state: DomainState,
    private readonly moves: Moves,
    private readonly set: IndexSet,
  ) {
    const { variables, firstItem, count, ownerOf } = state.problem;
    this.writings = writingsOf(state.problem);
    const blocks = this.writings.starts.length - 1;
    this.ofVariable = new Float64Array(2 * (variables + 1));
    this.ofPart = new Float64Array(2 * (ownerOf.length + blocks));
    this.floors = new Float64Array(2 * blocks);
    this.units = new Float64Array(count);
    this.variables = new IndexSet(variables + 1);
    this.blocks = new IndexSet(blocks);
    this.isChoosy = firstItem < count;
    this.gains = new Gains(state, this.writings, this);
  }

  costOf(value: number): number {
    const { problem, pairs, chosen } = this.state;
    const variable = problem.ownerOf[value];
    if (value === chosen[variable]) return 0;
    const shared = this.sharedCost(variable, this.writings.blockOf[value]);
    return shared + this.sumAt(this.ofPart, value) + pairs.loads[value];
  }

  /** Of the change in hand, which has two values. */
  costOfSwap(): number {
    const { state } = this;
    const { change } = state;
    const alone = this.costOf(change[0]) + this.costOf(change[1]);
    return alone + this.gains.between(change[0], change[1]) + state.costBetween(2);
  }

  afterRestart(): void {
    for (const sums of [this.ofVariable, this.ofPart, this.floors]) sums.fill(0);
    for (let c = 0; c < this.units.length; c++) this.units[c] = this.unitOf(c);
    this.gains.recount();
    this.reviewAll();
  }

  /** For each variable of a move, once its value has changed. */
  afterAssigning(old: number, value: number): void {
    const { relations, ownerOf } = this.state.problem;
    const variable = ownerOf[value];
    this.gains.hold(old, false);
    this.gains.hold(value, true);
    this.note(variable);
    for (let p = relations.firstPair[variable]; p < relations.firstPair[variable + 1]; p++)
      this.note(relations.left[relations.pairs[p]] + relations.right[relations.pairs[p]] - variable);
  }

  afterMove(): void {
    this.gains.update();
    this.reviewNoted();
  }

  afterWeighting(constraint: number): void {
    if (this.state.problem.types[constraint] === PAIR) return this.afterListing(constraint);
    const [before, after] = [this.units[constraint], this.unitOf(constraint)];
    this.units[constraint] = after - before;
    this.gains.repeat(constraint);
    this.units[constraint] = after;
    this.reviewNoted();
  }

  /** For a constraint that has come to be listed as violated without a change of its own. */
  afterListing(constraint: number): void {
    this.moves.forEachVariable(constraint, (variable) => this.note(variable));
    this.reviewNoted();
  }

  reviewAll(): void {
    for (let v = 1; v <= this.state.problem.variables; v++) this.note(v);
    this.reviewNoted();
  }

  addSwaps(): void {
    const { problem, violatedHard, violatedSoft, cells } = this.state;
    const { firstSwap, swaps } = problem.swaps;
    const violated = violatedHard.size > 0 ? violatedHard : violatedSoft;
    if (swaps.length === 0 || violated.size === 0) return;
    // Multiples of the golden ratio spread evenly over any range.
    const spread = (Math.imul(++this.turn, 0x9e3779b1) >>> 0) / 2 ** 32;
    const constraint = violated.items[Math.floor(spread * violated.size)];
    const place = (spread * violated.size) % 1;
    let variable = (place < 0.5 ? problem.relations.left : problem.relations.right)[constraint];
    if (problem.types[constraint] !== PAIR) {
      const { firstMember, variableOf } = this.writings;
      const { inside, insideCount } = this.gains;
      const array = problem.arrayOf[constraint];
      const start = firstMember[array];
      variable =
        variableOf[
          cells.isCrowded(constraint) && insideCount[array] > 0
            ? inside[start + Math.floor(place * insideCount[array])]
            : start + Math.floor(place * (firstMember[array + 1] - start))
        ];
    }
    for (let s = firstSwap[variable]; s < firstSwap[variable + 1]; s++) {
      const move = this.moves.firstSwapMove + swaps[s];
      if (!this.set.has(move)) this.set.add(move);
    }
  }

  leaving(constraint: number, variable: number, change: number): void {
    const amount = this.units[constraint] * change;
    this.ofVariable[2 * variable + (constraint < this.state.problem.hardCount ? 0 : 1)] += amount;
    if (amount < 0) this.note(variable);
  }

  coming(constraint: number, option: number, change: number): void {
    const { ofPart, floors, blocks, state } = this;
    const { parts, blockOf, variableOf, memberOf } = this.writings;
    const amount = this.units[constraint] * change;
    const side = constraint < state.problem.hardCount ? 0 : 1;
    const end = parts.first[option + 1];
    for (let at = parts.first[option]; at < end; at++) {
      const part = parts.items[at];
      const sum = (ofPart[2 * part + side] += amount);
      if (amount >= 0) continue;
      if (part >= blockOf.length) {
        if (!blocks.has(part - blockOf.length)) blocks.add(part - blockOf.length);
      } else {
        if (sum < floors[2 * blockOf[part] + side]) floors[2 * blockOf[part] + side] = sum;
        const cost = this.sharedCost(variableOf[memberOf[option]], blockOf[part]) + this.sumAt(ofPart, part);
        if (cost < 0 && cost + state.pairs.loads[part] < 0) this.admit(part);
      }
    }
    state.work += 3 * (end - parts.first[option]);
  }

  private unitOf(constraint: number): number {
    const { weights, hardScale, problem } = this.state;
    return constraint < problem.hardCount ? weights[constraint] / hardScale : weights[constraint];
  }

  private sumAt(sums: Float64Array, item: number): number {
    return this.state.hardScale * sums[2 * item] + sums[2 * item + 1];
  }

  /** What all the values of a block cost alike. */
  private sharedCost(variable: number, block: number): number {
    const { pairs, chosen } = this.state;
    const leaving = this.sumAt(this.ofVariable, variable) - pairs.loads[chosen[variable]];
    return leaving + this.sumAt(this.ofPart, this.writings.blockOf.length + block);
  }

  private note(variable: number): void {
    if (!this.variables.has(variable)) this.variables.add(variable);
  }

  private reviewNoted(): void {
    const { variables, blocks } = this;
    const { firstBlock, starts } = this.writings;
    for (let i = 0; i < blocks.size; i++) {
      const variable = this.state.problem.ownerOf[starts[blocks.items[i]]];
      if (!variables.has(variable)) this.review(variable, blocks.items[i]);
    }
    for (let i = 0; i < variables.size; i++) {
      const variable = variables.items[i];
      for (let block = firstBlock[variable]; block < firstBlock[variable + 1]; block++) this.review(variable, block);
    }
    variables.clear();
    blocks.clear();
  }

  private review(variable: number, block: number): void {
    const { state, ofPart, floors } = this;
    const shared = this.sharedCost(variable, block);
    state.work += 2;
    if (shared + this.sumAt(floors, block) >= 0) return;
    const { starts } = this.writings;
    const { loads } = state.pairs;
    const end = starts[block + 1];
    let leastHard = Infinity;
    let leastSoft = Infinity;
    for (let value = starts[block]; value < end; value++) {
      if (ofPart[2 * value] < leastHard) leastHard = ofPart[2 * value];
      if (ofPart[2 * value + 1] < leastSoft) leastSoft = ofPart[2 * value + 1];
      if (shared + this.sumAt(ofPart, value) + loads[value] < 0) this.admit(value);
    }
    floors[2 * block] = leastHard;
    floors[2 * block + 1] = leastSoft;
    state.work += end - starts[block];
  }

  private admit(value: number): void {
    if (this.set.has(value)) return;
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
