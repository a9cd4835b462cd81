// Annealing over sets of tasks. A move takes in one task, and puts out the cheapest ones that stand in its way.
import { IndexSet } from "../../../base/index-set";
import type { Random } from "../../../base/random";
import { type Run, type Search, SLICE } from "../../../portfolio/run";
import { bestValue, isFilled, offer } from "../offer";
import type { Allocation } from "../problem";
import { supplyOf } from "./bounds";
import { Matcher } from "./matcher";

/** How many held resources a search looks at before it puts a task out. */
const REACH = 60;
/** The task to take in is the most promising of up to this many. */
const RIVALS = 4;
/** Temperatures, as fractions of a typical value. */
const [COOLEST_START, HOTTEST_START, FROZEN] = [0.08, 0.35, 0.015];
/**
 * For one round after another: the part of its price that a resource is still worth while it is free. Where values
 * follow the number of requirements, that lowers the barriers between good sets far more than their differences.
 */
const RESALES = [0, 0.9, 0.96];

/** `gains` ranks the tasks by promise, and may change between slices. */
export function* improve(problem: Allocation, gains: Float64Array, run: Run): Search {
  const { random } = run;
  const selection = new Selection(problem, gains, random);
  const { matcher } = selection;
  const worthwhile = supplyOf(problem).fillable.filter((t) => problem.values[t] > 0);
  const typical = Float64Array.from(worthwhile, (t) => problem.values[t]).sort()[worthwhile.length >> 1];
  for (let round = 0; ; round++) {
    selection.load(run.solution?.values() ?? [], worthwhile);
    const moves = Math.ceil(worthwhile.length * 10 * Math.min(1.3 ** round, 100));
    selection.resale = RESALES[round % RESALES.length];
    const scale = typical * (1 - selection.resale);
    let temperature = scale * COOLEST_START * (HOTTEST_START / COOLEST_START) ** random.fraction();
    const cooling = ((scale * FROZEN) / temperature) ** (1 / moves);
    for (let move = 0; move < moves;) {
      const work = matcher.work;
      const last = Math.min(moves, move + run.flipsLeft);
      let best = bestValue(problem, run);
      for (; move < last && matcher.work < work + SLICE; move++, temperature *= cooling) {
        if (selection.outside.size === 0) return;
        selection.move(-temperature * Math.log(1 - random.fraction()));
        run.flips++;
        if (selection.value > best) offer(problem, run, matcher.served, problem.totalValue - (best = selection.value));
      }
      run.work += matcher.work - work;
      yield;
      if (run.flipsLeft <= 0) return;
    }
  }
}

class Selection {
  readonly matcher: Matcher;
  readonly outside: IndexSet;
  value = 0;
  resale = 0;
  private readonly evicted: number[] = [];

  constructor(
    private readonly problem: Allocation,
    private readonly gains: Float64Array,
    private readonly random: Random,
  ) {
    this.matcher = new Matcher(problem);
    this.outside = new IndexSet(problem.tasks);
  }

  load(assignment: ArrayLike<number>, tasks: readonly number[]): void {
    this.matcher.load(assignment);
    this.outside.clear();
    this.value = 0;
    for (const t of tasks) {
      if (isFilled(this.problem, this.matcher.served, t)) this.value += this.problem.values[t];
      else this.outside.add(t);
    }
  }

  /** Tries one task, and keeps the change unless it loses more than `allowance`. */
  move(allowance: number): void {
    const { matcher, outside, evicted, gains, random } = this;
    const { values, firstRequirement } = this.problem;
    let task = outside.pick(random);
    for (let rivals = random.below(RIVALS); rivals > 0; rivals--) {
      const other = outside.pick(random);
      if (gains[other] > gains[task]) task = other;
    }
    let change = this.merit(task);
    evicted.length = 0;
    matcher.work += 40;
    for (let q = firstRequirement[task]; q < firstRequirement[task + 1]; q++) {
      if (matcher.serve(q, REACH)) continue;
      const victim = this.victimFor(task, change + allowance);
      if (victim < 0) return matcher.undo();
      change -= this.merit(victim);
      matcher.evict(victim);
      evicted.push(victim);
    }
    matcher.commit();
    outside.remove(task);
    this.value += values[task];
    for (const victim of evicted) {
      if (values[victim] > 0) outside.add(victim);
      this.value -= values[victim];
    }
  }

  /** Its value, less what its resources would be worth without it. */
  private merit(task: number): number {
    return this.problem.values[task] * (1 - this.resale) + this.gains[task] * this.resale;
  }

  /** A task in the way that is worth at most `budget`, or −1: one with little gain, give or take a part of its value. */
  private victimFor(task: number, budget: number): number {
    const { matcher, gains, random } = this;
    const { values, taskOf } = this.problem;
    const { reached, holder } = matcher;
    const spread = random.fraction();
    let [victim, least] = [-1, Infinity];
    for (let i = 0; i < reached.length; i++) {
      const other = taskOf[holder[reached[i]]];
      if (other === task || this.merit(other) > budget) continue;
      const score = gains[other] + values[other] * (1 - this.resale) * spread * random.fraction();
      if (score < least) [victim, least] = [other, score];
    }
    matcher.work += 3 * reached.length;
    return victim;
  }
}
