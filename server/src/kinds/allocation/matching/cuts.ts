// Inequalities over tasks alone. By Hall's theorem a set of tasks can be filled exactly when no set of resources is all
// that more of their requirements have than it has members. These find such sets that a fractional choice overloads.
import type { Allocation } from "../problem";
import type { SimplexRow } from "./simplex";

const TINY = 1e-9;
/** A row must be broken by this much to be worth adding. */
const VIOLATION = 1e-4;

/** Keeps a flow from requirements to resources, and mends it for each new choice. Column `j` is task `tasks[j]`. */
export class HallCuts {
  work = 0;
  private readonly flow: Float64Array;
  private readonly sent: Float64Array;
  private readonly load: Float64Array;
  /** The cell by which the search came to each resource, and to each requirement. */
  private readonly cellTo: Int32Array;
  private readonly cellFrom: Int32Array;
  private readonly resourceSeen: Float64Array;
  private readonly requirementSeen: Float64Array;
  /** The round in which a requirement was last inside an overloaded set. */
  private readonly blockedIn: Float64Array;
  private readonly columnOf: Int32Array;
  private readonly reached: number[] = [];
  private searches = 0;
  private round = 0;

  constructor(
    private readonly problem: Allocation,
    private readonly tasks: readonly number[],
  ) {
    const { cells, requirements, resources } = problem;
    this.flow = new Float64Array(cells);
    this.sent = new Float64Array(requirements);
    this.load = new Float64Array(resources);
    this.cellTo = new Int32Array(resources);
    this.cellFrom = new Int32Array(requirements);
    this.resourceSeen = new Float64Array(resources);
    this.requirementSeen = new Float64Array(requirements);
    this.blockedIn = new Float64Array(requirements);
    this.columnOf = new Int32Array(problem.tasks).fill(-1);
    tasks.forEach((task, j) => (this.columnOf[task] = j));
  }

  /** Yields rows that `x` breaks, and `undefined` between them so that the caller can pause. */
  *separate(x: Float64Array): Generator<SimplexRow | undefined> {
    const { tasks, sent, blockedIn } = this;
    const { firstRequirement } = this.problem;
    const round = ++this.round;
    const overloaded = new Set<number>();
    let sets = 0;
    for (let j = 0; j < tasks.length; j++) {
      for (let q = firstRequirement[tasks[j]]; q < firstRequirement[tasks[j] + 1]; q++)
        if (sent[q] > x[j] + TINY) this.withdraw(q, x[j]);
    }
    this.work += 2 * sent.length;
    for (let j = 0, paused = this.work; j < tasks.length; j++) {
      for (let q = firstRequirement[tasks[j]]; q < firstRequirement[tasks[j] + 1]; q++) {
        while (x[j] - sent[q] > VIOLATION && blockedIn[q] !== round) {
          if (this.augment(q, x[j] - sent[q])) continue;
          for (const r of this.reached) overloaded.add(r);
          sets++;
          yield this.rowOfReached();
        }
      }
      if (this.work < paused + 100_000) continue;
      paused = this.work;
      yield undefined;
    }
    if (sets < 2) return;
    // All the sets together are the one that is overloaded most.
    this.searches++;
    this.reached.length = 0;
    for (const r of overloaded) {
      this.resourceSeen[r] = this.searches;
      this.reached.push(r);
    }
    yield this.rowOfReached();
  }

  private withdraw(q: number, wanted: number): void {
    const { firstCell, resourceOf } = this.problem;
    for (let cell = firstCell[q]; cell < firstCell[q + 1]; cell++) {
      const amount = Math.min(this.flow[cell], this.sent[q] - wanted);
      this.flow[cell] -= amount;
      this.load[resourceOf[cell]] -= amount;
      this.sent[q] -= amount;
    }
  }

  private augment(start: number, wanted: number): boolean {
    const { flow, load, cellTo, cellFrom, resourceSeen, requirementSeen, reached } = this;
    const { firstCell, resourceOf, requirementOf, firstUse, uses } = this.problem;
    const search = ++this.searches;
    reached.length = 0;
    const visit = (q: number): boolean => {
      requirementSeen[q] = search;
      this.work += 4 + firstCell[q + 1] - firstCell[q];
      for (let cell = firstCell[q]; cell < firstCell[q + 1]; cell++) {
        const r = resourceOf[cell];
        if (resourceSeen[r] === search) continue;
        resourceSeen[r] = search;
        cellTo[r] = cell;
        reached.push(r);
        if (load[r] < 1 - TINY) return this.push(start, r, wanted);
      }
      return false;
    };
    if (visit(start)) return true;
    for (const r of reached) {
      this.work += firstUse[r + 1] - firstUse[r];
      for (let use = firstUse[r]; use < firstUse[r + 1]; use++) {
        const cell = uses[use];
        if (flow[cell] <= TINY || requirementSeen[requirementOf[cell]] === search) continue;
        cellFrom[requirementOf[cell]] = cell;
        if (visit(requirementOf[cell])) return true;
      }
    }
    return false;
  }

  private push(start: number, end: number, wanted: number): true {
    const { flow, cellTo, cellFrom } = this;
    const { resourceOf, requirementOf } = this.problem;
    let amount = Math.min(wanted, 1 - this.load[end]);
    for (let q = requirementOf[cellTo[end]]; q !== start; q = requirementOf[cellTo[resourceOf[cellFrom[q]]]]) {
      amount = Math.min(amount, flow[cellFrom[q]]);
    }
    for (let cell = cellTo[end]; ; cell = cellTo[resourceOf[cellFrom[requirementOf[cell]]]]) {
      flow[cell] += amount;
      if (requirementOf[cell] === start) break;
      flow[cellFrom[requirementOf[cell]]] -= amount;
    }
    this.load[end] += amount;
    this.sent[start] += amount;
    return true;
  }

  /** Counts, for each task, the requirements that have no resource outside the set of the last search. */
  private rowOfReached(): SimplexRow {
    const { reached, resourceSeen, searches } = this;
    const { firstCell, resourceOf, requirementOf, firstUse, uses, taskOf } = this.problem;
    const counts = new Map<number, number>();
    for (const r of reached) {
      this.work += 4 * (firstUse[r + 1] - firstUse[r]);
      for (let use = firstUse[r]; use < firstUse[r + 1]; use++) {
        const q = requirementOf[uses[use]];
        let cell = firstCell[q];
        // Each requirement is met once, at its first resource.
        if (cell !== uses[use]) continue;
        while (cell < firstCell[q + 1] && resourceSeen[resourceOf[cell]] === searches) cell++;
        const column = this.columnOf[taskOf[q]];
        if (cell < firstCell[q + 1] || column < 0) continue;
        this.blockedIn[q] = this.round;
        counts.set(column, (counts.get(column) ?? 0) + 1);
      }
    }
    return { columns: [...counts.keys()], coefficients: [...counts.values()], limit: reached.length };
  }
}

/** How far `x` is from the row's hyperplane. */
export function efficacy({ columns, coefficients, limit }: SimplexRow, x: Float64Array): number {
  let [excess, norm] = [-limit, 0];
  for (let i = 0; i < columns.length; i++) {
    excess += coefficients[i] * x[columns[i]];
    norm += coefficients[i] ** 2;
  }
  return excess / Math.sqrt(norm);
}

/**
 * The most broken of a row's Chvátal–Gomory roundings, if any is: 80 resources hold only 26 tasks of three requirements.
 * A coefficient is rounded up where `x` is near 1, at the price of a higher limit.
 */
export function rounded({ columns, coefficients, limit }: SimplexRow, x: Float64Array): SimplexRow | undefined {
  let best: SimplexRow | undefined;
  let deepest = 0.02;
  const divisors = new Set(coefficients.filter((a, i) => a > 1 && x[columns[i]] > TINY && x[columns[i]] < 1 - TINY));
  for (const divisor of divisors) {
    let [total, left] = [limit, 0];
    const smaller = coefficients.map((a, i) => {
      const up = x[columns[i]] > 1 - TINY;
      const quotient = up ? Math.ceil(a / divisor) : Math.floor(a / divisor);
      if (up) total += quotient * divisor - a;
      left += quotient * x[columns[i]];
      return quotient;
    });
    const depth = left - Math.floor(total / divisor);
    if (depth > deepest)
      [best, deepest] = [{ columns, coefficients: smaller, limit: Math.floor(total / divisor) }, depth];
  }
  return best;
}
