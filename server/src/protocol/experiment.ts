// What the extension and the language server say to each other about experiments. All of it is JSON.

/** The second argument of the command `walkbench.runExperiment`. */
export interface ExperimentOptions {
  readonly full?: boolean;
  /** Replace output files that the experiment did not write. */
  readonly force?: boolean;
  /** Runs again what an earlier version ran. */
  readonly redo?: boolean;
  /** The workspace is not trusted, so no other program may be run. */
  readonly restricted?: boolean;
}

/**
 * The notification `walkbench/experiment`: a run of this file has ended, and its report is new.
 * Also the parameters of the request `walkbench/report`, whose answer is a `Page`.
 */
export interface ExperimentFile {
  readonly uri: string;
}
