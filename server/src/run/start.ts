// Starts a run in workers, and has what they report checked until there is an outcome.
import { existsSync, statSync } from "node:fs";
import { InputError } from "../base/errors";
import { isWithinGap } from "../base/numbers";
import { type Input, isBoolean } from "../formats/input";
import type { Progress, RunRequest } from "../protocol/run";
import { conclude, runHere } from "./here";
import { after, host, type Hosted, type HostOptions, startSpare } from "./host";
import { findSolver } from "./registry";
import { type Plan, planRun } from "./request";
import type { Checked, Outcome } from "./result";
import { Standings } from "./standings";
import { type Shared, startThreads, type ThreadMessage } from "./threads";

export type { Outcome };

export type OnProgress = (progress: Progress, solution?: Checked) => void;

export interface RunHandle {
  /** Ends the run at once; `done` then has the best that was found. */
  stop(): void;
  /** Rejects with a `UsageError` or an `InputError` when a worker refuses the job. A crash is the result's `fault`. */
  readonly done: Promise<Outcome>;
}

/** How long a thread that was told to stop may take over its last report, before it is ended by force. */
const GRACE_MS = 400;
const WORKER = "worker.js";
/** Starting a thread takes longer than solving most files this small, so they first get a short try without one. */
const TINY_BYTES = 4096;
const TINY_MS = 25;

/** Before a file is read that a run will follow, unless that may need no thread. */
export function expectRun(file: string, threads: number): void {
  if (existsSync(file) && statSync(file).size > TINY_BYTES) for (let i = 0; i < threads; i++) startSpare(WORKER);
}

/** Throws a `UsageError` for a bad request, and an `InputError` for an input with errors. */
export function startRun(
  input: Input,
  request: RunRequest,
  onProgress?: OnProgress,
  { file, ...options }: HostOptions & { readonly file?: string } = {},
): RunHandle {
  const plan = planRun(request, input.format);
  if (input.diagnostics.counts.error > 0) throw new InputError(`${input.name} has errors, so it cannot be solved`);
  const standings = new Standings(input);
  let workers: Hosted<Shared> | undefined;
  let stopped = false;
  const failures: unknown[] = [];
  function stop(): void {
    if (!stopped) workers?.stop(GRACE_MS);
    stopped = true;
  }

  function absorb(message: ThreadMessage): void {
    if (!("report" in message)) return;
    const { thread, report } = message;
    const improved = standings.absorb(thread, report);
    if (improved && report.best && plan.threads > 1) workers?.send({ finder: thread, claim: report.best });
    const { progress } = standings;
    if (standings.settled || isWithinGap(progress.cost, progress.bound, plan.gap)) stop();
    onProgress?.(progress, standings.solution);
  }

  /** If the checker or the listener throws, the run ends, and `done` rejects with that. */
  function hear(message: ThreadMessage): void {
    try {
      absorb(message);
    } catch (error) {
      failures.push(error);
      stop();
    }
  }

  async function inWorkers(): Promise<Outcome> {
    const job = { format: input.format, problem: input.problem, plan, thread: 0 };
    workers = (options.isolation === "process" ? host : startThreads)(file ?? WORKER, job, hear, options);
    if (stopped) workers.stop(GRACE_MS);
    // Threads keep time themselves; this is for one that is still setting up.
    const fault = await workers.ended.finally(after(1000 * (plan.seconds ?? Infinity) + GRACE_MS, stop));
    if (failures.length > 0) throw failures[0];
    standings.fault ??= fault;
    return conclude(input, plan, standings);
  }

  const tiny = !file && isTiny(input, plan);
  return { stop, done: tiny ? runHere(input, plan, TINY_MS).then((outcome) => outcome ?? inWorkers()) : inWorkers() };
}

function isTiny(input: Input, plan: Plan): boolean {
  if (!isBoolean(input) || plan.threads > 1 || plan.record || plan.proof || findSolver(plan.solver).load) return false;
  return input.bytes.length <= TINY_BYTES && input.problem.variables <= TINY_BYTES;
}
