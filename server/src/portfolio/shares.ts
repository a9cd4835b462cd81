// How a portfolio is spread over threads, so that each member has its share of all the work.
import { total } from "../base/statistics";

/** A member is not started on one more thread for less than this part of it. */
const SLIVER = 0.05;

export interface Claimant {
  /** Its share of the work of all threads, relative to the others. With none it is left out. */
  readonly share: number;
  /** The seed makes no difference to it, so only one thread runs it. */
  readonly once?: boolean;
  /** Every thread runs it, with its whole share: its copies help one another, or others may end and leave it their time. */
  readonly everywhere?: boolean;
}

/**
 * For each member, its share on each thread. Those that run `once` go whole to the thread with the least load. The
 * rest, unless they run `everywhere`, fill up one thread after another, so that each runs on as few as it can.
 */
export function dealShares(members: readonly Claimant[], threads: number): number[][] {
  const dealt = spread(
    members.map((member) => (member.everywhere ? { share: 0 } : member)),
    threads,
  );
  return members.map(({ share, everywhere }, i) => (everywhere ? dealt[i].fill(share) : dealt[i]));
}

function spread(members: readonly Claimant[], threads: number): number[][] {
  const loads = new Array<number>(threads).fill(0);
  const dealt = members.map(({ share, once }) => {
    const lightest = loads.indexOf(Math.min(...loads));
    if (once) loads[lightest] += share;
    return loads.map((_, thread) => (once && thread === lightest ? share : 0));
  });
  const level = waterLevel(loads, total(members.map(({ share, once }) => (once ? 0 : share))));
  return members.map(({ share, once }, i) => {
    if (once) return dealt[i];
    let left = share;
    const parts = loads.map((load, thread) => {
      const part = Math.max(0, Math.min(left, level - load));
      loads[thread] += part;
      left -= part;
      return part;
    });
    const least = Math.min(SLIVER * level, Math.max(...parts));
    return parts.map((part) => (part >= least ? part : 0));
  });
}

/** The load up to which `amount` fills the threads that have less. */
function waterLevel(loads: readonly number[], amount: number): number {
  const level = (amount + total(loads)) / loads.length;
  const below = loads.filter((load) => load <= level);
  return below.length === loads.length || below.length === 0 ? level : waterLevel(below, amount);
}
