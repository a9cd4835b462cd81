import { UsageError } from "../../base/errors";
import type { InstanceTask, SearchJob } from "../../instance/entry";
import { prepareDomains } from "../../instance/finite/search";
import { compile } from "./compile";
import { networkOf } from "./network";
import { isRelaxationSolver } from "./relaxation/solvers";
import { relaxationTask } from "./relaxation/task";
import type { Csp } from "./schema";

export async function prepare(json: Csp, job: SearchJob): Promise<InstanceTask> {
  const { solver, model, parameters } = job;
  if (!isRelaxationSolver(solver)) return prepareDomains(() => compile(json), job);
  if (model !== undefined) throw new UsageError(`${solver} works on the instance itself, without a model`);
  if (json.minimise !== undefined)
    throw new UsageError(`${solver} minimises the cost of relaxations alone, and this file has "minimise"; use auto`);
  return relaxationTask(networkOf(json), solver, parameters);
}
