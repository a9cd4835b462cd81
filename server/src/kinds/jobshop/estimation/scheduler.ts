// The scheduler that Beck leaves to future work (section 5.7.5): his estimates as its value ordering.
import type { ValuesOf } from "../../../base/parameters";
import type { Random } from "../../../base/random";
import { type PARAMETERS, TEXTURES } from "../parameters";
import { scheduleByTime } from "../scheduling/timetable";
import type { Schedule, Shop } from "../shop";
import { BASELINE, candidateStarts, costCurve, emptySchedule, estGap, type Estimation } from "./estimate";
import { byExpense, type Estimator } from "./textures";

export type SchedulerOptions = ValuesOf<typeof PARAMETERS>;

/** An estimator on Beck's test: the curve of the most expensive activity, with nothing else scheduled. */
export interface EstimatorTest {
  readonly estimator: Estimator;
  readonly estGap: number;
  readonly changeActivity: number;
}

/**
 * Takes the orders by expense, and each one's activities likewise, and commits each to its cheapest estimate. Within
 * an order windows are exact, so only a whole order can lack room; it then runs past the horizon.
 */
export function* constructSchedule(shop: Shop, estimation: Estimation, random: Random): Generator<void, Schedule> {
  const windows = emptySchedule(shop);
  const orders = new Map<number, number[]>();
  for (const a of byExpense(shop)) orders.set(shop.orderOf[a], [...(orders.get(shop.orderOf[a]) ?? []), a]);
  for (const activities of orders.values()) {
    const fits = !windows.isEmpty(activities[0]);
    for (const a of activities) {
      const times = fits ? candidateStarts(windows, a) : [windows.earliest[a]];
      const costs = times.length > 1 ? (yield* costCurve(windows, a, times, estimation, random)).costs : [0];
      windows.assign(a, times[costs.indexOf(Math.min(...costs))]);
    }
  }
  return scheduleByTime(shop, windows.start);
}

/** Tries the estimator that is asked for. For `est-gap` and `change-activity`, the texture with the least of that wins. */
export function* chooseEstimator(
  shop: Shop,
  asked: Exclude<SchedulerOptions["estimator"], "auto" | "none">,
  options: Omit<Estimation, "estimator">,
  random: Random,
): Generator<void, EstimatorTest> {
  const windows = emptySchedule(shop);
  const [source] = byExpense(shop);
  const times = candidateStarts(windows, source);
  const baseline = yield* costCurve(windows, source, times, BASELINE, random);
  const trials: EstimatorTest[] = [];
  for (const estimator of asked === "est-gap" || asked === "change-activity" ? TEXTURES : [asked]) {
    const { costs, changes } = yield* costCurve(
      windows,
      source,
      times,
      { ...options, estimator, outlook: "worst" },
      random,
    );
    trials.push({ estimator, estGap: estGap(baseline.costs, costs), changeActivity: changes });
  }
  const measure = asked === "est-gap" ? "estGap" : "changeActivity";
  return trials.reduce((best, trial) => (trial[measure] < best[measure] ? trial : best));
}
