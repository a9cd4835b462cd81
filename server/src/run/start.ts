// Starts a run in worker threads, and looks after them until it has an outcome.
import path from "node:path";
import { Worker } from "node:worker_threads";
import { sharedInts } from "../base/arrays";
import { InputError, UsageError } from "../base/errors";
import type { Input } from "../formats/input";
import type { Progress, RunRequest } from "../protocol/run";
import { conclude, runHere } from "./here";
import { isBoolean } from "./inputs";
import type { WorkerData, WorkerMessage } from "./messages";
import { findSolver } from "./registry";
import { type Plan, planRun } from "./request";
import type { Checked, Outcome } from "./result";
import { Standings } from "./standings";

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
/** Starting a thread takes longer than solving most files this small, so they first get a short try without one. */
const TINY_BYTES = 4096;
const TINY_MS = 25;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Throws a `UsageError` for a bad request, and an `InputError` for an input with errors. */
export function startRun(input: Input, request: RunRequest, onProgress?: OnProgress, workerFile?: string): RunHandle {
  const plan = planRun(request, input.format);
  if (input.diagnostics.counts.error > 0) throw new InputError(`${input.name} has errors, so it cannot be solved`);
  const crew = new WorkerGroup(input, plan, workerFile ?? path.join(__dirname, "worker.js"), onProgress);
  const tiny = !workerFile && isTiny(input, plan);
  const done = tiny ? runHere(input, plan, TINY_MS).then((outcome) => outcome ?? crew.run()) : crew.run();
  return { stop: () => crew.stop(), done };
}

function isTiny(input: Input, plan: Plan): boolean {
  if (!isBoolean(input) || plan.threads > 1 || plan.record || plan.proof || findSolver(plan.solver).load) return false;
  return input.bytes.length <= TINY_BYTES && input.problem.variables <= TINY_BYTES;
}

class WorkerGroup {
  private readonly standings: Standings;
  private readonly flag = sharedInts(1);
  private readonly workers = new Set<Worker>();
  private readonly timers: NodeJS.Timeout[] = [];
  /** Events are handled one after another, because checking may have to wait. */
  private queue = Promise.resolve();
  private end: (error?: unknown) => void = () => {};
  private ended = false;

  constructor(
    private readonly input: Input,
    private readonly plan: Plan,
    private readonly workerFile: string,
    private readonly onProgress?: OnProgress,
  ) {
    this.standings = new Standings(input);
  }

  async run(): Promise<Outcome> {
    const { standings, plan } = this;
    try {
      await new Promise<void>((resolve, reject) => {
        this.end = (error) => (error === undefined ? resolve() : reject(error));
        this.spawn(0);
        // Threads keep time themselves; this is for one that is still setting up.
        const deadline = 1000 * (plan.seconds ?? Infinity) + GRACE_MS;
        if (deadline < LONGEST_TIMER_MS) this.timers.push(setTimeout(() => this.stop(), deadline));
      });
    } finally {
      this.ended = true;
      this.timers.forEach(clearTimeout);
      this.terminate();
    }
    return conclude(this.input, plan, standings);
  }

  stop(): void {
    if (this.ended || Atomics.exchange(this.flag, 0, 1) === 1) return;
    this.timers.push(setTimeout(() => this.terminate(), GRACE_MS));
  }

  private terminate(): void {
    for (const worker of this.workers) void worker.terminate();
  }

  private spawn(thread: number, prepared?: unknown): void {
    const { format, problem } = this.input;
    const workerData: WorkerData = { job: { format, problem, plan: this.plan, thread, prepared }, stop: this.flag };
    const worker = new Worker(this.workerFile, { workerData });
    this.workers.add(worker);
    worker.on("message", (message: WorkerMessage) => this.enqueue(() => this.handle(worker, thread, message)));
    worker.on("error", (error: Error & { code?: string }) => {
      const memory = error.code === "ERR_WORKER_OUT_OF_MEMORY" || /allocation failed/i.test(error.message);
      const fault = memory ? "the search ran out of memory" : `the search crashed: ${error.message}`;
      // Only once the thread has gone have its last reports all arrived.
      worker.prependListener("exit", () => this.enqueue(() => void (this.standings.fault ??= fault)));
    });
    worker.on("exit", () =>
      this.enqueue(() => {
        if (this.workers.has(worker) && this.flag[0] === 0) this.standings.fault ??= "the search ended without warning";
        this.release(worker);
      }),
    );
  }

  private enqueue(action: () => void | Promise<void>): void {
    this.queue = this.queue.then(action).catch((error: unknown) => this.end(error));
  }

  private release(worker: Worker): void {
    if (this.workers.delete(worker) && this.workers.size === 0) this.end();
  }

  private async handle(worker: Worker, thread: number, message: WorkerMessage): Promise<void> {
    const { standings, plan } = this;
    if (this.ended) return;
    if (message.type === "refused") throw new (message.usage ? UsageError : InputError)(message.message);
    if (message.type === "done") return this.release(worker);
    if (message.type === "prepared") {
      for (let other = 1; other < plan.threads && this.flag[0] === 0; other++) this.spawn(other, message.prepared);
      return;
    }
    if (await standings.absorb(thread, message.report)) {
      for (const other of this.workers) if (other !== worker) other.postMessage(message.report.best);
    }
    if (standings.settled) this.stop();
    this.onProgress?.(standings.progress, standings.solution);
  }
}
