// Small seeded problems of every Boolean kind, and their answers by brute force.
import { Random } from "../../server/src/base/random";
import { ClauseBuilder, LinearBuilder, type Term } from "../../server/src/model/builders";
import { check } from "../../server/src/model/check";
import { type BooleanProblem, HARD, RELATIONS } from "../../server/src/model/problem";

export const KINDS = ["cnf", "wcnf", "opb", "wbo", "wide"] as const;
export type Kind = (typeof KINDS)[number];

/** Repeated and opposite literals, empty constraints, zero weights and products all occur. */
export function randomProblem(kind: Kind, seed: number, maxVariables = 8): BooleanProblem {
  const random = new Random(seed);
  const variables = 1 + random.below(maxVariables);
  const literal = () => (1 + random.below(variables)) * (random.chance(0.5) ? 1 : -1);
  const several = <T>(least: number, most: number, make: () => T) =>
    Array.from({ length: least + random.below(most - least + 1) }, make);
  const scale = kind === "wide" ? 2n ** BigInt(52 + random.below(40)) : 1n;
  const number = (limit: number) =>
    BigInt(random.below(2 * limit + 1) - limit) * scale + (kind === "wide" ? BigInt(random.below(5) - 2) : 0n);
  const weight = () => (random.chance(0.4) ? HARD : BigInt(random.below(6)) * scale + BigInt(random.below(2)));

  if (kind === "cnf" || kind === "wcnf") {
    const builder = new ClauseBuilder(kind === "wcnf");
    several(0, 5 * variables, () =>
      builder.add(several(random.chance(0.9) ? 2 : +random.chance(0.9), 4, literal), weight()),
    );
    return builder.finish(variables);
  }
  const soft = kind === "wbo" || (kind === "wide" && random.chance(0.5));
  const builder = new LinearBuilder(soft);
  const product = () => variables + 1 + builder.addProduct(several(2, 3, literal));
  const term = (): Term => [number(5), random.chance(0.1) ? product() : literal()];
  several(0, variables + 1, () => {
    const relation = RELATIONS[random.chance(0.3) ? 0 : random.below(RELATIONS.length)];
    const slack = relation.includes(">") ? -2n : relation.includes("<") ? 2n : 0n;
    builder.add(several(+random.chance(0.95), 6, term), relation, number(2) + slack * scale, weight());
  });
  if (!soft && random.chance(0.8)) builder.setObjective(several(0, 8, term), random.chance(0.3));
  return builder.finish(variables, soft && random.chance(0.3) ? BigInt(1 + random.below(6)) * scale : undefined);
}

export function randomKSat(variables: number, clauses: number, seed: number, size = 3): BooleanProblem {
  const random = new Random(seed);
  const builder = new ClauseBuilder();
  for (let c = 0; c < clauses; c++) {
    const clause: number[] = [];
    while (clause.length < size) {
      const variable = 1 + random.below(variables);
      if (!clause.includes(variable) && !clause.includes(-variable))
        clause.push(random.chance(0.5) ? variable : -variable);
    }
    builder.add(clause);
  }
  return builder.finish(variables);
}

/** The least cost of a solution (0 without an objective), or undefined when there is none. */
export function bruteForce(problem: BooleanProblem): bigint | undefined {
  const values = new Uint8Array(problem.variables + 1);
  let least: bigint | undefined;
  for (let bits = 0; bits < 2 ** problem.variables; bits++) {
    for (let v = 1; v <= problem.variables; v++) values[v] = (bits >> (v - 1)) & 1;
    const { valid, cost = 0n } = check(problem, values);
    if (valid && (least === undefined || cost < least)) least = cost;
  }
  return least;
}
