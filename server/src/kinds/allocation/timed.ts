// Tasks with times. A resource serves one requirement in each largest set of tasks that overlap, which is all that
// needs saying for intervals (Arkin and Silverberg, "Scheduling jobs with fixed start and end times").
import type { Encoding, Formulation } from "../../instance/formulation";
import { EncodingBuilder, ones, type Term } from "../../model/builders";
import type { Run, Search } from "../../portfolio/run";
import { type Subsolver, takeTurns } from "../../portfolio/scheduler";
import { requirementName } from "./check";
import { type Allocation, range } from "./problem";
import type { AllocationJson } from "./schema";
import { type Interval, intervalOf, overlap } from "./times";

const ALWAYS = intervalOf({});
/** The most tasks that a step of the local search gives up to fill one. */
const MOST_DISPLACED = 3;

function timeOf({ times, taskOf }: Allocation, q: number): Interval {
  return times?.[taskOf[q]] ?? ALWAYS;
}

/** The cells of a resource whose tasks all overlap, in every set that no other holds. */
function* cliquesOf(problem: Allocation, r: number): Generator<number[]> {
  const at = (cell: number): Interval => timeOf(problem, problem.requirementOf[cell]);
  const cells = [...problem.uses.subarray(problem.firstUse[r], problem.firstUse[r + 1])];
  let running: number[] = [];
  for (const cell of cells.sort((a, b) => at(a).start - at(b).start || 0)) {
    if (running.some((other) => !overlap(at(other), at(cell)))) {
      if (running.length > 1) yield running;
      running = running.filter((other) => overlap(at(other), at(cell)));
    }
    running.push(cell);
  }
  if (running.length > 1) yield running;
}

/** Task `t` is variable `1 + t`, and the cells follow. */
export const timed: Formulation<AllocationJson, Allocation> = {
  id: "timed",
  description: "the most value, where a resource serves tasks that do not overlap",
  format: "opb",
  size(problem) {
    const { tasks, cells, requirements, resources } = problem;
    let [constraints, literals] = [requirements, requirements + cells];
    for (const r of range(0, resources)) {
      for (const { length } of cliquesOf(problem, r)) [constraints, literals] = [constraints + 1, literals + length];
    }
    return { variables: tasks + cells, constraints, literals };
  },
  encode(problem): Encoding<AllocationJson> {
    const { tasks, cells, requirements, resources, taskOf, firstCell, resourceOf, requirementOf, values } = problem;
    const rows = new EncodingBuilder(tasks + cells);
    const serves = (cell: number): number => 1 + tasks + cell;
    const cellsOf = (q: number): number[] => range(firstCell[q], firstCell[q + 1]);
    rows.block("each requirement of a filled task has one resource");
    for (const q of range(0, requirements))
      rows.add([...ones(cellsOf(q).map(serves)), [-1, 1 + taskOf[q]]], "=", 0, tasks + resources + q);
    rows.block("a resource serves one requirement at a time");
    for (const r of range(0, resources))
      for (const clique of cliquesOf(problem, r)) rows.add(ones(clique.map(serves)), "<=", 1, tasks + r);
    return {
      ...rows.finish(range(0, tasks).map((t): Term => [values[t], -(1 + t)])),
      decode: (bits) =>
        Int32Array.from(
          taskOf,
          (_, q) => 1 + (resourceOf[cellsOf(q).find((cell) => bits[serves(cell)] === 1) ?? -1] ?? -1),
        ),
      encodeValue: (q, served) => [
        served === 0
          ? [-(1 + taskOf[q])]
          : cellsOf(q)
              .filter((cell) => resourceOf[cell] + 1 === served)
              .map(serves),
      ],
      *labels(json) {
        for (const { name } of json.tasks) yield `task ${name} is filled`;
        for (const cell of range(0, cells))
          yield `resource ${json.resources[resourceOf[cell]]} serves ${requirementName({ json, problem }, requirementOf[cell])}`;
      },
    };
  },
};

export function searchTimed(problem: Allocation, run: Run, formulated: Subsolver): Search {
  return takeTurns(run, [{ name: "insertion", share: 1, start: () => insert(problem, run) }, formulated]);
}

/** Fills the most valuable tasks first. Then it forces in one that is left, and finds new resources for those displaced. */
function* insert(problem: Allocation, run: Run): Search {
  const { tasks, values, firstRequirement, firstCell, resourceOf, taskOf, totalValue } = problem;
  const { random } = run;
  const served = new Int32Array(problem.requirements);
  const held = range(0, problem.resources).map(() => new Set<number>());
  const open = new Set(range(0, tasks));
  const requirementsOf = (t: number): number[] => range(firstRequirement[t], firstRequirement[t + 1]);
  let cost = totalValue;
  /** Each task that the step in hand has touched, with its resources before; none if it was open. */
  const before = new Map<number, number[] | undefined>();

  function set(t: number, resources?: readonly number[]): void {
    if (!before.has(t)) before.set(t, open.has(t) ? undefined : requirementsOf(t).map((q) => served[q]));
    cost += (resources ? 0 : values[t]) - (open.has(t) ? values[t] : 0);
    if (resources) open.delete(t);
    else open.add(t);
    requirementsOf(t).forEach((q, j) => {
      held[served[q] - 1]?.delete(q);
      served[q] = resources?.[j] ?? 0;
      held[served[q] - 1]?.add(q);
    });
  }

  /** Returns the tasks that gave way. Nothing changes if there would be more than `most`. */
  function fill(t: number, most: number): number[] {
    const chosen: number[] = [];
    const displaced = new Set<number>();
    for (const q of requirementsOf(t)) {
      let best: { resource: number; rivals: number[]; loss: number } | undefined;
      for (const r of resourceOf.subarray(firstCell[q], firstCell[q + 1])) {
        const rivals = [...held[r]].filter(
          (other) => !displaced.has(taskOf[other]) && overlap(timeOf(problem, q), timeOf(problem, other)),
        );
        const loss = rivals.length + 0.99 * random.fraction();
        if (!chosen.includes(r + 1) && loss < (best?.loss ?? Infinity)) best = { resource: r + 1, rivals, loss };
        run.work += 30 + 10 * held[r].size;
      }
      for (const rival of best?.rivals ?? []) displaced.add(taskOf[rival]);
      if (!best || displaced.size > most) return [];
      chosen.push(best.resource);
    }
    for (const other of displaced) set(other);
    set(t, chosen);
    return [...displaced];
  }

  for (const t of range(0, tasks).sort((a, b) => values[b] - values[a])) fill(t, 0);
  const temperature = (0.05 * totalValue) / tasks;
  while (open.size > 0 || cost < (run.cutoff ?? Infinity)) {
    if (cost < (run.cutoff ?? Infinity)) {
      const copy = served.slice();
      run.offer({ violated: 0, cost: BigInt(cost), values: () => copy });
    }
    yield;
    if (open.size === 0 || run.finished || run.flipsLeft <= 0) return;
    const allowed = cost - temperature * Math.log(random.fraction());
    before.clear();
    for (const displaced of fill([...open][random.below(open.size)], MOST_DISPLACED))
      for (const next of fill(displaced, random.below(2))) fill(next, 0);
    if (cost > allowed) for (const [t, resources] of [...before]) set(t, resources);
    run.work += 200 + open.size;
    run.flips++;
  }
}
