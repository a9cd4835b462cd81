import { UsageError } from "../../base/errors";
import { total } from "../../base/statistics";
import { withinLimit } from "../../instance/finite/compiled";
import { domainMethods } from "../../instance/finite/search";
import type { Methods } from "../../instance/methods";
import { DomainEngine } from "../../local/domains/engine";
import { compile } from "./compile";
import { domainSize, hasObjective, scopeOf } from "./domains";
import type { Network } from "./relaxation/network";
import { isRelaxationSolver } from "./relaxation/solvers";
import { relaxationTask } from "./relaxation/task";
import type { Constraint, Csp } from "./schema";

const onDomains = domainMethods(compile);

export const methods: Methods<Csp, Csp> = {
  ...onDomains,
  direct(json, job) {
    const { solver, parameters } = job;
    if (!isRelaxationSolver(solver)) return onDomains.direct?.(json, job);
    if (json.minimise === undefined) return relaxationTask(networkOf(json), solver, parameters);
    throw new UsageError(`${solver} minimises the cost of relaxations alone, and this file has "minimise"; use auto`);
  },
};

/** For searches that look at one constraint at a time. The costs leave out `minimise`, which belongs to no constraint. */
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
