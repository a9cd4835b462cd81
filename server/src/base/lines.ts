import type { LineMoves } from "../protocol/curves";

/** Where a line of an earlier text is now, unless it is gone. */
export function movedLine(moves: LineMoves, line: number): number | undefined {
  const stretch = moves.find(([from, , length]) => line >= from && line < from + length);
  return stretch && line + stretch[1] - stretch[0];
}
