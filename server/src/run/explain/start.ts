// Starts an explanation in a worker thread, and keeps its latest report.
import path from "node:path";
import { Worker } from "node:worker_threads";
import { InputError, UsageError } from "../../base/errors";
import { counted } from "../../base/numbers";
import type { Explanation } from "../../protocol/explain";
import { type ExplainJob, type ExplainMessage, NOTHING_YET } from "./messages";

export interface ExplanationHandle {
  /** Ends the search at once; `done` then has the best that was found. */
  stop(): void;
  /** Rejects with a `UsageError` or an `InputError` when the file is refused. A crash is the explanation's `fault`. */
  readonly done: Promise<Explanation>;
}

const LONGEST_TIMER_MS = 2 ** 31 - 1;

export function startExplanation(order: ExplainJob, onProgress?: (soFar: Explanation) => void): ExplanationHandle {
  const worker = new Worker(path.join(__dirname, "explain-worker.js"), { workerData: order });
  const stop = (): void => void worker.terminate();
  let latest = NOTHING_YET;
  let fault: string | undefined;
  let begun: number | undefined;
  let timer: NodeJS.Timeout | undefined;

  const done = new Promise<Explanation>((resolve, reject) => {
    worker.on("message", (message: ExplainMessage) => {
      if (message.type === "refused") return reject(new (message.usage ? UsageError : InputError)(message.message));
      if (message.type === "found") return onProgress?.((latest = message.explanation));
      begun = performance.now();
      const limit = 1000 * (order.seconds ?? Infinity);
      if (limit < LONGEST_TIMER_MS) timer = setTimeout(stop, limit);
    });
    worker.on("error", (error: Error) => (fault = `the search crashed: ${error.message}`));
    worker.on("exit", () => {
      clearTimeout(timer);
      resolve({ ...latest, seconds: begun === undefined ? 0 : Math.round(performance.now() - begun) / 1000, fault });
    });
  });
  return { stop, done };
}

/** How far a search has come, in a few words. */
export function progressText({ status, conflict, relaxations: [best] }: Explanation): string {
  const parts = [conflict ? `a conflict of ${counted(conflict.constraints.length, "constraint")}` : status];
  if (best) parts.push(`a relaxation at cost ${best.cost}`);
  return parts.filter((part) => part !== "unknown").join(", ") || "searching";
}
