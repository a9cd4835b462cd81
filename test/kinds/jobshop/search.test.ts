import { expect, test } from "vitest";
import { Random } from "../../../server/src/base/random";
import type { InstanceInput } from "../../../server/src/instance/input";
import { PARAMETERS } from "../../../server/src/kinds/jobshop/parameters";
import { anneal } from "../../../server/src/kinds/jobshop/scheduling/annealing";
import { lowerBounds } from "../../../server/src/kinds/jobshop/scheduling/bound";
import { branchAndBound } from "../../../server/src/kinds/jobshop/scheduling/branch";
import { TabuSearch } from "../../../server/src/kinds/jobshop/scheduling/tabu";
import { retimed } from "../../../server/src/kinds/jobshop/scheduling/temporal";
import { dispatch } from "../../../server/src/kinds/jobshop/scheduling/timetable";
import { listByTime, type Schedule, type Shop, valuesOf } from "../../../server/src/kinds/jobshop/shop";
import { Run } from "../../../server/src/portfolio/run";
import { openInput } from "../../../server/src/run/inputs";
import { testAnswers } from "../../support/data-tests";
import { generated, instanceOf, solveInstance } from "../../support/instances";
import { anyShop, bruteForce } from "./support";

function expectChecked(input: InstanceInput, schedule: Schedule) {
  const { violated, cost } = input.check(valuesOf(input.problem as Shop, schedule));
  expect([violated.length, Number(cost)]).toEqual([schedule.missed, schedule.cost]);
}

test("the complete search and the bound agree with brute force", async () => {
  const outcomes = new Set<boolean>();
  for (let seed = 0; seed < 150; seed++) {
    const json = anyShop(seed, 2 + (seed % 2), 2 - (seed % 2));
    const input = await instanceOf(json);
    const optimum = bruteForce(input, json);
    let best = Infinity;
    const found = (schedule: Schedule) => (expectChecked(input, schedule), (best = schedule.cost));
    Array.from(branchAndBound(input.problem as Shop, { cutoff: () => best, found }));
    expect(best, `seed ${seed}`).toBe(optimum);
    expect(lowerBounds(input.problem as Shop).cost).toBeLessThanOrEqual(optimum);
    outcomes.add(optimum < Infinity);
  }
  expect(outcomes.size).toBe(2);
});

test("annealing offers only true costs, and never beats a proof", async () => {
  for (let seed = 0; seed < 100; seed++) {
    const input = await instanceOf(anyShop(seed, 4, 3, 6));
    const shop = input.problem as Shop;
    const { run, cost = Infinity } = await solveInstance(input, { maxFlips: 1e7 });
    expect(run.finished).toBe(true);
    const offer = (schedule: Schedule) => {
      for (const one of [schedule, retimed(shop, schedule)]) {
        expectChecked(input, one);
        if (one.missed === 0) expect(one.cost, `seed ${seed}`).toBeGreaterThanOrEqual(cost);
      }
    };
    Array.from(anneal(shop, dispatch(shop), new Run({ random: new Random(seed), maxFlips: 2000, maxTries: 1 }), offer));
  }
});

test("tabu moves keep schedules valid, with releases, modes, zero durations and resources used twice", async () => {
  for (let seed = 0; seed < 40; seed++) {
    const json = anyShop(seed, 5, 6, 5);
    const orders = json.orders.map(({ name, release, activities }) => ({
      name,
      release,
      activities: activities.map(({ name, resource, duration }, a) => ({
        name,
        resource,
        duration,
        alternatives:
          seed % 4 === 0 ? [] : [{ resource: `R${(a + seed) % 3}`, duration: (duration + 1 + (a % 3)) % 6 }],
      })),
    }));
    const input = await instanceOf({ ...json, orders, makespanCost: 1 });
    const first = dispatch(input.problem as Shop);
    const search = new TabuSearch(input.problem as Shop, new Random(seed));
    search.sequences.load(listByTime(first.starts));
    const { sequences } = search;
    for (let step = 0; step < 200 && search.step(0); step++)
      expectChecked(input, { starts: sequences.starts(), modes: sequences.modes, cost: sequences.makespan, missed: 0 });
  }
});

test("every estimator builds a schedule and reports Beck's two statistics", async () => {
  const input = await generated("jobshop", { orders: 5, resources: 3 });
  const counts: Record<string, Record<string, number>> = {};
  const asked = PARAMETERS.estimator.type === "choice" ? PARAMETERS.estimator.choices.slice(1, -1) : [];
  for (const estimator of asked) {
    const { cost, details } = await solveInstance(input, { parameters: { estimator, improve: false } });
    counts[estimator] = details?.counts ?? {};
    expect(counts[estimator].firstCost).toBe(cost);
    expect(counts[estimator].changeActivity).toBeGreaterThan(0);
  }
  expect(asked).toHaveLength(6);
  expect(counts["change-activity"].changeActivity).toBeLessThan(counts["top-cost"].changeActivity);
  expect(counts["est-gap"].estGap).toBeLessThanOrEqual(counts["top-cost"].estGap);
});

test("estimators cope with deadlines that leave no room", async () => {
  for (let seed = 0; seed < 24; seed++) {
    const estimator = ["depth", "temporal-only", "top-cost", "contention-reliance"][seed % 4];
    const input = await instanceOf(anyShop(seed, 4, 3));
    const { run, verdict } = await solveInstance(input, { parameters: { estimator, improve: false } });
    expect([verdict?.violated.length, verdict?.cost]).toEqual([run.best?.violated ?? NaN, run.best?.cost]);
  }
});

test("an empty shop is optimal at no cost, and a flip budget gives the same run twice", async () => {
  const empty = await solveInstance(await instanceOf({ problem: "jobshop", resources: [], orders: [] }));
  expect([empty.cost, empty.bound]).toEqual([0, 0]);
  const input = await generated("jobshop", { family: "makespan", orders: 8, resources: 8 });
  const [one, other] = [await solveInstance(input, { maxFlips: 500 }), await solveInstance(input, { maxFlips: 500 })];
  expect([one.flips, one.values]).toEqual([500, other.values]);
});

testAnswers("%s is solved and proved", { files: /jobshop\/(ft06|la01)/ }, async ({ path, cost }) => {
  const result = await solveInstance((await openInput(path)) as InstanceInput, { maxFlips: 1e6 });
  expect([result.cost, result.bound]).toEqual([Number(cost), Number(cost)]);
});
