// An allocation instance as numbers. A "cell" is one resource that qualifies for one requirement: a mark in the grid of
// Bugacov et al., Figure 1.
import { sharedDoubles, sharedInts } from "../../base/arrays";
import type { Interval } from "./times";

/**
 * An assignment has one entry for each requirement: its resource plus 1, or 0 for none. Lists are stored as offsets:
 * task `t` has the requirements from `firstRequirement[t]` up to, not including, `firstRequirement[t + 1]`.
 */
export interface Allocation {
  readonly tasks: number;
  readonly requirements: number;
  readonly resources: number;
  readonly cells: number;
  /** Their sum, `totalValue`, is exact. */
  readonly values: Float64Array;
  readonly totalValue: number;
  readonly firstRequirement: Int32Array;
  readonly taskOf: Int32Array;
  readonly firstCell: Int32Array;
  readonly resourceOf: Int32Array;
  readonly requirementOf: Int32Array;
  /** `uses` lists the cells again, by resource. */
  readonly firstUse: Int32Array;
  readonly uses: Int32Array;
  /** By task, if any has times. Only the `timed` model and its search know of them. */
  readonly times?: readonly Interval[];
}

export interface NumberedTask {
  readonly value: number;
  readonly requirements: readonly (readonly number[])[];
}

/** A resource that a requirement lists twice counts once. */
export function allocationOf(resources: number, tasks: readonly NumberedTask[]): Allocation {
  const lists = tasks.flatMap((task) => task.requirements);
  const room = lists.reduce((sum, list) => sum + list.length, 0);
  const [values, firstRequirement] = [sharedDoubles(tasks.length), sharedInts(tasks.length + 1)];
  const [taskOf, firstCell] = [sharedInts(lists.length), sharedInts(lists.length + 1)];
  const [resourceOf, requirementOf, firstUse] = [sharedInts(room), sharedInts(room), sharedInts(resources + 1)];
  tasks.forEach(({ value, requirements }, t) => {
    values[t] = value;
    firstRequirement[t + 1] = firstRequirement[t] + requirements.length;
    taskOf.fill(t, firstRequirement[t], firstRequirement[t + 1]);
  });
  const lastListedBy = new Int32Array(resources).fill(-1);
  let cells = 0;
  lists.forEach((list, q) => {
    for (const r of list) {
      if (lastListedBy[r] === q) continue;
      lastListedBy[r] = requirementOf[cells] = q;
      resourceOf[cells++] = r;
      firstUse[r + 1]++;
    }
    firstCell[q + 1] = cells;
  });
  for (let r = 0; r < resources; r++) firstUse[r + 1] += firstUse[r];
  const [uses, next] = [sharedInts(cells), firstUse.slice()];
  for (let cell = 0; cell < cells; cell++) uses[next[resourceOf[cell]]++] = cell;
  const totalValue = values.reduce((sum, value) => sum + value, 0);
  const counts = { tasks: tasks.length, requirements: lists.length, resources, cells };
  return {
    ...counts,
    values,
    totalValue,
    firstRequirement,
    taskOf,
    firstCell,
    resourceOf,
    requirementOf,
    firstUse,
    uses,
  };
}

/** The length of list `index`. */
export function lengthAt(offsets: Int32Array, index: number): number {
  return offsets[index + 1] - offsets[index];
}

export function range(from: number, to: number): number[] {
  const numbers: number[] = [];
  for (let i = from; i < to; i++) numbers.push(i);
  return numbers;
}
