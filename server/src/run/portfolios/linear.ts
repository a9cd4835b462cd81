// Linear programming as a member of `auto`: first the relaxation, and then what it makes possible.
import { builtFile } from "../../base/built";
import { linearBound } from "../../exact/lp/bound";
import { fixedByCost, searchNearRelaxation } from "../../exact/lp/guided";
import { isTrusted, linkTo, MAX_INT, withAffordableCosts } from "../../exact/lp/mip";
import { programOf } from "../../exact/lp/program";
import { costThreshold, type Formula } from "../../formula/formula";
import { innerRun } from "../../portfolio/inner-run";
import type { ClausePool } from "../../portfolio/pool";
import { beforeEachStep, type Run, type Search, SLICE } from "../../portfolio/run";
import { type Subsolver, takeTurns } from "../../portfolio/scheduler";
import { host } from "../host";
import { BOUND, ENDED, FOUND, HIGHS, mipJob, NODES, OFFERED, passTurn, TURN, WORK } from "./mip-mailbox";

const MOST_LITERALS = 2_000_000;
/** Without costs the relaxation is of little use alone, so branch and cut starts at once on up to so many literals. */
const MOST_UNMEASURED = 300_000;
/** Columns for each row, and entries in a column. */
const [WIDE, LONG] = [20, 10];
const POLL_MS = 10;
/** The work that branch and cut gets to show what it can do, however weak the relaxation is. */
const TRIAL = 1000 * SLICE;

/** After its trial, its share falls with the part of the cost that its own bounds leave unexplained. */
export function linearMember(formula: () => Formula, size: number, share: number): Subsolver {
  let inner: Run | undefined;
  let outer: Run | undefined;
  function prospect(): number {
    const cutoff = outer?.cutoff;
    if (inner?.bound === undefined || cutoff === undefined) return 1;
    const explained = costThreshold(formula(), inner.bound) / (costThreshold(formula(), cutoff) || 1);
    return Math.min(1, 0.03 + explained * explained * explained * explained + (inner.work < TRIAL ? 0.5 : 0));
  }
  function* start(run: Run): Search {
    outer = run;
    const translation = {
      improved: run.offer.bind(run),
      bounded: run.proveBound.bind(run),
      refuted: () => run.proveUnsatisfiable(),
    };
    function begin(own: Run): Search {
      inner = own;
      return beforeEachStep(useRelaxation(formula(), own, run.pool), () => run.solution && own.offer(run.solution));
    }
    yield* innerRun(run, { top: run.options.top }, begin, translation);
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

/** Branch and cut solves the relaxation again in one step, so it starts only once that is known not to take long. */
function* useRelaxation(formula: Formula, run: Run, pool?: ClausePool): Search {
  if (formula.count === formula.hardCount)
    return formula.literals.length > MOST_UNMEASURED ? undefined : yield* branchAndCut(formula, run);
  const relaxation = yield* linearBound(formula, run);
  if (!relaxation) return;
  run.proveBound(relaxation.bound);
  const exchange = pool?.join(formula.variables);
  let fixedFor: bigint | undefined;
  const fix = (): void => {
    if (run.cutoff === fixedFor || run.cutoff === undefined) return;
    exchange?.(fixedByCost(formula, relaxation, (fixedFor = run.cutoff)));
    run.work += 30 * formula.variables;
  };
  const isSmall = run.work < TRIAL / 3;
  // With many long columns, as in set partitioning, branch and cut is slow to start, and the relaxation picks out the
  // few columns that matter. So those come first while the best solution is far from the bound.
  const isFar =
    run.cutoff === undefined || costThreshold(formula, relaxation.bound) < 0.7 * costThreshold(formula, run.cutoff);
  const isWide =
    isFar && formula.variables > WIDE * formula.hardCount && formula.literals.length > LONG * formula.variables;
  const members = takeTurns(run, [
    {
      name: "neighbourhoods",
      share: 1,
      delay: isSmall && !isWide ? TRIAL / 2 : 0,
      start: () => searchNearRelaxation(formula, run, relaxation),
    },
    {
      name: "branch-and-cut",
      share: 4,
      delay: isWide ? TRIAL / 3 : isSmall ? 0 : run.work / 2,
      start: () => branchAndCut(formula, run),
    },
  ]);
  yield* beforeEachStep(members, fix);
}

function* branchAndCut(formula: Formula, run: Run): Search {
  const { waitFor, pulse } = run.options;
  if (!waitFor) return;
  const threshold = run.cutoff === undefined ? Infinity : costThreshold(formula, run.cutoff);
  const job = mipJob(withAffordableCosts(programOf(formula), threshold), run.random.below(MAX_INT));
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
