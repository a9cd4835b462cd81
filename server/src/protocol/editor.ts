// What the extension and the language server say to each other, beyond plain LSP. All of it is JSON.
import type { ExperimentOptions } from "./experiment";
import type { ImportRequest, PlanEdit } from "./plans";
import type { Result, RunRequest, SolverInfo, Status } from "./run";

export interface ExternalSolver {
  readonly name: string;
  readonly command: string;
  /** `{file}` and `{seed}` are replaced. The file goes last when no argument names it. */
  readonly args?: readonly string[];
  /** Formats; all the Boolean ones when absent. */
  readonly accepts?: readonly string[];
}

/** The `walkbench` section of the editor's settings. */
export interface Settings {
  /** Seconds, or 0 for no limit. */
  readonly timeLimit: number;
  /** Per cent, or 0 to go on to the optimum. */
  readonly gap: number;
  readonly threads: number;
  readonly seed: number;
  readonly strict: boolean;
  readonly externalSolvers: readonly ExternalSolver[];
}

export interface InitializationOptions {
  readonly settings?: Partial<Settings>;
  /** The client registers the commands, and shows runs from `walkbench/status` in place of LSP's progress. */
  readonly extension?: boolean;
  /** A folder in which the server keeps past runs. */
  readonly storage?: string;
}

/** A result without its bulk. */
export interface RunSummary extends Omit<Result, "solution" | "closest" | "curve"> {
  /** Hard constraints that the closest assignment breaks, when there is no solution. */
  readonly violated?: number;
  /** What an external solver or a loaded file says of the problem, and that no check can confirm. */
  readonly claim?: Status;
  /** One line for the user. */
  readonly text: string;
}

/** The arguments of `workspace/executeCommand`. The settings fill in what a request leaves out. */
export interface Commands {
  "walkbench.solve": [uri: string, request?: Partial<RunRequest>];
  "walkbench.solveWithWsatPb": [uri: string, request?: Partial<RunRequest>];
  "walkbench.solveWith": [uri: string, request?: Partial<RunRequest>];
  "walkbench.runExperiment": [uri: string, options?: ExperimentOptions];
  "walkbench.stop": [uri?: string];
  "walkbench.check": [uri: string];
  /** Without a `target` the solution goes beside the file, and the user is asked before anything is overwritten. */
  "walkbench.saveSolution": [uri: string, target?: string];
  "walkbench.loadSolution": [uri: string, source?: string];
  "walkbench.changePlan": [uri: string, edit: PlanEdit];
  "walkbench.repairPlan": [uri: string, request?: Partial<RunRequest>];
  /** With `each`, a calendar for each person, named after the target. */
  "walkbench.exportPlan": [uri: string, target: string, each?: boolean];
  "walkbench.importTables": [target: string, request: ImportRequest];
  "walkbench.clearSolution": [uri: string];
  /** As `--assume` takes it. */
  "walkbench.pin": [uri: string, pin: string];
  "walkbench.pinAnswer": [uri: string, source?: string];
  "walkbench.unpin": [uri: string, pin?: string];
  "walkbench.writePins": [uri: string];
  "walkbench.showForced": [uri: string, options?: { readonly amongOptimal?: boolean }];
  "walkbench.nextSolution": [uri: string];
  "walkbench.why": [uri: string, forced?: string];
  "walkbench.explainConflict": [uri: string, options?: { readonly bySection?: boolean }];
  "walkbench.suggestRelaxations": [uri: string];
}

/** The notification `walkbench/status`, sent whenever any of it changes. */
export interface FileStatus {
  readonly uri: string;
  /** Whether the file is open, and is one of ours. */
  readonly problem: boolean;
  readonly pins: readonly string[];
  /** What is being done with the file, for the user; absent when nothing is. */
  readonly activity?: string;
  readonly solution?: { readonly text: string; readonly stale: boolean; readonly valid: boolean };
}

export interface SolverChoice extends SolverInfo {
  readonly group: string;
}

export interface ModelChoice {
  readonly id: string;
  readonly description: string;
  /** The solvers that run on it. */
  readonly solvers: readonly string[];
  /** Whether it asks for K tasks. Only then do the parameters of the search over K apply. */
  readonly hasK: boolean;
}

/** The answer to the request `walkbench/choices`, which takes `{ uri }`: the ways to solve that file. */
export interface Choices {
  readonly format: string;
  /** Group by group, the recommended ones first. */
  readonly solvers: readonly SolverChoice[];
  /** The encodings of an instance; none for other files. */
  readonly models: readonly ModelChoice[];
}
