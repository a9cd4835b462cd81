// Branch and cut over the choice of tasks, depth first. The relaxation has one column for each task, and rows as they
// turn out to be needed.
import { type Run, type Search, SLICE } from "../../../portfolio/run";
import type { Allocation } from "../problem";
import { supplyOf } from "./bounds";
import { efficacy, HallCuts, rounded } from "./cuts";
import type { Goal } from "./goal";
import type { Greedy } from "./greedy";
import { Matcher } from "./matcher";
import { Simplex, type SimplexRow } from "./simplex";

/** The tableau may have this many entries. */
const MAX_ENTRIES = 8_000_000;
const WHOLE = 1e-6;
/** Solves for which a row may be slack before it is dropped. */
const PATIENCE = 20;
/** Of new rows, at a node below the root. */
const ROUNDS = 3;
/** In a round, for each column. Most broken rows are much alike, and each slows every pivot. */
const NEW_ROWS = 0.04;
/** How far below the bound the first pass looks, as a part of the gap, and how much further each next one. */
const [FIRST_STEP, STEP_GROWTH] = [0.15, 1.6];

/** The side of a branch that is still to be searched. */
interface Alternative {
  readonly column: number;
  readonly value: 0 | 1;
  /** The parent's bound, as proved and before rounding, and the column's value there. */
  readonly ceiling: number;
  readonly bound: number;
  readonly extent: number;
  readonly fixed: number;
  readonly mark: number;
}

export class BranchAndCut {
  private readonly tasks: number[];
  private readonly simplex: Simplex;
  private readonly cuts: HallCuts;
  /** Holds the tasks that are fixed in. While it can, the relaxation has a solution. */
  private readonly matcher: Matcher;
  private readonly fixed: number[] = [];
  private readonly open: Alternative[] = [];
  /** For each column and side, the loss of bound for each unit of change when it was branched on: sum and count. */
  private readonly losses: Float64Array;
  private readonly trials: Float64Array;
  private reported = 0;
  private nodes = 0;
  private aspiration = -Infinity;

  constructor(
    problem: Allocation,
    private readonly run: Run,
    private readonly goal: Goal,
    private readonly greedy: Greedy,
  ) {
    this.tasks = supplyOf(problem).fillable.filter((t) => problem.values[t] > 0);
    this.simplex = new Simplex(Float64Array.from(this.tasks, (t) => problem.values[t]));
    this.cuts = new HallCuts(problem, this.tasks);
    this.matcher = new Matcher(problem);
    this.losses = Float64Array.from(
      { length: 2 * this.tasks.length },
      (_, i) => 0.01 * problem.values[this.tasks[i >> 1]],
    );
    this.trials = new Float64Array(2 * this.tasks.length).fill(0.1);
  }

  /**
   * Depth first, one poor choice near the root wastes the search on a part that holds nothing good. So each pass asks
   * for a value close to the bound, which prunes much, and proves that it cannot be had before the next asks for less.
   */
  *search(): Search {
    const { goal, run } = this;
    const root = yield* this.relax(true);
    const ceiling = goal.ceiling(root.bound, root.magnitude);
    for (let step = (ceiling - goal.best) * FIRST_STEP; ; step *= STEP_GROWTH) {
      this.aspiration = ceiling - Math.ceil(step / goal.unit) * goal.unit;
      yield* this.pass();
      if (run.flipsLeft <= 0) return;
      goal.proveExactly(this.floor);
      if (goal.best >= this.aspiration) return;
      this.unfix(0);
      this.matcher.undo();
    }
  }

  /** Only values above this are looked for. */
  private get floor(): number {
    return Math.max(this.goal.best, this.aspiration);
  }

  private *pass(): Search {
    const { open, goal, run } = this;
    yield* this.visit();
    for (let next = open.pop(); next && run.flipsLeft > 0; next = open.pop()) {
      if (next.ceiling <= this.floor) continue;
      if (this.nodes % 64 === 1)
        goal.proveExactly(open.reduce((most, { ceiling }) => Math.max(most, ceiling), next.ceiling));
      this.unfix(next.fixed);
      this.matcher.undo(next.mark);
      if (this.fix(next.column, next.value)) yield* this.visit(next);
      if (this.due()) yield;
    }
  }

  /** Bounds a node, and unless that settles it, opens its two children. */
  private *visit(from?: Alternative): Search {
    const { simplex, goal, run } = this;
    const { x, gains, lower, upper } = simplex;
    this.nodes++;
    run.flips++;
    const { bound, magnitude } = yield* this.relax(from === undefined);
    if (from) this.learn(from, bound);
    const ceiling = Math.min(goal.ceiling(bound, magnitude), from?.ceiling ?? Infinity);
    if (ceiling <= this.floor) return;

    let column = this.choose();
    if (column < 0 || this.nodes % 32 === 1) {
      const order = [...x.keys()].sort((a, b) => x[b] + lower[b] - x[a] - lower[a] || gains[b] - gains[a]);
      yield* this.greedy.fill(
        order.map((j) => this.tasks[j]),
        run,
      );
      if (ceiling <= this.floor) return;
    }
    const { floor } = this;
    for (let j = 0; j < x.length; j++) {
      if (lower[j] === upper[j] || goal.ceiling(bound - Math.abs(gains[j]), magnitude) > floor) continue;
      if (!this.fix(j, gains[j] > 0 ? 1 : 0)) return;
    }
    if (column < 0 || lower[column] === upper[column]) column = x.findIndex((_, j) => lower[j] < upper[j]);
    if (column < 0)
      return yield* this.greedy.fill(
        this.tasks.filter((_, j) => lower[j] === 1),
        run,
      );
    const parent = { column, ceiling, bound, extent: x[column], fixed: this.fixed.length, mark: this.matcher.mark() };
    this.open.push({ ...parent, value: 0 }, { ...parent, value: 1 });
  }

  /** Solves the relaxation and adds rows, until none is broken or the node is lost or more would not pay. */
  private *relax(root: boolean): Generator<void, { bound: number; magnitude: number }, void> {
    const { simplex, goal } = this;
    const { x } = simplex;
    const maxRows = Math.floor(MAX_ENTRIES / x.length);
    for (let round = 0, roundings = root ? 30 : 1; ; round++) {
      simplex.begin();
      const enough = this.floor + 0.99 * goal.unit;
      for (let left = 1000 + 20 * x.length; left > 0 && simplex.pivot() && simplex.estimate > enough; left--)
        if (this.due()) yield;
      const certificate = simplex.certify();
      const ceiling = goal.ceiling(certificate.bound, certificate.magnitude);
      if (root) goal.proveExactly(Math.max(ceiling, goal.best));
      if (ceiling <= this.floor || round >= (root ? 1000 : this.choose() < 0 ? 50 : ROUNDS)) return certificate;

      simplex.prune(simplex.rowCount > 0.8 * maxRows ? 0 : PATIENCE);
      const before = simplex.rowCount;
      const broken: { row: SimplexRow; depth: number }[] = [];
      for (const row of this.cuts.separate(x)) {
        if (before + broken.length >= maxRows) break;
        if (row) broken.push({ row, depth: efficacy(row, x) });
        if (this.due()) yield;
      }
      for (const { row } of broken.sort((a, b) => b.depth - a.depth).slice(0, 2 + NEW_ROWS * x.length)) {
        simplex.add(row);
        if (this.due()) yield;
      }
      if (simplex.rowCount === before && roundings-- > 0) {
        for (const tight of simplex.tightRows()) {
          const row = simplex.rowCount < maxRows && rounded(tight, x);
          if (row) simplex.add(row);
          simplex.work += 4 * tight.columns.length;
        }
      }
      if (simplex.rowCount === before) return certificate;
    }
  }

  /** The fractional column whose two sides promise to lower the bound most, or −1. */
  private choose(): number {
    const { losses, trials } = this;
    const { x, lower, upper } = this.simplex;
    let [best, highest] = [-1, -1];
    for (let j = 0; j < x.length; j++) {
      if (x[j] < WHOLE || x[j] > 1 - WHOLE || lower[j] === upper[j]) continue;
      const score = (((x[j] * losses[2 * j]) / trials[2 * j]) * (1 - x[j]) * losses[2 * j + 1]) / trials[2 * j + 1];
      if (score > highest) [best, highest] = [j, score];
    }
    return best;
  }

  private learn({ column, value, extent, bound }: Alternative, childBound: number): void {
    const change = Math.abs(value - extent);
    if (change < WHOLE || !(childBound <= bound)) return;
    this.losses[2 * column + value] += (bound - childBound) / change;
    this.trials[2 * column + value]++;
  }

  /** Returns false when the tasks that are fixed in cannot all be filled. */
  private fix(column: number, value: 0 | 1): boolean {
    this.simplex.lower[column] = this.simplex.upper[column] = value;
    this.fixed.push(column);
    return value === 0 || this.matcher.add(this.tasks[column]);
  }

  private unfix(count: number): void {
    for (const column of this.fixed.splice(count)) [this.simplex.lower[column], this.simplex.upper[column]] = [0, 1];
  }

  /** Whether a slice's work has been done since the last time that this said so. */
  private due(): boolean {
    const work = this.simplex.work + this.cuts.work + this.matcher.work + 1000 * this.nodes;
    if (work < this.reported + SLICE) return false;
    this.run.work += work - this.reported;
    this.reported = work;
    return true;
  }
}
