// Which search runs for a solver and a model.
import { UsageError } from "../../base/errors";
import type { ValuesOf } from "../../base/parameters";
import type { InstanceTask, SearchJob } from "../../instance/entry";
import type { Scopes } from "../../model/scopes";
import type { Run, Search } from "../../portfolio/run";
import type { PARAMETERS } from "./parameters";
import type { Allocation } from "./problem";

type Method = Pick<InstanceTask, "search" | "details">;

export async function prepare(problem: Allocation, job: SearchJob): Promise<InstanceTask> {
  const size = problem.cells + problem.tasks + problem.resources;
  return {
    size: 10 * size,
    hasObjective: true,
    assignmentLength: problem.requirements,
    scopes: () => rivalsOf(problem),
    ...(await methodFor(problem, job)),
  };
}

/** The tasks that could use each resource. */
function rivalsOf({ tasks, firstUse, uses, taskOf, requirementOf }: Allocation): Scopes {
  return { variables: tasks, offsets: firstUse, items: uses.map((cell) => 1 + taskOf[requirementOf[cell]]) };
}

async function methodFor(problem: Allocation, job: SearchJob): Promise<Method> {
  const { solver, model, parameters } = job;
  if (solver === "matching" && model !== undefined)
    throw new UsageError("matching works on the instance itself, without a model");
  if (model !== undefined || !["auto", "matching", "annealing"].includes(solver)) {
    return (await import("./models/search")).searchOnModel(problem, job);
  }
  if ((parameters as ValuesOf<typeof PARAMETERS>).k !== "auto")
    throw new UsageError("k needs a model with K, such as modular-sat");
  const search: (problem: Allocation, run: Run, parameters: SearchJob["parameters"]) => Search =
    solver === "annealing"
      ? (await import("./baselines/annealing")).anneal
      : (await import("./matching/solve")).solveByMatching;
  return { search: (run) => search(problem, run, parameters) };
}
