import { describe, expect, test } from "vitest";
import { MODELS } from "../../../server/src/kinds/allocation/models/models";
import { generated, instanceOf, solveInstance } from "../../support/instances";
import { bruteForce, smallAllocation } from "./support";

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);

describe("matching", () => {
  test("proves the optimum of brute force", async () => {
    for (const seed of seeds(400)) {
      const json = smallAllocation(seed, 14, 11);
      const { cost, bound } = await solveInstance(await instanceOf(json));
      expect({ seed, cost, bound }).toEqual({ seed, cost: bruteForce(json).cost, bound: cost });
    }
  });

  test("stays exact with values near 2^53", async () => {
    for (const seed of seeds(60)) {
      const json = smallAllocation(seed, 8, 8);
      for (const task of json.tasks) task.value += 2 ** 49;
      const { cost, bound } = await solveInstance(await instanceOf(json));
      expect({ seed, cost, bound }).toEqual({ seed, cost: bruteForce(json).cost, bound: cost });
    }
  });

  test("agrees with HiGHS where it has to branch", async () => {
    for (const seed of seeds(6)) {
      const input = await generated(
        "allocation",
        { family: "scarce", tasks: 40, requirements: 2, maxRequirements: 4 },
        seed,
      );
      const [ours, theirs] = [await solveInstance(input), await solveInstance(input, { solver: "highs" })];
      expect([ours.cost, ours.bound]).toEqual([theirs.cost, theirs.bound]);
    }
  });

  test.each([
    [60, 80, 26],
    [100, 200, 66],
  ])("proves Zhang's family of %i tasks and %i resources to fill %i", async (tasks, resources, filled) => {
    const input = await generated("allocation", { family: "zhang", tasks, resources });
    expect(await solveInstance(input)).toMatchObject({ cost: tasks - filled, bound: tasks - filled });
  });

  test("repeats itself under a flip budget", async () => {
    const input = await generated("allocation", { family: "scarce", tasks: 400, requirements: 3 });
    const [first, second] = [
      await solveInstance(input, { maxFlips: 3000 }),
      await solveInstance(input, { maxFlips: 3000 }),
    ];
    expect(first.flips).toBeLessThanOrEqual(3000);
    expect([first.values, first.bound, first.flips]).toEqual([second.values, second.bound, second.flips]);
  });
});

describe.each(MODELS.filter(({ id }) => id !== "sat"))("$id", ({ id, needsK }) => {
  test("has the optimum of brute force", async () => {
    for (const seed of seeds(40)) {
      const json = smallAllocation(seed);
      const parameters = { atMostOne: seed % 2 === 0, kSearch: seed % 4 < 2 ? "binary" : "incremental" };
      const input = await instanceOf(json);
      const { cost, bound, values } = await solveInstance(input, { solver: "cdcl", model: id, parameters });
      const expected = bruteForce(json);
      expect(bound).toBeLessThanOrEqual(expected.cost);
      // A model with K counts tasks, so it finds the best value only when all are worth the same.
      if (!needsK || seed % 3 === 0) expect({ seed, cost, bound }).toEqual({ seed, cost: expected.cost, bound: cost });
      expect(input.measuresOf(values).filled).toBeLessThanOrEqual(expected.most);
    }
  });
});

test.each(MODELS.filter(({ needsK }) => needsK))(
  "$id is satisfiable up to the most tasks, and no further",
  async ({ id }) => {
    for (const seed of seeds(30)) {
      const json = smallAllocation(seed);
      const { most } = bruteForce(json);
      const statusAt = async (k: number) =>
        (await solveInstance(await instanceOf(json), { solver: "cdcl", model: id, parameters: { k } })).details.byK
          .steps[0].status;
      expect([seed, await statusAt(most), await statusAt(most + 1)]).toEqual([seed, "satisfiable", "unsatisfiable"]);
    }
  },
);

test.each([
  ["annealing", undefined],
  ["cop-solver", "cop1"],
  ["cop-solver", "cop2"],
  ["cop-solver", "cop3"],
  ["nb-wsat", "csp1"],
  ["nb-wsat", "csp2"],
  ["nb-wsat", "csp3"],
  ["walksat", "modular-sat"],
  ["wsat-oip", "max-sat4"],
  ["wsat-pb", undefined],
])("%s on %s reaches the optimum of small instances", async (solver, model) => {
  for (const seed of seeds(15)) {
    const json = smallAllocation(3 * seed);
    const target = bruteForce(json).cost;
    const { cost, flips } = await solveInstance(await instanceOf(json), {
      solver,
      model,
      target,
      maxFlips: 2000,
      maxTries: 20,
    });
    expect({ seed, cost }).toEqual({ seed, cost: target });
    expect(flips).toBeLessThanOrEqual(40_000);
  }
});

test("the plain model leaves tasks broken where the modular one fills them (Bugacov et al., Figure 2)", async () => {
  const input = await generated("allocation", { tasks: 30, resources: 45, maxValue: 1 });
  const measure = async (model: string) =>
    input.measuresOf((await solveInstance(input, { solver: "walksat", model, maxFlips: 100_000 })).values);
  const [plain, modular] = [await measure("sat"), await measure("modular-sat")];
  expect(plain.broken).toBeGreaterThan(10);
  expect(modular.filled).toBeGreaterThan(plain.filled + 2);
  expect(modular.broken).toBeLessThan(2);
});

test("the search over K starts at K_c, or at the bound if that is lower", async () => {
  const input = await generated("allocation", { tasks: 40, resources: 100, density: 0.03, maxValue: 1 });
  const { steps, predictedK, maxTasksBound } = (
    await solveInstance(input, { solver: "walksat", model: "modular-sat", maxFlips: 50_000 })
  ).details.byK;
  expect(predictedK).toBeLessThan(maxTasksBound);
  expect(steps[0]).toMatchObject({ k: Math.floor(predictedK), status: "satisfiable" });
  expect(steps[1].k).toBeGreaterThan(steps[0].k);
});

test.each([
  [{ solver: "matching", model: "cop1" }, "matching works on the instance itself"],
  [{ solver: "nb-wsat", model: "cop1" }, "nb-wsat does not run on cop1; it runs on sat, modular-sat, csp1"],
  [{ model: "cop9" }, 'allocation has no model "cop9"'],
  [{ parameters: { k: 1 } }, "k needs a model with K"],
])("refuses %j", async (request, message) => {
  await expect(solveInstance(await instanceOf(smallAllocation(1)), request)).rejects.toThrow(message);
});
