import type { Scopes } from "../model/scopes";
import type { Run, Search } from "../portfolio/run";
import type { Details } from "../protocol/details";
import type { Plan } from "./request";

/** One thread's share of a run, as plain data. */
export interface Job {
  readonly format: string;
  readonly problem: unknown;
  readonly plan: Plan;
  readonly thread: number;
  /** The first thread's `Task.prepared`, for the others. */
  readonly prepared?: unknown;
}

/** A job made ready to run, whatever kind of problem it holds. */
export interface Task {
  /** Plain data in shared memory that spares other threads the preparation. */
  readonly prepared?: unknown;
  /** Roughly how many numbers the checker reads for one assignment. */
  readonly size: number;
  readonly hasObjective: boolean;
  /** An assignment at this cost or above is no solution. */
  readonly top?: bigint;
  /** How many entries of an offered assignment belong to the problem. The rest are auxiliary. */
  readonly assignmentLength: number;
  search(run: Run): Search;
  /** For the measures of the constraint graph. */
  scopes?(): Scopes;
  /** Asked at every report, between slices. The first thread's last answer goes into the result. */
  details?(): Details | undefined;
}
