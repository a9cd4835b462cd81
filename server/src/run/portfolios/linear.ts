// Linear programming as a member of `auto`: first the relaxation, and then what it makes possible.
import { builtFile } from "../../base/built";
import { linearBound } from "../../exact/lp/bound";
import { fixedByCost, searchNearRelaxation } from "../../exact/lp/guided";
import { isTrusted, linkTo, MAX_INT } from "../../exact/lp/mip";
import { programOf } from "../../exact/lp/program";
import { costThreshold, type Formula } from "../../formula/formula";
import { type Run, type Search, SLICE } from "../../portfolio/run";
import { type Subsolver, takeTurns } from "../../portfolio/scheduler";
import { host } from "../host";
import { BOUND, ENDED, FOUND, HIGHS, mipJob, NODES, OFFERED, passTurn, TURN, WORK } from "./mip-mailbox";

const MOST_LITERALS = 2_000_000;
/** HiGHS solves the relaxation again in one step, which the others wait for, so it starts only after this many times that. */
const WAIT_FOR_ROOT = 1;
const POLL_MS = 10;

/** Its share falls with the part of the cost that its bound leaves unexplained. */
export function linearMember(formula: () => Formula, size: number, share: number): Subsolver {
  let own: { run: Run; bound: bigint } | undefined;
  function prospect(): number {
    const cutoff = own?.run.cutoff;
    if (!own || cutoff === undefined) return 1;
    const explained = costThreshold(formula(), own.bound) / (costThreshold(formula(), cutoff) || 1);
    return 0.03 + explained * explained * explained * explained;
  }
  function* start(run: Run): Search {
    let rootWork = 0;
    const relaxing = linearBound(formula(), run);
    let step;
    do {
      const before = run.work;
      step = relaxing.next();
      rootWork += run.work - before;
      yield;
    } while (!step.done);
    const relaxation = step.value;
    if (!relaxation) return;
    run.proveBound(relaxation.bound);
    own = { run, bound: relaxation.bound };
    const exchange = run.pool?.join(formula().variables);
    let fixedFor: bigint | undefined;
    const members = takeTurns(run, [
      { name: "neighbourhoods", share: 1, start: () => searchNearRelaxation(formula(), run, relaxation) },
      { name: "branch-and-cut", share: 4, delay: WAIT_FOR_ROOT * rootWork, start: () => branchAndCut(formula(), run) },
    ]);
    try {
      do {
        if (run.cutoff !== fixedFor && run.cutoff !== undefined) {
          exchange?.(fixedByCost(formula(), relaxation, (fixedFor = run.cutoff)));
          run.work += 30 * formula().variables;
        }
        yield;
      } while (!members.next().done);
    } finally {
      members.return();
    }
  }
  return {
    name: "lp",
    share: size > MOST_LITERALS ? 0 : share,
    once: true,
    delay: 150 * SLICE + 100 * size,
    prospect,
    start,
  };
}

function* branchAndCut(formula: Formula, run: Run): Search {
  const { waitFor, pulse } = run.options;
  if (!waitFor) return;
  const job = mipJob(programOf(formula), run.random.below(MAX_INT));
  const { program, flags, state, found, offered } = job;
  const link = linkTo(run, formula, program, isTrusted(program));
  let settle: ((ready: boolean) => void) | undefined;
  let ready = false;
  const worker = host(builtFile("mip-worker.js"), job, () => settle?.(true));
  void worker.ended.then(() => settle?.(false));
  try {
    yield waitFor(new Promise<boolean>((resolve) => (settle = resolve)).then((outcome) => (ready = outcome)));
    while (ready && Atomics.load(flags, TURN) !== ENDED) {
      const incumbent = link.incumbent();
      if (incumbent) offered.set(incumbent);
      if (incumbent) flags[OFFERED] = 1;
      passTurn(job, HIGHS);
      while (Atomics.wait(flags, TURN, HIGHS, POLL_MS) === "timed-out") if (pulse?.() === false) return;
      if (Atomics.exchange(flags, FOUND, 0) === 1) link.found(found);
      link.progress({ bound: state[BOUND], nodes: state[NODES], work: state[WORK] });
      yield;
    }
  } finally {
    worker.stop();
  }
}
