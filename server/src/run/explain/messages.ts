// Between whoever asks for an explanation and the thread that finds it.
import type { Explanation } from "../../protocol/explain";
import type { Questions } from "../../query/inquiry";

export interface ExplainJob extends Questions {
  /** The file's name for messages; without `bytes`, the path to read it from. */
  readonly name: string;
  readonly bytes?: Uint8Array;
  readonly strict?: boolean;
  /** Of search, without reading. */
  readonly seconds?: number;
}

export type ExplainMessage = "begun" | Explanation;

export const NOTHING_YET: Explanation = {
  format: 1,
  status: "unknown",
  summary: "The search ended before it found a solution or a conflict.",
  relaxations: [],
  seconds: 0,
};
