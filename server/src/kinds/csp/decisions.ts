import { type Decisions, namedValues, numberValues, wordAt } from "../../instance/plans/decisions";
import { modelOf } from "./ground";
import type { Csp } from "./schema";

export function decisions(json: Csp): Decisions {
  return {
    heading: "Variable",
    list: modelOf(json).variables.map(({ name, domain }) => ({
      subject: name,
      values: Array.isArray(domain)
        ? namedValues(domain.map(String))
        : numberValues(domain.min, domain.max, domain.min),
      inSolution: (solution) => wordAt(solution, ["variables", name]),
    })),
  };
}
