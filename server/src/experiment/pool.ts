// Does an experiment's runs on several threads. Each takes the next run from a shared counter and saves it itself,
// so a short run costs no message.
import path from "node:path";
import { host } from "../run/host";
import { sharedInts } from "../base/arrays";
import { InputError } from "../base/errors";
import { JournalWriter } from "./journal";
import { crashed, Performer } from "./perform";
import { keyOf, type RunOrder, type Work } from "./work";

/** Places in `WorkerShare.common`. */
const [NEXT, DONE, STOP] = [0, 1, 2];
/** Places in `WorkerShare.own`. Each holds a run's number plus 1, or 0. */
const [TAKEN, SEARCHING] = [0, 1];

const TICK_MS = 200;
/** Searches keep time themselves. One that takes twice its limit and this much more is stuck, and is ended. */
const GRACE_SECONDS = 10;

/** What a thread is given. */
export interface WorkerShare extends Pick<PoolOptions, "journal" | "owner"> {
  readonly work: Work;
  readonly common: Int32Array;
  readonly own: Int32Array;
}

export interface PoolOptions {
  /** The journal's folder, and the writers' name in it. */
  readonly journal: string;
  readonly owner?: string;
  readonly threads: number;
  readonly signal?: AbortSignal;
  /** Told a few times a second how many runs have been saved. */
  readonly onProgress?: (done: number) => void;
  readonly workerFile?: string;
}

export const entryFile = (): string => path.join(__dirname, "experiment.js");

/** A thread's side. It throws only when it cannot save. */
export async function workShare({ work, journal, owner, common, own }: WorkerShare): Promise<void> {
  const writer = new JournalWriter(journal, owner);
  const stopped = (): boolean => Atomics.load(common, STOP) === 1;
  const searching = (): void => void Atomics.store(own, SEARCHING, own[TAKEN]);
  const performer = new Performer(work.folder, { stopped, searching });
  for (let run; (run = Atomics.add(common, NEXT, 1)) < work.seeds.length;) {
    Atomics.store(own, TAKEN, run + 1);
    if (stopped()) break;
    const saved = await performer.perform(work.orders[work.orderOf[run]], work.seeds[run]);
    // Another program that was cut short has not had its budget.
    if (stopped()) break;
    own.fill(0);
    writer.save(saved);
    Atomics.add(common, DONE, 1);
  }
  writer.close();
}

/** Resolves when every run is saved, or soon after the signal. */
export async function runPool(work: Work, options: PoolOptions): Promise<void> {
  const { journal, owner, threads, signal, onProgress, workerFile = entryFile() } = options;
  const common = sharedInts(3);
  const writer = new JournalWriter(journal, owner);
  const isOver = (): boolean => Atomics.load(common, STOP) === 1 || Atomics.load(common, NEXT) >= work.seeds.length;
  const stop = (): void => void Atomics.store(common, STOP, 1);

  /** A thread that dies takes only its present run with it, and another takes its place. */
  async function keepOneThread(): Promise<void> {
    while (!isOver()) {
      const own = sharedInts(2);
      const failure = await supervise(workerFile, { work, journal, owner, common, own });
      const run = own[TAKEN] - 1;
      if (common[STOP] === 1 || failure === undefined) return;
      if (run < 0) throw new InputError(failure);
      const key = keyOf(work.orders[work.orderOf[run]].id, work.seeds[run]);
      writer.save(crashed(key, failure));
      Atomics.add(common, DONE, 1);
    }
  }

  if (signal?.aborted) return;
  signal?.addEventListener("abort", stop);
  const timer = setInterval(() => onProgress?.(Atomics.load(common, DONE)), TICK_MS);
  const workers = Array.from({ length: Math.min(threads, work.seeds.length) }, keepOneThread);
  await Promise.all(workers.map((thread) => thread.catch(stop)));
  clearInterval(timer);
  signal?.removeEventListener("abort", stop);
  writer.close();
  await Promise.all(workers);
}

/** Resolves when the thread has gone: with the cause, if it failed. */
async function supervise(file: string, share: WorkerShare): Promise<string | undefined> {
  const { work, common, own } = share;
  const orderAt = (place: number): RunOrder | undefined => work.orders[work.orderOf[Atomics.load(own, place) - 1]];
  const worker = host(file, share, () => undefined);
  let stuck: string | undefined;
  let [watched, since] = [0, 0];
  const timer = setInterval(() => {
    if (own[SEARCHING] !== watched) [watched, since] = [own[SEARCHING], performance.now()];
    const limit = 2 * (orderAt(SEARCHING)?.request.seconds ?? Infinity) + GRACE_SECONDS;
    if (performance.now() - since > 1000 * limit) stuck = "the search went on far beyond its time limit";
    // A thread that runs another program stops by itself, and ends that first.
    if (stuck || (Atomics.load(common, STOP) === 1 && !orderAt(TAKEN)?.external)) worker.stop();
  }, TICK_MS);
  return (await worker.ended.finally(() => clearInterval(timer))) ?? stuck;
}
