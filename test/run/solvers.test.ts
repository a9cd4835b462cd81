import { describe, expect, test } from "vitest";
import { luby } from "../../server/src/base/luby";
import { Random } from "../../server/src/base/random";
import { branchAndBound } from "../../server/src/exact/optimise/branch-and-bound";
import { cdcl } from "../../server/src/exact/optimise/cdcl";
import { probsat } from "../../server/src/local/classic/probsat/probsat";
import { wsatPb } from "../../server/src/local/pb/wsat-pb";
import { MODERN_SOLVERS } from "../../server/src/local/solvers";
import { ClauseBuilder, LinearBuilder } from "../../server/src/model/builders";
import { auto } from "../../server/src/run/auto";
import { bruteForce, KINDS, randomKSat, randomProblem } from "../support/problems";
import { solveInProcess } from "../support/search";

const LOCAL = [wsatPb, ...MODERN_SOLVERS];

describe.each(LOCAL)("$id", (solver) => {
  const kinds = KINDS.filter((kind) => kind !== "wide" && solver.accepts.includes(kind));
  test.each(kinds)("reaches the optimum of small %s problems, and claims nothing false", (kind) => {
    for (let seed = 0; seed < 120; seed++) {
      const problem = randomProblem(kind, seed, 6);
      const optimum = bruteForce(problem);
      const { cost, run } = solveInProcess(solver, problem, {
        maxFlips: 100,
        maxTries: optimum === undefined ? 2 : 300,
        target: optimum,
      });
      expect(cost, `seed ${seed}`).toBe(optimum);
      if (optimum !== undefined) expect(run.unsatisfiable || (run.bound as bigint) > optimum).toBe(false);
    }
  });
});

describe.each([cdcl, branchAndBound, auto])("$id", (solver) => {
  test.each(KINDS)("proves the brute-force answer of small %s problems", (kind) => {
    for (let seed = 0; seed < 500; seed++) {
      const problem = randomProblem(kind, seed, kind === "wide" ? 6 : 9);
      const optimum = bruteForce(problem);
      const { cost, run } = solveInProcess(solver, problem, { seed });
      expect([cost, run.unsatisfiable, run.finished], `seed ${seed}`).toEqual([optimum, optimum === undefined, true]);
    }
  });

  test("proves optima that take many cores and conflicts", () => {
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(seed);
      const builder = new ClauseBuilder(true);
      const literal = () => (1 + random.below(13)) * (random.chance(0.5) ? 1 : -1);
      for (let c = 0; c < 110; c++) builder.add([literal(), literal()], 1 + random.below(seed % 2 ? 50 : 1));
      const problem = builder.finish(13);
      const { cost, run } = solveInProcess(solver, problem, { seed });
      expect([cost, run.bound]).toEqual([bruteForce(problem), cost]);
    }
  });
});

describe.each([...LOCAL, cdcl, auto])("$id with a flip budget", (solver) => {
  const problem = randomKSat(400, 2000, 1);
  test("spends exactly that, and repeats itself for one seed only", () => {
    const [first, again, other] = [1, 1, 2].map((seed) =>
      solveInProcess(solver, problem, { seed, maxFlips: 700, maxTries: 3 }),
    );
    expect([first.flips, first.cost]).toEqual([2100, undefined]);
    expect([again.values, again.run.work]).toEqual([first.values, first.run.work]);
    expect([other.values, other.run.work]).not.toEqual([first.values, first.run.work]);
  });
});

test.each([
  [3, 2000, 7800],
  [5, 200, 3400],
])("probsat solves random %i-SAT well past brute force", (size, variables, clauses) => {
  expect(solveInProcess(probsat, randomKSat(variables, clauses, 1, size), { maxFlips: 3e6 }).cost).toBe(0n);
});

describe("WSAT(PB)'s choice of variable", () => {
  const flip = (build: (builder: LinearBuilder) => void, maxFlips: number, parameters = {}) => {
    const builder = new LinearBuilder();
    build(builder);
    const { values, cost } = solveInProcess(wsatPb, builder.finish(3), {
      maxFlips,
      parameters: { pZero: 1, noise: 0, ...parameters },
    });
    return { values: [...(values as Uint8Array)].slice(1), solved: cost !== undefined };
  };

  test("goes by distance, although no single flip satisfies the constraint", () => {
    const build = (b: LinearBuilder) =>
      b.add(
        [
          [2, 1],
          [3, 2],
          [7, 3],
        ],
        ">=",
        10,
      );
    expect(flip(build, 2)).toEqual({ values: [0, 1, 1], solved: true });
  });

  test("starts from the bias p_z", () => {
    const build = (b: LinearBuilder) =>
      b.add(
        [
          [1, 1],
          [1, 2],
          [1, 3],
        ],
        "=",
        3,
      );
    expect(flip(build, 0, { pZero: 0 })).toEqual({ values: [1, 1, 1], solved: true });
    expect(flip(build, 0)).toEqual({ values: [0, 0, 0], solved: false });
  });

  test("needs the tabu to leave a local minimum", () => {
    // x1 is the cheapest repair of the first constraint, and undoing it the cheapest repair of the second.
    const build = (b: LinearBuilder) => {
      b.add([[1, 1]], ">=", 1);
      b.add(
        [
          [1, -1],
          [1, 2],
        ],
        ">=",
        1,
      );
      for (let copy = 0; copy < 3; copy++)
        b.add(
          [
            [1, -2],
            [1, 3],
          ],
          ">=",
          1,
        );
    };
    expect(flip(build, 50, { tabu: 0 }).solved).toBe(false);
    expect(flip(build, 3, { tabu: 1 })).toEqual({ values: [1, 1, 1], solved: true });
    expect(flip(build, 50, { tabu: 0, noise: 1 }).solved).toBe(true);
  });
});

test("integers beyond 2^53 are not rounded by local search", () => {
  const builder = new LinearBuilder();
  builder.add(
    [
      [2n ** 53n + 1n, 1],
      [-(2n ** 53n), 2],
    ],
    ">=",
    1,
  );
  builder.add([[1, 2]], ">=", 1);
  builder.add(
    [
      [1, 3],
      [1, 4],
    ],
    ">=",
    1,
  );
  builder.setObjective([
    [2n ** 70n + 1n, 3],
    [2n ** 70n, 4],
  ]);
  for (const solver of LOCAL.filter(({ accepts }) => accepts.includes("opb"))) {
    const { values, cost } = solveInProcess(solver, builder.finish(4), { maxFlips: 500, maxTries: 20 });
    expect([[...(values as Uint8Array)], cost], solver.id).toEqual([[0, 1, 1, 0, 1], 2n ** 70n]);
  }
});

test("the Luby sequence and the random numbers are the same everywhere", () => {
  expect(Array.from({ length: 15 }, (_, i) => luby(i))).toEqual([1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
  const random = new Random(1);
  expect(Array.from({ length: 4 }, () => random.below(1000))).toMatchInlineSnapshot(`
    [
      463,
      345,
      807,
      549,
    ]
  `);
});
