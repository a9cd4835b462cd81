// What explaining needs of one file, whatever its format.
import { grouped } from "../base/numbers";
import type { Fix, Span } from "../formats/diagnostic";
import type { Input } from "../formats/input";
import type { Assignment } from "../model/problem";
import type { Search } from "../portfolio/run";
import type { Solver } from "../portfolio/solver";
import type { Correction, Inquiry, Questions } from "./inquiry";

/** Words about a place in the file. */
export interface Remark extends Span {
  /** Counts from 0. Absent for what is no constraint. */
  readonly constraint?: number;
  readonly text: string;
}

export interface Case {
  /** `solver` is a complete solver of Boolean problems, for a case that needs one. */
  investigate(solver: Solver, questions: Questions, inquiry: Inquiry): Search;
  /** What it means that there is no conflict. */
  readonly allWell: string;
  /** A conflict in one sentence. */
  summarise(members: readonly number[]): string;
  describe(member: number): Remark;
  /** A literal of the problem that it investigates, if that means anything to the user. */
  nameOf?(literal: number): string | undefined;
  /** Whether `investigate` takes pins into account. */
  readonly takesPins?: boolean;
  changesOf(correction: Correction): Remark[];
  /** The text that `editsOf` changes: the file's own, unless that is in another program's format. */
  readonly text: Uint8Array;
  /** Absent for a text that cannot be edited: the checker has already found what the correction changes. */
  editsOf(correction: Correction): Fix["edits"] | undefined;
  /** The checker's word on whether the values meet every group: of the file, or of what some edits make of it. */
  accepts(values: Assignment, input: Input): boolean;
}

/** As in "These 3 clauses cannot all hold". */
export function cannotHold(count: number, noun: string): string {
  if (count === 1) return `This ${noun} cannot hold`;
  return `These ${grouped(count)} ${noun}s cannot ${count === 2 ? "both" : "all"} hold`;
}
