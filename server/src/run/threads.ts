// The threads of one run. The first prepares the problem, and the others start on what it has made.
import type { Claim, Report } from "./drive";
import { host, type Hosted, type HostOptions } from "./host";
import type { Job } from "./task";

export type ThreadMessage = { readonly thread: number } & (
  { readonly prepared: unknown } | { readonly report: Report }
);

/** A solution that the checker has passed, for the threads that did not find it. */
export interface Shared {
  readonly finder: number;
  readonly claim: Claim;
}

/** One thread's fault leaves the others searching. */
export function startThreads(
  file: string,
  job: Job,
  onMessage: (message: ThreadMessage) => void,
  options: HostOptions,
): Hosted<Shared> {
  const workers: Hosted<Shared>[] = [];
  let stopped = false;
  function hear(message: ThreadMessage): void {
    if ("report" in message) return onMessage(message);
    while (workers.length < job.plan.threads && !stopped) spawn(message.prepared);
  }
  function spawn(prepared?: unknown): void {
    const worker = host<ThreadMessage, Shared>(file, { ...job, thread: workers.length, prepared }, hear, options);
    // Its end is awaited only after the first thread's.
    worker.ended.catch(() => stop());
    workers.push(worker);
  }
  function stop(graceMs?: number): void {
    stopped = true;
    for (const worker of workers) worker.stop(graceMs);
  }
  spawn();
  return {
    send: (shared) => workers.forEach((worker, thread) => thread !== shared.finder && worker.send(shared)),
    stop,
    ended: workers[0].ended.then(async () => (await Promise.all(workers.map(({ ended }) => ended))).find(Boolean)),
  };
}
