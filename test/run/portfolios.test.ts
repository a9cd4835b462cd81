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
import { costOf, holds, literalOf } from "../../server/src/formula/formula";
import { normalise } from "../../server/src/formula/normalise";
import { simplify } from "../../server/src/formula/simplify";
import { ClauseBuilder } from "../../server/src/model/builders";
import { check } from "../../server/src/model/check";
import { ClausePool, newRings } from "../../server/src/portfolio/pool";
import { Run } from "../../server/src/portfolio/run";
import { takeTurns } from "../../server/src/portfolio/scheduler";
import { searchFormula } from "../../server/src/portfolio/solver";
import { auto } from "../../server/src/run/auto";
import { runHere } from "../../server/src/run/here";
import { linearMember } from "../../server/src/run/portfolios/linear";
import { planRun } from "../../server/src/run/request";
import { someLiterals } from "../exact/sat/formulas";
import { assignments, meets, mixedProblem, pairsOf } from "../exact/optimise/problems";
import { inputOf } from "../support/recording";
import { answerOf } from "../support/search";

beforeAll(loadHighs);
const ROUNDS = Number(process.env.FUZZ ?? 1);
const textOf = (clauses: number[][]) =>
  `p cnf ${Math.max(...clauses.flat())} ${clauses.length}\n${clauses.map((c) => `${c.join(" ")} 0\n`).join("")}`;
const solved = async (text: string, name?: string, request = {}) =>
  (await runHere(inputOf(text, name), planRun({ solver: "auto", seed: 1, maxWork: 3e9, ...request }))).result;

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
    const units = fixedByCost(rows, relaxation, cutoff);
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
  expect(first.members.find(({ bound }) => bound === first.cost).name).toMatch(/^lp\//);
  expect(first.members.map(({ name }) => name)).toContain("lp/branch-and-cut");
  const { members, work } = await solved(knapsacks(70), "a.opb");
  expect({ members, work }).toEqual({ members: first.members, work: first.work });
});

test("neighbourhoods of the relaxation find solutions by themselves, and prove only once they are the whole problem", () => {
  const [small, large] = [20, 2000].map((items) => {
    const formula = normalise(inputOf(knapsacks(items), "a.opb").problem);
    const run = new Run({ random: new Random(1) });
    const relaxation = answerOf((own) => linearBound(formula, own));
    searchNearRelaxation(formula, run, relaxation).next();
    expect(meets(formula, run.solution.values())).toBe(true);
    return run;
  });
  expect([small.bound, large.bound]).toEqual([small.cutoff, undefined]);
});

test.each([0, 1])("a budget among the constraints is decided as an objective, %i below the optimum", async (less) => {
  const random = new Random(3);
  const sets = times(120, () => someLiterals(random, 20, 2).map(Math.abs));
  const terms = (sign: string) => sets.map((_, i) => `${sign}${100 + ((i * i) % 97)} x${i + 1}`).join(" ");
  const rows = times(
    20,
    (e) => `${sets.flatMap((set, i) => (set.includes(e + 1) ? `+1 x${i + 1}` : [])).join(" ")} >= 1 ;\n`,
  );
  const { cost, status } = await solved(`min: ${terms("+")} ;\n${rows.join("")}`, "a.opb");
  expect(status).toBe("optimal");
  const formula = normalise(inputOf(`${terms("-")} >= ${less - Number(cost)} ;\n${rows.join("")}`, "a.opb").problem);
  const run = new Run({ random });
  Array.from(linearMember(() => formula, 1, 1).start(run));
  expect([run.unsatisfiable, run.solution && meets(formula, run.solution.values())]).toEqual(
    less ? [true, undefined] : [false, true],
  );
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
