// What the panel and its host say to each other. All of it is JSON.
import type { Action, Figure } from "./figures";
import type { JsonInteger, Progress, RunRequest, Status } from "./run";

/** A file shows a cost as `factor * cost + offset`. Below zero, the factor says that it maximises. */
export interface CostUnits {
  readonly factor: number;
  readonly offset: number;
}

/** A run in the list, live or past. */
export interface RunRecord extends Progress {
  readonly id: string;
  /** Milliseconds since 1970. */
  readonly started: number;
  readonly request: RunRequest;
  /** Shared by the runs of one comparison. */
  readonly batch?: string;
  /** What had to hold in it. Its status and bound are then not the file's. */
  readonly pins?: readonly string[];
  /** The run that this one repeats. */
  readonly repeats?: string;
  /** Of the text that was solved. A file from disk has it only at the end. */
  readonly sha256?: string;
  readonly units?: CostUnits;
  readonly state: "running" | "stopped" | "done";
  readonly status: Status;
}

/** The request `walkbench/act`: a click in the panel that concerns a file's past runs. */
export interface PanelAction {
  readonly uri: string;
  readonly action: Action;
}

/** The notification `walkbench/panel`, about the file that the notification `walkbench/watch` named last. */
export interface PanelNews {
  readonly uri: string;
  readonly message: ToPanel;
}

/** The request `walkbench/compare`: every solver with every seed, one run after another. */
export interface Comparison {
  readonly uri: string;
  readonly solvers: readonly string[];
  readonly seeds: number;
  /** For each run. */
  readonly seconds: number;
}

/** The assignment that stands in the file, or stood there until an edit. */
export interface ShownSolution {
  /** Absent for one that was loaded from a file. */
  readonly run?: string;
  /** Who found it, such as "wsat-pb, seed 3". */
  readonly source: string;
  readonly status: Status;
  /** Minimised, as `bound` is. */
  readonly cost?: JsonInteger;
  readonly bound?: JsonInteger;
  readonly units?: CostUnits;
  /** How many hard constraints it breaks. Above 0 it is no solution, only the closest assignment. */
  readonly violated?: number;
  /** How it breaks the first of them, in the instance's words. */
  readonly breaches?: readonly string[];
  /** It is the best so far of a run that goes on. */
  readonly running?: boolean;
  /** The user has changed it by hand. */
  readonly edited?: boolean;
  /** The file has changed since. */
  readonly earlier?: boolean;
  readonly figures: readonly Figure[];
}

/** Where the lines of an earlier text are now: stretches in rising order. Lines count from 1, and the rest are gone. */
export type LineMoves = readonly (readonly [from: number, to: number, length: number])[];

/** The file as it is now. */
export interface Present {
  /** The runs with another `sha256` are of earlier text. Empty when no run is of the present one. */
  readonly sha256: string;
  /** For the runs of version 0.2.0, which do not say. */
  readonly units?: CostUnits;
  /** By the `sha256` of earlier texts, where it is known. */
  readonly moves: Readonly<Record<string, LineMoves>>;
  readonly solution?: ShownSolution;
  /** How many runs "undelete" would bring back. */
  readonly deleted?: number;
}

/** All that the panel or a report shows. */
export interface Page {
  readonly title: string;
  /** Oldest first. */
  readonly runs: readonly RunRecord[];
  /** Only in the editor. */
  readonly present?: Present;
  /** The tabs of an experiment's report, ready made. They stand in place of the views of runs. */
  readonly sections?: readonly { readonly title: string; readonly figures: readonly Figure[] }[];
}

export type ToPanel =
  /** `file` tells files apart where the URI does not: untitled ones reuse theirs, and a renamed one changes its. */
  | { readonly type: "page"; readonly uri?: string; readonly file?: string; readonly page: Page }
  | {
      readonly type: "news";
      /** Those that are new or have changed. */
      readonly runs: readonly RunRecord[];
      readonly removed: readonly string[];
      readonly present?: Present;
    };

/** Lines of the file as it is now, and how heavy they are, from 0 to 1. The heaviest come first. */
export type Shades = readonly (readonly [line: number, lastLine: number, weight: number])[];

export type FromPanel =
  | Action
  | { readonly type: "ready" }
  | { readonly type: "shades"; readonly shades: Shades }
  | { readonly type: "save"; readonly name: string; readonly base64: string };
