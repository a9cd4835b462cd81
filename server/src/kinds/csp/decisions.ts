import { type Decisions, namedValues, numberValues, wordAt } from "../../instance/plans/decisions";
import type { Csp } from "./schema";

export function decisions({ variables }: Csp): Decisions {
  return {
    heading: "Variable",
    list: variables.map(({ name, domain }) => ({
      subject: name,
      values: Array.isArray(domain)
        ? namedValues(domain.map(String))
        : numberValues(domain.min, domain.max, domain.min),
      inSolution: (solution) => wordAt(solution, ["variables", name]),
    })),
  };
}
