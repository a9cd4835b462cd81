// Beck's random partial CSPs as an instance file: tables whose other pairs of values are relaxations.
import type { BeckProblem } from "./relaxation/generate";

export function instanceOfBeck({ sizes, constraints }: BeckProblem): object {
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
