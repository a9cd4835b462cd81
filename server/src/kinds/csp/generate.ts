// Random binary problems, as in Thornton's section 4.4.2 (after Prosser), and random graphs to colour.
import { UsageError } from "../../base/errors";
import { shuffled, times } from "../../base/lists";
import { grouped } from "../../base/numbers";
import { choice, flag, integer, probability, type ValuesOf } from "../../base/parameters";
import type { Random } from "../../base/random";
import { colouringOf } from "./colouring";
import { BECK_PARAMETERS, beckProblem, type BeckProblem } from "./relaxation/generate";

export const parameters = {
  family: choice(
    ["binary", "colouring", "beck"],
    "Random tables on pairs of variables, a graph to colour, or a partial CSP",
  ),
  variables: integer("auto", 1, 2000, "Variables, or vertices: 30, or 10 for beck"),
  values: integer(10, 1, 1000, "Values in each domain of a binary problem"),
  density: probability("auto", "Share of the pairs of variables with a constraint: 0.4, or 0.3 and a tree for beck"),
  tightness: probability(0.32, "Share of the pairs of values that a constraint forbids"),
  planted: flag(false, "Never forbid one hidden assignment, so that there is a solution"),
  maxWeight: integer(0, 0, 1e6, "Above 0, constraints are soft, with weights from 1 to this"),
  ...BECK_PARAMETERS,
};

const MOST_TUPLES = 5_000_000;

export function generate(given: ValuesOf<typeof parameters>, random: Random): object {
  const { values, tightness, planted, maxWeight } = given;
  const isBeck = given.family === "beck";
  const variables = given.variables !== "auto" ? given.variables : isBeck ? 10 : 30;
  const density = given.density !== "auto" ? given.density : isBeck ? 0.3 : 0.4;
  if (isBeck) return instanceOfBeck(beckProblem({ ...given, variables, density }, random));
  const count = Math.round(density * ((variables * (variables - 1)) / 2));
  if (given.family === "binary" && count * values ** 2 > MOST_TUPLES) {
    throw new UsageError(`that would draw from more than the limit of ${grouped(MOST_TUPLES)} tuples`);
  }
  const pairs = times(variables, (b) => times(b, (a) => [a, b] as const)).flat();
  const edges = shuffled(pairs, random).slice(0, count);
  edges.sort((p, q) => p[0] - q[0] || p[1] - q[1]);
  if (given.family === "colouring") return colouringOf(variables, edges);
  const hidden = times(variables, () => 1 + random.below(values));
  const tuples = times(values ** 2, (code) => [1 + Math.floor(code / values), 1 + (code % values)]);
  return {
    problem: "csp",
    format: 1,
    variables: times(variables, (v) => ({ name: `x${v + 1}`, domain: { min: 1, max: values } })),
    constraints: edges.map(([a, b]) => ({
      type: "table",
      variables: [`x${a + 1}`, `x${b + 1}`],
      weight: maxWeight > 0 ? 1 + random.below(maxWeight) : undefined,
      forbidden: shuffled(tuples, random)
        .filter(([x, y]) => !planted || x !== hidden[a] || y !== hidden[b])
        .slice(0, Math.round(tightness * tuples.length))
        .sort((p, q) => p[0] - q[0] || p[1] - q[1]),
    })),
  };
}

// Beck's random partial CSPs as an instance file: tables whose other pairs of values are relaxations.

function instanceOfBeck({ sizes, constraints }: BeckProblem): object {
  return {
    problem: "csp",
    format: 1,
    variables: sizes.map((size, v) => ({ name: `x${v + 1}`, domain: { min: 1, max: size } })),
    constraints: constraints.map(({ scope, costs }) => {
      const pairsAt = (cost: number): number[][] =>
        costs.flatMap((row, a) => row.flatMap((own, b) => (own === cost ? [[a + 1, b + 1]] : [])));
      const prices = [...new Set(costs.flat())].filter((cost) => cost > 0).sort((a, b) => a - b);
      // The dearest relaxation allows everything that is left, which is what a weight says.
      const weight = prices.pop() ?? 1;
      const relaxations = prices.length > 0 ? prices.map((cost) => ({ cost, allow: pairsAt(cost) })) : undefined;
      return { type: "table", variables: scope.map((v) => `x${v + 1}`), weight, allowed: pairsAt(0), relaxations };
    }),
  };
}
