// Beck's solvers as the registry lists them. Every command loads this file, so it imports no search.
import { choice, integer, type Parameters } from "../../../base/parameters";

const SOURCES = ["least-constraints", "most-constraints", "most-violated", "random"] as const;

export interface RepairOptions {
  readonly source: (typeof SOURCES)[number];
  readonly iterations: number;
  readonly reach: number;
}

function repairParameters(iterations: number, source: RepairOptions["source"]): Parameters {
  return {
    source: choice([source, ...SOURCES.filter((other) => other !== source)], "Where each iteration starts"),
    iterations: integer(iterations, 0, 1e9, "Iterations at most, each from one source variable"),
    reach: integer(20, 1, 500, "Variables that one propagation enters at most; the others keep their values"),
  };
}

const citation = "Beck 1994";

export const RELAXATION_SOLVERS = [
  { id: "pnb", title: "Partial non-backtracking", citation, parameters: {} },
  { id: "smv", title: "Single min-value relaxation", citation, parameters: repairParameters(10, "least-constraints") },
  { id: "mmv", title: "Multiple min-value relaxation", citation, parameters: repairParameters(2, "least-constraints") },
  { id: "mc", title: "MinConflicts-like relaxation", citation, parameters: repairParameters(50, "most-violated") },
  { id: "pefc3", title: "Partial extended forward checking", citation: "Freuder and Wallace 1992", parameters: {} },
] as const;

export type RelaxationSolver = (typeof RELAXATION_SOLVERS)[number]["id"];

export function isRelaxationSolver(id: string): id is RelaxationSolver {
  return RELAXATION_SOLVERS.some((solver) => solver.id === id);
}
