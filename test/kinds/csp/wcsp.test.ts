import { expect, test } from "vitest";
import { shuffled, times } from "../../../server/src/base/lists";
import { Random } from "../../../server/src/base/random";
import type { InstanceInput } from "../../../server/src/instance/input";
import { parseInput } from "../../../server/src/run/inputs";
import { findingsIn, solveInstance } from "../../support/instances";
import { mutate } from "../../support/mutate";
import { allAssignments } from "../support";

const open = (text: string, name = "a.wcsp") => parseInput(Buffer.from(text), { name }) as Promise<InstanceInput>;

const SHARED = "pairs 3 2 4 100\n2 2 2\n-2 0 1 0 2\n0 0 5\n1 1 100\n2 1 2 0 -1\n2 0 2 0 -1\n0 7 0\n";

test("every assignment has the cost of the file's tables, and none at the upper bound is a solution", async () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const top = 8 + random.below(20);
    const cost = () => [0, 0, 1, 2, 3, 5, top + 1][random.below(7)];
    const functions = times(4, () => {
      const scope = shuffled([0, 1, 2], random).slice(0, random.below(4));
      const tuples = [...allAssignments(scope.map(() => 3))].filter(() => scope.length > 0 && random.chance(0.5));
      return { scope, otherwise: cost(), costs: new Map(tuples.map((tuple) => [tuple.join(" "), cost()])) };
    });
    const body = functions.map(({ scope, otherwise, costs }) =>
      [[scope.length, ...scope, otherwise, costs.size], ...costs].map((line) => line.join(" ")).join("\n"),
    );
    const input = await open(`random 3 3 4 ${top}\n3 3 3\n${body.join("\n")}\n`, "a.txt");
    for (const values of allAssignments([3, 3, 3])) {
      const total = functions.reduce(
        (sum, f) => sum + (f.costs.get(f.scope.map((v) => values[v]).join(" ")) ?? f.otherwise),
        0,
      );
      const verdict = input.check(values);
      expect(verdict.valid ? Number(verdict.cost ?? 0) : undefined, `seed ${seed}`).toBe(
        total < top ? total : undefined,
      );
    }
  }
});

test("tables are shared, a constant counts, and the upper bound can leave no solution", async () => {
  expect(await solveInstance(await open(SHARED), { seconds: 60 })).toMatchObject({ cost: 12, bound: 12 });
  const { run } = await solveInstance(await open(SHARED.replace("4 100", "4 12")), { seconds: 60 });
  expect([run.solution, run.unsatisfiable]).toEqual([undefined, true]);
});

test.each([
  [SHARED.replace("2 1 2 0 -1", "2 1 2 -1 salldiff var 1"), "unsupported-format «-1»"],
  [SHARED.replace("0 0 5", "0 2 5"), "bad-value «2»: expected a value of x1, a whole number from 0 to 1"],
  [SHARED.slice(0, -6), "truncated"],
  [`${SHARED}1 0 0 0\n`, "wrong-count"],
])("fault %# has one error", async (text, finding) => {
  expect(findingsIn(await open(text))).toEqual([expect.stringContaining(finding)]);
});

test("mutations give errors or a problem that can be checked", async () => {
  let sound = 0;
  for (let seed = 0; seed < 500; seed++) {
    const input = await open(mutate(SHARED, seed));
    if (input.diagnostics.counts.error > 0) continue;
    expect(input.check(new Int32Array(10)).violated.length).toBeLessThan(9);
    sound++;
  }
  expect(sound).toBeGreaterThan(10);
});
