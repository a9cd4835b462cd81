// Conflicts whose tests are hard, or are made to seem so.
import { beforeAll, expect, test } from "vitest";
import { times } from "../../server/src/base/lists";
import { Random } from "../../server/src/base/random";
import { loadHighs } from "../../server/src/exact/lp/program";
import { type Formula, originOf, slackOf } from "../../server/src/formula/formula";
import { surrogateOf, withSum } from "../../server/src/query/counting";
import { Decision } from "../../server/src/query/decision";
import { formulaOf, groupsIn, groupsOf } from "../../server/src/query/groups";
import { Inquiry } from "../../server/src/query/inquiry";
import { minimise } from "../../server/src/query/minimise";
import { trim } from "../../server/src/query/trim";
import { auto } from "../../server/src/run/auto";
import { someLiterals } from "../exact/sat/formulas";
import { inputOf } from "../support/recording";
import { answerOf, product } from "./support";

beforeAll(loadHighs);

const VARIABLES = 7;
const newInquiry = () => new Inquiry(() => undefined);
const formulaIn = (lines: string[], name: string) => formulaOf(groupsOf(inputOf(lines.join("\n"), name).problem));

function clauses(random: Random): Formula {
  const lines = times(45, () => `${someLiterals(random, VARIABLES, 2 + random.below(2)).join(" ")} 0`);
  return formulaIn([`p cnf ${VARIABLES} 45`, ...lines], "a.cnf");
}

function rows(random: Random, count = 12): Formula {
  const term = (literal: number) => `+${1 + random.below(4)} ${literal < 0 ? "~" : ""}x${Math.abs(literal)}`;
  const row = () =>
    `${someLiterals(random, VARIABLES, 4).map(term).join(" ")} ${random.chance(0.1) ? "=" : ">="} ${2 + random.below(3)} ;`;
  return formulaIn(times(count, row), "a.opb");
}

/** For each assignment, the groups that it breaks. */
function breaches(formula: Formula): number[][] {
  return product<number>(Array(formula.variables).fill([0, 1])).map((bits) =>
    times(formula.count, (c) => c)
      .filter((c) => slackOf(formula, c, Uint8Array.from([0, ...bits])) < 0)
      .map((c) => originOf(formula, c)),
  );
}

const canHold = (all: number[][], groups: readonly number[]) =>
  all.some((broken) => !broken.some((group) => groups.includes(group)));

test.each(Object.entries({ clauses, rows }))(
  "a conflict of %s is minimal however its tests are answered",
  (_, make) => {
    let conflicts = 0;
    for (let seed = 0; seed < 60; seed++) {
      const formula = make(new Random(seed));
      const all = breaches(formula);
      if (formula.contradictory || canHold(all, groupsIn(formula))) continue;
      const inquiry = newInquiry();
      const limits = { conflicts: seed % 3, work: seed % 2 === 0 ? 1e3 : 1e6 };
      answerOf(minimise(formula, groupsIn(formula), auto, inquiry, 0, limits));
      const { members, minimal } = inquiry.conflict;
      expect([minimal, canHold(all, members)], `seed ${seed}`).toEqual([true, false]);
      for (const i of members.keys()) expect(canHold(all, members.toSpliced(i, 1)), `seed ${seed}`).toBe(true);
      conflicts++;
    }
    expect(conflicts).toBeGreaterThan(20);
  },
);

test("a trimmed proof leaves a conflict, and mostly under half of these clauses", () => {
  const sizes = times(100, (seed) => {
    const formula = clauses(new Random(seed));
    const all = breaches(formula);
    const core = answerOf(trim(formula, newInquiry().newRun(), Infinity));
    expect(core === undefined, `seed ${seed}`).toBe(canHold(all, groupsIn(formula)));
    if (core) expect(canHold(all, core), `seed ${seed}`).toBe(false);
    return core?.length ?? Infinity;
  });
  expect(sizes.filter((size) => size < 22).length).toBeGreaterThan(50);
});

test("a surrogate constraint loses no solution", () => {
  let sums = 0;
  for (let seed = 0; seed < 100; seed++) {
    const formula = rows(new Random(seed), 6);
    const sum = answerOf(surrogateOf(formula, newInquiry().newRun()));
    if (!sum || formula.contradictory) continue;
    const solutions = (own: Formula) => breaches(own).map((broken) => !own.contradictory && broken.length === 0);
    expect(solutions(withSum(formula, sum)), `seed ${seed}`).toEqual(solutions(formula));
    sums++;
  }
  expect(sums).toBeGreaterThan(50);
});

test("a budget for 12 queens that fractions can meet is refuted with a surrogate, in work that is too little without", () => {
  const random = new Random(1);
  const squares = times(144, (i) => ({ name: `x${i + 1}`, row: Math.floor(i / 12), column: i % 12 }));
  const prices = squares.map(({ name }) => `+${1 + random.below(12)} ${name}`).join(" ");
  const lines = (count: number, relation: string, lineOf: (square: (typeof squares)[0]) => number) =>
    times(count, (line) => squares.filter((square) => lineOf(square) === line)).map(
      (own) => `${own.map(({ name }) => `+1 ${name}`).join(" ")} ${relation} 1 ;`,
    );
  const board = [
    ...lines(12, "=", ({ row }) => row),
    ...lines(12, "=", ({ column }) => column),
    ...lines(23, "<=", ({ row, column }) => row + column),
    ...lines(23, "<=", ({ row, column }) => 11 + row - column),
  ];
  function answer(budget: number, counts: boolean): string {
    const decision = new Decision(formulaIn([...board, `${prices} <= ${budget} ;`], "a.opb"), auto, newInquiry());
    if (counts) answerOf(decision.count());
    answerOf(decision.pursue(2e7));
    decision.end();
    return decision.isOpen ? "open" : decision.core ? "counted" : decision.refuted ? "refuted" : "solved";
  }
  expect([answer(32, true), answer(37, true), answer(37, false)]).toEqual(["counted", "refuted", "open"]);
});
