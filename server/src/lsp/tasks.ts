// What can be done with a parsed file. The server does it itself for an open file, and in a process apart for others.
import path from "node:path";
import { InputError } from "../base/errors";
import type { Input } from "../formats/input";
import { Positions } from "../formats/positions";
import { wholeDraft } from "../instance/plans/draft";
import type { RunRecord, ShownSolution } from "../protocol/curves";
import type { ExternalSolver, RunSummary } from "../protocol/editor";
import type { Figure } from "../protocol/figures";
import type { Pin } from "../protocol/questions";
import type { Assignment } from "../model/problem";
import type { Progress, RunRequest } from "../protocol/run";
import { type JudgedOutput, judgeFile } from "../run/answers";
import { startExternal } from "../run/external";
import { isInstance } from "../run/inputs";
import { startReplanning } from "../run/replan";
import type { Checked } from "../run/result";
import { lockingPins, startPinned } from "../run/pinned";
import { seekClosest } from "../run/closest";
import { countsText } from "./diagnostics";
import { keyOf } from "./results/content";
import { progressText, resultText } from "./wording";

export type DocumentTask = (
  | {
      readonly kind: "solve";
      readonly request: RunRequest;
      readonly external?: ExternalSolver;
      readonly pins?: readonly Pin[];
    }
  | { readonly kind: "load"; readonly path: string }
) & {
  /** The outcome is for the panel too. */
  readonly pictured?: boolean;
};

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
  const describe = (answer: JudgedOutput): Solution => solutionOf(input, answer, task.pictured);
  if (task.kind === "load") {
    report(`Checking ${path.basename(task.path)}`);
    return { stop: () => undefined, done: judgeFile(input, task.path).then(describe) };
  }
  const { request, external, pins = [] } = task;
  if (external && pins.length > 0)
    throw new InputError(`${external.name} knows no pins. Clear them, or write them into the file.`);
  const { revision } = request;
  let best: Checked | undefined;
  const onProgress = (progress: Progress, solution?: Checked): void => {
    best = solution;
    report(`${request.solver}: ${progressText(input, progress)}`, progress);
  };
  let run: DocumentJob<JudgedOutput> = external
    ? startExternal(input, external, request, onProgress)
    : revision && isInstance(input)
      ? startReplanning(
          input,
          { ...request, revision: lockingPins(input, pins, revision) },
          wholeDraft(Int32Array.from(revision.plan)),
          onProgress,
          { isolation: "process" },
        )
      : startPinned(input, request, pins, onProgress, { isolation: "process" });
  let stopped = false;
  /** A proof leaves nothing to look at, so the plan that comes closest is sought after it. */
  async function withClosest(proof: JudgedOutput): Promise<JudgedOutput> {
    if (
      !task.pictured ||
      stopped ||
      revision ||
      pins.length > 0 ||
      proof.result.status !== "unsatisfiable" ||
      !isInstance(input)
    )
      return proof;
    report("No solution; looking for the closest plan");
    run = seekClosest(input, proof);
    return run.done;
  }
  function stop(): void {
    stopped = true;
    run.stop();
  }
  report(`${request.solver}: starting`);
  return { stop, done: run.done.then(withClosest).then(describe), best: () => best };
}

export function solutionOf(input: Input, answer: JudgedOutput, pictured = false): Solution {
  const { result, claim, values, verdict, recording } = answer;
  return {
    ...answer,
    recording: recording && { ...recording, figures: undefined },
    key: keyOf(input),
    format: input.format,
    text: resultText(input, result, claim),
    pictures: pictured && values && verdict ? picturesOf(input, { values, verdict }, recording?.figures) : undefined,
  };
}

const MOST_BREACHES = 5;

export function picturesOf(input: Input, { values, verdict }: Checked, drawn?: readonly Figure[]): Pictures {
  const figures = drawn ?? input.figuresOf?.(values) ?? [];
  const broken = figures.length > 0 ? verdict.violated.slice(0, MOST_BREACHES) : [];
  return { figures, breaches: broken.map((constraint) => input.violation(constraint, values)) };
}

export function refuseErrors({ name, bytes, diagnostics }: Input): void {
  const first = diagnostics.shown.find(({ severity }) => severity === "error");
  if (!first) return;
  const { line } = new Positions(bytes).positionAt(first.start);
  const where = `${path.basename(name)} has ${countsText(diagnostics.counts)}`;
  throw new InputError(`${where}. Fix the errors first. Line ${line + 1}: ${first.message}`);
}

export type Pictures = Pick<ShownSolution, "figures" | "breaches">;

/** An outcome, with all that shows it once its text has gone. */
export interface Solution extends JudgedOutput {
  /** The `keyOf` its input. */
  readonly key: string;
  readonly format: string;
  /** One line for the user. */
  readonly text: string;
  readonly pictures?: Pictures;
  /** The solution that it is the next after. */
  readonly previous?: Assignment;
  /** The past run that it is from. */
  readonly run?: string;
  /** What a repair leaves as it is. `locked` and `frozen` are names of decisions. */
  readonly kept?: {
    readonly locked: readonly string[];
    readonly freezeUntil?: string;
    readonly frozen: readonly string[];
  };
  readonly edited?: boolean;
}

export function summaryOf({ result, claim, text }: Solution): RunSummary {
  const withoutBulk = { ...result, solution: undefined, closest: undefined, curve: undefined };
  return { ...withoutBulk, violated: result.closest?.violated, claim, text };
}

/** A job as it is listed while it lasts. */
export interface Activity<T = unknown> extends DocumentJob<T> {
  /** It changes when the file is renamed. */
  uri: string;
  /** It goes on when its file is closed. */
  readonly lasting: boolean;
  /** Why it was stopped, unless the user did it. */
  interruption?: "closed" | "deleted";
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
  /** As the panel lists it. */
  record: RunRecord;
}
