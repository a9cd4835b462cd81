// How an allocation is solved.
import { UsageError } from "../../base/errors";
import type { Methods } from "../../instance/methods";
import type { Scopes } from "../../model/scopes";
import { anneal } from "./baselines/annealing";
import { solveByMatching } from "./matching/solve";
import { MODELS } from "./models/models";
import { searchOnModel } from "./models/search";
import type { Allocation } from "./problem";
import type { AllocationJson } from "./schema";

export const methods: Methods<AllocationJson, Allocation> = {
  formulations: MODELS.map((model) => ({ ...model, method: (problem, job) => searchOnModel(problem, model, job) })),
  // For his own solvers, Zhang found resources the best variables.
  preferred: () => ["modular-pb", "max-sat4", "modular-sat", "cop2", "csp2", "sat"],
  shape: (problem) => ({
    size: 10 * (problem.cells + problem.tasks + problem.resources),
    hasObjective: true,
    assignmentLength: problem.requirements,
    scopes: () => rivalsOf(problem),
  }),
  direct(problem, { solver, parameters }) {
    if (!["auto", "matching", "annealing"].includes(solver)) return undefined;
    if (parameters.k !== "auto") throw new UsageError("k needs a model with K, such as modular-sat");
    return {
      search: (run) => (solver === "annealing" ? anneal(problem, run, parameters) : solveByMatching(problem, run)),
    };
  },
};

/** The tasks that could use each resource. */
function rivalsOf({ tasks, firstUse, uses, taskOf, requirementOf }: Allocation): Scopes {
  return { variables: tasks, offsets: firstUse, items: uses.map((cell) => 1 + taskOf[requirementOf[cell]]) };
}
