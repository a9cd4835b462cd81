// The random partial CSPs of Freuder and Wallace, with Beck's costs (section 4.5.2).
import { UsageError } from "../../../base/errors";
import { integer, probability, type ValuesOf } from "../../../base/parameters";
import type { Random } from "../../../base/random";

export const BECK_PARAMETERS = {
  domainShare: probability(0.2, "For beck: chance that a domain has each of twice as many values as variables"),
  satisfiability: probability(0.4, "For beck: chance that a constraint allows a pair of values"),
  maxCost: integer(1, 1, 1000, "For beck: any other pair costs from 1 to this"),
};

export interface BeckProblem {
  readonly sizes: number[];
  /** `costs[a][b]` is the cost of the first variable's value `a` with the second's value `b`. */
  readonly constraints: { readonly scope: [number, number]; readonly costs: number[][] }[];
}

interface Shape extends ValuesOf<typeof BECK_PARAMETERS> {
  readonly variables: number;
  /** The chance of a constraint between two variables, besides those of a spanning tree. */
  readonly density: number;
}

const MAX_PAIRS = 5_000_000;

/** With one seed, problems that differ only in `maxCost` have the same constraints, as Beck's paired sets do. */
export function beckProblem(
  { variables, density, domainShare, satisfiability, maxCost }: Shape,
  random: Random,
): BeckProblem {
  const pairs = (variables + (density * variables ** 2) / 2) * Math.max(1, 2 * variables * domainShare) ** 2;
  if (pairs > MAX_PAIRS) throw new UsageError("that is too large: the limit is 5,000,000 pairs of values");
  const sizes = Array.from({ length: variables }, () => {
    let size = 0;
    for (let value = 0; value < 2 * variables; value++) if (random.chance(domainShare)) size++;
    return Math.max(1, size);
  });
  const cost = (): number => (random.chance(satisfiability) ? 0 : 1 + random.below(maxCost));
  const constraints: BeckProblem["constraints"] = [];
  for (let second = 1; second < variables; second++) {
    const parent = random.below(second);
    for (let first = 0; first < second; first++) {
      if (first !== parent && !random.chance(density)) continue;
      const costs = Array.from({ length: sizes[first] }, () => Array.from({ length: sizes[second] }, cost));
      constraints.push({ scope: [first, second], costs });
    }
  }
  return { sizes, constraints };
}
