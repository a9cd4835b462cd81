// Tasks with times and skills.
import { expect, test } from "vitest";
import { times } from "../../../server/src/base/lists";
import { Random } from "../../../server/src/base/random";
import { findingsIn, instanceOf, solveInstance } from "../../support/instances";
import { allAssignments, bruteForce } from "../support";

test("the formulation and auto have the optimum of brute force", async () => {
  const optima = new Set();
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const tasks = times(4, (t) => {
      const start = random.below(4);
      const when = t > 0 && random.chance(0.15) ? {} : { start, end: start + 1 + random.below(3) };
      return {
        name: `T${t}`,
        value: 1 + random.below(9),
        ...when,
        skills: ["any"],
        requirements: t < 2 ? [[random.chance(0.5) ? "a" : "b"]] : [],
      };
    });
    const input = await instanceOf({
      problem: "allocation",
      resources: ["a", "b"],
      skills: [{ name: "any", resources: ["a", "b"] }],
      tasks,
    });
    const best = bruteForce(input, allAssignments(Array(6).fill(3)));
    const [general, own] = [
      await solveInstance(input, { solver: "cdcl" }),
      await solveInstance(input, { target: best }),
    ];
    expect([general.cost, general.run.finished, own.cost], `seed ${seed}`).toEqual([best, true, best]);
    optima.add(best);
  }
  expect(optima.size).toBeGreaterThan(5);
});

const task = (name: string, start: string, end: string) => ({ name, start, end, requirements: [["van"]] });

test("a resource is free when its task ends, and methods that know no times refuse", async () => {
  const tasks = [task("A", "08:00", "10:00"), task("B", "10:00", "12:00"), task("C", "09:00", "11:00")];
  const input = await instanceOf({ problem: "allocation", resources: ["van"], tasks });
  expect([...(await solveInstance(input, { target: 1 })).values]).toEqual([1, 1, 0]);
  expect(input.violation(3, Int32Array.of(1, 0, 1))).toBe(
    "resource van serves 2 requirements at once: requirement 1 of A, requirement 1 of C",
  );
  await expect(solveInstance(input, { solver: "matching" })).rejects.toThrow("these tasks have times");
  await expect(solveInstance(input, { solver: "cdcl", model: "modular-pb" })).rejects.toThrow("these tasks have times");
});

test("times of mixed forms, and backwards ones, are errors", async () => {
  const tasks = [task("A", "22:00", "06:00"), task("B", "2027-02-01 08:00", "2027-02-01 09:00")];
  const found = findingsIn(await instanceOf({ problem: "allocation", resources: ["van"], tasks }));
  expect(found).toEqual([
    expect.stringContaining('empty-range «"06:00"»'),
    expect.stringContaining("all times must have one form"),
  ]);
});
