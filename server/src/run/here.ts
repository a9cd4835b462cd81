import type { Input } from "../formats/input";
import { drive, type Report } from "./drive";
import type { Plan } from "./request";
import { type Outcome, outcomeOf } from "./result";
import { Standings } from "./standings";
import { taskFor } from "./task";

/**
 * Runs a plan of one thread on the calling thread, which it blocks. The outcome is the one that a worker would give.
 * If the run is not over after `patience` milliseconds, it is dropped and there is none.
 */
export async function runHere(input: Input, plan: Plan, patience = Infinity): Promise<Outcome | undefined> {
  const started = performance.now();
  const job = { format: input.format, problem: input.problem, plan, thread: 0 };
  const reports: Report[] = [];
  let dropped = false;
  const link = {
    stopped: () => (dropped = performance.now() - started > patience),
    report: (report: Report) => void reports.push(report),
    receive: () => undefined,
  };
  await drive(job, await taskFor(job), link, started);
  if (dropped) return undefined;

  const standings = new Standings(input);
  for (const report of reports) standings.absorb(0, report);
  return conclude(input, plan, standings);
}

export function conclude(input: Input, plan: Plan, standings: Standings): Outcome {
  const best = standings.best();
  return outcomeOf(input, plan, { ...standings.progress, status: standings.status, best, fault: standings.fault });
}
