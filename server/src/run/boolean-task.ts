import type { Formula } from "../formula/formula";
import { adoptOccurrences, type Occurrences, occurrencesOf } from "../formula/occurrences";
import { type BooleanProblem, hasObjective } from "../model/problem";
import { scopesOf } from "../model/scopes";
import { formulaFor, searchFormula } from "../portfolio/solve";
import type { Solver } from "../portfolio/solver";
import { proofFile } from "./proof";
import type { Job, Task } from "./task";

interface Prepared {
  readonly formula: Formula;
  readonly occurrences?: Occurrences;
}

export async function booleanTask(solver: Solver, { plan, ...job }: Job): Promise<Task> {
  const problem = job.problem as BooleanProblem;
  await solver.load?.();
  const shared = job.prepared as Prepared | undefined;
  const formula = shared?.formula ?? formulaFor(solver, problem);
  if (shared?.occurrences) adoptOccurrences(formula, shared.occurrences);
  return {
    prepared: { formula, occurrences: plan.threads > 1 ? occurrencesOf(formula) : undefined } satisfies Prepared,
    size: problem.literals.length + problem.variables,
    hasObjective: hasObjective(problem),
    top: problem.kind === "linear" ? problem.top : undefined,
    assignmentLength: problem.variables + 1,
    scopes: () => scopesOf(problem),
    search(run) {
      if (plan.proof !== undefined) run.proof = proofFile(plan.proof);
      return searchFormula(solver, formula, run, plan.parameters);
    },
  };
}
