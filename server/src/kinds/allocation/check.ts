// The checker. It reads the instance as it was written, by names, and shares no code with any search or encoding.
import { counted } from "../../base/numbers";
import { listed } from "../../base/words";
import type { Path } from "../../instance/json/outline";
import type { Blame } from "../../instance/kind";
import type { Verdict } from "../../model/check";
import type { Assignment } from "../../model/problem";
import type { AllocationInstance, AllocationJson } from "./schema";
import { type Interval, intervalOf } from "./times";

/** Constraints are numbered: for each task that it be filled (soft), for each resource, then for each requirement. */
export function check({ json }: AllocationInstance, values: Assignment): Verdict {
  const { tasks, resources } = json;
  const unqualified: number[] = [];
  const givenUp: number[] = [];
  const served = resources.map((): Interval[] => []);
  let constraint = tasks.length + resources.length;
  let cost = 0n;
  resourcesByTask(json, values).forEach((names, t) => {
    for (const [j, qualified] of tasks[t].requirements.entries()) {
      const entry = values[constraint - tasks.length - resources.length];
      if (entry !== 0 && !qualified.includes(names[j] as string)) unqualified.push(constraint);
      else if (entry !== 0) served[entry - 1].push(intervalOf(tasks[t]));
      constraint++;
    }
    if (!names.includes(undefined)) return;
    givenUp.push(t);
    cost += BigInt(tasks[t].value);
  });
  const violated = [...resources.flatMap((_, r) => (overlapIn(served[r]) ? [tasks.length + r] : [])), ...unqualified];
  return { valid: violated.length === 0, violated, givenUp, cost };
}

function overlapIn(intervals: Interval[]): boolean {
  return intervals.sort((a, b) => a.start - b.start || 0).some(({ start }, i) => i > 0 && start < intervals[i - 1].end);
}

/** The requirements that a resource serves at the same time as another. */
function clashesOf({ json, problem }: AllocationInstance, r: number, values: Assignment): number[] {
  const held = [...values.keys()].filter((q) => values[q] === r + 1);
  const times = held.map((q) => intervalOf(json.tasks[problem.taskOf[q]]));
  return held.filter((_, i) =>
    times.some(({ start, end }, j) => i !== j && start < times[i].end && times[i].start < end),
  );
}

export function blame(instance: AllocationInstance, values: Assignment): Blame[] {
  const { tasks, resources } = instance.problem;
  return check(instance, values).violated.map((constraint) => ({
    text: violation(instance, constraint, values),
    entries:
      constraint < tasks + resources
        ? clashesOf(instance, constraint - tasks, values)
        : [constraint - tasks - resources],
  }));
}

/** Where a task's requirement stands: among its lists, or among its skills. */
export function requirementPath({ tasks }: AllocationJson, t: number, j: number): Path {
  const lists = tasks[t].requirements.length - (tasks[t].skills?.length ?? 0);
  return j < lists ? ["tasks", t, "requirements", j] : ["tasks", t, "skills", j - lists];
}

/** For each task, the resource of each of its requirements. */
export function resourcesByTask({ tasks, resources }: AllocationJson, values: Assignment): (string | undefined)[][] {
  let next = 0;
  const names = tasks.map(({ requirements }) => requirements.map(() => resources[values[next++] - 1]));
  if (next !== values.length) throw new RangeError("The assignment does not fit the instance");
  return names;
}

export function pathOf({ json, problem }: AllocationInstance, constraint: number): Path {
  const q = constraint - problem.tasks - problem.resources;
  if (constraint < problem.tasks) return ["tasks", constraint, "name"];
  if (q < 0) return ["resources", constraint - problem.tasks];
  return requirementPath(json, problem.taskOf[q], q - problem.firstRequirement[problem.taskOf[q]]);
}

export function violation(instance: AllocationInstance, constraint: number, values: Assignment): string {
  const { json, problem } = instance;
  const r = constraint - problem.tasks;
  const q = r - problem.resources;
  if (r < 0) return `task ${json.tasks[constraint].name} is not filled`;
  if (q >= 0) return `resource ${json.resources[values[q] - 1]} does not qualify for ${requirementName(instance, q)}`;
  const holders = clashesOf(instance, r, values).map((i) => requirementName(instance, i));
  return `resource ${json.resources[r]} serves ${counted(holders.length, "requirement")}${problem.times ? " at once" : ""}: ${listed(holders)}`;
}

export function requirementName({ json, problem }: AllocationInstance, q: number): string {
  const t = problem.taskOf[q];
  return `requirement ${q - problem.firstRequirement[t] + 1} of ${json.tasks[t].name}`;
}
