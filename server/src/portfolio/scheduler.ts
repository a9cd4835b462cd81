// A portfolio: several searches take turns on a run. Turns are measured in work, not time, so a run can be repeated.
// A member may be a portfolio itself.
import { type Run, type Search, type Seat, SLICE } from "./run";
import { type Claimant, dealShares } from "./shares";

/** How a member has done so far. */
export interface Form {
  /** Its own. */
  readonly work: number;
  /** 1 when it has just improved the solution, and less as the portfolio works on; 0 if it never has. */
  readonly solved: number;
  /** The same for the bound. */
  readonly bounded: number;
}

export interface Subsolver extends Claimant {
  readonly name: string;
  /** What can be hoped of it now, as a factor above 0 on its share. Asked after each turn; `recentGains` by default. */
  prospect?(form: Form): number;
  /** It joins when the others have done this much work, or have ended. */
  readonly delay?: number;
  /** It joins no sooner than the run has a solution. */
  readonly needsSolution?: boolean;
  /** Its search is one round, which no other member of this portfolio interrupts. Then it starts again. */
  readonly repeats?: boolean;
  /** For a search that does not count its own work: how much there is between two of its yields. */
  readonly stepWork?: number;
  /** Called at its first turn, so a member that never gets one costs nothing. */
  start(run: Run): Search;
}

interface Member {
  readonly subsolver: Subsolver;
  readonly seat: Seat;
  readonly share: number;
  search?: Search;
  /** Its work divided by its share. The member with the least is next. */
  spent: number;
  work: number;
  /** The work of all members when it last improved the solution, and the bound. */
  solvedAt: number;
  boundedAt: number;
}

const UNTRIED = { spent: 0, work: 0, solvedAt: 0, boundedAt: 0 };
const SWITCH_WORK = 100;

/** Four times the share for a member that has just improved something. */
export function recentGains({ solved, bounded }: Form): number {
  return 1 + 3 * Math.max(solved, bounded);
}

export function* takeTurns(run: Run, subsolvers: readonly Subsolver[]): Search {
  const { own, spare } = membersAt(run.turn.seat, subsolvers);
  // What was done before is not the first member's work.
  yield;
  if (yield* schedule(run, own)) yield* schedule(run, spare);
}

/** This thread's members, and those that it takes up if its own come to an end. */
function membersAt(parent: Seat, subsolvers: readonly Subsolver[]): { own: Member[]; spare: Member[] } {
  const [own, spare]: Member[][] = [[], []];
  dealShares(subsolvers, parent.threads).forEach((byThread, i) => {
    const subsolver = subsolvers[i];
    const name = parent.name ? `${parent.name}/${subsolver.name}` : subsolver.name;
    const threads = [...byThread.keys()].filter((thread) => byThread[thread] > 0);
    const thread = threads.indexOf(parent.thread);
    const seat = { name, thread, threads: threads.length };
    if (thread >= 0) own.push({ subsolver, seat, share: byThread[parent.thread], ...UNTRIED });
    else if (threads.length > 0 && !subsolver.once) spare.push({ subsolver, seat, share: subsolver.share, ...UNTRIED });
  });
  return { own, spare };
}

/** Returns whether the run can use more searching. */
function* schedule(run: Run, members: readonly Member[]): Generator<void, boolean> {
  const delayOf = ({ subsolver }: Member): number => subsolver.delay ?? 0;
  const waiting = [...members].sort((a, b) => delayOf(a) - delayOf(b));
  const began = run.work;
  let active: Member[] = [];
  try {
    while (active.length + waiting.length > 0) {
      for (const next of waiting.filter(({ subsolver }) => run.solution || !subsolver.needsSolution)) {
        if (active.length > 0 && delayOf(next) > run.work - began) break;
        next.spent = active.length > 0 ? Math.min(...active.map(({ spent }) => spent)) : 0;
        active.push(...waiting.splice(waiting.indexOf(next), 1));
      }
      if (active.length === 0) break;
      const member = active.reduce((least, other) => (other.spent < least.spent ? other : least));
      const { repeats, stepWork = SWITCH_WORK } = member.subsolver;
      const start = run.work;
      // Long turns keep the caches warm; short ones at first let an easy problem end early.
      const end = repeats ? Infinity : start + Math.min(30 * SLICE, SLICE / 10 + start / 16);
      do {
        if (run.finished || (run.flipsLeft <= 0 && run.best)) return false;
        const { solution, bound } = run;
        run.turn.seat = member.seat;
        member.search ??= member.subsolver.start(run);
        if (member.search.next().done) member.search = undefined;
        run.work += stepWork;
        if (run.solution !== solution) member.solvedAt = run.work - began;
        if (run.bound !== bound) member.boundedAt = run.work - began;
        yield;
      } while (member.search && run.work < end);
      if (!member.search && !repeats) active = active.filter((other) => other !== member);
      member.work += run.work - start;
      const now = run.work - began;
      const form = { work: member.work, solved: member.solvedAt / now, bounded: member.boundedAt / now };
      const factor = member.subsolver.prospect?.(form) ?? recentGains(form);
      member.spent += (run.work - start) / (member.share * factor);
    }
    return true;
  } finally {
    // A search that is cut short may have a last offer to make, or memory outside the heap to free.
    for (const { search } of active) search?.return();
  }
}
