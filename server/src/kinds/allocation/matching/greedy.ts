// Takes tasks in a given order, each if it still fits.
import { type Run, type Search, SLICE } from "../../../portfolio/run";
import { offer } from "../offer";
import type { Allocation } from "../problem";
import { Matcher } from "./matcher";

/** Hall sets that are remembered, one bit each. */
const KEPT = 32;
/** A smaller set is as quick to find again. */
const WORTH_KEEPING = 100;

export class Greedy {
  private readonly matcher: Matcher;
  /** For each resource, the remembered sets that hold it. */
  private readonly setsOf: Int32Array;
  /** For each set, how many more requirements it has room for. */
  private readonly room = new Int32Array(KEPT);
  private readonly demand = new Int32Array(KEPT);
  private remembered = 0;

  constructor(private readonly problem: Allocation) {
    this.matcher = new Matcher(problem);
    this.setsOf = new Int32Array(problem.resources);
  }

  *fill(order: Iterable<number>, run: Run): Search {
    const { matcher, problem } = this;
    matcher.load();
    this.setsOf.fill(0);
    this.remembered = 0;
    let reported = matcher.work;
    for (const task of order) {
      this.take(task);
      if (matcher.work < reported + SLICE) continue;
      run.work += matcher.work - reported;
      reported = matcher.work;
      yield;
    }
    run.work += matcher.work - reported;
    offer(problem, run, matcher.served);
  }

  /** A failed search reads all that it can reach, so what it has learnt is kept: that set is full, or nearly. */
  private take(task: number): void {
    const { matcher, room, demand } = this;
    const { firstRequirement, taskOf } = this.problem;
    if (!this.mayFit(task)) return;
    for (let q = firstRequirement[task]; q < firstRequirement[task + 1]; q++) {
      if (matcher.serve(q)) continue;
      const { reached, holder } = matcher;
      const own = reached.reduce((count, r) => count + (taskOf[holder[r]] === task ? 1 : 0), 0);
      if (own === 0) matcher.barReached();
      else if (reached.length >= WORTH_KEEPING) this.remember(reached, own);
      return matcher.undo();
    }
    matcher.commit();
    if (this.remembered > 0) for (let set = 0; set < KEPT; set++) room[set] -= demand[set];
  }

  private mayFit(task: number): boolean {
    const { matcher, setsOf, room, demand } = this;
    const { firstRequirement, firstCell, resourceOf } = this.problem;
    if (this.remembered === 0) return true;
    demand.fill(0);
    for (let q = firstRequirement[task]; q < firstRequirement[task + 1]; q++) {
      let sets = -1;
      for (let cell = firstCell[q]; cell < firstCell[q + 1] && sets !== 0; cell++) {
        if (!matcher.isBarred(resourceOf[cell])) sets &= setsOf[resourceOf[cell]];
      }
      for (; sets !== 0; sets &= sets - 1) {
        const set = 31 - Math.clz32(sets & -sets);
        if (++demand[set] > room[set]) return false;
      }
    }
    return true;
  }

  private remember(resources: Int32Array, room: number): void {
    const { setsOf } = this;
    const set = this.remembered++ % KEPT;
    for (let r = 0; r < setsOf.length; r++) setsOf[r] &= ~(1 << set);
    for (const r of resources) setsOf[r] |= 1 << set;
    this.room[set] = room;
  }
}
