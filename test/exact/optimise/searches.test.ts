// The searches for particular shapes of costs.
import { beforeAll, expect, test } from "vitest";
import { times } from "../../../server/src/base/lists";
import { Random } from "../../../server/src/base/random";
import { relaxationAt } from "../../../server/src/exact/lp/bound";
import { dive } from "../../../server/src/exact/lp/dive";
import { loadHighs, programOf, solveLp, withProgram } from "../../../server/src/exact/lp/program";
import { raiseBound } from "../../../server/src/exact/optimise/cores";
import { exclusionGraph, searchIndependentSets } from "../../../server/src/exact/optimise/independent-set";
import { walkSolutions } from "../../../server/src/exact/optimise/solution-walk";
import { decide } from "../../../server/src/exact/sat/decide";
import { normalise } from "../../../server/src/formula/normalise";
import { coveringPart, rowWeighting } from "../../../server/src/local/maxsat/row-weighting";
import { LinearBuilder } from "../../../server/src/model/builders";
import { check } from "../../../server/src/model/check";
import { Run } from "../../../server/src/portfolio/run";
import { someLiterals } from "../sat/formulas";
import { mixedProblem } from "./problems";

beforeAll(loadHighs);

/** Each of the sets of variables sums to 1, or at least or at most that. */
function setProblem(sets: number[][], relation: ">=" | "<=" | "=", costs: number[]) {
  const builder = new LinearBuilder();
  for (const set of sets)
    builder.add(
      set.map((literal) => [1, literal]),
      relation,
      1,
    );
  builder.setObjective(costs.map((cost, i) => [cost, i + 1]));
  return builder.finish(costs.length);
}

function optimumOf(formula) {
  const run = new Run({ random: new Random(1) });
  Array.from(raiseBound(formula, run));
  return run.cutoff;
}

test("independent sets reach the optimum that cores prove, and no bound on the way is above it", () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed);
    const size = 5 + random.below(40);
    const sets = times(1 + random.below(2 * size), () => someLiterals(random, size, 2 + random.below(3)).map(Math.abs));
    const problem = setProblem(
      sets,
      "<=",
      times(size, () => -1 - random.below([1, 5, 1000][seed % 3])),
    );
    const formula = normalise(problem);
    const run = new Run({ random });
    Array.from(searchIndependentSets(formula, exclusionGraph(formula), run));
    const cost = optimumOf(formula);
    expect([check(problem, run.solution.values()), run.bound], `seed ${seed}`).toMatchObject([
      { valid: true, cost },
      cost,
    ]);
  }
});

test("other formulas have no graph of exclusions", () => {
  const others = [setProblem([[1, 2, 3]], ">=", [1, 1, 1]), setProblem([[1, 2]], "<=", [-1, 1]), mixedProblem(2, 10)];
  expect(others.map((problem) => exclusionGraph(normalise(problem)))).toEqual([undefined, undefined, undefined]);
});

test("row weighting finds the least cover of the squares of a 6-cube by its edges", () => {
  const edges = new Map<string, number>();
  const edge = (corner: number, axis: number) => {
    const key = `${corner & ~(1 << axis)} ${axis}`;
    return edges.get(key) ?? edges.set(key, edges.size + 1).size;
  };
  const squares = times(64 * 36, (i) => [i % 64, (i >> 6) % 6, Math.floor(i / 384)])
    .filter(([corner, a, b]) => a < b && (corner & ((1 << a) | (1 << b))) === 0)
    .map(([corner, a, b]) => [
      edge(corner, a),
      edge(corner, b),
      edge(corner | (1 << b), a),
      edge(corner | (1 << a), b),
    ]);
  const problem = setProblem(
    squares,
    ">=",
    times(192, () => 1),
  );
  const formula = normalise(problem);
  const run = new Run({ random: new Random(1), target: 60n, maxFlips: 1e6, maxTries: 1 });
  Array.from(rowWeighting(formula, run));
  // An edge is on 5 of the 240 squares, and 60 is the best that is known.
  expect([coveringPart(formula), check(problem, run.solution.values())]).toMatchObject([1, { valid: true, cost: 60n }]);
});

test("dives end in checked partitions near the optimum", () => {
  const gaps = times(10, (seed) => {
    const random = new Random(seed);
    const columns = times(70, (i) => (i < 20 ? [i + 1] : someLiterals(random, 20, 2 + random.below(3)).map(Math.abs)));
    const rows = times(20, (row) => columns.flatMap((column, i) => (column.includes(row + 1) ? i + 1 : [])));
    const problem = setProblem(
      rows,
      "=",
      columns.map(() => 100 + random.below(100)),
    );
    const formula = normalise(problem);
    const run = new Run({ random, maxFlips: 30, maxTries: 1 });
    const program = programOf(formula);
    const diving = withProgram(program, function* (model) {
      yield* solveLp(model, run);
      const root = relaxationAt(model, formula, program);
      run.proveBound(root.bound);
      yield* dive(formula, run, root, model);
    });
    Array.from(diving);
    expect(check(problem, run.solution.values())).toMatchObject({ valid: true, cost: run.cutoff });
    return Number(run.cutoff) / Number(optimumOf(formula));
  });
  expect(Math.min(...gaps)).toBe(1);
  expect(Math.max(...gaps)).toBeLessThan(1.1);
});

test("the walk over solutions mostly reaches the optimum, at the checker's cost", () => {
  let [improvable, reached] = [0, 0];
  for (let seed = 0; seed < 200; seed++) {
    const problem = mixedProblem(seed, 22);
    const formula = normalise(problem);
    const run = new Run({ random: new Random(seed), maxFlips: 1000, maxTries: 1 });
    if (!formula.contradictory) Array.from(decide(formula, run));
    const optimum = run.solution && optimumOf(formula);
    if (run.cutoff === optimum) continue;
    Array.from(walkSolutions(formula, run));
    const values = run.solution.values().slice(0, problem.variables + 1);
    expect(check(problem, values), `seed ${seed}`).toMatchObject({ valid: true, cost: run.cutoff });
    improvable++;
    reached += Number(run.cutoff === optimum);
  }
  expect(improvable).toBeGreaterThan(50);
  expect(reached / improvable).toBeGreaterThan(0.5);
});
