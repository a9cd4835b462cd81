// A solution in the instance's own names: as JSON, as a table, and beside the text.
import { InputError, UsageError } from "../../base/errors";
import { counted, grouped } from "../../base/numbers";
import { listed, quoted } from "../../base/words";
import { isContainer } from "../../instance/json/value";
import type { Appointment, Inline } from "../../instance/kind";
import type { Section } from "../../instance/sections";
import type { Assignment } from "../../model/problem";
import type { Figure } from "../../protocol/figures";
import { requirementPath, resourcesByTask } from "./check";
import { range } from "./problem";
import type { AllocationInstance } from "./schema";
import { intervalOf, isDated, overlap } from "./times";

type State = "filled" | "broken" | "unfilled";

/** As in Bugacov et al., Figure 2: a broken task holds some of what it needs, to no use. */
function stateOf(names: readonly (string | undefined)[]): State {
  if (!names.includes(undefined)) return "filled";
  return names.some((name) => name !== undefined) ? "broken" : "unfilled";
}

export function measures({ json }: AllocationInstance, values: Assignment): Record<State | "value", number> {
  const counts = { filled: 0, broken: 0, unfilled: 0, value: 0 };
  resourcesByTask(json, values).forEach((names, t) => {
    const state = stateOf(names);
    counts[state]++;
    if (state === "filled") counts.value += json.tasks[t].value;
  });
  return counts;
}

export function solutionToJson({ json }: AllocationInstance, values: Assignment): Record<string, unknown> {
  const entries = resourcesByTask(json, values).map((names, t) => [json.tasks[t].name, names] as const);
  return { tasks: Object.fromEntries(entries.filter(([, names]) => stateOf(names) === "filled")) };
}

export function solutionFromJson({ json, problem }: AllocationInstance, solution: unknown): Assignment {
  const given = isContainer(solution) ? solution.tasks : undefined;
  if (!isContainer(given) || Array.isArray(given)) {
    throw new InputError('the solution of an allocation has the form { "tasks": { "TASK": ["RESOURCE", …] } }');
  }
  const tasks = new Map(json.tasks.map(({ name }, t) => [name, t]));
  const resources = new Map<unknown, number>(json.resources.map((name, r) => [name, r]));
  const values = new Int32Array(problem.requirements);
  for (const [name, chosen] of Object.entries(given)) {
    const t = tasks.get(name);
    if (t === undefined) throw new InputError(`the solution fills ${quoted(name)}, but the instance has no such task`);
    const needed = json.tasks[t].requirements.length;
    if (!Array.isArray(chosen) || chosen.length !== needed) {
      throw new InputError(`the solution must list ${counted(needed, "resource")} for task ${quoted(name)}`);
    }
    chosen.forEach((resource: unknown, j) => {
      const r = resources.get(resource);
      const text = typeof resource === "string" ? quoted(resource) : "a value that is no name";
      if (r === undefined)
        throw new InputError(`the solution gives task ${quoted(name)} ${text}, but the instance has no such resource`);
      values[problem.firstRequirement[t] + j] = r + 1;
    });
  }
  return values;
}

function columnsOf({ problem }: AllocationInstance): string[] {
  return ["Task", ...(problem.times ? ["Start", "End"] : []), "Value", "State", "Resources"];
}

export function appointments({ json }: AllocationInstance, values: Assignment): Appointment[] {
  if (!json.tasks.some(isDated)) throw new UsageError('a calendar needs tasks with times like "2027-02-01 08:00"');
  return resourcesByTask(json, values).flatMap((names, t) => {
    const task = json.tasks[t];
    if (!isDated(task) || stateOf(names) !== "filled") return [];
    return (names as string[]).map((person) => ({ person, key: task.name, title: task.name, ...intervalOf(task) }));
  });
}

function rowsOf(instance: AllocationInstance, values: Assignment): (string | number)[][] {
  const { json } = instance;
  const holders = holdersOf(instance, values);
  return resourcesByTask(json, values).map((names, t) => {
    const state = stateOf(names);
    const detail = state === "filled" ? names.join(", ") : lack(instance, values, holders, t, 3);
    const { name, start = "", end = "", value } = json.tasks[t];
    return [name, ...(instance.problem.times ? [start, end] : []), value, state, detail];
  });
}

export function figures(instance: AllocationInstance, values: Assignment): Figure[] {
  return [{ type: "table", id: "tasks", title: "Tasks", columns: columnsOf(instance), rows: rowsOf(instance, values) }];
}

export function table(instance: AllocationInstance, values: Assignment): Section[] {
  const { problem } = instance;
  const { filled, broken, unfilled, value } = measures(instance, values);
  return [
    { table: { header: columnsOf(instance), rows: rowsOf(instance, values) } },
    {
      note: `${grouped(filled)} filled, ${grouped(broken)} broken, ${grouped(unfilled)} unfilled; value ${grouped(value)} of ${grouped(problem.totalValue)}`,
    },
  ];
}

export function* inline(instance: AllocationInstance, values: Assignment): Generator<Inline> {
  const holders = holdersOf(instance, values);
  for (const [t, names] of resourcesByTask(instance.json, values).entries()) {
    const state = stateOf(names);
    if (state !== "filled") {
      const [label, tooltip] = [3, 30].map((most) => `${state}: ${lack(instance, values, holders, t, most)}`);
      yield { path: ["tasks", t, "name"], label, tooltip };
    }
    for (const [j, name] of names.entries()) {
      if (name !== undefined) yield { path: requirementPath(instance.json, t, j), label: `→ ${name}` };
    }
  }
}

/** For each resource the task that holds it, or −1. */
export function holdersOf({ problem }: AllocationInstance, values: Assignment): Int32Array {
  const holders = new Int32Array(problem.resources).fill(-1);
  values.forEach((entry, q) => {
    if (entry > 0) holders[entry - 1] = problem.taskOf[q];
  });
  return holders;
}

/** Which resources a task that is not filled lacks, and who holds them. Names at most `most` of each sort. */
export function lack(
  instance: AllocationInstance,
  values: Assignment,
  holders: Int32Array,
  t: number,
  most: number,
): string {
  const { json, problem } = instance;
  const { firstRequirement, firstCell, resourceOf } = problem;
  const { times, taskOf } = problem;
  if (times) {
    // Only those who hold a resource at this task's time are in its way.
    holders = holders.map(() => -1);
    for (const [q, entry] of values.entries())
      if (entry > 0 && overlap(times[t], times[taskOf[q]])) holders[entry - 1] = taskOf[q];
  }
  const open = range(firstRequirement[t], firstRequirement[t + 1]).filter((q) => values[q] === 0);
  const qualified = (q: number): number[] => [...resourceOf.subarray(firstCell[q], firstCell[q + 1])];
  const number = (q: number): string => String(q - firstRequirement[t] + 1);
  const held = (resources: number[]): string =>
    listed(
      resources.map((r) => `${json.resources[r]} (${json.tasks[holders[r]].name})`),
      most,
    );

  const blocked = open.filter((q) => qualified(q).every((r) => holders[r] >= 0));
  const causes = blocked.slice(0, most).map((q) => {
    return qualified(q).length === 0
      ? `nothing qualifies for requirement ${number(q)}`
      : `requirement ${number(q)} lacks ${held(qualified(q))}`;
  });
  if (blocked.length > 0) return causes.join("; ") + (blocked.length > most ? "; …" : "");

  const all = [...new Set(open.flatMap(qualified))];
  const free = all.filter((r) => holders[r] < 0).map((r) => json.resources[r]);
  const taken = all.filter((r) => holders[r] >= 0);
  const offer = `${listed(free, most)} ${free.length === 1 ? "is" : "are"} free for ${counted(open.length, "requirement")}`;
  return `${free.length < open.length ? "only " : ""}${offer}${taken.length > 0 ? `; lacks ${held(taken)}` : ""}`;
}
