// Work on a file that the editor does not have open: it may be compressed, or far too large for an editor.
import path from "node:path";
import type { Diagnostic } from "vscode-languageserver";
import { host } from "../../run/host";
import type { DocumentJob, ProgressSink } from "../tasks";
import type { DiskMessage, DiskRequest, Finished } from "./messages";

/** The user stopped a job before it had anything to show. */
export class Stopped extends Error {}

export function startOnDisk(
  request: DiskRequest,
  report: ProgressSink,
  mark: (diagnostics: Diagnostic[]) => void,
): DocumentJob<Finished> {
  const name = path.basename(request.path);
  let reading = true;
  let finished: Finished | undefined;
  function hear(message: DiskMessage): void {
    if (message.type === "activity") return report(message.text, message.progress);
    reading = false;
    if (message.type === "diagnostics") mark(message.diagnostics);
    else finished = message;
  }
  const worker = host("disk-worker.js", request, hear, { isolation: "process", what: `The work on ${name}` });
  report(`Reading ${name}`);
  const done = worker.ended.then((fault) => {
    if (finished) return finished;
    throw fault ? new Error(`${fault}.`) : new Stopped(`Stopped while reading ${name}.`);
  });
  // Reading has nothing to keep, and a task ends its own workers.
  return { stop: () => worker.stop(reading ? 0 : Infinity), done };
}
