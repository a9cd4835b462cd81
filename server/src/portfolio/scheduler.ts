// Several searches taking turns on one thread. Turns are measured in work, not time, so a run can be repeated.
import { type Run, type Search, SLICE } from "./run";

export interface Member {
  /** A generator does nothing until its first turn, so a member that never gets one costs nothing. */
  readonly search: Search;
  /** Its share of the work, relative to the others. */
  readonly share: number;
}

/** The member that last improved the best solution has its share multiplied by this. */
const LEADER_BONUS = 3;

/** With a `stagger`, each member joins after the first has done that much more work. */
export function* takeTurns(run: Run, members: readonly Member[], stagger = 0): Search {
  let active = members
    .filter(({ share }) => share > 0)
    .map((member, i) => ({ ...member, spent: (i * stagger) / members[0].share }));
  let leader: Search | undefined;
  while (active.length > 0) {
    const member = active.reduce((least, other) => (other.spent < least.spent ? other : least));
    const start = run.work;
    // Long turns keep the caches warm; short ones at first let an easy problem end early.
    const end = start + Math.min(30 * SLICE, SLICE / 10 + start / 16);
    while (run.work < end) {
      const before = run.solution;
      const { done } = member.search.next();
      run.work += 100;
      if (run.solution !== before) leader = member.search;
      if (run.finished || run.flipsLeft <= 0) return;
      if (done) {
        active = active.filter((other) => other !== member);
        break;
      }
      yield;
    }
    member.spent += (run.work - start) / (member.share * (leader === member.search ? LEADER_BONUS : 1));
  }
}
