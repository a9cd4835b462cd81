// Why a problem has no solution, and what would give it one: `explain --json`, and the answer of the editor's commands.
import type { JsonInteger } from "./run";

/** Lines and columns count from 1, and an end is exclusive. */
export interface Place {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface ConflictMember extends Place {
  /** Counts from 1, in file order. Absent for a top cost. */
  readonly constraint?: number;
  readonly text: string;
}

export interface Step extends ConflictMember {
  /** What the constraint then forces. Absent for the one that is broken. */
  readonly gives?: string;
}

export interface Conflict {
  /** Whether it is proved that the others can hold without any one of them. */
  readonly minimal: boolean;
  readonly constraints: readonly ConflictMember[];
  /** The pins that are part of it. */
  readonly pins?: readonly string[];
  /** With pins, where propagation alone shows the conflict: how, in order. */
  readonly steps?: readonly Step[];
}

export interface Relaxation {
  readonly cost: JsonInteger;
  /** Whether it is proved that none costs less. */
  readonly cheapest: boolean;
  /** Each says what to do with one constraint. All of them are needed. */
  readonly changes: readonly ConflictMember[];
  /** Those changes to the file's text. Absent when the file is another program's, read as an instance. */
  readonly edits?: readonly (Place & { readonly text: string })[];
}

export interface Explanation {
  readonly format: 1;
  readonly status: "satisfiable" | "unsatisfiable" | "unknown";
  /** The answer in a sentence or two. */
  readonly summary: string;
  readonly conflict?: Conflict;
  /** Alternatives, cheapest first. */
  readonly relaxations: readonly Relaxation[];
  readonly seconds: number;
  /** Why the search ended early, if it crashed. */
  readonly fault?: string;
}
