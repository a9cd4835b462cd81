// All work off the main thread: one way to start it, to hear from it, to stop it, and to learn that it has failed.
import { fork } from "node:child_process";
import path from "node:path";
import { parentPort, receiveMessageOnPort, Worker, workerData } from "node:worker_threads";
import { sharedInts } from "../base/arrays";
import { InputError, UsageError } from "../base/errors";

export interface HostOptions {
  /**
   * A thread starts sooner and shares typed arrays. A process gets copies, but nothing that happens in it can harm the
   * caller: in Electron all threads draw on one heap of 4 GB.
   */
  readonly isolation?: "thread" | "process";
  /** The resident memory past which a process is ended. */
  readonly megabytes?: number;
  /** What faults call the work. */
  readonly what?: string;
}

export interface Hosted<In = never> {
  send(message: In): void;
  /** Asks the worker to end, and ends it by force after so long. */
  stop(graceMs?: number): void;
  /** Settles after the last message: with the fault, if there was one. Rejects if the worker refused the job. */
  readonly ended: Promise<string | undefined>;
}

/** The worker's side. */
export interface Port<Out, In = never> {
  send(message: Out): void;
  receive(): In | undefined;
  /** Waits for a message. */
  next(): Promise<In>;
  stopped(): boolean;
}

type End = { readonly fault?: string; readonly refusal?: { readonly usage: boolean; readonly message: string } };
type Upward<Out> = { readonly message: Out } | { readonly end: End };
type Downward<In> = { readonly job: unknown; readonly megabytes?: number } | { readonly message: In } | "stop";

export const OUT_OF_MEMORY = "ran out of memory";
const VANISHED = "ended without warning";
/** Node's exit code where there is no SIGABRT. */
const ABORTED_ON_WINDOWS = 134;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const MEMORY_CHECK_MS = 20;

/** As `setTimeout`, but a wait too long for that is endless. Returns the way to cancel it. */
export function after(ms: number, action: () => void): () => void {
  const timer = ms < LONGEST_TIMER_MS ? setTimeout(action, ms) : undefined;
  return () => clearTimeout(timer);
}

/** Starts a bundle that calls `serve`. `file` is a path, or a name beside this bundle. */
export function host<Out, In = never>(
  file: string,
  job: unknown,
  onMessage: (message: Out) => void,
  { isolation, megabytes, what = "the search" }: HostOptions = {},
): Hosted<In> {
  const cancels: (() => void)[] = [];
  let settle: ((end: End) => void) | undefined;
  let forced = false;
  const ended = new Promise<End>((resolve) => (settle = resolve)).then(({ fault, refusal }) => {
    if (refusal) throw new (refusal.usage ? UsageError : InputError)(refusal.message);
    return fault && [what, fault].join(" ").trim();
  });
  function hear(upward: Upward<Out>): void {
    if (!settle) return;
    if ("message" in upward) return onMessage(upward.message);
    settle(upward.end);
    settle = undefined;
    for (const cancel of cancels) cancel();
    worker.kill();
  }
  const gone = (fault: string): void => hear({ end: forced ? {} : { fault } });
  const worker = (isolation === "process" ? inProcess : inThread)(path.resolve(__dirname, file), hear, gone);
  worker.tell({ job, megabytes });
  function kill(): void {
    forced = true;
    worker.kill();
  }
  return {
    send: (message) => worker.tell({ message }),
    stop(graceMs = 0) {
      worker.tell("stop");
      if (settle) cancels.push(after(graceMs, kill));
    },
    ended,
  };
}

interface Place {
  tell(order: Downward<unknown>): void;
  kill(): void;
}

interface Thread {
  readonly file: string;
  readonly flag: Int32Array;
  readonly worker: Worker;
}

const spares = new Set<Thread>();

function newThread(file: string): Thread {
  const flag = sharedInts(1);
  return { file, flag, worker: new Worker(file, { workerData: flag }) };
}

/** Has a thread start up while its job is still being read. If none comes, it keeps nothing waiting. */
export function startSpare(file: string): void {
  const spare = newThread(path.resolve(__dirname, file));
  spares.add(spare);
  spare.worker.on("error", () => spares.delete(spare)).unref();
}

/** `gone` is called once the thread's last messages have all arrived. */
function inThread<Out>(file: string, hear: (upward: Upward<Out>) => void, gone: (fault: string) => void): Place {
  const thread = [...spares].find((spare) => spare.file === file) ?? newThread(file);
  const { flag, worker } = thread;
  if (spares.delete(thread)) worker.ref();
  let fault = VANISHED;
  worker.on("message", hear).on("exit", () => gone(fault));
  worker.on("error", ({ code, message }: Error & { code?: string }) => {
    const memory = code === "ERR_WORKER_OUT_OF_MEMORY" || /allocation failed/i.test(message);
    fault = memory ? OUT_OF_MEMORY : `crashed: ${message}`;
  });
  return {
    tell: (order) => void (order === "stop" ? Atomics.store(flag, 0, 1) : worker.postMessage(order)),
    kill: () => void worker.terminate(),
  };
}

function inProcess<Out>(file: string, hear: (upward: Upward<Out>) => void, gone: (fault: string) => void): Place {
  const child = fork(file, { execArgv: [], serialization: "advanced", stdio: ["ignore", "ignore", "inherit", "ipc"] });
  child.on("message", (upward) => hear(upward as Upward<Out>));
  child.on("error", ({ message }) => gone(`could not start: ${message}`));
  // The system kills a process that takes too much, and V8 aborts one whose heap is full.
  child.on("close", (code, signal) =>
    gone(signal === "SIGKILL" || signal === "SIGABRT" || code === ABORTED_ON_WINDOWS ? OUT_OF_MEMORY : VANISHED),
  );
  // The callback swallows the error of a channel that has closed.
  return { tell: (order) => void child.send(order, () => undefined), kill: () => void child.kill("SIGKILL") };
}

/**
 * The whole of a worker's entry point. `work` always runs in a thread, which it may block. A process only relays, so
 * that it still hears of a stop, or that its parent has gone; `start` sets its threads going, by default one.
 */
export function serve<Job, Out, In = never>(
  work: (job: Job, port: Port<Out, In>) => Promise<void>,
  start = (job: Job, onMessage: (message: Out) => void, options: HostOptions): Hosted<In> =>
    host(process.argv[1], job, onMessage, options),
): void {
  const thread = parentPort;
  const send = (upward: Upward<Out>): unknown =>
    thread ? thread.postMessage(upward) : process.send?.(upward, () => undefined);
  const conclude = (working: Promise<unknown>): Promise<unknown> =>
    working.then(
      (fault) => send({ end: { fault: fault as string | undefined } }),
      (error: unknown) => {
        if (!(error instanceof UsageError || error instanceof InputError)) throw error;
        send({ end: { refusal: { usage: error instanceof UsageError, message: error.message } } });
      },
    );
  if (thread) {
    const port: Port<Out, In> = {
      send: (message) => void send({ message }),
      receive: () => (receiveMessageOnPort(thread)?.message as { message: In } | undefined)?.message,
      next: () => new Promise((resolve) => thread.once("message", ({ message }: { message: In }) => resolve(message))),
      stopped: () => Atomics.load(workerData as Int32Array, 0) === 1,
    };
    return void thread.once("message", ({ job }: { job: Job }) => void conclude(work(job, port)));
  }
  let inner: Hosted<In> | undefined;
  process.on("message", (order: Downward<In>) => {
    if (order === "stop") return inner?.stop(Infinity);
    if ("message" in order) return inner?.send(order.message);
    const { job, megabytes = Infinity } = order;
    inner = start(job as Job, (message) => void send({ message }), { what: "" });
    void conclude(inner.ended);
    const check = (): unknown => process.memoryUsage.rss() > megabytes * 1e6 && send({ end: { fault: OUT_OF_MEMORY } });
    if (megabytes < Infinity) setInterval(check, MEMORY_CHECK_MS);
  });
  // A terminal signals the whole group, and it is for the parent to decide what follows.
  for (const signal of ["SIGINT", "SIGHUP"]) process.on(signal, () => undefined);
  // An ordinary exit would wait for a thread that is inside a library call.
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
}
