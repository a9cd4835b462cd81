import { tick } from "./effort";
import { onUnassigned } from "./order";
import { saved } from "./phases";
import { head, rewind } from "./propagate";
import { releaseRows, rows } from "./rows";
import { assign, closeLevels, level, levelStarts, NO_REASON, openLevel, trail, trailSize, values } from "./trail";

export function decide(literal: i32): void {
  openLevel();
  assign(literal, NO_REASON);
}

/** Simplification only tries values out, and leaves the phases of the search alone. */
export function backtrack(kept: i32, savesPhases: boolean = true): void {
  if (level <= kept) return;
  const start = levelStarts[kept];
  for (let place = start; rows.size > 0 && place < head; place++) releaseRows(trail[place] ^ 1);
  for (let place = start, end = trailSize; place < end; place++) {
    const literal = trail[place];
    store<u16>(values.address(literal & ~1), 0);
    if (savesPhases) saved[literal >> 1] = (literal & 1) as u8;
    inline.always(onUnassigned(literal >> 1));
  }
  tick((trailSize - start) >> 2);
  closeLevels(kept);
  rewind();
}
