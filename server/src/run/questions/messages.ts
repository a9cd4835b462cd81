// Between whoever asks about a file's solutions and the thread that holds its solver.
import type { Assignment } from "../../model/problem";
import type { Forced, ForcedQuestion, SolutionsQuestion } from "../../protocol/questions";
import type { Column } from "../../query/columns";

export interface SpaceJob {
  readonly format: string;
  readonly problem: unknown;
  /** As in `Statement`. */
  readonly valueCounts?: readonly number[];
  /** Of an LP file. */
  readonly columns?: readonly Column[];
}

export type Question = ForcedQuestion | SolutionsQuestion;

/** After each answer but the last, the thread waits to be told whether to go on. */
export type Order = Question | "more" | "enough";

export interface Reply {
  readonly forced?: Forced;
  /** Since the last reply. They have not been checked. */
  readonly solutions: readonly Assignment[];
  /** Only in the last reply. */
  readonly complete?: boolean;
}
