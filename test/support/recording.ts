// Recorded runs for tests and benchmarks: on this thread, or through the built worker.
import path from "node:path";
import type { Input } from "../../server/src/formats/input";
import { parseBoolean } from "../../server/src/formats/parse";
import type { RunRequest } from "../../server/src/protocol/run";
import { drive } from "../../server/src/run/drive";
import { endedRecord, newRecord } from "../../server/src/run/record";
import { planRun } from "../../server/src/run/request";
import { outcomeOf } from "../../server/src/run/result";
import { Standings } from "../../server/src/run/standings";
import { taskFor } from "../../server/src/run/task";
import { randomKSat } from "./problems";

export const WORKER = { file: path.resolve("dist/worker.js") };

export function inputOf(text: string, name = "a.cnf") {
  return parseBoolean(Buffer.from(text), { name });
}

export function randomCnf(variables: number, clauses: number, seed = 1) {
  const { literals } = randomKSat(variables, clauses, seed);
  const lines = Array.from({ length: clauses }, (_, c) => `${literals.subarray(3 * c, 3 * c + 3).join(" ")} 0\n`);
  return `p cnf ${variables} ${clauses}\n${lines.join("")}`;
}

/** Easy clauses around eight, on lines `CORE_LINES`, that cannot all hold. */
export const CORE_LINES = [302, 303, 304, 305, 306, 307, 308, 309];
export function cnfWithCore() {
  const easy = randomCnf(200, 400).trim().split("\n").slice(1);
  const core = CORE_LINES.map(
    (_, signs) => `${[201, 202, 203].map((v, i) => (signs & (1 << i) ? -v : v)).join(" ")} 0`,
  );
  return `${["p cnf 203 408", ...easy.slice(0, 300), ...core, ...easy.slice(300)].join("\n")}\n`;
}

/** The whole path of a run, without a worker. */
export async function recordRun(input: Input, wishes: Partial<RunRequest>) {
  const request = { solver: "movewgt", seed: 1, record: true, ...wishes };
  const job = { format: input.format, problem: input.problem, plan: planRun(request, input.format), thread: 0 };
  const reports = [];
  const link = { stopped: () => false, report: (report) => reports.push(report), receive: () => undefined };
  await drive(job, await taskFor(job), link, performance.now());
  const standings = new Standings(input);
  for (const report of reports) standings.absorb(0, report);
  const best = standings.best();
  const outcome = outcomeOf(input, job.plan, { ...standings.progress, status: standings.status, best });
  return { ...endedRecord(newRecord(request), outcome), result: outcome.result };
}
