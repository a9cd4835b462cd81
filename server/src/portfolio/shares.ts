// How a portfolio is spread over threads, so that each member has its share of all the work.
import { total } from "../base/statistics";

/** A member is not started on one more thread for less than this part of it. */
const SLIVER = 0.05;

/**
 * For each member, its share on each thread. Those that run `once` go whole to the thread with the least load. The
 * others fill up one thread after another, so that each runs on as few as it can.
 */
export function dealShares(members: readonly { share: number; once?: boolean }[], threads: number): number[][] {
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
