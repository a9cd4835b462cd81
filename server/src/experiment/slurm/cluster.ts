// Does an experiment's runs as a Slurm job array.
import { randomUUID } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readFileSync, realpathSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { saveText } from "../../formats/save";
import { digest } from "../hashes";
import { entryFile } from "../pool";
import type { Spec } from "../schema";
import type { Work } from "../work";
import {
  call,
  largestArray,
  onClusters,
  type QueuedTask,
  queuedTasks,
  queueText,
  readOptions,
  type SbatchOptions,
} from "./commands";
import type { Submission } from "./task";

const DEFAULT_TASKS = 100;
const [FIRST_POLL_MS, SLOWEST_POLL_MS] = [500, 15_000];
/** A busy controller fails to answer now and then. */
const MOST_FAILED_POLLS = 5;
/** Even on an idle cluster a task waits for these reasons, until the scheduler's next pass. */
const ORDINARY_WAIT = /^(None|Priority|Resources|JobArrayTaskLimit|,)+$/;
const PATIENCE_MS = 8000;

/** One word for the shell, whatever it holds. */
const quote = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

/** Only three paths enter it. The experiment's own text reaches the tasks as JSON, and never meets a shell. */
function jobScript(submissionFile: string): string {
  return `#!/bin/sh\nexec ${[process.execPath, entryFile(), submissionFile].map(quote).join(" ")} "$@"\n`;
}

/** Slurm expands % in the whole path, and drops backslashes with no way to keep one. */
function logPattern(folder: string): string {
  return folder.includes("\\") ? "/dev/null" : path.join(folder.replaceAll("%", "%%"), "%A_%a.log");
}

export interface QueueWatcher {
  /** At each look at the queue. */
  onPoll(queue: string): void;
  /** When no task is running, and the reason is new. */
  onStall?(queue: string): void;
  readonly signal?: AbortSignal;
}

/** An output folder's work on the cluster. Its jobs are found by name, on every cluster that it has sent any to. */
export class Cluster {
  readonly name: string;
  /** For job scripts and logs. */
  readonly folder: string;
  /** How the tasks that were seen at work have ended, where not in the ordinary way. */
  failures = "";
  private readonly options: SbatchOptions;
  private readonly mostTasks: number;
  /** A line for each `--clusters` that was used. */
  private readonly clustersFile: string;
  private readonly jobs = new Set<string>();
  private busy: string[] = [];

  constructor(
    private readonly journal: string,
    { tasks, options = [] }: Spec["slurm"] = {},
  ) {
    this.name = `walkbench-${digest(realpathSync(journal)).slice(0, 10)}`;
    this.folder = path.join(journal, "slurm");
    this.clustersFile = path.join(this.folder, "clusters.txt");
    this.options = readOptions(options, process.env);
    const { size } = this.options;
    this.mostTasks = Math.min(size, tasks ?? (size < Infinity ? size : DEFAULT_TASKS));
  }

  /** What ends the jobs that were last seen. */
  get cancelCommand(): string {
    const places = this.busy.length > 0 ? this.busy : [this.options.clusters];
    return places.map((names) => ["scancel", ...onClusters(names), `--name=${this.name}`].join(" ")).join("; ");
  }

  async submit(work: Work): Promise<void> {
    const { folder, journal, name } = this;
    const { clusters, throttle, rest } = this.options;
    const largest = await largestArray(clusters, journal);
    // Where there are no arrays each task is a job, and only their number can throttle them.
    const tasks = Math.min(this.mostTasks, work.seeds.length, largest || (throttle ?? Infinity));
    const id = randomUUID().slice(0, 8);
    const file = path.join(folder, `${id}.json`);
    mkdirSync(folder, { recursive: true });
    await saveText(file, JSON.stringify({ id, journal, tasks, work } satisfies Submission));
    await saveText(path.join(folder, `${id}.sh`), jobScript(file));
    // Noted first, so that the jobs are found whenever this process dies.
    appendFileSync(this.clustersFile, `${clusters}\n`);
    const common = [
      `--output=${logPattern(folder)}`,
      ...rest,
      ...onClusters(clusters),
      "--parsable",
      `--job-name=${name}`,
    ];
    const array = `--array=0-${tasks - 1}${throttle ? `%${throttle}` : ""}`;
    const calls =
      largest > 0 ? [[array, `${id}.sh`]] : Array.from({ length: tasks }, (_, task) => [`${id}.sh`, String(task)]);
    for (const args of calls) this.jobs.add(String(parseInt(await call("sbatch", [...common, ...args], folder))));
  }

  /** Waits until none of this folder's jobs is queued or running, or for the signal. */
  async drain({ onPoll, onStall, signal }: QueueWatcher): Promise<void> {
    const told = new Set<string>();
    let previous = "";
    let since = 0;
    for (let wait = FIRST_POLL_MS, failures = 0; !signal?.aborted; wait = Math.min(1.2 * wait, SLOWEST_POLL_MS)) {
      try {
        const live = await this.liveTasks();
        if (live.length === 0) return;
        const queue = queueText(live);
        const reasons = [...new Set(live.map(({ reason }) => reason))].join();
        if (queue !== previous) since = performance.now();
        const lasting = performance.now() - since > (ORDINARY_WAIT.test(reasons) ? PATIENCE_MS : FIRST_POLL_MS);
        const stalled = lasting && live.every(({ state }) => state === "PENDING") && reasons !== "None";
        if (stalled && !told.has(reasons)) onStall?.(queue);
        if (stalled) told.add(reasons);
        onPoll(queue);
        previous = queue;
        failures = 0;
      } catch (error) {
        if ((wait === FIRST_POLL_MS && this.jobs.size === 0) || ++failures > MOST_FAILED_POLLS) throw error;
      }
      await sleep(wait, undefined, { signal }).catch(() => undefined);
    }
  }

  private async liveTasks(): Promise<QueuedTask[]> {
    const used = existsSync(this.clustersFile) ? readFileSync(this.clustersFile, "utf8").split("\n").slice(0, -1) : [];
    const found: [clusters: string, tasks: QueuedTask[]][] = [];
    for (const clusters of new Set([this.options.clusters, ...used])) {
      found.push([clusters, await queuedTasks(this.name, clusters, this.journal)]);
    }
    const all = found.flatMap(([, tasks]) => tasks);
    const live = all.filter(({ ended }) => !ended);
    for (const { job } of live) this.jobs.add(job);
    this.busy = found.filter(([, tasks]) => tasks.some(({ ended }) => !ended)).map(([clusters]) => clusters);
    this.failures = queueText(
      all.filter(({ job, state, ended }) => ended && state !== "COMPLETED" && this.jobs.has(job)),
    );
    return live;
  }
}
