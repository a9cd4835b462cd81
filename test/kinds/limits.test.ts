// Large numbers give the exact answer or a refusal, and large sizes are refused before anything is built.
import { expect, test, vi } from "vitest";
import { anyOf, shuffled, times } from "../../server/src/base/lists";
import { Random } from "../../server/src/base/random";
import { compile as csp } from "../../server/src/kinds/csp/compile";
import { compile as frequency } from "../../server/src/kinds/frequency/compile";
import { compile as radar } from "../../server/src/kinds/radar/compile";
import { compile as rostering } from "../../server/src/kinds/rostering/compile";
import { compile as timetabling } from "../../server/src/kinds/timetabling/compile";
import { DomainBuilder } from "../../server/src/model/domains/builder";
import { findingsIn, generated, instanceOf, solveInstance } from "../support/instances";
import { allAssignments, bruteForce } from "./support";

const ward = (cover: object, more?: object) => ({
  problem: "rostering",
  days: ["d", "e", "f"],
  shifts: [{ name: "s", start: "07:00", end: "15:00" }],
  cover: [{ shift: "s", days: ["d"], ...cover }],
  nurses: [{ name: "n", unavailable: [{ day: "d" }] }],
  ...more,
});

test.each([
  ["cover", ward({ min: 999_999_999, weight: 999_999_939 })],
  ["blocks", ward({ max: 1 }, { rules: { preferredBlock: { min: 999_999_999 } }, weights: { block: 999_999_939 } })],
  [
    "gaps",
    {
      problem: "timetabling",
      days: ["d"],
      periods: times(100, String),
      weights: { gap: 1e9 },
      rooms: [{ name: "r" }],
      teachers: [{ name: "t" }],
      groups: times(100, (g) => ({ name: `${g}` })),
      classes: times(500, (c) => ({ name: `${c}`, teachers: ["t"], groups: times(100, String) })),
    },
  ],
])("costs of %s that could round are refused", async (_, json) => {
  expect(findingsIn(await instanceOf(json)).join()).toContain("error costs-too-large");
});

test.each(["auto", "cdcl"])("%s is exact just within the limits", async (solver) => {
  const input = await instanceOf(ward({ min: 1_499_999, weight: 999_999_939 }));
  const { verdict, run } = await solveInstance(input, { solver, seconds: 20 });
  expect([verdict?.cost, run.bound]).toEqual([1_499_998_908_500_061n, 1_499_998_908_500_061n]);

  const variables = [{ name: "a", domain: [-1e9, 7] }];
  const constraints = [{ min: 2 ** 53 - 1 }, { max: 1 - 2 ** 53 }].map((bound) => {
    return { type: "sum", variables: ["a"], coefficients: [1_000_001], weight: 3, ...bound };
  });
  const far = await instanceOf({ problem: "csp", variables, constraints });
  expect(await solveInstance(far, { solver, seconds: 20 })).toMatchObject({ cost: 6, bound: 6 });
});

test("no bound on an allocation of huge values passes the optimum", async () => {
  const task = (value: number, ...needs: string[]) => ({ value, requirements: needs.map((need) => [...need]) });
  const big = 999_999_999_999_999;
  const tasks = [task(big, "03", "120", "013"), task(1), task(big, "023"), task(1, "23", "32"), task(1, "0", "2")];
  const named = [...tasks, task(1, "3"), task(1)].map((one, t) => ({ name: `t${t}`, ...one }));
  const input = await instanceOf({ problem: "allocation", resources: [..."0123"], tasks: named });
  expect(await solveInstance(input)).toMatchObject({ cost: 3, bound: 3 });
  expect((await solveInstance(input, { solver: "highs" })).bound).toBeLessThanOrEqual(3);
});

test.each(["auto", "cdcl"])("%s agrees with brute force on blocks and gaps among scattered slots", async (solver) => {
  const slots = [-1e9, -51, -50, 0, 1, 2, 49, 50, 51, 60, 5e8, 1e9 - 1, 1e9];
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const variables = times(3, (v) => ({ name: `x${v}`, domain: shuffled(slots, random).slice(0, 2) }));
    const constraints = times(3, (c) => ({
      type: anyOf(["block", "gap", "gap"], random),
      variables: ["x0", "x1", "x2"],
      max: anyOf([0, 1, 2, 46, 47, 5e8], random),
      period: anyOf([undefined, 1, 50, 1e9], random),
      weight: c === 0 && seed % 2 ? undefined : 2 ** c,
    }));
    const input = await instanceOf({ problem: "csp", variables, constraints });
    const { cost, run } = await solveInstance(input, { solver, seconds: 20 });
    expect([cost, run.finished], `seed ${seed}`).toEqual([bruteForce(input, allAssignments([2, 2, 2])), true]);
  }
});

test.each([
  ["csp", csp, { variables: 12 }],
  ["rostering", rostering, { nurses: 20 }],
  ["timetabling", timetabling, { classes: 40 }],
  ["frequency", frequency, { links: 30 }],
  ["radar", radar, {}],
])("the size of a %s is estimated from below, within a factor of 3", async (kind, compile, parameters) => {
  const { problem } = await generated(kind, parameters);
  const estimates = vi.spyOn(DomainBuilder.prototype, "expect");
  const { size } = compile(problem as never).builder as unknown as { size: number };
  const estimate = estimates.mock.calls.reduce((most, [entries]) => Math.max(most, entries), 0);
  estimates.mockRestore();
  expect(estimate).toBeLessThanOrEqual(size);
  expect(estimate).toBeGreaterThan(size / 3);
});

test("a timetable that is too large is refused before any table is built", async () => {
  const { problem } = await generated("timetabling", { classes: 2800 });
  const built = vi.spyOn(DomainBuilder.prototype, "array");
  expect(() => timetabling(problem as never)).toThrow(/too large to search: its tables would have at least 40,/);
  expect(built).not.toHaveBeenCalled();
  built.mockRestore();
});
