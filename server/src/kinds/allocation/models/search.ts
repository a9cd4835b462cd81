// Any solver on any model. Whatever it finds is decoded, so the run sees only allocations and their true costs.
import { UsageError } from "../../../base/errors";
import type { ValuesOf } from "../../../base/parameters";
import {
  encodeWithin,
  type Encoding,
  type ModelOptions,
  refuseIfTooLarge,
  type SearchJob,
} from "../../../instance/formulation";
import type { Assignment } from "../../../model/problem";
import { innerRun, type Translation } from "../../../portfolio/inner-run";
import type { Run, RunOptions, Search } from "../../../portfolio/run";
import { formulaFor, searchFormula } from "../../../portfolio/solver";
import type { Method } from "../../../portfolio/task";
import { walkDomains } from "../baselines/domain-walk";
import { costOfFilling } from "../matching/bounds";
import { offer, tally } from "../offer";
import type { PARAMETERS } from "../parameters";
import type { Allocation } from "../problem";
import { build, sizeOf } from "./blocks";
import type { ClausePlan } from "./clausal";
import { KSearch } from "./k-search";
import type { AllocationModel } from "./models";

export function searchOnModel(problem: Allocation, model: AllocationModel, job: SearchJob): Method {
  const parameters = job.parameters as ValuesOf<typeof PARAMETERS>;
  if (parameters.k !== "auto" && !model.needsK)
    throw new UsageError(`k needs a model with K, and ${model.id} has none`);

  /** With one K it is the answer, and is offered last: an allocation on the way may have more value in fewer tasks. */
  let fullest: (ReturnType<typeof tally> & { served: Assignment }) | undefined;

  /** Returns the inner run. `seen` hears of every allocation. */
  function* attempt(
    run: Run,
    options: ModelOptions,
    limits: Partial<RunOptions>,
    hooks: Omit<Translation, "improved">,
    seen?: (found: ReturnType<typeof tally>) => void,
  ): Generator<void, Run, void> {
    const [encoding, start] = prepareSearch(problem, model, options, job);
    const improved: Translation["improved"] = ({ values }) => {
      const served = encoding.decode(values());
      const found = tally(problem, served);
      if (parameters.k === "auto") offer(problem, run, served, found.cost);
      else if (found.filled > (fullest?.filled ?? 0)) fullest = { ...found, served: served.slice() };
      seen?.(found);
    };
    return yield* innerRun(run, limits, start, { ...hooks, originOf: encoding.originOf, improved });
  }

  const overK = model.needsK ? new KSearch(problem, parameters) : undefined;
  function* search(run: Run): Search {
    // The question about one K is to be answered by the solver, not cut short by a bound from outside the model.
    run.proveBound(parameters.k === "auto" ? BigInt(costOfFilling(problem)) : 0n);
    // To fill nothing is a solution too, but it would hide the broken tasks that the plain model is there to show.
    const nothing = new Int32Array(problem.requirements);
    if (model.id !== "sat") offer(problem, run, nothing);
    if (overK) {
      try {
        yield* overK.search(run, (k, limits, seen) => attempt(run, { k, parameters }, limits, {}, seen));
      } finally {
        if (fullest) offer(problem, run, fullest.served, fullest.cost);
      }
    } else {
      const scale = model.plan?.(problem, { parameters }).scale ?? 1n;
      yield* attempt(
        run,
        { parameters },
        {},
        {
          bounded: (bound) => run.proveBound(bound / scale),
          // Only the plain model can have no solution: not every task can be filled.
          refuted: () => run.proveBound(BigInt(costOfFilling(problem, problem.tasks - 1))),
        },
      );
    }
    offer(problem, run, nothing);
  }
  return { search, details: () => ({ model: model.id, byK: overK?.report() }) };
}

function prepareSearch(
  problem: Allocation,
  model: AllocationModel,
  options: ModelOptions,
  job: SearchJob,
): [Encoding, (inner: Run) => Search] {
  const { general, parameters } = job;
  if (general) {
    const encoding = encodeWithin(model, problem, options);
    return [encoding, (inner) => searchFormula(general, formulaFor(general, encoding.problem), inner, parameters)];
  }
  // Zhang's solvers keep one value for each variable themselves, so they need no clauses that say so.
  const { variables, blocks, domains } = model.plan?.(problem, options) as ClausePlan;
  refuseIfTooLarge(model.id, sizeOf(variables.count, blocks));
  const encoding = build(variables, blocks, model.format === "wcnf");
  const settings = { noise: Number(parameters.noise), plateau: Number(parameters.plateau ?? Infinity) };
  return [
    encoding,
    (inner) =>
      walkDomains(
        encoding.problem,
        domains.map(([, groups]) => groups),
        inner,
        settings,
      ),
  ];
}
