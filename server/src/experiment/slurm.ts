// Does an experiment's runs as a Slurm job array. The tasks save into the same journal as a local run.
import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, realpathSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../base/errors";
import { saveText } from "../formats/save";
import { Journal } from "./journal";
import { entryFile, runPool } from "./pool";
import type { Spec } from "./schema";
import { digest, keyOf, type Work } from "./work";

const DEFAULT_TASKS = 100;
const [FIRST_POLL_MS, SLOWEST_POLL_MS] = [500, 15_000];
/** A busy controller fails to answer now and then. */
const MOST_FAILED_POLLS = 5;

/** What the tasks of one submission read. */
interface Submission {
  readonly id: string;
  readonly journal: string;
  readonly tasks: number;
  readonly work: Work;
}

/** One word for the shell, whatever it holds. */
const quote = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

/** Only three paths enter it. The experiment's own text reaches the tasks as JSON, and never meets a shell. */
function jobScript(submissionFile: string): string {
  return `#!/bin/sh\nexec ${[process.execPath, entryFile(), submissionFile].map(quote).join(" ")}\n`;
}

/** Slurm expands % in the whole path, and drops backslashes with no way to keep one. */
function logPattern(folder: string): string {
  return folder.includes("\\") ? "/dev/null" : path.join(folder.replaceAll("%", "%%"), "%A_%a.log");
}

function call(program: string, args: readonly string[], cwd: string): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd }, (error, output, complaint) => {
      if (!error) return resolve(output);
      const absent = `there is no ${program} on PATH; --slurm works on a cluster's login node`;
      reject(new InputError(error.code === "ENOENT" ? absent : complaint.trim() || error.message));
    });
  });
}

/** An output folder's work on the cluster. Its jobs are found by name, so nothing has to be remembered of them. */
export class Cluster {
  readonly name: string;
  /** For job scripts and logs. */
  readonly folder: string;

  constructor(private readonly journal: string) {
    this.name = `walkbench-${digest(realpathSync(journal)).slice(0, 10)}`;
    this.folder = path.join(journal, "slurm");
  }

  async submit(work: Work, { tasks: most = DEFAULT_TASKS, options = [] }: Spec["slurm"] = {}): Promise<void> {
    const { folder, journal, name } = this;
    const [id, tasks] = [randomUUID().slice(0, 8), Math.min(most, work.seeds.length)];
    const file = path.join(folder, `${id}.json`);
    mkdirSync(folder, { recursive: true });
    await saveText(file, JSON.stringify({ id, journal, tasks, work } satisfies Submission));
    await saveText(path.join(folder, `${id}.sh`), jobScript(file));
    const ours = [`--job-name=${name}`, `--array=0-${tasks - 1}`, `${id}.sh`];
    await call("sbatch", [`--output=${logPattern(folder)}`, ...options, ...ours], folder);
  }

  /** Waits until none of this folder's jobs is queued or running, or for the signal. */
  async drain(onPoll: () => void, signal?: AbortSignal): Promise<void> {
    const query = ["--noheader", `--name=${this.name}`, "--format=%i"];
    for (let wait = FIRST_POLL_MS, failures = 0; !signal?.aborted; wait = Math.min(1.2 * wait, SLOWEST_POLL_MS)) {
      try {
        if ((await call("squeue", query, this.journal)).trim() === "") return;
        failures = 0;
      } catch (error) {
        if (wait === FIRST_POLL_MS || ++failures > MOST_FAILED_POLLS) throw error;
      }
      onPoll();
      await sleep(wait, undefined, { signal }).catch(() => undefined);
    }
  }
}

/** One task of the array: every so-manieth run. If Slurm starts it again, it goes on from where it was. */
export async function runTask(file: string, env: NodeJS.ProcessEnv): Promise<void> {
  const { id, journal, tasks, work } = JSON.parse(readFileSync(file, "utf8")) as Submission;
  const task = Number(env.SLURM_ARRAY_TASK_ID);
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
