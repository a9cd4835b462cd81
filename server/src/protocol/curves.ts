// What the panel and its host say to each other. All of it is JSON.
import type { Action, Figure } from "./figures";
import type { Progress, Result, RunRequest, Status } from "./run";

/** A run in the list, live or past. */
export interface RunRecord extends Progress {
  readonly id: string;
  /** Milliseconds since 1970. */
  readonly started: number;
  readonly request: RunRequest;
  /** Shared by the runs of one comparison. */
  readonly batch?: string;
  /** Of the text that was solved. A file from disk has it only at the end. */
  readonly sha256?: string;
  readonly state: "running" | "stopped" | "done";
  readonly status: Status;
}

/** The notification `walkbench/run`: a run has begun, got further or ended. Without a `result`, `ended` is a failure. */
export interface RunNews {
  readonly uri: string;
  readonly record: RunRecord;
  readonly ended?: boolean;
  readonly result?: Result;
}

/** The request `walkbench/compare`: every solver with every seed, one run after another. */
export interface Comparison {
  readonly uri: string;
  readonly solvers: readonly string[];
  readonly seeds: number;
  /** For each run. */
  readonly seconds: number;
}

/** All that the panel or a report shows. */
export interface Page {
  readonly title: string;
  /** Oldest first. */
  readonly runs: readonly RunRecord[];
  /** The tabs of an experiment's report, ready made. They stand in place of the views of runs. */
  readonly sections?: readonly { readonly title: string; readonly figures: readonly Figure[] }[];
}

export type ToPanel =
  | { readonly type: "page"; readonly uri?: string; readonly page: Page }
  | { readonly type: "run"; readonly run: RunRecord }
  | { readonly type: "removed"; readonly runs: readonly string[] };

export type FromPanel =
  | Action
  | { readonly type: "ready" }
  /** After every redraw, with the run by which to shade the file's lines, if any. */
  | { readonly type: "drawn"; readonly run?: string }
  | { readonly type: "save"; readonly name: string; readonly base64: string };
