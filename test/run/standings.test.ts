import { expect, test } from "vitest";
import type { Report } from "../../server/src/run/drive";
import { runHere } from "../../server/src/run/here";
import { planRun } from "../../server/src/run/request";
import { Standings } from "../../server/src/run/standings";
import { inputOf, randomCnf } from "../support/recording";

const input = inputOf("h 1 2 0\n3 -1 0\n5 -2 0\n", "a.wcnf");
const best = { violated: 0, cost: 3n, values: Uint8Array.of(0, 1, 0), length: 3 };

function after(...reports: Partial<Report>[]) {
  const standings = new Standings(input);
  const empty = { seconds: 0, flips: 0, members: [], hasObjective: true, unsatisfiable: false, points: [] };
  reports.forEach((report, thread) => standings.absorb(thread, { ...empty, ...report }));
  standings.best();
  return standings;
}

test("a bound that meets a checked cost is a proof", () => {
  const { status, fault } = after({ best }, { bound: 3n });
  expect([status, fault]).toEqual(["optimal", undefined]);
});

test.each([
  ["a bound above it", { bound: 4n }, /no solution costs less than 4, but the checker passed one of cost 3/],
  ["a refutation", { unsatisfiable: true }, /there is no solution, but the checker passed one of cost 3/],
])("a checked solution and %s are a fault, in either order", (_, proof, message) => {
  const unnoticed = { best: { ...best, violated: 1 } };
  for (const standings of [after({ best }, proof), after(proof, { best }, { bound: 3n }), after(unnoticed, proof)]) {
    expect(standings.fault).toMatch(message);
    expect(standings).toMatchObject({ status: "satisfiable", settled: true, progress: { cost: 3, bound: undefined } });
  }
});

test("a run that the clock ended is repeated by its work", async () => {
  const hard = inputOf(randomCnf(400, 2000));
  const run = async (limits) => (await runHere(hard, planRun({ solver: "auto", seed: 3, ...limits }))).result;
  const first = await run({ seconds: 0.1 });
  const { flips, work, members, closest } = first;
  expect(members.map(({ name }) => name)).toContain("probsat");
  expect(await run({ maxWork: work })).toMatchObject({ flips, work, members, closest });
});
