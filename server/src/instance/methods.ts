// The one way from an instance and a solver's ID to a search.
import { UsageError } from "../base/errors";
import type { Run, Search } from "../portfolio/run";
import { type Subsolver, takeTurns } from "../portfolio/scheduler";
import type { Solver } from "../portfolio/solver";
import type { Method, Shape, Task } from "../portfolio/task";
import type { Revision } from "../protocol/run";
import { searchEncoded } from "./encoded";
import { findFormulation, type Formulation, pinnedIn, refuseIfTooLarge, type SearchJob } from "./formulation";
import { type Mender, revising } from "./plans/search";

/** How a kind is solved. What its searches offer to their run is in the kind's own layout of values. */
export interface Methods<J = unknown, P = unknown> {
  /** At least one must not be partial. */
  readonly formulations: readonly Formulation<J, P>[];
  /** Those that are tried, in this order, when the user names none. By default all are. */
  preferred?(problem: P): readonly string[];
  shape(problem: P): Shape;
  /** The kind's own portfolio. `formulated` is the general one, on a formulation; by default it runs alone. */
  auto?(problem: P, run: Run, formulated: Subsolver, job: SearchJob): Search;
  /** For a solver that works on the instance itself. A whole task spares the work of `shape`. */
  direct?(problem: P, job: SearchJob): Method | Task | undefined;
  /** For formulations that leave out solutions which no optimum needs: the problem, with those that a revision needs. */
  around?(problem: P, revision: Revision): P;
  /** The kind's own searches from a plan, which join those on its formulation. */
  menders?(problem: P, revision: Revision): readonly Mender[];
}

/** The general portfolio joins a kind's own on encodings up to this many literals, after so much work for each. */
const LARGEST_FORMULATED = 400_000;
const DELAY_A_LITERAL = 500;
/** With an encoding of this many literals it gets half the share that it has with a tiny one. */
const HALF_SHARE = 20_000;

/** Throws a `UsageError` when the solver and the model do not fit, and an `InputError` for a size past a limit. */
export async function prepare<J, P>(methods: Methods<J, P>, problem: P, job: SearchJob): Promise<Task> {
  await job.general?.load?.();
  const method = methodFor(methods, problem, job);
  function search(run: Run): Search {
    // No instance has negative costs.
    run.proveBound(0n);
    return method.search(run);
  }
  return { ...("size" in method ? method : { ...method, ...methods.shape(problem) }), search };
}

export function methodFor<J, P>(methods: Methods<J, P>, problem: P, job: SearchJob): Method | Task {
  const { solver, model, parameters, revision = pinnedIn(problem) } = job;
  if (revision) return methodFromPlan(methods, methods.around?.(problem, revision) ?? problem, job, revision);
  const direct = model === undefined ? methods.direct?.(problem, job) : undefined;
  if (direct) return direct;
  if (solver === "auto" && model === undefined) return { search: (run) => auto(methods, problem, job, run) };

  const formulation = chooseFormulation(methods, problem, job);
  if (formulation.method) return formulation.method(problem, job);
  refuseIfTooLarge(formulation.id, formulation.size(problem, { parameters }));
  return {
    search: (run) => searchEncoded(formulation.encode(problem, { parameters }), job, run),
    details: () => ({ model: formulation.id }),
  };
}

function methodFromPlan<J, P>(methods: Methods<J, P>, problem: P, job: SearchJob, revision: Revision): Method {
  const { solver, model, kind } = job;
  const formulation =
    model === undefined
      ? wholeFormulation(methods, problem, "opb")
      : findFormulation(methods.formulations, model, kind);
  const menders = solver === "auto" && model === undefined ? methods.menders?.(problem, revision) : undefined;
  return revising(formulation, problem, job, revision, menders ?? []);
}

function auto<J, P>(methods: Methods<J, P>, problem: P, job: SearchJob, run: Run): Search {
  const formulation = wholeFormulation(methods, problem);
  const size = formulation.size(problem, job);
  function start(inner: Run): Search {
    refuseIfTooLarge(formulation.id, size);
    return searchEncoded(formulation.encode(problem, job), job, inner);
  }
  const share = size.literals > LARGEST_FORMULATED ? 0 : 1 / (1 + size.literals / HALF_SHARE);
  const formulated = { name: formulation.id, share, delay: DELAY_A_LITERAL * size.literals, start };
  return methods.auto?.(problem, run, formulated, job) ?? takeTurns(run, [{ ...formulated, share: 1 }]);
}

export function preferredFormulations<J, P>(methods: Methods<J, P>, problem: P): readonly Formulation<J, P>[] {
  return methods.preferred?.(problem).map((id) => findFormulation(methods.formulations, id)) ?? methods.formulations;
}

/** The best that states the whole instance: in this format, if one does. */
export function wholeFormulation<J, P>(methods: Methods<J, P>, problem: P, format?: string): Formulation<J, P> {
  const whole = preferredFormulations(methods, problem).filter(({ partial, needsK }) => !partial && !needsK);
  return whole.find((formulation) => formulation.format === format) ?? whole[0];
}

/** `general` is the solver's entry in the general registry, if it has one. */
export function runsOn(formulation: Formulation, solver: string, general?: Pick<Solver, "accepts">): boolean {
  return formulation.runs?.(solver, general?.accepts.includes(formulation.format) ?? false) ?? general !== undefined;
}

function chooseFormulation<J, P>(methods: Methods<J, P>, problem: P, job: SearchJob): Formulation<J, P> {
  const { solver, general, model } = job;
  const fitting = methods.formulations.filter((formulation) => runsOn(formulation, solver, general));
  const chosen =
    model === undefined
      ? preferredFormulations(methods, problem).find((formulation) => fitting.includes(formulation))
      : findFormulation(methods.formulations, model, job.kind);
  if (chosen && fitting.includes(chosen)) return chosen;
  if (fitting.length === 0) throw new UsageError(`${solver} works on the instance itself, without a model`);
  throw new UsageError(`${solver} does not run on ${model}; it runs on ${fitting.map(({ id }) => id).join(", ")}`);
}
