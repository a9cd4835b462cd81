// Failed literals: one that leads to a conflict by propagation alone is false. It is enough to try those that imply
// something by a binary clause, and none that the last ones tried have implied.
import { Count } from "../names";
import { backtrack, decide } from "./backtrack";
import { addDerived, watchesOf } from "./clauses";
import { count, ticks } from "./effort";
import { free, table } from "./memory";
import { propagate, settle } from "./propagate";
import { BINARY, isActive, levelStarts, NO_REASON, trail, trailSize, variables } from "./trail";

/** Each round goes on where the last ended. */
let next = 0;

export function probe(deadline: i64): void {
  const implied = table<boolean>(2 * variables + 2);
  for (let tried = 0; tried < 2 * variables && ticks < deadline; tried++) {
    next = (next + 1) % (2 * variables);
    const literal = 2 + next;
    if (!isActive(literal) || implied[literal] || !impliesAnother(literal)) continue;
    decide(literal);
    const fails = propagate() !== NO_REASON;
    for (let place = levelStarts[0]; !fails && place < trailSize; place++) implied[trail[place]] = true;
    backtrack(0, false);
    if (!fails) continue;
    count(Count.failed);
    addDerived(literal ^ 1, literal ^ 1);
    if (!settle()) break;
  }
  free(implied);
}

function impliesAnother(literal: i32): boolean {
  const list = watchesOf(literal ^ 1);
  for (let i = 1; i < list.size; i += 2) if (list[i] & BINARY) return true;
  return false;
}
