import { UsageError } from "../../base/errors";
import { total } from "../../base/statistics";
import type { InstanceTask, SearchJob } from "../../instance/entry";
import { prepareDomains, withinLimit } from "../../instance/finite/search";
import { DomainEngine } from "../../local/domains/engine";
import { compile } from "./compile";
import { domainSize, hasObjective, scopeOf } from "./domains";
import type { Network } from "./relaxation/network";
import { isRelaxationSolver } from "./relaxation/solvers";
import { relaxationTask } from "./relaxation/task";
import type { Constraint, Csp } from "./schema";

export async function prepare(json: Csp, job: SearchJob): Promise<InstanceTask> {
  const { solver, model, parameters } = job;
  if (!isRelaxationSolver(solver)) return prepareDomains(() => compile(json), job);
  if (model !== undefined) throw new UsageError(`${solver} works on the instance itself, without a model`);
  if (json.minimise !== undefined)
    throw new UsageError(`${solver} minimises the cost of relaxations alone, and this file has "minimise"; use auto`);
  return relaxationTask(networkOf(json), solver, parameters);
}

// A constraint problem as a network of cost functions, for searches that look at one constraint at a time.

/** The costs leave out `minimise`, which belongs to no constraint. */
export function networkOf(json: Csp): Network {
  const scopes = json.constraints.map((constraint) => scopeOf(json, constraint));
  const engines: DomainEngine[] = [];
  const engineOf = (c: number): DomainEngine => {
    const variables = scopes[c].map((v) => json.variables[v]);
    const alone: Csp = { problem: json.problem, variables, constraints: [json.constraints[c]] };
    return new DomainEngine(withinLimit(() => compile(alone).builder.finish()));
  };
  return {
    sizes: json.variables.map(({ domain }) => domainSize(domain)),
    scopes,
    hasObjective: hasObjective(json),
    maxCost: total(json.constraints.map(highestCost)),
    cost(c, values) {
      const engine = (engines[c] ??= engineOf(c));
      scopes[c].forEach((v, i) => engine.assign(engine.problem.firstValue[i + 1] + values[v]));
      return engine.hopeless + engine.violatedHard.size > 0 ? Infinity : engine.cost;
    },
  };
}

function highestCost(constraint: Constraint): number {
  const relaxations = ("relaxations" in constraint && constraint.relaxations) || [];
  return constraint.weight ?? Math.max(0, ...relaxations.map(({ cost }) => cost));
}
