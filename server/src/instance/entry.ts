// A kind of problem as the registry lists it. An entry is light: its code loads only when a file of that kind is met.
import type { Parameters } from "../base/parameters";
import type { Span } from "../formats/diagnostic";
import type { Signature } from "../formats/format";
import type { Scopes } from "../model/scopes";
import type { Run, Search } from "../portfolio/run";
import type { ParameterValues, Solver } from "../portfolio/solver";
import type { Details } from "../protocol/details";
import type { SolverInfo } from "../protocol/run";
import type { Path } from "./json/outline";
import type { Kind } from "./kind";

export interface KindEntry {
  /** The `problem` field of its files, and what a solver's `accepts` lists. */
  readonly id: string;
  /** Solvers that are not in the general registry. One that several kinds list is shown once. */
  readonly solvers?: readonly OwnSolver[];
  /** Which solvers of the general registry it can run. It must run `auto`. */
  takes(solver: Solver): boolean;
  /** Set with `--set`, beside those of whichever solver runs. */
  readonly parameters?: Parameters;
  readonly foreign?: readonly ForeignFormat[];
  /** The side that reads, checks and shows files. */
  load(): Promise<{ readonly kind: Kind }>;
  /** The side that runs in a worker. `prepare` throws a `UsageError` when the solver and the model do not fit. */
  loadSearch(): Promise<{ prepare(problem: unknown, job: SearchJob): Promise<InstanceTask> }>;
}

export interface OwnSolver extends Omit<SolverInfo, "accepts"> {
  readonly parameters: Parameters;
}

export interface SearchJob {
  /** The ID that was asked for. */
  readonly solver: string;
  /** That solver's entry in the general registry, unless it is the kind's own. */
  readonly general?: Solver;
  /** The solver's and the kind's, checked, with defaults. */
  readonly parameters: ParameterValues;
  readonly model?: string;
}

/** An instance made ready to search. What the search offers to its run is in the kind's own layout of values. */
export interface InstanceTask {
  /** Roughly how many numbers the checker reads for one assignment. */
  readonly size: number;
  readonly hasObjective: boolean;
  /** How many entries of an offered assignment belong to the problem. The rest are auxiliary. */
  readonly assignmentLength: number;
  search(run: Run): Search;
  /** For the measures of the constraint graph. */
  scopes?(): Scopes;
  /** Asked at every report. */
  details?(): Details | undefined;
}

/** Another program's files, read as an instance of this kind. */
export interface ForeignFormat extends Signature {
  load(): Promise<{ read(file: ForeignFile): ForeignInstance | Promise<ForeignInstance> }>;
}

export interface ForeignFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Another file of the same folder, in any letter case. For a fault in it, throw an `InputError` with its line. */
  sibling(name: string): Promise<Uint8Array | undefined>;
  report(severity: "error" | "warning", code: string, span: Span, message: string): void;
}

export interface ForeignInstance {
  /** As an instance file would hold it. Unless an error was reported, it goes through the same checks. */
  readonly json: unknown;
  /** Where a part of `json` comes from. */
  spanOf?(path: Path): Span | undefined;
}
