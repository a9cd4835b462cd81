// Between the server and a process that works on a file from disk.
import type { Diagnostic } from "vscode-languageserver";
import type { Progress } from "../../protocol/run";
import type { DocumentTask, Solution } from "../tasks";

/** Without a task the file is only checked. */
export interface DiskRequest {
  readonly path: string;
  readonly strict: boolean;
  readonly task?: DocumentTask;
}

export interface Finished {
  /** How many errors and warnings the file has, in words. */
  readonly counts: string;
  readonly solution?: Solution;
}

export type DiskMessage =
  | { readonly type: "activity"; readonly text: string; readonly progress?: Progress }
  /** The first of these also says that reading is over. */
  | { readonly type: "diagnostics"; readonly diagnostics: Diagnostic[] }
  | ({ readonly type: "finished" } & Finished);
