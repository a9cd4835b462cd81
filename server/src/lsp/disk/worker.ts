// A process that reads one file from disk, does one task with it, and ends. The server goes on answering meanwhile,
// outlives a file that exhausts the memory, and gets all of that memory back.
import { serve } from "../../run/host";
import path from "node:path";
import type { Input } from "../../formats/input";
import { readBytes } from "../../formats/read";
import { parseInput } from "../../run/inputs";
import { countsText, findingsOf, toDiagnostic, violationsOf } from "../diagnostics";
import { perform } from "../tasks";
import { SourceText } from "../text";
import type { DiskMessage, DiskRequest } from "./messages";

const STOP_CHECK_MS = 20;

async function read(file: string, strict: boolean, send: (message: DiskMessage) => void): Promise<Input> {
  let shown = "";
  const tell = (verb: string, fraction?: number, bytes = 0): void => {
    const far = fraction === undefined ? `${Math.floor(bytes / 1e6)} MB` : `${Math.floor(100 * fraction)}%`;
    const text = `${verb} ${path.basename(file)}: ${far}`;
    if (text !== shown) send({ type: "activity", text: (shown = text) });
  };
  const bytes = await readBytes(file, (count, fraction) => tell("Reading", fraction, count));
  return parseInput(bytes, { name: file, strict, onProgress: (fraction) => tell("Checking", fraction) });
}

serve<DiskRequest, DiskMessage>(async ({ path: file, strict, task }, { send, stopped }) => {
  const input = await read(file, strict, send);
  const text = new SourceText(input.bytes);
  const mark = (violated: readonly number[]): void => {
    const findings = [...findingsOf(input), ...violationsOf(input, violated)];
    send({ type: "diagnostics", diagnostics: findings.map((finding) => toDiagnostic(text, finding)) });
  };
  mark([]);

  const started = task && perform(input, task, (text, progress) => send({ type: "activity", text, progress }));
  setInterval(() => stopped() && started?.stop(), STOP_CHECK_MS);
  const solution = await started?.done;
  if (solution?.verdict?.violated.length) mark(solution.verdict.violated);
  send({ type: "finished", counts: countsText(input.diagnostics.counts), solution });
});
