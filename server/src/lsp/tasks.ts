// What can be done with a parsed file. The server does it itself for an open file, and in a process apart for others.
import path from "node:path";
import { InputError } from "../base/errors";
import type { Input } from "../formats/input";
import { Positions } from "../formats/positions";
import type { ExternalSolver } from "../protocol/editor";
import type { Progress, Result, RunRequest } from "../protocol/run";
import { type JudgedOutput, judgeFile, judgeResult } from "../run/answers";
import { startExternal } from "../run/external";
import type { Checked } from "../run/result";
import { startRun } from "../run/start";
import { countsText } from "./diagnostics";
import { progressText, resultText } from "./wording";

export type DocumentTask =
  | { readonly kind: "solve"; readonly request: RunRequest; readonly external?: ExternalSolver }
  | { readonly kind: "load"; readonly path: string }
  | { readonly kind: "show"; readonly result: Result };

export interface DocumentJob<T> {
  stop(): void;
  readonly done: Promise<T>;
  /** A search's best solution so far, where it is at hand. */
  best?(): Checked | undefined;
}

/** Tells what a job is doing: a line for the user, and the figures behind it during a search. */
export type ProgressSink = (activity: string, progress?: Progress) => void;

export function perform(input: Input, task: DocumentTask, report: ProgressSink): DocumentJob<Solution> {
  refuseErrors(input);
  const describe = (answer: JudgedOutput): Solution => ({
    ...answer,
    text: resultText(input, answer.result, answer.claim),
  });
  if (task.kind !== "solve") {
    report(task.kind === "load" ? `Checking ${path.basename(task.path)}` : "Checking the solution");
    const judged = task.kind === "load" ? judgeFile(input, task.path) : judgeResult(input, task.result, "The result");
    return { stop: () => undefined, done: judged.then(describe) };
  }
  const { request, external } = task;
  let best: Checked | undefined;
  const onProgress = (progress: Progress, solution?: Checked): void => {
    best = solution;
    report(`${request.solver}: ${progressText(input, progress)}`, progress);
  };
  const run = external
    ? startExternal(input, external, request, onProgress)
    : startRun(input, request, onProgress, { isolation: "process" });
  report(`${request.solver}: starting`);
  return { stop: () => run.stop(), done: run.done.then(describe), best: () => best };
}

function refuseErrors({ name, bytes, diagnostics }: Input): void {
  const first = diagnostics.shown.find(({ severity }) => severity === "error");
  if (!first) return;
  const { line } = new Positions(bytes).positionAt(first.start);
  const where = `${path.basename(name)} has ${countsText(diagnostics.counts)}`;
  throw new InputError(`${where}. Fix the errors first. Line ${line + 1}: ${first.message}`);
}

/** An outcome, with its line for the user. */
export interface Solution extends JudgedOutput {
  readonly text: string;
}

/** A job as it is listed while it lasts. */
export interface Activity<T = unknown> extends DocumentJob<T> {
  readonly uri: string;
  /** What it is doing now, for the user. */
  readonly text: string;
  /** Whether it was told to stop: by the user, or because its file went away. */
  readonly stopped: boolean;
  /** The listener is called a few times a second; with the figures, once a search has begun. */
  onProgress(listener: (progress?: Progress) => void): void;
}

/** A search. `done` rejects only if there is no result at all, as when a file from disk turns out to have errors. */
export interface SolveActivity extends Activity<Solution> {
  readonly request: RunRequest;
  /** The text being solved. Absent for a file from disk, which another process holds. */
  readonly input?: Input;
  /** Whether its solution will be shown in the file. */
  readonly inline: boolean;
}
