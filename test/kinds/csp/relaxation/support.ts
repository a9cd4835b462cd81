import { resolveParameters } from "../../../../server/src/base/parameters";
import { Random } from "../../../../server/src/base/random";
import { BECK_PARAMETERS, beckProblem } from "../../../../server/src/kinds/csp/relaxation/generate";
import type { Network } from "../../../../server/src/kinds/csp/relaxation/network";
import { RELAXATION_SOLVERS, type RelaxationSolver } from "../../../../server/src/kinds/csp/relaxation/solvers";
import { relaxationTask } from "../../../../server/src/kinds/csp/relaxation/task";
import { Run, type RunOptions } from "../../../../server/src/portfolio/run";

export function beckNetwork(variables: number, maxCost: number, seed: number): Network {
  const parameters = resolveParameters("beck", BECK_PARAMETERS, { maxCost });
  const { sizes, constraints } = beckProblem({ variables, density: 0.3, ...parameters }, new Random(seed));
  return {
    sizes,
    scopes: constraints.map(({ scope }) => scope),
    cost: (c, values) => constraints[c].costs[values[constraints[c].scope[0]]][values[constraints[c].scope[1]]],
    maxCost: maxCost * constraints.length,
    hasObjective: true,
  };
}

export function costOf(network: Network, values: Int32Array) {
  return network.scopes.reduce<number>((sum, _, c) => sum + network.cost(c, values), 0);
}

export function bruteForce(network: Network) {
  const values = new Int32Array(network.sizes.length);
  const from = (variable: number): number => {
    if (variable === values.length) return costOf(network, values);
    let best = Infinity;
    for (values[variable] = 0; values[variable] < network.sizes[variable]; values[variable]++)
      best = Math.min(best, from(variable + 1));
    return best;
  };
  return from(0);
}

/** `cost` is `Infinity` without a solution. Throws when a recount differs from the search's claim. */
export function solveNetwork(network: Network, id: RelaxationSolver, given = {}, options: Partial<RunOptions> = {}) {
  const [{ parameters }] = RELAXATION_SOLVERS.filter((solver) => solver.id === id);
  const task = relaxationTask(network, id, resolveParameters(id, parameters, given));
  const run = new Run({ random: new Random(1), ...options });
  for (const search = task.search(run); !search.next().done;);
  const values = run.best?.values() as Int32Array | undefined;
  const cost = run.solution ? Number(run.solution.cost) : Infinity;
  if (values && costOf(network, values) !== cost) throw new Error(`${id} claimed a wrong cost`);
  const { checks, lookups } = task.details().counts ?? {};
  return { run, values, cost, checks, lookups };
}
