// The entry point of a search thread.
import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { InputError, UsageError } from "../base/errors";
import { type Channel, type Claim, drive } from "./drive";
import type { WorkerData, WorkerMessage } from "./messages";
import { taskFor } from "./task";

async function work(port: MessagePort, { job, stop }: WorkerData): Promise<void> {
  const send = (message: WorkerMessage): void => port.postMessage(message);
  try {
    const started = performance.now();
    const task = await taskFor(job);
    const alone = job.plan.threads === 1;
    if (!alone && job.thread === 0) send({ type: "prepared", prepared: task.prepared });
    const link: Channel = {
      stopped: () => Atomics.load(stop, 0) === 1,
      report: (report) => send({ type: "report", report }),
      receive: () => (alone ? undefined : (receiveMessageOnPort(port)?.message as Claim | undefined)),
    };
    await drive(job, task, link, started);
    send({ type: "done" });
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof InputError)) throw error;
    send({ type: "refused", usage: error instanceof UsageError, message: error.message });
  }
}

if (parentPort) void work(parentPort, workerData as WorkerData);
