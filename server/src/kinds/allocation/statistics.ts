// What the hovers and `stats` say of an allocation. Every count comes from a formula; no encoding is built.
import { counted, grouped } from "../../base/numbers";
import { listed } from "../../base/words";
import { factsOf } from "../../instance/finite/fields";
import { findFormulation, MAX_LITERALS, type ModelOptions } from "../../instance/formulation";
import type { Path } from "../../instance/json/outline";
import type { KindStatistics } from "../../instance/kind";
import type { Section } from "../../instance/sections";
import type { Assignment } from "../../model/problem";
import { requirementName } from "./check";
import { maxTasksBound } from "./matching/bounds";
import { pairsOf } from "./models/blocks";
import { MODELS } from "./models/models";
import { CRITICAL_GAMMA, gamma, predictedK, startingK } from "./phase";
import { type Allocation, lengthAt, range } from "./problem";
import type { AllocationInstance } from "./schema";
import { holdersOf, lack } from "./solution";
import { timed } from "./timed";
import { overlap } from "./times";

export function statistics({ problem }: AllocationInstance, given: ModelOptions & { model?: string }): KindStatistics {
  const { tasks, requirements, resources, cells, totalValue } = problem;
  if (problem.times) {
    const size = timed.size(problem, given);
    const counts = { tasks, resources, requirements, totalValue };
    return {
      json: { problem: "allocation", model: timed.id, ...counts, ...size },
      sections: [factsOf(counts, "Allocation with times")],
    };
  }
  const chosen = findFormulation(MODELS, given.model ?? "modular-pb", "allocation");
  const most = maxTasksBound(problem);
  const k = given.k ?? startingK(problem, most);
  const sizes = new Map(MODELS.map((model) => [model, model.size(problem, { ...given, k })]));
  const { variables, constraints } = chosen.size(problem, { ...given, k });
  const density = cells / (requirements * resources) || 0;
  const [order, critical] = [gamma(problem, k), predictedK(problem)];
  const rows = [...sizes]
    .filter(([model]) => given.model === undefined || model === chosen)
    .map(([{ id, format, needsK }, size]) => {
      const remarks = [
        format.toUpperCase(),
        needsK && `K = ${k}`,
        size.literals > MAX_LITERALS && "too large to build",
      ];
      return [id, remarks.filter(Boolean).join(", "), size.variables, size.constraints];
    });
  return {
    json: {
      problem: "allocation",
      ...{ tasks, resources, requirements, density, totalValue, model: chosen.id, variables, constraints, k },
      deficit: requirements - resources,
      gamma: order ?? null,
      predictedK: critical ?? null,
      maxTasksBound: most,
      models: Object.fromEntries([...sizes].map(([{ id }, size]) => [id, size])),
    },
    sections: [
      {
        title: `Allocation: ${counted(tasks, "task")}, ${counted(requirements, "requirement")}, ${counted(resources, "resource")}`,
        facts: [
          ["Upper bound", `at most ${counted(most, "task")} can be filled`],
          [
            "Predicted K_c",
            critical === undefined
              ? "none"
              : `${critical.toFixed(1)} (a fit near density 0.1; here ${Number(density.toPrecision(2))})`,
          ],
          ["γ", order === undefined ? "none" : `${order.toFixed(3)} at K = ${k} (critical at ${CRITICAL_GAMMA})`],
          ["Total value", totalValue],
        ],
      },
      { table: { header: ["Model", "Form", "Variables", "Constraints"], rows } },
    ],
  };
}

export function hover(instance: AllocationInstance, path: Path, values?: Assignment): Section[] | undefined {
  const [list, index, field, j] = path;
  if (typeof index !== "number") return undefined;
  if (list === "skills") return [factsOf({ resources: instance.json.skills?.[index].resources.length })];
  if (list === "resources") return [aboutResource(instance, index, values)];
  if (field === "requirements" && typeof j === "number") {
    const q = instance.problem.firstRequirement[index] + j;
    return [
      {
        title: `Requirement ${j + 1} of ${instance.json.tasks[index].name}`,
        facts: [["Contention", contention(instance.problem, q)]],
      },
    ];
  }
  return [aboutTask(instance, index, values)];
}

/** How many requirements a resource would serve if each spread its one unit evenly over those that qualify. */
function demandFor({ firstUse, uses, requirementOf, firstCell }: Allocation, r: number): number {
  return uses
    .subarray(firstUse[r], firstUse[r + 1])
    .reduce((sum, cell) => sum + 1 / lengthAt(firstCell, requirementOf[cell]), 0);
}

function contention(problem: Allocation, q: number): string {
  const qualified = problem.resourceOf.subarray(problem.firstCell[q], problem.firstCell[q + 1]);
  const demand = qualified.reduce((sum, r) => sum + demandFor(problem, r), 0) / qualified.length;
  return `${counted(qualified.length, "qualified resource")}${qualified.length > 0 ? `, in demand ${demand.toFixed(2)} times over` : ""}`;
}

/** `own` gives the variables and clauses of a part in the modular SAT encoding at K. */
function share(problem: Allocation, own: (k: number) => [variables: number, clauses: number]): [string, string] {
  if (problem.times) return ["Times", "only tasks that overlap compete"];
  const k = startingK(problem, maxTasksBound(problem));
  const whole = findFormulation(MODELS, "modular-sat").size(problem, { k, parameters: {} });
  const [variables, clauses] = own(k);
  const percent = (part: number, total: number): string => `${((100 * part) / total || 0).toFixed(1)}%`;
  return [
    `Share of modular-sat at K = ${k}`,
    `${counted(variables, "variable")} (${percent(variables, whole.variables)}), ${counted(clauses, "clause")} (${percent(clauses, whole.constraints)})`,
  ];
}

function aboutResource(instance: AllocationInstance, r: number, values?: Assignment): Section {
  const { json, problem } = instance;
  const cells = [...problem.uses.subarray(problem.firstUse[r], problem.firstUse[r + 1])];
  const tasks = [...new Set(cells.map((cell) => json.tasks[problem.taskOf[problem.requirementOf[cell]]].name))];
  const facts: [string, string][] = [
    ["Qualifies for", `${counted(cells.length, "requirement")}${tasks.length > 0 ? ` of ${listed(tasks)}` : ""}`],
    ["Contention", `in demand ${demandFor(problem, r).toFixed(2)} times over`],
    share(problem, () => [cells.length, pairsOf(cells.length)]),
  ];
  const served =
    values && [...values.keys()].filter((q) => values[q] === r + 1).map((q) => requirementName(instance, q));
  if (served) facts.push(["In the solution", served.length === 0 ? "idle" : `serves ${listed(served)}`]);
  return { title: `Resource ${json.resources[r]}`, facts };
}

function aboutTask(instance: AllocationInstance, t: number, values?: Assignment): Section {
  const { json, problem } = instance;
  const { firstRequirement, firstCell, resourceOf, firstUse, uses, requirementOf, taskOf } = problem;
  const requirements = range(firstRequirement[t], firstRequirement[t + 1]);
  const cells = resourceOf.subarray(firstCell[firstRequirement[t]], firstCell[firstRequirement[t + 1]]);
  const rivals = new Set<number>();
  for (const r of new Set(cells))
    for (const cell of uses.subarray(firstUse[r], firstUse[r + 1])) rivals.add(taskOf[requirementOf[cell]]);
  rivals.delete(t);
  for (const rival of problem.times ? rivals : [])
    if (problem.times && !overlap(problem.times[t], problem.times[rival])) rivals.delete(rival);
  const names = [...rivals].sort((a, b) => a - b).map((rival) => json.tasks[rival].name);
  const facts: [string, string][] = [
    ["Value", `${grouped(problem.values[t])} of ${grouped(problem.totalValue)}`],
    [
      "Contention",
      names.length === 0
        ? "no other task wants its resources"
        : `competes with ${counted(names.length, "task")}: ${listed(names)}`,
    ],
    ...requirements.slice(0, 10).map((q, j): [string, string] => [`Requirement ${j + 1}`, contention(problem, q)]),
    share(problem, (k) => [1 + k + cells.length, pairsOf(k) + k + 1 + requirements.length]),
  ];
  if (values) {
    const filled = requirements.every((q) => values[q] > 0);
    facts.push([
      "In the solution",
      filled ? "filled" : `not filled: ${lack(instance, values, holdersOf(instance, values), t, 10)}`,
    ]);
  }
  return { title: `Task ${json.tasks[t].name}`, facts };
}
