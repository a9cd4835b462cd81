// Runs one job on the current thread: the clock, the stop flag and reports. Searches know none of these.
import { Recorder, type Summary } from "../analysis/recorder";
import { isWithinGap } from "../base/numbers";
import { Random } from "../base/random";
import { integerToJson } from "../model/integers";
import type { Assignment } from "../model/problem";
import type { Scopes } from "../model/scopes";
import { type Candidate, Run } from "../portfolio/run";
import { Tally } from "../portfolio/tally";
import type { Task } from "../portfolio/task";
import type { Details } from "../protocol/details";
import type { CurvePoint, MemberReport } from "../protocol/run";
import { extendCurve } from "./curve";
import type { Job } from "./task";

/** What a thread says of itself. Nothing in it has been checked. */
export interface Report {
  readonly seconds: number;
  readonly flips: number;
  readonly members: readonly MemberReport[];
  readonly hasObjective: boolean;
  /** Only when it is better than in the last report. The first `length` values are the problem's. */
  readonly best?: Claim & { readonly length: number };
  readonly bound?: bigint;
  readonly unsatisfiable: boolean;
  /** Since the last report. */
  readonly points: readonly CurvePoint[];
  readonly details?: Details;
  /** In every report of a run that is recorded; only some bring a new summary, and only the first the scopes. */
  readonly recorded?: { readonly summary?: Summary; readonly scopes?: Scopes };
}

export interface Claim {
  readonly violated: number;
  readonly cost: bigint;
  readonly values: Assignment;
}

/** A thread's ties to whoever started it. */
export interface Channel {
  stopped(): boolean;
  report(report: Report): void;
  /** A solution that another thread has found since the last call. */
  receive(): Claim | undefined;
}

/** After summing up a recording, the search goes on for at least this many times as long before the next. */
const SEARCH_PER_SUMMARY = 300;
/** A recording only accumulates, so the older it is the more slowly it changes. In seconds. */
const summaryInterval = (age: number): number => Math.max(0.5, Math.min(age / 2, 3));

/** `started` is when work on the job began, by `performance.now()`. */
export async function drive({ plan, thread }: Job, task: Task, link: Channel, started: number): Promise<void> {
  const awaited: Promise<unknown>[] = [];
  const counts: Record<string, number> = {};
  const run = new Run({
    random: new Random(plan.seed, thread),
    maxFlips: plan.maxFlips,
    maxTries: plan.maxTries,
    target: plan.target === undefined ? undefined : BigInt(plan.target),
    top: task.top,
    seekClosest: plan.seekClosest,
    turn: { seat: { name: "", thread, threads: plan.threads } },
    counts,
    pulse,
    waitFor: (promise) => void awaited.push(promise),
  });
  const tally = new Tally(run, plan.solver, task.hasObjective);
  /** Each step counts as work too, so that work tells any two apart, even in a search that counts none. */
  let steps = 0;
  // Each solution that is reported gets checked, so large problems report less often.
  const interval = 0.1 + task.size / 1e7;
  let nextReport = 0.02;
  let reported: Candidate | undefined;
  let plotted: Candidate | undefined;
  let plottedBound: bigint | undefined;
  let points: CurvePoint[] = [];
  const recorder = plan.record ? new Recorder() : undefined;
  let scopes = plan.record && thread === 0 ? task.scopes?.() : undefined;
  let nextSummary = 0.1 + task.size / 1e6;

  function observe(): number {
    recorder?.watch(run);
    tally.credit(run.work + steps);
    const seconds = (performance.now() - started) / 1000;
    const { best, bound, solution } = run;
    if (best && (best !== plotted || bound !== plottedBound)) {
      extendCurve(points, {
        seconds: Number(seconds.toPrecision(5)),
        flips: run.flips,
        violated: solution ? 0 : Math.max(1, best.violated),
        cost: task.hasObjective && solution ? integerToJson(solution.cost) : undefined,
        bound: task.hasObjective && bound !== undefined ? integerToJson(bound) : undefined,
      });
      [plotted, plottedBound] = [best, bound];
    }
    return seconds;
  }

  function summarise(seconds: number): Summary | undefined {
    if (seconds < nextSummary) return undefined;
    const began = performance.now();
    const summary = recorder?.summary();
    // Early on the cost is mostly compiling, and waiting in proportion would leave the picture still for long.
    const wait = (SEARCH_PER_SUMMARY * (performance.now() - began)) / 1000;
    nextSummary = seconds + Math.max(summaryInterval(seconds), Math.min(wait, 10 * seconds));
    return summary;
  }

  function report(seconds: number): void {
    const { flips, bound, unsatisfiable } = run;
    const fresh = run.best === reported ? undefined : run.best;
    const best = fresh && { ...fresh, values: fresh.values().slice(), length: task.assignmentLength };
    const { hasObjective } = task;
    const details = Object.keys(counts).length > 0 ? { counts: { ...counts }, ...task.details?.() } : task.details?.();
    const recorded = recorder && { summary: summarise(seconds), scopes };
    const members = tally.report();
    link.report({ seconds, flips, members, hasObjective, best, bound, unsatisfiable, points, details, recorded });
    reported = run.best;
    points = [];
    scopes = undefined;
    nextReport = seconds + interval;
  }

  function pulse(): boolean {
    const seconds = observe();
    if (seconds >= nextReport) report(seconds);
    const news = link.receive();
    if (news) {
      const candidate = { violated: 0, cost: news.cost, values: () => news.values };
      run.offer(candidate);
      if (run.best === candidate) reported = plotted = candidate;
      tally.creditNobody();
    }
    const withinLimits = seconds < (plan.seconds ?? Infinity) && run.work + steps < (plan.maxWork ?? Infinity);
    const isDone = run.finished || isWithinGap(run.solution?.cost, run.bound, plan.gap);
    return withinLimits && !isDone && !link.stopped();
  }

  try {
    const search = task.search(run);
    while (!search.next().done) {
      steps++;
      if (!pulse()) break;
      if (awaited.length > 0) await Promise.all(awaited.splice(0));
    }
    // A search that is cut short may have a last offer to make.
    search.return();
  } finally {
    nextSummary = 0;
    report(observe());
  }
}
