// The worker's side of the choice between Boolean files and instance files; `inputs.ts` is the other side.
import { UsageError } from "../base/errors";
import { findKind } from "../kinds";
import { booleanTask } from "./boolean-task";
import { findSolver, SOLVERS } from "./registry";
import type { Job, Task } from "./task";

export async function taskFor(job: Job): Promise<Task> {
  const kind = findKind(job.format);
  if (kind) {
    const { solver, parameters, model } = job.plan;
    const general = SOLVERS.find(({ id }) => id === solver);
    return (await kind.loadSearch()).prepare(job.problem, { solver, general, parameters, model });
  }
  if (job.plan.model !== undefined) throw new UsageError(`a model encodes an instance file, not a ${job.format} file`);
  return booleanTask(findSolver(job.plan.solver), job);
}
