// A process that reads one file from disk, does one task with it, and ends. The server goes on answering meanwhile,
// outlives a file that exhausts the memory, and gets all of that memory back.
import path from "node:path";
import type { Input } from "../../formats/input";
import { readBytes } from "../../formats/read";
import { parseInput } from "../../run/inputs";
import { countsText, findingsOf, toDiagnostic, violationsOf } from "../diagnostics";
import { type DocumentJob, perform } from "../tasks";
import { SourceText } from "../text";
import { messageOf } from "../wording";
import type { DiskMessage, DiskRequest, ToWorker } from "./messages";

let job: DocumentJob<unknown> | undefined;

function send(message: DiskMessage): void {
  // The callback swallows the error of a channel that has closed; "disconnect" deals with that.
  process.send?.(message, () => undefined);
}

async function read(file: string, strict: boolean): Promise<Input> {
  let shown = "";
  const tell = (verb: string, fraction?: number, bytes = 0): void => {
    const far = fraction === undefined ? `${Math.floor(bytes / 1e6)} MB` : `${Math.floor(100 * fraction)}%`;
    const text = `${verb} ${path.basename(file)}: ${far}`;
    if (text !== shown) send({ type: "activity", text: (shown = text) });
  };
  const bytes = await readBytes(file, (count, fraction) => tell("Reading", fraction, count));
  return parseInput(bytes, { name: file, strict, onProgress: (fraction) => tell("Checking", fraction) });
}

async function work({ path: file, strict, task }: DiskRequest): Promise<void> {
  const input = await read(file, strict);
  const text = new SourceText(input.bytes);
  const mark = (violated: readonly number[]): void => {
    const findings = [...findingsOf(input), ...violationsOf(input, violated)];
    send({ type: "diagnostics", diagnostics: findings.map((finding) => toDiagnostic(text, finding)) });
  };
  mark([]);

  const started = task && perform(input, task, (text, progress) => send({ type: "activity", text, progress }));
  job = started;
  const solution = await started?.done;
  if (solution?.verdict?.violated.length) mark(solution.verdict.violated);
  send({ type: "finished", counts: countsText(input.diagnostics.counts), solution });
}

process.on("message", (message: ToWorker) => {
  if (message === "stop") job?.stop();
  else work(message).catch((error) => send({ type: "failed", message: messageOf(error) }));
});
process.on("disconnect", () => process.exit());
for (const signal of ["SIGINT", "SIGHUP"]) process.on(signal, () => process.exit());
