// A problem and a solver, made ready to be driven.
import type { Scopes } from "../model/scopes";
import type { Details } from "../protocol/details";
import type { Run, Search } from "./run";

export interface Method {
  search(run: Run): Search;
  /** Asked at every report, between slices. The first thread's last answer goes into the result. */
  details?(): Details | undefined;
}

/** What a driver needs to know of a problem, whichever method searches it. */
export interface Shape {
  /** Roughly how many numbers the checker reads for one assignment. */
  readonly size: number;
  readonly hasObjective: boolean;
  /** An assignment at this cost or above is no solution. */
  readonly top?: bigint;
  /** How many entries of an offered assignment belong to the problem. The rest are auxiliary. */
  readonly assignmentLength: number;
  /** For the measures of the constraint graph. */
  scopes?(): Scopes;
}

export interface Task extends Method, Shape {
  /** Plain data in shared memory that spares other threads the preparation. */
  readonly prepared?: unknown;
}
