// Does an experiment's runs side by side. Each worker is a process, so that its processor time and memory are one run's.
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { version } from "../../../package.json";
import { InputError } from "../base/errors";
import { after, host, type Hosted, OUT_OF_MEMORY } from "../run/host";
import { instanceHash } from "./hashes";
import { type Hashes, JournalWriter } from "./journal";
import { crashed, type Ending, type Errand, MEMOUT, type WorkerMessage } from "./perform";
import { keyOf, type Work } from "./work";

const TICK_MS = 200;
/** Searches keep time themselves. One that takes twice its limit and this much more is stuck, and is ended. */
const GRACE_SECONDS = 10;
/** For a worker to end another program and remove its files. */
const CLEAN_UP_MS = 5000;
/** A signal to a whole job may reach another program first. Its run is saved only if ours has not followed by then. */
const SIGNAL_MS = 20;

export interface PoolOptions {
  /** The journal's folder, and the writer's name in it. */
  readonly journal: string;
  readonly owner?: string;
  readonly threads: number;
  readonly signal?: AbortSignal;
  /** Told a few times a second how many runs have been saved. */
  readonly onProgress?: (done: number) => void;
  readonly workerFile?: string;
}

export const entryFile = (): string => path.join(__dirname, "experiment.js");

/** Resolves when every run is saved, or soon after the signal. */
export async function runPool(work: Work, options: PoolOptions): Promise<void> {
  const { journal, owner, threads, signal, onProgress, workerFile = entryFile() } = options;
  const writer = new JournalWriter(journal, owner);
  const workers = new Set<PoolWorker>();
  let next = 0;
  let done = 0;
  let stopped = signal?.aborted ?? false;
  function stop(): void {
    stopped = true;
    for (const worker of workers) worker.interrupt();
  }
  async function retire(worker: PoolWorker | undefined): Promise<undefined> {
    if (worker && workers.delete(worker)) await worker.terminate();
  }

  /** A worker that dies takes only its present run with it, and another takes its place. */
  async function keepOneBusy(): Promise<void> {
    let worker: PoolWorker | undefined;
    try {
      while (!stopped && next < work.seeds.length) {
        const run = next++;
        const errand = { order: work.orders[work.orderOf[run]], seed: work.seeds[run] };
        const { id, request, external } = errand.order;
        const limit = external ? undefined : request.megabytes;
        if (worker && (limit !== undefined || !worker.reusable)) worker = await retire(worker);
        if (stopped) return;
        worker ??= new PoolWorker(workerFile, work.folder, limit);
        workers.add(worker);
        const ending = await worker.perform(errand);
        if (external) await sleep(SIGNAL_MS);
        // A run that was cut short has not had its budget.
        if (stopped) return;
        writer.save({ key: keyOf(id, errand.seed), version, ended: Date.now(), ...ending });
        done++;
      }
    } finally {
      await retire(worker);
    }
  }

  signal?.addEventListener("abort", stop);
  const timer = setInterval(() => onProgress?.(done), TICK_MS);
  const lanes = Array.from({ length: Math.min(threads, work.seeds.length) }, keepOneBusy);
  await Promise.all(lanes.map((lane) => lane.catch(stop)));
  clearInterval(timer);
  signal?.removeEventListener("abort", stop);
  writer.close();
  await Promise.all(lanes);
}

class PoolWorker {
  private readonly hosted: Hosted<Errand>;
  private listener?: (message: WorkerMessage | { fault?: string }) => void;
  private errand?: Errand;
  private ready = false;
  private gone = false;
  private interrupted = false;

  constructor(
    file: string,
    folder: string,
    private readonly megabytes?: number,
  ) {
    const hear = (message: WorkerMessage): void => this.listener?.(message);
    this.hosted = host(file, folder, hear, { isolation: "process", megabytes });
    void this.hosted.ended.catch(String).then((fault) => {
      this.gone = true;
      this.listener?.({ fault });
    });
  }

  /** What earlier runs have left in memory must not count against a limit. */
  get reusable(): boolean {
    return !this.gone && this.megabytes === undefined;
  }

  /** Throws an `InputError` if the worker could not even start. */
  async perform(errand: Errand): Promise<Ending> {
    const { source, request, program } = errand.order;
    let hashes: Hashes | undefined;
    let cancel: (() => void) | undefined;
    this.errand = errand;
    this.hosted.send(errand);
    const last = await new Promise<{ ending?: Ending; fault?: string }>((resolve) => {
      this.listener = (message) => {
        if (message === "ready") this.ready = true;
        else if ("started" in message) {
          hashes = message.started;
          cancel = after(1000 * (2 * (request.seconds ?? Infinity) + GRACE_SECONDS), () => this.hosted.stop());
        } else resolve(message);
      };
    });
    cancel?.();
    this.errand = undefined;
    if (last.ending) return last.ending;
    // A worker that is still starting dies of the signal that stops us.
    if (!this.ready) await sleep(SIGNAL_MS);
    if (this.interrupted) return crashed("it was stopped");
    const memout = this.megabytes !== undefined && last.fault?.endsWith(OUT_OF_MEMORY);
    if (!this.ready && !memout && last.fault) throw new InputError(last.fault);
    hashes ??= { sha256: await instanceHash(source).catch(() => "unreadable"), program };
    return { ...(memout ? MEMOUT : crashed(last.fault ?? "the search went on far beyond its time limit")), ...hashes };
  }

  interrupt(): void {
    this.interrupted = true;
    this.hosted.stop(this.errand?.order.external ? CLEAN_UP_MS : 0);
  }

  async terminate(): Promise<void> {
    this.hosted.stop();
    await this.hosted.ended.catch(() => undefined);
  }
}
