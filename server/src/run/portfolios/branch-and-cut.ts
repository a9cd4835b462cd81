// HiGHS's branch and cut as a search that takes turns.
import { builtFile } from "../../base/built";
import { isTrusted, linkTo, MAX_INT, withAffordableCosts } from "../../exact/lp/mip";
import { programOf, withLiterals } from "../../exact/lp/program";
import { costThreshold, type Formula } from "../../formula/formula";
import type { Run, Search } from "../../portfolio/run";
import { host } from "../host";
import { BOUND, ENDED, FOUND, HIGHS, mipJob, NODES, OFFERED, passTurn, TURN, waitOut, WORK } from "./mip-mailbox";

/** `fixed` are literals that hold in the best solution and in every better one. */
export function* branchAndCut(formula: Formula, run: Run, fixed: readonly number[] = []): Search {
  const { waitFor, pulse } = run.options;
  if (!waitFor) return;
  const threshold = run.cutoff === undefined ? Infinity : costThreshold(formula, run.cutoff);
  const job = mipJob(
    withAffordableCosts(withLiterals(programOf(formula), fixed), threshold),
    run.random.below(MAX_INT),
  );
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
      if (!waitOut(job, HIGHS, pulse)) return;
      if (Atomics.exchange(flags, FOUND, 0) === 1) link.found(found);
      link.progress({ bound: state[BOUND], nodes: state[NODES], work: state[WORK] });
      yield;
    }
  } finally {
    worker.stop();
  }
}
