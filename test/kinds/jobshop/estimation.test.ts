import { expect, test } from "vitest";
import { Random } from "../../../server/src/base/random";
import { BASELINE, costCurve, estGap } from "../../../server/src/kinds/jobshop/estimation/estimate";
import { MARKERS } from "../../../server/src/kinds/jobshop/estimation/textures";
import { Windows } from "../../../server/src/kinds/jobshop/estimation/windows";
import type { Shop } from "../../../server/src/kinds/jobshop/shop";
import { instanceOf } from "../../support/instances";

/** The shop of Beck's section 5.2.4, with cost factors of our own. Activities are numbered 0 to 5. */
async function example() {
  const order = (o: number, due: number, route: string[], first: number) => ({
    name: `O${o}`,
    due,
    tardinessCost: 10 * o,
    activities: [
      { name: `A${o}1`, resource: route[0], duration: first, holdingCost: o },
      { name: `A${o}2`, resource: route[1], duration: 10 },
    ],
  });
  const orders = [order(1, 80, ["R2", "R1"], 10), order(2, 80, ["R2", "R1"], 10), order(3, 60, ["R1", "R2"], 20)];
  const input = await instanceOf({ problem: "jobshop", resources: ["R1", "R2"], orders });
  return { input, windows: new Windows(input.problem as Shop, 100) };
}

test("a value is propagated over the resource, and on through the other orders", async () => {
  const { windows } = await example();
  windows.assign(0, 15);
  expect([...windows.earliest]).toEqual([15, 25, 0, 10, 0, 25]);
  windows.assign(1, 85);
  expect([...windows.latest]).toEqual([15, 85, 65, 75, 65, 90]);
});

test("open activities cost their worst, and a full schedule costs what the checker says", async () => {
  const { input, windows } = await example();
  // For each order: tardiness at the horizon, holding from 0 to it, and waiting from the earliest end to the due date.
  expect(windows.worstCost()).toBe(200 + 100 + 60 + (400 + 200 + 120) + (1200 + 300 + 90));
  expect(windows.bestCost()).toBe(1 * 20 + 2 * 20 + 3 * 30);
  const starts = [0, 60, 10, 80, 20, 45];
  starts.forEach((start, a) => windows.assign(a, start));
  expect(BigInt(windows.worstCost())).toBe(input.check(Int32Array.from([...starts, ...starts.map(() => 0)])).cost);
});

test("each texture marks its own subgraph", async () => {
  const { windows } = await example();
  windows.assign(5, 20);
  const marked = (id: keyof typeof MARKERS, subgraph = 2, depth = 1) => MARKERS[id](windows, 5, { subgraph, depth });
  expect(marked("depth").sort()).toEqual([0, 2, 4]);
  expect(marked("depth", 0, 2).sort()).toEqual([0, 1, 2, 3, 4]);
  expect(marked("temporal-only")).toEqual([4]);
  expect(marked("top-cost")).toEqual([3, 1]);
  // A31 is left with one start, so it relies on R1 wholly.
  expect(marked("contention-reliance", 1)).toEqual([4]);
});

test("an estimate is lowest where the order ends on its due date", async () => {
  const { windows } = await example();
  const before = windows.save();
  const curve = costCurve(windows, 5, [30, 50, 70], { ...BASELINE, estimator: "temporal-only" }, new Random(1));
  let step = curve.next();
  while (!step.done) step = curve.next();
  const [early, onTime, late] = step.value.costs;
  expect([early - onTime, late - onTime]).toEqual([3 * 20, 30 * 20]);
  expect(windows.save()).toEqual(before);
});

test("EstGap ignores a constant difference", () => {
  expect(estGap([5, 9, 7], [105, 109, 107])).toBe(0);
  expect(estGap([0, 0], [3, -3])).toBe(3);
});
