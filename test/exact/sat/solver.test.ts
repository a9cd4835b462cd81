import { expect, test } from "vitest";
import { Random } from "../../../server/src/base/random";
import { Count } from "../../../server/src/exact/sat/names";
import { OPTIONS } from "../../../server/src/exact/sat/options";
import { Cdcl, type Terms } from "../../../server/src/exact/sat/solver";
import { holds } from "../../../server/src/formula/formula";
import { ClauseBuilder } from "../../../server/src/model/builders";
import { checkProof } from "../../../server/src/model/drat";
import { circuitFormula, someLiterals, TINY } from "./formulas";

const ROUNDS = Number(process.env.FUZZ ?? 1);
const satisfies = (model: ArrayLike<number>, clauses: number[][]) =>
  clauses.every((c) => c.some((l) => holds(l, model)));

test("every default lies in its range", () => {
  for (const { least, usual, most } of Object.values(OPTIONS)) expect(least <= usual && usual <= most).toBe(true);
});

test("with tiny limits every technique fires, and each answer has a certificate", () => {
  const answers = { satisfiable: 0, unsatisfiable: 0, paused: 0 };
  const names = Object.keys(Count).filter((name) => isNaN(+name) && !["inequalities", "imported"].includes(name));
  const totals = Object.fromEntries(names.map((name) => [name, 0]));
  for (let seed = 0; seed < 2000 * ROUNDS; seed++) {
    const random = new Random(seed);
    const { variables, clauses } = circuitFormula(random);
    const steps = [];
    const log = (deletes: boolean) => (literals: number[]) => void steps.push({ deletes, literals });
    const solver = new Cdcl(variables, random, {
      proof: { add: log(false), remove: log(true) },
      options: TINY,
      eliminates: true,
    });
    const problem = new ClauseBuilder();
    for (const clause of clauses)
      for (const sink of [solver.addClause.bind(solver), problem.add.bind(problem)]) sink(clause);
    const answer = solver.search(Infinity);
    const valid =
      answer === "satisfiable"
        ? satisfies(solver.model(), clauses)
        : checkProof(problem.finish(variables), steps).valid;
    expect(valid, `seed ${seed}`).toBe(true);
    answers[answer]++;
    for (const name of names) totals[name] += solver.count(name as keyof typeof Count);
  }
  expect(Math.min(answers.satisfiable, answers.unsatisfiable)).toBeGreaterThan(300);
  expect(Object.entries(totals).filter(([, total]) => total < 200)).toEqual([]);
});

test("frozen variables survive simplification: assumptions on them are answered as without it", () => {
  let eliminated = 0;
  for (let seed = 0; seed < 200 * ROUNDS; seed++) {
    const random = new Random(seed);
    const { variables, clauses } = circuitFormula(random);
    clauses.length -= 25;
    const plain = new Cdcl(variables, random, { options: { probeGap: 0, eliminateGap: 0 } });
    const solver = new Cdcl(variables, random, { options: TINY, eliminates: true });
    const frozen = someLiterals(random, variables, 12);
    for (const literal of frozen) solver.freeze(literal);
    for (let round = 0, added = 0; round < 20; round++) {
      const some = (size: number) => someLiterals(random, 12, size).map((l) => Math.sign(l) * frozen[Math.abs(l) - 1]);
      const assumptions = some(4);
      for (; added < clauses.length; added++) for (const one of [plain, solver]) one.addClause(clauses[added]);
      for (const one of [plain, solver]) one.assume(assumptions);
      const answer = solver.search(Infinity);
      expect(answer, `seed ${seed}`).toBe(plain.search(Infinity));
      if (answer === "satisfiable")
        expect(satisfies(solver.model(), [...clauses, ...assumptions.map((l) => [l])])).toBe(true);
      plain.assume(solver.core);
      if (answer === "unsatisfiable") expect(plain.search(Infinity)).toBe(answer);
      clauses.push(some(4));
    }
    eliminated += solver.count("eliminated") + solver.count("substituted");
  }
  expect(eliminated).toBeGreaterThan(1000);
});

test.each([4, 2 ** 20])(
  "cutting planes with coefficients up to %i agree with clause learning",
  (largestCoefficient) => {
    const totals = { satisfiable: 0, unsatisfiable: 0, inequalities: 0 };
    for (let seed = 0; seed < 600 * ROUNDS; seed++) {
      const random = new Random(seed);
      const largest = [1, 5, 100, 1e12][seed % 4];
      const rows = Array.from({ length: 26 + random.below(20) }, () => {
        const terms = someLiterals(random, 28, 3 + random.below(10)).map(
          (l) => [1 + Math.floor(random.fraction() * largest), l] as const,
        );
        return { terms, degree: Math.ceil(terms.reduce((sum, [c]) => sum + c, 0) * 0.4) };
      });
      const assumptions = someLiterals(random, 28, seed % 3);
      const [answer, other] = [1, 0].map((cuttingPlanes) => {
        const solver = new Cdcl(28, random, { options: { ...TINY, cuttingPlanes, largestCoefficient } });
        for (const { terms, degree } of rows) solver.addRow(terms, degree);
        solver.assume(assumptions);
        const result = solver.search(Infinity);
        const model = solver.model();
        const holdsAll = rows.every(
          ({ terms, degree }) => terms.reduce((sum, [c, l]) => sum + c * +holds(l, model), 0) >= degree,
        );
        expect(holdsAll || result === "unsatisfiable").toBe(true);
        totals.inequalities += solver.count("inequalities");
        return result;
      });
      expect(answer, `seed ${seed}`).toBe(other);
      totals[answer]++;
    }
    expect(Math.min(...Object.values(totals))).toBeGreaterThan(50);
  },
);

test("assumptions over clauses and rows give models and cores that brute force confirms", () => {
  const totals = { models: 0, cores: 0, smaller: 0 };
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const solver = new Cdcl(12, random, { options: TINY });
    let models = Array.from({ length: 4096 }, (_, bits) => Array.from({ length: 13 }, (_, v) => ((2 * bits) >> v) & 1));
    const meets = (model: ArrayLike<number>, literals: number[]) => literals.every((l) => holds(l, model));
    for (let round = 0; round < 30; round++) {
      const literals = someLiterals(random, 12, round % 3 ? 3 : 7);
      const terms: Terms = literals.map((literal) => [round % 3 ? 1 : 1 + random.below(4), literal]);
      const degree = round % 3 ? 1 : 5;
      if (degree === 1) solver.addClause(literals);
      else solver.addRow(terms, degree);
      models = models.filter((model) => terms.reduce((sum, [c, l]) => sum + c * +holds(l, model), 0) >= degree);

      const assumptions = someLiterals(random, 12, 5);
      solver.assume(assumptions);
      if (solver.search(Infinity) === "satisfiable") {
        const model = solver.model();
        expect(meets(model, assumptions) && models.some((other) => other.every((x, v) => x === model[v]))).toBe(true);
        totals.models++;
      } else {
        expect(assumptions).toEqual(expect.arrayContaining(solver.core));
        expect(models.some((model) => meets(model, solver.core))).toBe(false);
        totals.cores++;
        if (solver.core.length < 5) totals.smaller++;
      }
    }
  }
  expect(Math.min(...Object.values(totals))).toBeGreaterThan(100);
});

test("a core names only what conflicts, and failed assumptions leave the solver usable", () => {
  const solver = new Cdcl(4, new Random(1));
  solver.addClause([-1, 2]);
  solver.addClause([-2, -3]);
  const coreOf = (assumptions: number[]) => {
    solver.assume(assumptions);
    return solver.search(Infinity) === "unsatisfiable" ? solver.core.sort((a, b) => a - b) : undefined;
  };
  expect([coreOf([4, 1, 3]), coreOf([4, -4]), coreOf([4, 1]), solver.refuted]).toEqual([
    [1, 3],
    [-4, 4],
    undefined,
    false,
  ]);
  solver.addClause([3]);
  expect(coreOf([4, 1])).toEqual([1]);
  solver.addClause([1]);
  expect([coreOf([4]), solver.refuted]).toEqual([[], true]);
});
