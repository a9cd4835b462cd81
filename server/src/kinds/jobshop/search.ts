// The job shop's search: a first schedule from Beck's estimates, then local improvement beside a complete search.
import type { Methods } from "../../instance/methods";
import { type Run, type Search, SLICE } from "../../portfolio/run";
import { takeTurns } from "../../portfolio/scheduler";
import { chooseEstimator, constructSchedule, type SchedulerOptions } from "./estimation/scheduler";
import { formulations, prefersBinary } from "./formulations";
import type { JobShopJson } from "./schema";
import { anneal } from "./scheduling/annealing";
import { lowerBounds } from "./scheduling/bound";
import { branchAndBound } from "./scheduling/branch";
import { improveMakespan } from "./scheduling/makespan";
import { dispatch } from "./scheduling/timetable";
import { hasHoldingCosts, isBetter, isPlain, type Schedule, type Shop, valuesOf } from "./shop";

const MAX_ESTIMATED = 200;
/** The complete search runs up to this many activities, and pairs of them that may share a resource. */
const MAX_PROVED = { activities: 150, pairs: 1500 };

export const methods: Methods<JobShopJson, Shop> = {
  formulations,
  preferred: (shop) => [prefersBinary(shop) ? "binary" : "order"],
  shape: ({ activities }) => ({ size: 100 * activities, hasObjective: true, assignmentLength: 2 * activities }),
  around: (shop, { plan, floors }) => ({
    ...shop,
    anchors: [...plan.slice(0, shop.activities).filter((start) => start > 0), ...floors.map(([, floor]) => floor)],
  }),
  auto: (shop, run, _, { parameters }) => search(shop, parameters as SchedulerOptions, run),
};

function* search(shop: Shop, options: SchedulerOptions, run: Run): Search {
  const offer = (schedule: Schedule): void =>
    run.offer({ violated: schedule.missed, cost: BigInt(schedule.cost), values: () => valuesOf(shop, schedule) });
  let best = dispatch(shop);
  const bound = lowerBounds(shop).cost;
  if (bound === Infinity) {
    offer(best);
    return run.proveUnsatisfiable();
  }
  run.proveBound(BigInt(bound));

  // An estimator that is asked for by name is judged by its own schedule.
  const isJudged = !options.improve && options.estimator !== "auto" && options.estimator !== "none";
  if (!isJudged || shop.activities === 0) offer(best);
  const first = yield* firstSchedule(shop, options, run);
  if (first) offer(first);
  if (first && isBetter(first, best)) best = first;
  if (!options.improve || run.finished) return;

  const [name, improve] = isPlain(shop) ? ["tabu", improveMakespan] : ["annealing", anneal];
  function* prove(): Search {
    yield* branchAndBound(shop, { cutoff: () => Number(run.cutoff ?? Infinity), found: offer });
    if (run.solution) run.proveBound(run.solution.cost);
    else run.proveUnsatisfiable();
  }
  const nodeWork = shop.activities ** 2 * (hasHoldingCosts(shop) ? 60 : 9);
  yield* takeTurns(run, [
    { name, share: 1, stepWork: SLICE, start: () => improve(shop, best, run, offer) },
    { name: "branch-and-bound", share: isProvable(shop) ? 0.6 : 0, once: true, stepWork: nodeWork, start: prove },
  ]);
}

function* firstSchedule(shop: Shop, options: SchedulerOptions, run: Run): Generator<void, Schedule | undefined> {
  const { random, counts = {} } = run.options;
  const asked = options.estimator;
  if (asked === "none" || shop.activities === 0 || (asked === "auto" && shop.activities > MAX_ESTIMATED)) return;
  const trial = asked === "auto" ? undefined : yield* chooseEstimator(shop, asked, options, random);
  if (trial) Object.assign(counts, { estGap: Number(trial.estGap.toFixed(1)), changeActivity: trial.changeActivity });
  const schedule = yield* constructSchedule(shop, { ...options, estimator: trial?.estimator ?? "top-cost" }, random);
  if (schedule.missed === 0) counts.firstCost = schedule.cost;
  return schedule;
}

function isProvable(shop: Shop): boolean {
  const users = new Int32Array(shop.resources);
  const pairs = shop.resource.reduce((sum, resource) => sum + users[resource]++, 0);
  return shop.activities <= MAX_PROVED.activities && pairs <= MAX_PROVED.pairs;
}
