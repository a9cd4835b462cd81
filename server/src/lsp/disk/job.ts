// Work on a file that the editor does not have open: it may be compressed, or far too large for an editor.
import { fork } from "node:child_process";
import path from "node:path";
import type { Diagnostic } from "vscode-languageserver";
import type { DocumentJob, ProgressSink } from "../tasks";
import type { DiskMessage, DiskRequest, Finished, ToWorker } from "./messages";

/** The user stopped a job before it had anything to show. */
export class Stopped extends Error {}

export function startOnDisk(
  order: DiskRequest,
  report: ProgressSink,
  mark: (diagnostics: Diagnostic[]) => void,
): DocumentJob<Finished> {
  const name = path.basename(order.path);
  const child = fork(path.join(__dirname, "disk-worker.js"), {
    execArgv: [],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  const send = (message: ToWorker): unknown => child.send(message, () => undefined);
  let reading = true;
  let stopped = false;
  // Reading cannot be interrupted from within, and has nothing to keep.
  const abandon = (): unknown => reading && child.kill("SIGKILL");
  process.once("exit", abandon);

  const done = new Promise<Finished>((resolve, reject) => {
    child.on("error", reject);
    child.on("exit", (code, signal) => {
      process.off("exit", abandon);
      const cause =
        signal === "SIGKILL" || signal === "SIGABRT"
          ? `${signal}: it may have run out of memory`
          : (signal ?? `exit code ${code}`);
      if (stopped && signal === "SIGKILL") reject(new Stopped(`Stopped while reading ${name}.`));
      else reject(new Error(`The process working on ${name} ended early (${cause}).`));
    });
    child.on("message", (message: DiskMessage) => {
      if (message.type === "activity") return report(message.text, message.progress);
      if (message.type === "diagnostics") {
        reading = false;
        return mark(message.diagnostics);
      }
      if (message.type === "finished") resolve(message);
      else reject(new Error(message.message));
      if (child.connected) child.disconnect();
    });
  });

  send(order);
  report(`Reading ${name}`);
  function stop(): void {
    stopped = true;
    if (!abandon()) send("stop");
  }
  return { stop, done };
}
