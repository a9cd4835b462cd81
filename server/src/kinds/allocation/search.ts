// How an allocation is solved.
import { UsageError } from "../../base/errors";
import type { Formulation } from "../../instance/formulation";
import type { Methods } from "../../instance/methods";
import type { Scopes } from "../../model/scopes";
import { anneal } from "./baselines/annealing";
import { solveByMatching } from "./matching/solve";
import { MODELS } from "./models/models";
import { searchOnModel } from "./models/search";
import type { Allocation } from "./problem";
import type { AllocationJson } from "./schema";
import { searchTimed, timed } from "./timed";

export const methods: Methods<AllocationJson, Allocation> = {
  formulations: [
    ...MODELS.map((model): Formulation<AllocationJson, Allocation> => ({
      ...model,
      size: (problem, options) => model.size(untimed(problem, `the model ${model.id}`), options),
      method: (problem, job) => searchOnModel(untimed(problem, `the model ${model.id}`), model, job),
    })),
    timed,
  ],
  // For his own solvers, Zhang found resources the best variables.
  preferred: ({ times }) => (times ? [timed.id] : ["modular-pb", "max-sat4", "modular-sat", "cop2", "csp2", "sat"]),
  shape: (problem) => ({
    size: 10 * (problem.cells + problem.tasks + problem.resources),
    hasObjective: true,
    assignmentLength: problem.requirements,
    scopes: () => rivalsOf(problem),
  }),
  auto: (problem, run, formulated) => searchTimed(problem, run, formulated),
  direct(problem, { solver, parameters }) {
    if (problem.times && solver === "auto") return undefined;
    if (["matching", "cop-solver", "nb-wsat"].includes(solver)) untimed(problem, solver);
    if (problem.times) return undefined;
    if (!["auto", "matching", "annealing"].includes(solver)) return undefined;
    if (parameters.k !== "auto") throw new UsageError("k needs a model with K, such as modular-sat");
    return {
      search: (run) => (solver === "annealing" ? anneal(problem, run, parameters) : solveByMatching(problem, run)),
    };
  },
};

function untimed(problem: Allocation, method: string): Allocation {
  if (problem.times)
    throw new UsageError(`${method} gives a resource to one task only, and these tasks have times; use auto`);
  return problem;
}

/** The tasks that could use each resource. */
function rivalsOf({ tasks, firstUse, uses, taskOf, requirementOf }: Allocation): Scopes {
  return { variables: tasks, offsets: firstUse, items: uses.map((cell) => 1 + taskOf[requirementOf[cell]]) };
}
