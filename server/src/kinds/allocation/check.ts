// The checker. It reads the instance as it was written, by names, and shares no code with any search or encoding.
import { counted } from "../../base/numbers";
import { listed } from "../../base/words";
import type { Path } from "../../instance/json/outline";
import type { Verdict } from "../../model/check";
import type { Assignment } from "../../model/problem";
import type { AllocationInstance, AllocationJson } from "./schema";

/** Constraints are numbered: for each task that it be filled (soft), for each resource, then for each requirement. */
export function check({ json }: AllocationInstance, values: Assignment): Verdict {
  const { tasks, resources } = json;
  const unqualified: number[] = [];
  const givenUp: number[] = [];
  const served = new Uint32Array(resources.length);
  let constraint = tasks.length + resources.length;
  let cost = 0n;
  resourcesByTask(json, values).forEach((names, t) => {
    for (const [j, qualified] of tasks[t].requirements.entries()) {
      const entry = values[constraint - tasks.length - resources.length];
      if (entry !== 0 && !qualified.includes(names[j] as string)) unqualified.push(constraint);
      else if (entry !== 0) served[entry - 1]++;
      constraint++;
    }
    if (!names.includes(undefined)) return;
    givenUp.push(t);
    cost += BigInt(tasks[t].value);
  });
  const violated = [...resources.flatMap((_, r) => (served[r] > 1 ? [tasks.length + r] : [])), ...unqualified];
  return { valid: violated.length === 0, violated, givenUp, cost };
}

/** For each task, the resource of each of its requirements. */
export function resourcesByTask({ tasks, resources }: AllocationJson, values: Assignment): (string | undefined)[][] {
  let next = 0;
  const names = tasks.map(({ requirements }) => requirements.map(() => resources[values[next++] - 1]));
  if (next !== values.length) throw new RangeError("The assignment does not fit the instance");
  return names;
}

export function pathOf({ problem }: AllocationInstance, constraint: number): Path {
  const q = constraint - problem.tasks - problem.resources;
  if (constraint < problem.tasks) return ["tasks", constraint, "name"];
  if (q < 0) return ["resources", constraint - problem.tasks];
  return ["tasks", problem.taskOf[q], "requirements", q - problem.firstRequirement[problem.taskOf[q]]];
}

export function violation(instance: AllocationInstance, constraint: number, values: Assignment): string {
  const { json, problem } = instance;
  const r = constraint - problem.tasks;
  const q = r - problem.resources;
  if (r < 0) return `task ${json.tasks[constraint].name} is not filled`;
  if (q >= 0) return `resource ${json.resources[values[q] - 1]} does not qualify for ${requirementName(instance, q)}`;
  const holders = [...values.keys()].filter((i) => values[i] === r + 1).map((i) => requirementName(instance, i));
  return `resource ${json.resources[r]} serves ${counted(holders.length, "requirement")}: ${listed(holders)}`;
}

export function requirementName({ json, problem }: AllocationInstance, q: number): string {
  const t = problem.taskOf[q];
  return `requirement ${q - problem.firstRequirement[t] + 1} of ${json.tasks[t].name}`;
}
