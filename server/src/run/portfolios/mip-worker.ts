// The entry point of branch and cut beside a portfolio.
import { solveMip } from "../../exact/lp/mip";
import { loadHighs } from "../../exact/lp/program";
import { SLICE } from "../../portfolio/run";
import { serve } from "../host";
import { BOUND, ENDED, FOUND, type MipJob, NODES, OFFERED, passTurn, PORTFOLIO, waitOut, WORK } from "./mip-mailbox";

/** Changing threads takes a while, so a turn is several slices. */
const TURN_WORK = 10 * SLICE;

serve<MipJob, "ready">(async (job, port) => {
  const { program, seed, flags, state, found, offered } = job;
  await loadHighs();
  port.send("ready");
  let due = 0;
  try {
    waitOut(job, PORTFOLIO);
    solveMip(
      program,
      { seed, nodes: Infinity, isMember: true },
      {
        found(columns) {
          found.set(Array.from(columns, Math.round));
          flags[FOUND] = 1;
        },
        incumbent: () => (Atomics.exchange(flags, OFFERED, 0) === 1 ? offered : undefined),
        progress({ bound, nodes, work }) {
          [state[BOUND], state[NODES], state[WORK]] = [bound, nodes, work];
          if (work < due) return true;
          due = work + TURN_WORK;
          passTurn(job, PORTFOLIO);
          waitOut(job, PORTFOLIO);
          return true;
        },
      },
    );
  } finally {
    passTurn(job, ENDED);
  }
});
