// The threads of one run. They all start up while the first prepares the problem, and then go on with what it has made.
import { times } from "../base/lists";
import type { Claim, Report } from "./drive";
import { host, type Hosted, type HostOptions } from "./host";
import type { Job } from "./task";

export type ThreadMessage = { readonly thread: number } & (
  { readonly prepared: unknown } | { readonly report: Report }
);

/** From one thread for the others: first what the first has prepared, and then solutions that the checker has passed. */
export interface Shared {
  readonly finder: number;
  readonly prepared?: unknown;
  readonly claim?: Claim;
}

/** One thread's fault leaves the others searching. */
export function startThreads(
  file: string,
  job: Job,
  onMessage: (message: ThreadMessage) => void,
  options: HostOptions,
): Hosted<Shared> {
  const workers = times(job.plan.threads, (thread) =>
    host<ThreadMessage, Shared>(file, { ...job, thread }, hear, options),
  );
  let isPrepared = false;
  function hear(message: ThreadMessage): void {
    if ("report" in message) return onMessage(message);
    isPrepared = true;
    send({ finder: 0, prepared: message.prepared });
  }
  function send(shared: Shared): void {
    workers.forEach((worker, thread) => thread !== shared.finder && worker.send(shared));
  }
  function stop(graceMs?: number): void {
    for (const worker of workers) worker.stop(graceMs);
  }
  // The others' ends are awaited only after the first's, and they would wait for ever if that had prepared nothing.
  for (const { ended } of workers) ended.catch(() => stop());
  async function allEnded(): Promise<string | undefined> {
    if (!isPrepared) stop();
    return (await Promise.all(workers.map(({ ended }) => ended))).find(Boolean);
  }
  return { send, stop, ended: workers[0].ended.then(allEnded) };
}
