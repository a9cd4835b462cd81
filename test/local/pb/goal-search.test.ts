// Goals: equalities with priced deviations of their own.
import { expect, test } from "vitest";
import { times } from "../../../server/src/base/lists";
import { Random } from "../../../server/src/base/random";
import { total } from "../../../server/src/base/statistics";
import { goalsOf } from "../../../server/src/formula/goals";
import { normalise } from "../../../server/src/formula/normalise";
import { searchGoals } from "../../../server/src/local/pb/goal-search";
import { Run } from "../../../server/src/portfolio/run";
import { runHere } from "../../../server/src/run/here";
import { planRun } from "../../../server/src/run/request";
import { assignments, leastCost, meets } from "../../exact/optimise/problems";
import { inputOf } from "../../support/recording";

const term = (coefficient: number, literal: string) => `${coefficient < 0 ? "" : "+"}${coefficient} ${literal}`;
const formulaOf = (text: string) => normalise(inputOf(text, "a.opb").problem);

/** Each row is a sum over the same variables, with `digits` binary digits under its target and over it. */
function goalProblem(rows: number[][], targets: number[], digits: number, more = { costs: "", rows: "" }) {
  let last = rows[0].length;
  const costs = [more.costs];
  const lines = rows.map((row, r) => {
    const deviations = [1, -1].flatMap((sign) =>
      times(digits, (digit) => {
        costs.push(term(2 ** digit, `x${++last}`));
        return term(sign * 2 ** digit, `x${last}`);
      }),
    );
    return `${[...row.map((a, i) => term(a, `x${i + 1}`)), ...deviations].join(" ")} = ${targets[r]} ;\n`;
  });
  return `min: ${costs.join(" ")} ;\n${lines.join("")}${more.rows}`;
}

function searched(formula, seed: number, maxFlips: number) {
  const run = new Run({ random: new Random(seed), maxFlips, maxTries: 1 });
  Array.from(searchGoals(formula, goalsOf(formula), run));
  return run;
}

test.each([
  ["an equality with priced variables of its own", "+2 x1 +3 x2 +1 x3 -1 ~x4 = 2 ;", [[3, 4]]],
  ["not a variable that is in another constraint", "+2 x1 +3 x2 +1 x3 -1 x4 = 2 ;\n+1 x4 +1 x1 >= 1 ;", [[3]]],
  ["no inequality", "+2 x1 +3 x2 +1 x3 -1 x4 >= 2 ;", []],
  ["no range", "+2 x1 +2 x2 +1 x3 +1 x4 >= 2 ;\n+2 x1 +2 x2 +1 x3 +1 x4 <= 3 ;", []],
  ["no equality without a price", "+2 x1 +3 x2 +1 x5 = 3 ;", []],
])("a goal is %s", (_, rows, deviations) => {
  const goals = [...goalsOf(formulaOf(`min: +1 x3 +1 x4 ;\n${rows}\n`)).values()];
  expect(goals.map((goal) => goal.deviations.map(({ literal }) => literal).sort())).toEqual(deviations);
});

test("the search finds the optimum of brute force, beside other constraints and costs", () => {
  const all = assignments(12);
  let solvable = 0;
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const signed = (most: number) => (1 + random.below(most)) * (random.chance(0.3) ? -1 : 1);
    const sum = (most: number) => times(4, (i) => term(signed(most), `x${i + 1}`)).join(" ");
    const rows = times(2, () => times(4, () => signed(3)));
    const more = { costs: sum(4), rows: `${sum(2)} >= ${random.below(3)} ;\n` };
    const { problem } = inputOf(goalProblem(rows, [signed(4), signed(4)], 2, more), "a.opb");
    const formula = normalise(problem);
    if (formula.contradictory || goalsOf(formula).size < 2) continue;
    const { solution } = searched(formula, seed, 300);
    expect(solution?.cost, `seed ${seed}`).toBe(leastCost(problem, all));
    if (solution) expect(meets(formula, solution.values())).toBe(true);
    solvable += Number(solution !== undefined);
  }
  expect(solvable).toBeGreaterThan(50);
});

test("tables that would be too large are not made", () => {
  const run = searched(formulaOf(goalProblem([[1e9, 2e9 + 1, 3e9]], [4e9], 31)), 1, 100);
  expect([run.best, run.work]).toEqual([undefined, 0]);
});

test("auto's best market split is found by its goals", async () => {
  const random = new Random(5);
  const rows = times(6, () => times(50, () => 1 + random.below(99)));
  const halves = rows.map((row) => total(row) >> 1);
  const input = inputOf(goalProblem(rows, halves, 8), "a.opb");
  const { result } = await runHere(input, planRun({ solver: "auto", seed: 1, maxWork: 1e8 }));
  expect(result.members.find(({ cost }) => cost === result.cost).name).toBe("goals");
  expect(result.cost).toBeLessThan(20);
});
