import { Random } from "../../server/src/base/random";
import type { InstanceInput } from "../../server/src/instance/input";
import { brokenLocks, countChanges, rankOf } from "../../server/src/instance/plans/revision";
import { Run } from "../../server/src/portfolio/run";
import { planRun } from "../../server/src/run/request";
import { taskFor } from "../../server/src/run/task";

/** Searches a revision on this thread. Throws when the search claims anything that the checker does not confirm. */
export async function replan(input: InstanceInput, revision, solver = "auto", maxWork = 3e9) {
  const plan = planRun({ solver, seed: 1, revision }, input.format);
  const task = await taskFor({ format: input.format, problem: input.problem, plan, thread: 0 });
  const awaited = [];
  const run = new Run({ random: new Random(1), waitFor: (promise) => void awaited.push(promise) });
  for (const search = task.search(run); !search.next().done && !run.finished && run.work < maxWork;)
    await awaited.pop();
  const values = run.solution?.values();
  if (!values) return { proved: run.unsatisfiable };
  const { valid, cost = 0n } = input.check(values);
  const changes = countChanges(revision, values);
  const total = cost + rankOf(revision) * BigInt(changes);
  if (!valid || brokenLocks(revision, values).length > 0 || total !== run.solution.cost || run.bound > total)
    throw new Error(`${solver} claimed a solution, a cost or a bound that the checker rejects`);
  return { values, changes, cost: Number(cost), proved: run.finished };
}
