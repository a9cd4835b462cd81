import { UsageError } from "../../base/errors";
import { total } from "../../base/statistics";
import { domainMethods } from "../../instance/finite/search";
import type { Methods } from "../../instance/methods";
import { compile, costAlone } from "./compile";
import { modelOf } from "./ground";
import { type Constraint, domainSize, hasObjective, scopeOf } from "./model";
import type { Network } from "./relaxation/network";
import { isRelaxationSolver } from "./relaxation/solvers";
import { relaxationTask } from "./relaxation/task";
import type { Csp } from "./schema";

const onDomains = domainMethods(compile);

export const methods: Methods<Csp, Csp> = {
  ...onDomains,
  shape: (json) => ({ ...onDomains.shape(json), top: topOf(json) }),
  direct(json, job) {
    const { solver, parameters } = job;
    if (!isRelaxationSolver(solver)) return onDomains.direct?.(json, job);
    const extra = json.minimise
      ? "minimise"
      : json.maximise
        ? "maximise"
        : json.constraints.some((c) => "unitCost" in c) && "unitCost";
    if (extra)
      throw new UsageError(`${solver} minimises the cost of relaxations alone, and this file has "${extra}"; use auto`);
    return { ...relaxationTask(networkOf(json), solver, parameters), top: topOf(json) };
  },
};

function topOf({ maxCost }: Csp): bigint | undefined {
  return maxCost === undefined ? undefined : BigInt(maxCost) + 1n;
}

/** For searches that look at one constraint at a time. The costs leave out an objective, which belongs to no constraint. */
export function networkOf(json: Csp): Network {
  const model = modelOf(json);
  const scopes = model.constraints.map((constraint) => scopeOf(model, constraint));
  const costs: ReturnType<typeof costAlone>[] = [];
  return {
    sizes: model.variables.map(({ domain }) => domainSize(domain)),
    scopes,
    hasObjective: hasObjective(model),
    maxCost: total(model.constraints.map(highestCost)),
    cost: (c, values) => (costs[c] ??= costAlone(model, model.constraints[c]))(scopes[c].map((v) => values[v])),
  };
}

function highestCost({ weight, relaxations = [] }: Constraint): number {
  return weight ?? relaxations.reduce((most, { cost }) => Math.max(most, cost), 0);
}
