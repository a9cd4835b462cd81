// One task of a job array. The tasks save into the same journal as a local run.
import { readFileSync } from "node:fs";
import { Journal } from "../journal";
import { runPool } from "../pool";
import { keyOf, type Work } from "../work";

/** What the tasks of one submission read. */
export interface Submission {
  readonly id: string;
  readonly journal: string;
  readonly tasks: number;
  readonly work: Work;
}

/** It does every so-manieth run. If Slurm starts it again, it goes on from where it was. */
export async function runTask(file: string, env: NodeJS.ProcessEnv): Promise<void> {
  const { id, journal, tasks, work } = JSON.parse(readFileSync(file, "utf8")) as Submission;
  const task = Number(process.argv[3] ?? env.SLURM_ARRAY_TASK_ID);
  const owner = `slurm-${id}-${task}`;
  const { runs } = new Journal(journal, owner).refresh();
  const mine = (_: number, run: number): boolean =>
    run % tasks === task && !runs.has(keyOf(work.orders[work.orderOf[run]].id, work.seeds[run]));
  const stopper = new AbortController();
  process.on("SIGTERM", () => stopper.abort());
  await runPool(
    { ...work, orderOf: work.orderOf.filter(mine), seeds: work.seeds.filter(mine) },
    { journal, owner, threads: Number(env.SLURM_CPUS_PER_TASK ?? 1), signal: stopper.signal },
  );
}
