import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { labelsOf } from "../../../server/src/formats/comments";
import { parseBoolean } from "../../../server/src/formats/parse";
import { decodeAnswer, encodeInstance } from "../../../server/src/instance/exchange";
import { MODELS } from "../../../server/src/kinds/allocation/models/models";
import { gamma, predictedK } from "../../../server/src/kinds/allocation/phase";
import type { Allocation } from "../../../server/src/kinds/allocation/problem";
import { constraintCount } from "../../../server/src/model/problem";
import { generated, instanceOf } from "../../support/instances";
import { bruteForce, smallAllocation } from "./support";

const example = (name: string) => instanceOf(readFileSync(`examples/${name}.instance.json`, "utf8"));
const textOf = (input, flags) => `${[...encodeInstance(input, flags).lines].join("\n")}\n`;
const hasClasp = spawnSync("clasp", ["--version"]).status === 0;

describe.each(MODELS)("$id", ({ id, format, needsK }) => {
  test("counts what the encoder writes, and labels every variable", async () => {
    for (let seed = 0; seed < 25; seed++) {
      const input = await instanceOf(smallAllocation(seed));
      const flags = { model: id, k: seed % 4, set: { atMostOne: seed % 2 === 0 } };
      const file = parseBoolean(Buffer.from(textOf(input, flags)), { name: `a.${format}` });
      const { problem, diagnostics } = file;
      expect([file.format, diagnostics.counts.error, labelsOf(file).size]).toEqual([format, 0, problem.variables]);
      const size = {
        variables: problem.variables,
        constraints: constraintCount(problem),
        literals: problem.literals.length,
      };
      expect(input.statistics(flags).json.models[id]).toEqual(size);
    }
  });

  test.skipIf(!hasClasp)("is solved by clasp as by brute force (needs clasp)", async () => {
    for (let seed = 1; seed <= 4; seed++) {
      const json = smallAllocation(seed);
      const { cost, most } = bruteForce(json);
      const input = await instanceOf(json);
      const ask = (k: number) => {
        const flags = { model: id, k };
        return { flags, ...spawnSync("clasp", ["--quiet=1"], { input: textOf(input, flags) }) };
      };
      const { flags, stdout, status } = ask(most);
      if (needsK) expect(ask(most + 1).status).toBe(20);
      if (id === "sat" && most < json.tasks.length) {
        expect(status).toBe(20);
        continue;
      }
      const { values, faults } = decodeAnswer(input, flags, stdout, "answer");
      expect([faults, input.check(values).valid]).toEqual([0, true]);
      expect(needsK ? input.measuresOf(values).filled : Number(input.check(values).cost)).toBe(needsK ? most : cost);
    }
  });
});

test("Zhang's worked example has the clauses that he lists", async () => {
  const { models } = (await example("bundles")).statistics({ k: 2 }).json;
  // 2 for tasks, 4 for bundles, 6 for exclusion; 3 against waste; 10 to choose two tasks.
  expect(["max-sat4", "max-sat5", "sat4", "sat5"].map((id) => models[id].constraints)).toEqual([12, 15, 20, 23]);
});

test.each([
  [60, 22.7],
  [80, 29.8],
  [100, 36.9],
  [120, 43.9],
])("K_c for %i tasks and resources at density 0.1 is %d", (n, expected) => {
  const problem = { tasks: n, resources: n, requirements: 3 * n, cells: 0.3 * n * n } as Allocation;
  expect(predictedK(problem)).toBeCloseTo(expected, 1);
  expect(gamma(problem, predictedK(problem))).toBeCloseTo(0.83, 9);
});

test("the bound on filled tasks is never below the truth", async () => {
  for (let seed = 0; seed < 200; seed++) {
    const json = smallAllocation(seed, 8);
    expect((await instanceOf(json)).statistics().json.maxTasksBound).toBeGreaterThanOrEqual(bruteForce(json).most);
  }
});

test("an encoding that is too large is refused with its size", async () => {
  const input = await generated("allocation", { tasks: 1000, density: 0.003 });
  expect(() => encodeInstance(input, { model: "modular-sat", k: 900 })).toThrow(
    /too large to build: 9\d\d,\d{3} variables, 405,/,
  );
});

test("the generator draws resources at the given density", async () => {
  const { density, requirements } = (await generated("allocation", { tasks: 200, density: 0.3 })).statistics().json;
  expect(requirements).toBe(600);
  expect(density).toBeCloseTo(0.3, 2);
});

test("the checker names a resource that is used twice, and one that does not qualify", async () => {
  const input = await example("marbles");
  const values = input.solutionFromJson({ tasks: { T1: ["A", "D", "B"], T2: ["A", "E", "G"] } });
  const { valid, violated, cost } = input.check(values);
  expect([valid, cost]).toEqual([false, 200n]);
  expect(violated.map((constraint) => input.violation(constraint, values))).toEqual([
    "resource A serves 2 requirements: requirement 1 of T1, requirement 1 of T2",
    "resource B does not qualify for requirement 3 of T1",
  ]);
  expect(() => input.solutionFromJson({ tasks: { T1: ["A"] } })).toThrow('must list 3 resources for task "T1"');
  expect(() => input.solutionFromJson({ tasks: { T9: [] } })).toThrow("no such task");
});
