// Starts an explanation in a worker, and keeps its latest report.
import { counted } from "../../base/numbers";
import type { Conflict, Explanation, Step } from "../../protocol/explain";
import { after, host, type HostOptions } from "../host";
import { type ExplainJob, type ExplainMessage, NOTHING_YET } from "./messages";

export interface ExplanationHandle {
  /** Ends the search at once; `done` then has the best that was found. */
  stop(): void;
  /** Rejects with a `UsageError` or an `InputError` when the file is refused. A crash is the explanation's `fault`. */
  readonly done: Promise<Explanation>;
}

export function startExplanation(
  job: ExplainJob,
  onProgress?: (soFar: Explanation) => void,
  options?: HostOptions,
): ExplanationHandle {
  let latest = NOTHING_YET;
  let begun: number | undefined;
  let cancel: (() => void) | undefined;
  function hear(message: ExplainMessage): void {
    if (message === "begun") {
      begun = performance.now();
      cancel = after(1000 * (job.seconds ?? Infinity), stop);
    } else {
      latest = message;
      onProgress?.(latest);
    }
  }
  const worker = host("explain-worker.js", job, hear, options);
  const stop = (): void => worker.stop();
  const seconds = (): number => (begun === undefined ? 0 : Math.round(performance.now() - begun) / 1000);
  const ended = worker.ended.finally(() => cancel?.());
  return { stop, done: ended.then((fault) => ({ ...latest, seconds: seconds(), fault })) };
}

/** How far a search has come, in a few words. */
export function progressText({ status, conflict, relaxations: [best] }: Explanation): string {
  const parts = [conflict ? `a conflict of ${counted(conflict.constraints.length, "constraint")}` : status];
  if (best) parts.push(`a relaxation at cost ${best.cost}`);
  return parts.filter((part) => part !== "unknown").join(", ") || "searching";
}

/** A single step says no more than the conflict does. */
export function stepsToTell({ steps = [] }: Partial<Conflict> = {}): readonly Step[] {
  return steps.length > 1 ? steps : [];
}
