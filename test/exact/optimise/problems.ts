// Seeded problems with costs, and their optima by brute force.
import { times } from "../../../server/src/base/lists";
import { Random } from "../../../server/src/base/random";
import { violationsOf } from "../../../server/src/formula/formula";
import { LinearBuilder } from "../../../server/src/model/builders";
import { check } from "../../../server/src/model/check";
import { someLiterals } from "../sat/formulas";

export const pairsOf = <T>(items: T[]) => items.flatMap((a, i) => items.slice(i + 1).map((b) => [a, b]));
export const assignments = (variables: number) =>
  times(2 ** variables, (bits) => Uint8Array.from(times(variables + 1, (v) => ((2 * bits) >> v) & 1)));
export const meets = (formula, values) => violationsOf(formula, values) === 0;

/** Absent without a solution. */
export function leastCost(problem, all = assignments(problem.variables)) {
  const costs = all.map((values) => check(problem, values)).flatMap(({ valid, cost }) => (valid ? (cost ?? 0n) : []));
  return costs.length > 0 ? costs.reduce((a, b) => (a < b ? a : b)) : undefined;
}

/** Covers, exclusions, parts of "at most two", knapsack rows and costs of all sizes. */
export function mixedProblem(seed: number, variables: number) {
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

/** What presolve looks for: implications, equal literals, twin gates, parallel columns and soft covers. */
export function redundantProblem(seed: number, variables: number) {
  const random = new Random(seed);
  const builder = new LinearBuilder(true);
  const some = (size: number) =>
    someLiterals(random, variables, size).map((l) => (random.chance(0.8) ? Math.abs(l) : l));
  const price = () => 1 + random.below([1, 3, 50][seed % 3]) + (seed % 7 === 0 ? random.below(2) * 1e15 : 0);
  const row = (terms: number[][], degree: number, weight?: number) => builder.add(terms as never, ">=", degree, weight);
  const clause = (literals: number[], weight?: number) =>
    row(
      literals.map((l) => [1, l]),
      1,
      weight,
    );
  const shapes = [
    ([a, b]) => clause([-a, b]),
    ([a, b]) => [clause([-a, b]), clause([a, -b])],
    ([a, b, c, d]) => [c, d].map((out) => [clause([-out, a]), clause([-out, b]), clause([out, -a, -b])]),
    ([a, b, c, d]) => [
      row(
        [a, b, c].map((l) => [1, -l]),
        2,
      ),
      row(
        [
          [price(), a],
          [2, b],
          [2, c],
          [3, d],
        ],
        4,
      ),
    ],
    ([a, b, c, d]) =>
      row(
        [
          [1, a],
          [2, b],
          [3, c],
          [2, d],
        ],
        3,
        random.chance(0.5) ? price() : undefined,
      ),
    ([a, b, c]) => clause([a, b, c], price()),
    ([a, b, c]) => clause([a, b, c]),
  ];
  times(1 + random.below(variables), () => shapes[random.below(shapes.length)](some(4)));
  times(variables, (v) => random.chance(0.8) && clause([random.chance(0.9) ? -v - 1 : v + 1], price()));
  return builder.finish(variables);
}
