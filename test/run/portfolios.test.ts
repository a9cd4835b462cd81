// The members of `auto` that recover structure, and those that prove bounds.
import { beforeAll, expect, test } from "vitest";
import { times } from "../../server/src/base/lists";
import { Random } from "../../server/src/base/random";
import { linearBound } from "../../server/src/exact/lp/bound";
import { fixedByCost, searchNearRelaxation } from "../../server/src/exact/lp/guided";
import { loadHighs } from "../../server/src/exact/lp/program";
import { raiseBound } from "../../server/src/exact/optimise/cores";
import { improve, improveByCuttingPlanes } from "../../server/src/exact/optimise/improve";
import { eliminateParities } from "../../server/src/exact/parity";
import { recoverCardinality } from "../../server/src/formula/cardinality";
import { costOf, holds, literalOf, slackOf } from "../../server/src/formula/formula";
import { normalise } from "../../server/src/formula/normalise";
import { simplify } from "../../server/src/formula/simplify";
import { ClauseBuilder, LinearBuilder } from "../../server/src/model/builders";
import { check } from "../../server/src/model/check";
import { ClausePool, newRings } from "../../server/src/portfolio/pool";
import { Run } from "../../server/src/portfolio/run";
import { takeTurns } from "../../server/src/portfolio/scheduler";
import { searchFormula } from "../../server/src/portfolio/solver";
import { auto } from "../../server/src/run/auto";
import { runHere } from "../../server/src/run/here";
import { planRun } from "../../server/src/run/request";
import { someLiterals } from "../exact/sat/formulas";
import { inputOf } from "../support/recording";
import { answerOf } from "../support/search";

beforeAll(loadHighs);
const ROUNDS = Number(process.env.FUZZ ?? 1);
const pairsOf = <T>(items: T[]) => items.flatMap((a, i) => items.slice(i + 1).map((b) => [a, b]));
const textOf = (clauses: number[][]) =>
  `p cnf ${Math.max(...clauses.flat())} ${clauses.length}\n${clauses.map((c) => `${c.join(" ")} 0\n`).join("")}`;
const solved = async (text: string, name?: string, request = {}) =>
  (await runHere(inputOf(text, name), planRun({ solver: "auto", seed: 1, maxWork: 3e9, ...request }))).result;
const assignments = (variables: number) =>
  times(2 ** variables, (bits) => Uint8Array.from(times(variables + 1, (v) => ((2 * bits) >> v) & 1)));
const meets = (formula, values) =>
  times(formula.hardCount, (c) => slackOf(formula, c, values)).every((slack) => slack >= 0);

function parityClauses(variables: number[], odd: boolean) {
  const all = times(2 ** variables.length, (signs) => variables.map((v, i) => ((signs >> i) & 1 ? -v : v)));
  return all.filter((clause) => (clause.filter((l) => l < 0).length % 2 === 0) === odd);
}

test("elimination of parities agrees with brute force", () => {
  const outcomes = new Set();
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const builder = new ClauseBuilder();
    for (let rows = 8 + random.below(4); rows > 0; rows--) {
      for (const clause of parityClauses(
        someLiterals(random, 9, 1 + random.below(5)).map(Math.abs),
        random.chance(0.5),
      ))
        builder.add(clause);
    }
    const formula = normalise(builder.finish(9));
    const run = new Run({ random });
    run.pool = new ClausePool();
    Array.from(eliminateParities(formula, run));
    const models = assignments(9).filter((values) => meets(formula, values));
    expect([run.unsatisfiable, run.solution !== undefined], `seed ${seed}`).toEqual([
      models.length === 0,
      models.length > 0,
    ]);
    const shared = run.pool
      .join(9)([])
      .join(" ")
      .split(/ 0 ?/)
      .filter(Boolean)
      .map((c) =>
        c
          .split(" ")
          .slice(1)
          .map((s) => literalOf(+s)),
      );
    expect(models.every((model) => shared.every((clause) => clause.some((l) => holds(l, model))))).toBe(true);
    outcomes.add(run.unsatisfiable);
  }
  expect(outcomes.size).toBe(2);
});

test("auto refutes an odd charge on a random graph by parity", async () => {
  const random = new Random(1);
  const ends = times(600, (i) => i % 150);
  random.shuffle(ends);
  const edgesAt = (node: number) =>
    times(300, (e) => e).filter((e) => (ends[2 * e] === node) !== (ends[2 * e + 1] === node));
  const { members } = await solved(
    textOf(
      times(150, (node) =>
        parityClauses(
          edgesAt(node).map((e) => e + 1),
          node === 0,
        ),
      ).flat(),
    ),
  );
  expect(members.find(({ refuted }) => refuted).name).toBe("parity");
});

test.each(["pairs", "ladder"])(
  "auto refutes 21 pigeons in 20 holes by counting, with at most one as %s",
  async (encoding) => {
    const inHole = (hole: number) => times(21, (p) => 1 + 20 * p + hole);
    const ladder = (own: number[]) =>
      own.flatMap((v, p) => [
        [-v, v + 420],
        ...(p > 0
          ? [
              [-v, -(v + 400)],
              [-(v + 400), v + 420],
            ]
          : []),
      ]);
    const limits = times(20, inHole).flatMap((own) =>
      encoding === "pairs" ? pairsOf(own.map((v) => -v)) : ladder(own),
    );
    const { members } = await solved(textOf([...times(21, (p) => times(20, (h) => 1 + 20 * p + h)), ...limits]));
    expect(members.find(({ refuted }) => refuted).name).toMatch(/^cardinality/);
  },
);

/** Covers, exclusions, parts of "at most two", knapsack rows and costs of all sizes. */
function mixedProblem(seed: number, variables: number) {
  const random = new Random(seed);
  const builder = new LinearBuilder(seed % 2 === 0);
  const some = (size: number) =>
    someLiterals(random, variables, size).map((l) => (random.chance(0.85) ? Math.abs(l) : l));
  const clause = (literals: number[], weight?: number) =>
    builder.add(
      literals.map((l) => [1, l]),
      ">=",
      1,
      weight,
    );
  const price = () => 1 + Math.floor(random.fraction() * [1, 9, 1000, 1e14][(seed >> 1) % 4]);
  times(random.below(variables), () => clause(some(2 + random.below(4))));
  times(random.below(4), () => pairsOf(some(4)).forEach(([a, b]) => clause([-a, -b])));
  const four = some(4);
  if (random.chance(0.5)) four.forEach((left) => clause(four.filter((l) => l !== left).map((l) => -l)));
  times(random.below(3), () => {
    const terms = some(8).map((l) => [price(), l] as const);
    builder.add(terms, random.chance(0.5) ? ">=" : "<=", Math.floor(terms.reduce((sum, [c]) => sum + c, 0) / 2));
  });
  if (seed % 2 === 0)
    times(2 * variables, () =>
      clause(
        some(1 + random.below(2)).map((l) => (seed % 3 ? -l : l)),
        price(),
      ),
    );
  else builder.setObjective(times(variables, (v) => [seed % 3 ? price() : -price(), v + 1]));
  return builder.finish(variables);
}

test("recovered rows leave the solutions as they are, and fixing by cost leaves the cheap ones", () => {
  let [recovered, fixed] = [0, 0];
  const all = assignments(10);
  for (let seed = 0; seed < 200; seed++) {
    const formula = normalise(mixedProblem(seed, 10));
    const rows = recoverCardinality(formula, { work: Infinity }) ?? formula;
    const models = all.filter((values) => meets(formula, values));
    expect(
      all.filter((values) => meets(rows, values)),
      `seed ${seed}`,
    ).toEqual(models);
    recovered += Number(rows !== formula);
    const relaxation = models.length > 0 && answerOf((run) => linearBound(rows, run));
    if (!relaxation) continue;
    const cutoff = models.map((model) => costOf(formula, model)).sort((a, b) => Number(a - b))[
      Math.min(2, models.length - 1)
    ];
    const units = fixedByCost(rows, relaxation, cutoff)
      .filter((_, i) => i % 3 === 1)
      .map(literalOf);
    expect(models.filter((model) => costOf(formula, model) < cutoff && !units.every((l) => holds(l, model)))).toEqual(
      [],
    );
    fixed += units.length;
  }
  expect(Math.min(recovered, fixed)).toBeGreaterThan(50);
});

test("each complete search, and all of them with one pool, reach the optimum that plain search proves, and no higher bound", () => {
  const searches = { improve, raiseBound, improveByCuttingPlanes };
  const together = (formula, run) => {
    run.pool = new ClausePool();
    return takeTurns(
      run,
      Object.entries(searches).map(([name, search]) => ({
        name,
        share: 1,
        stepWork: 1e6,
        start: () => search(formula, run),
      })),
    );
  };
  let optimal = 0;
  for (let seed = 0; seed < 1000 * ROUNDS; seed++) {
    const problem = mixedProblem(seed, seed % 10 ? 22 : 10);
    const [plain, ...others] = [improve, raiseBound, improveByCuttingPlanes, together].map((search, i) => {
      const run = new Run({ random: new Random(seed) });
      const formula = i === 0 ? normalise(problem) : simplify(normalise(problem));
      Array.from(
        searchFormula(
          { ...auto, search: (own, inner) => search(own, inner) },
          (i > 1 && !formula.contradictory && recoverCardinality(formula, { work: Infinity })) || formula,
          run,
          {},
        ),
      );
      const verdict = run.solution && check(problem, run.solution.values().slice(0, problem.variables + 1));
      return run.unsatisfiable ? "none" : [verdict.valid, verdict.cost, run.bound];
    });
    expect(others, `seed ${seed}`).toEqual([plain, plain, plain]);
    if (problem.variables > 10 || plain === "none") continue;
    const costs = assignments(10)
      .map((values) => check(problem, values))
      .filter(({ valid }) => valid)
      .map(({ cost }) => cost);
    const least = costs.reduce((a, b) => (a < b ? a : b));
    expect(plain).toEqual([true, least, least]);
    optimal++;
  }
  expect(optimal).toBeGreaterThan(50);
});

function knapsacks(items: number) {
  const random = new Random(1);
  const sum = (sign: string) => times(items, (i) => `${sign}${500 + random.below(500)} x${i + 1}`).join(" ");
  return `* #variable= ${items} #constraint= 3\nmin: ${sum("-")} ;\n${times(3, () => `${sum("-")} >= -${250 * items} ;\n`).join("")}`;
}

test("branch and cut proves what clause learning cannot, and its work repeats the run", async () => {
  const first = await solved(knapsacks(70), "a.opb");
  expect(first.status).toBe("optimal");
  expect(first.members.find(({ bound }) => bound === first.cost).name).toBe("lp/branch-and-cut");
  const { members, work } = await solved(knapsacks(70), "a.opb");
  expect({ members, work }).toEqual({ members: first.members, work: first.work });
});

test("neighbourhoods of the relaxation find solutions by themselves, and prove nothing", () => {
  const formula = normalise(inputOf(knapsacks(20), "a.opb").problem);
  const run = new Run({ random: new Random(1) });
  Array.from(
    searchNearRelaxation(
      formula,
      run,
      answerOf((own) => linearBound(formula, own)),
    ),
  );
  expect([meets(formula, run.solution.values()), run.bound]).toEqual([true, undefined]);
});

test("a gap ends the run without a claim of optimality", async () => {
  const { status, cost, bound } = await solved(knapsacks(300), "a.opb", { gap: 5 });
  expect(status).toBe("satisfiable");
  expect((Number(cost) - Number(bound)) / -Number(bound)).toBeLessThanOrEqual(0.05);
});

test("a pool passes clauses to the others only, and a reader that falls behind loses them whole", () => {
  const rings = newRings(2);
  const [here, there] = [new ClausePool(rings, 0), new ClausePool(rings, 1)];
  const [a, b, c] = [here.join(5), here.join(5), there.join(5)];
  expect([a([2, 4, 7, 0, 1, 99, 0]), b([]), c([1, 3, 0]), a([])]).toEqual([[], [2, 4, 7, 0], [2, 4, 7, 0], [1, 3, 0]]);
  for (let i = 0; i < 100_000; i++) a([2, 4, 7, 0]);
  expect([c([]), a([1, 5, 0]), c([])]).toEqual([[], [], [1, 5, 0]]);
});
