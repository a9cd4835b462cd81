// The cost of starting an activity at a time, estimated from schedules of a subgraph (Beck, section 5.3).
import type { Random } from "../../../base/random";
import { mean } from "../../../base/statistics";
import { dispatch } from "../scheduling/timetable";
import type { Shop } from "../shop";
import { type Estimator, MARKERS, type Marking } from "./textures";
import { OPEN, Windows } from "./windows";

export interface Estimation extends Marking {
  readonly estimator: Estimator;
  readonly sets: number;
  readonly setSize: number;
  /** What is assumed of the activities that stay open. */
  readonly outlook: "best" | "worst";
}

export interface CostCurve {
  readonly costs: readonly number[];
  /** Beck's ChangeActivity count for the whole curve. */
  readonly changes: number;
}

/** What Beck measures the others against (section 5.5.5). */
export const BASELINE: Estimation = {
  estimator: "depth",
  depth: 1,
  subgraph: 0,
  sets: 25,
  setSize: 20,
  outlook: "worst",
};

/** About as many as Beck's every tenth value gives (section 5.5.4.2). */
const CANDIDATES = 30;

/** An empty schedule whose horizon leaves a tenth more time than a dispatch rule and the due dates need. */
export function emptySchedule(shop: Shop): Windows {
  const { starts, modes } = dispatch(shop);
  const end = starts.reduce((time, start, a) => Math.max(time, start + shop.duration[modes[a]]), 0);
  return new Windows(shop, Math.ceil(1.1 * shop.due.reduce((a, b) => Math.max(a, b), end)));
}

/** Consistent starts, evenly spread from the first to the last. */
export function candidateStarts(windows: Windows, a: number): number[] {
  if (windows.isEmpty(a)) return [];
  const times = Array.from({ length: CANDIDATES }, (_, i) => windows.within(a, i / CANDIDATES));
  return [...new Set([...times, windows.latest[a]])];
}

/** Yields after each set of solutions, and leaves `windows` as it was. */
export function* costCurve(
  windows: Windows,
  source: number,
  times: readonly number[],
  estimation: Estimation,
  random: Random,
): Generator<void, CostCurve> {
  const [before, changes] = [windows.save(), windows.changes];
  const isReliance = estimation.estimator === "contention-reliance";
  const costs: number[] = [];
  for (const time of times) {
    windows.assign(source, time);
    const assigned = windows.save();
    const marked = MARKERS[estimation.estimator](windows, source, estimation);
    let lowest = Infinity;
    for (let set = 0; set < estimation.sets; set++) {
      // Reliant activities crowd each other, so they keep their sequence and take random times (section 5.5.6.2).
      if (set > 0 && !isReliance) random.shuffle(marked);
      construct(windows, marked, isReliance ? () => random.fraction() : () => 0);
      lowest = Math.min(lowest, sample(windows, marked, estimation, random));
      windows.restore(assigned);
      yield;
    }
    costs.push(lowest);
    windows.restore(before);
  }
  return { costs, changes: windows.changes - changes };
}

/** Equation 7: the standard deviation of the difference between two curves. */
export function estGap(baseline: readonly number[], costs: readonly number[]): number {
  if (baseline.length === 0) return 0;
  const differences = baseline.map((cost, i) => cost - costs[i]);
  const centre = mean(differences);
  return Math.sqrt(mean(differences.map((difference) => (difference - centre) ** 2)));
}

/**
 * Chronological backtracking (section 5.3.3). Beck's has no limit and can take days; this one steps back once for each
 * marked activity, and from then on leaves open whatever has no start left.
 */
function construct(windows: Windows, marked: readonly number[], share: () => number): void {
  const trail: { readonly at: number; readonly time: number; readonly saved: Float64Array }[] = [];
  let retreats = marked.length;
  for (let at = 0, retry: number | undefined; at < marked.length;) {
    const a = marked[at];
    const time = retry ?? (windows.isEmpty(a) ? Infinity : windows.within(a, share()));
    const last = time > windows.latest[a] && retreats-- > 0 ? trail.pop() : undefined;
    retry = undefined;
    if (last) {
      windows.restore(last.saved);
      at = last.at;
      retry = windows.fit(marked[at], last.time + Math.max(1, windows.duration[marked[at]]), 1);
      continue;
    }
    const start = time <= windows.latest[a] ? time : windows.isEmpty(a) ? undefined : windows.earliest[a];
    if (start !== undefined) {
      trail.push({ at, time: start, saved: windows.save() });
      windows.assign(a, start);
    }
    at++;
  }
}

/** The lowest cost on a random walk from the constructed solution. */
function sample(windows: Windows, marked: readonly number[], { setSize, outlook }: Estimation, random: Random): number {
  const scheduled = marked.filter((a) => windows.start[a] !== OPEN);
  const cost = (): number => (outlook === "best" ? windows.bestCost() : windows.worstCost());
  let lowest = cost();
  for (let i = 1; i < setSize && scheduled.length > 0; i++) {
    windows.reassign(scheduled[random.below(scheduled.length)], random.fraction());
    lowest = Math.min(lowest, cost());
  }
  return lowest;
}
