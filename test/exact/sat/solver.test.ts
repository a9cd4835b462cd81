import { expect, test } from "vitest";
import { Random } from "../../../server/src/base/random";
import { DEFAULTS, OPTIONS, type Options } from "../../../server/src/exact/sat/options";
import { Cdcl, type Terms } from "../../../server/src/exact/sat/solver";
import { holds } from "../../../server/src/formula/formula";
import { refutes } from "../../support/drat";

const TINY = {
  ...(Object.fromEntries(Object.entries(OPTIONS).map(([name, { least }]) => [name, least])) as Options),
  check: 1,
};

function someLiterals(random: Random, variables: number, size: number) {
  const chosen = new Set<number>();
  while (chosen.size < size) chosen.add(1 + random.below(variables));
  return [...chosen].map((variable) => (random.chance(0.5) ? variable : -variable));
}

test("every default lies in its range", () => {
  for (const { least, usual, most } of Object.values(OPTIONS)) expect(least <= usual && usual <= most).toBe(true);
});

test("with tiny limits, mid-size formulas reach every hard part, and each answer has a certificate", () => {
  const totals = { satisfiable: 0, unsatisfiable: 0, paused: 0, restarts: 0, reductions: 0, rephases: 0, modes: 0 };
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const clauses = Array.from({ length: 345 }, () => someLiterals(random, 80, 3));
    let proof = "";
    const line = (prefix: string) => (clause: readonly number[]) =>
      void (proof += `${prefix}${[...clause, 0].join(" ")}\n`);
    const solver = new Cdcl(80, random, { add: line(""), remove: line("d ") }, TINY);
    for (const clause of clauses) solver.addClause(clause);
    const answer = solver.search(Infinity);
    const model = solver.model();
    if (answer === "satisfiable") expect(clauses.every((clause) => clause.some((l) => holds(l, model)))).toBe(true);
    else expect(refutes(clauses, proof), `seed ${seed}`).toBe(true);
    totals[answer]++;
    for (const name of ["restarts", "reductions", "rephases", "modes"] as const) totals[name] += solver.schedule[name];
  }
  expect(Math.min(totals.satisfiable, totals.unsatisfiable)).toBeGreaterThan(10);
  expect(Math.min(totals.restarts, totals.reductions, totals.rephases, totals.modes)).toBeGreaterThan(100);
});

test("assumptions over clauses and rows give models and cores that brute force confirms", () => {
  const totals = { models: 0, cores: 0, smaller: 0 };
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const solver = new Cdcl(12, random, undefined, TINY);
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
  const solver = new Cdcl(4, new Random(1), undefined, DEFAULTS);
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
