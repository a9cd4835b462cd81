// A job made ready to search: the worker's side of the choice between Boolean files and instance files.
import { UsageError } from "../base/errors";
import type { Formula } from "../formula/formula";
import { adoptOccurrences, type Occurrences, occurrencesOf } from "../formula/occurrences";
import { prepare } from "../instance/methods";
import { findKind } from "../kinds";
import { withClauses } from "../model/builders";
import { type BooleanProblem, hasObjective } from "../model/problem";
import { scopesOf } from "../model/scopes";
import { ClausePool, newRings, type Rings } from "../portfolio/pool";
import { formulaFor, searchFormula, type Solver } from "../portfolio/solver";
import type { Task } from "../portfolio/task";
import { proofFile } from "./proof";
import { findSolver, SOLVERS } from "./registry";
import type { Plan } from "./request";

/** One thread's share of a run, as plain data. */
export interface Job {
  readonly format: string;
  readonly problem: unknown;
  readonly plan: Plan;
  readonly thread: number;
  /** The first thread's `Task.prepared`, for the others. */
  readonly prepared?: unknown;
}

export async function taskFor(job: Job): Promise<Task> {
  const kind = findKind(job.format);
  if (kind) {
    const { solver, parameters, model, revision } = job.plan;
    const general = SOLVERS.find(({ id }) => id === solver);
    return prepare((await kind.loadSearch()).methods, job.problem, {
      kind: kind.id,
      solver,
      general,
      parameters,
      model,
      revision,
    });
  }
  if (job.plan.model !== undefined) throw new UsageError(`a model encodes an instance file, not a ${job.format} file`);
  return booleanTask(findSolver(job.plan.solver), job);
}

interface Prepared {
  readonly formula: Formula;
  readonly occurrences?: Occurrences;
  /** Only without an objective: what is learnt under a cutoff does not hold for a thread that has not heard of it. */
  readonly rings?: Rings;
}

async function booleanTask(solver: Solver, { plan, ...job }: Job): Promise<Task> {
  const problem = withClauses(job.problem as BooleanProblem, plan.assumed?.map((literal) => [literal]) ?? []);
  await solver.load?.();
  const shared = job.prepared as Prepared | undefined;
  const formula = shared?.formula ?? formulaFor(solver, problem);
  if (shared?.occurrences) adoptOccurrences(formula, shared.occurrences);
  const isShared = plan.threads > 1;
  const rings = shared?.rings ?? (isShared && !hasObjective(problem) ? newRings(plan.threads) : undefined);
  return {
    prepared: {
      formula,
      rings,
      occurrences: isShared && solver.simplifies ? occurrencesOf(formula) : undefined,
    } satisfies Prepared,
    size: problem.literals.length + problem.variables,
    hasObjective: hasObjective(problem),
    top: problem.kind === "linear" ? problem.top : undefined,
    assignmentLength: problem.variables + 1,
    scopes: () => scopesOf(problem),
    search(run) {
      if (plan.proof !== undefined) run.proof = proofFile(plan.proof);
      if (plan.start) run.startFrom(plan.start, formula.variables);
      if (rings) run.pool = new ClausePool(rings, job.thread);
      return searchFormula(solver, formula, run, plan.parameters);
    },
  };
}
