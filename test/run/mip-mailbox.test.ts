// The lockstep between a portfolio and branch and cut.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { expect, test } from "vitest";
import { HIGHS, mipJob, passTurn, PORTFOLIO, TURN, waitOut } from "../../server/src/run/portfolios/mip-mailbox";

function inHighsTurn() {
  const job = mipJob({ numCols: 0 }, 0);
  passTurn(job, HIGHS);
  return job;
}

test("a notice that comes a turn late does not end the turn", async () => {
  const job = inHighsTurn();
  // It passes the turn only once it has woken the waiter twice for nothing.
  const late = `const flags = require("node:worker_threads").workerData;
    for (let woken = 0; woken < 2; ) woken += Atomics.notify(flags, ${TURN});
    Atomics.store(flags, ${TURN}, ${PORTFOLIO});
    Atomics.notify(flags, ${TURN});`;
  const worker = new Worker(late, { eval: true, workerData: job.flags });
  await once(worker, "online");
  const outcome = [waitOut(job, HIGHS), Atomics.load(job.flags, TURN)];
  await worker.terminate();
  expect(outcome).toEqual([true, PORTFOLIO]);
});

test("a run that is stopped does not wait for the end of the turn", () => {
  let pulses = 0;
  expect([waitOut(inHighsTurn(), HIGHS, () => ++pulses < 3), pulses]).toEqual([false, 3]);
});
