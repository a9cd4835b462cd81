import { expect, test } from "vitest";
import { generated, instanceOf, solveInstance } from "../../../support/instances";
import { beckNetwork, solveNetwork } from "./support";

const MEETING = {
  problem: "csp",
  variables: ["a", "b", "c"].map((name) => ({ name, domain: { min: 1, max: 3 } })),
  constraints: [
    { type: "alldifferent", variables: ["a", "b", "c"] },
    {
      type: "sum",
      variables: ["a", "b"],
      max: 2,
      relaxations: [
        { cost: 4, max: 3 },
        { cost: 6, max: 4 },
      ],
    },
    { type: "table", variables: ["c"], allowed: [[2]], weight: 9, relaxations: [{ cost: 3, allow: [[3]] }] },
  ],
};

test("a generated file is the generator's problem, for every solver", async () => {
  for (const maxCost of [1, 9]) {
    const input = await generated("csp", { family: "beck", maxCost }, 4);
    for (const solver of ["pnb", "smv", "mmv", "mc", "pefc3"] as const) {
      const { cost, details } = await solveInstance(input, { solver });
      const direct = solveNetwork(beckNetwork(10, maxCost, 4), solver);
      expect([cost, details?.counts?.checks]).toEqual([direct.cost, direct.checks]);
    }
  }
});

test("a dearer relaxation of one constraint can spare another", async () => {
  const { cost, bound } = await solveInstance(await instanceOf(MEETING), { solver: "pefc3" });
  expect([cost, bound]).toEqual([6, 6]);
});

test("pefc3 proves that no relaxation helps", async () => {
  const constraints = [...MEETING.constraints, { type: "sum", variables: ["c"], max: 1 }];
  expect(
    (await solveInstance(await instanceOf({ ...MEETING, constraints }), { solver: "pefc3" })).run.unsatisfiable,
  ).toBe(true);
});

test("an objective that belongs to no constraint is refused", async () => {
  const input = await instanceOf({ problem: "csp", variables: MEETING.variables, constraints: [], minimise: "values" });
  await expect(solveInstance(input, { solver: "smv" })).rejects.toThrow("minimises the cost of relaxations alone");
});
