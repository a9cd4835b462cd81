// What the server and the panel both know of past runs.
import type { LineMoves, RunRecord } from "../protocol/curves";

/** Of one file. */
export const MOST_RUNS = 500;

/** Where a line of an earlier text is now, unless it is gone. */
export function movedLine(moves: LineMoves, line: number): number | undefined {
  const stretch = moves.find(([from, , length]) => line >= from && line < from + length);
  return stretch && line + stretch[1] - stretch[0];
}

/** Threads race one another, and other programs and version 0.2.0 count no work. */
export function isRepeatable({ request, work }: RunRecord): boolean {
  return Boolean(work) && (request.threads ?? 1) === 1;
}
