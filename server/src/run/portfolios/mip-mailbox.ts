// HiGHS cannot yield, so in a portfolio its branch and cut runs in a second thread, in lockstep: one of the two always
// waits for the other. It takes one core, and its turns are measured in work like any other's.
import { sharedBytes, sharedDoubles, sharedInts } from "../../base/arrays";
import type { Program } from "../../exact/lp/program";

/** Entries of `flags`, and the values of the first. */
export const [TURN, FOUND, OFFERED] = [0, 1, 2];
export const [PORTFOLIO, HIGHS, ENDED] = [0, 1, 2];
/** Entries of `state`. */
export const [BOUND, NODES, WORK] = [0, 1, 2];
const POLL_MS = 10;

export interface MipJob {
  readonly program: Program;
  readonly seed: number;
  readonly flags: Int32Array;
  readonly state: Float64Array;
  /** A solution from HiGHS while `FOUND` is set, and one for it while `OFFERED` is. */
  readonly found: Uint8Array;
  readonly offered: Uint8Array;
}

export function mipJob(program: Program, seed: number): MipJob {
  const [found, offered] = [sharedBytes(program.numCols), sharedBytes(program.numCols)];
  return { program, seed, flags: sharedInts(3), state: sharedDoubles(3), found, offered };
}

export function passTurn({ flags }: MipJob, to: number): void {
  Atomics.store(flags, TURN, to);
  Atomics.notify(flags, TURN);
}

/**
 * Blocks while it is the turn of `other`, or until `goOn` says no, and then returns false. Being woken does not end a
 * turn: the other thread may be held up between its store and its notice, which then arrives a turn late.
 */
export function waitOut({ flags }: MipJob, other: number, goOn?: () => boolean): boolean {
  while (Atomics.load(flags, TURN) === other) {
    if (Atomics.wait(flags, TURN, other, goOn ? POLL_MS : Infinity) === "timed-out" && !goOn?.()) return false;
  }
  return true;
}
