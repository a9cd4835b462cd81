// Runs one of Beck's solvers on a network.
import type { Assignment } from "../../../model/problem";
import type { Run, Search } from "../../../portfolio/run";
import { takeTurns } from "../../../portfolio/scheduler";
import type { ParameterValues } from "../../../portfolio/solver";
import type { Task } from "../../../portfolio/task";
import { mc, mmv, pnb, smv } from "./instantiations";
import { CspGraph, type Network, UNASSIGNED } from "./network";
import { pefc3 } from "./pefc3";
import { relax } from "./schema";
import type { RelaxationSolver, RepairOptions } from "./solvers";

export function relaxationTask(network: Network, solver: RelaxationSolver, parameters: ParameterValues): Task {
  const graph = new CspGraph(network);
  const assignment = (values: Int32Array): Assignment => network.assignment?.(values) ?? values;

  function* search(run: Run): Search {
    const offer = (total = graph.total): void => {
      const values = graph.values.slice();
      const violated = Math.floor(total / graph.hard);
      run.offer({ violated, cost: BigInt(total % graph.hard), values: () => assignment(values) });
    };
    run.proveBound(0n);
    if (solver === "pefc3") {
      return yield* takeTurns(run, [{ name: solver, share: 1, once: true, start: () => pefc3(graph, run, offer) }]);
    }
    yield* relax(graph, pnb(graph, run.random), run);
    if (graph.values.includes(UNASSIGNED)) return;
    offer();
    if (solver === "pnb") return;
    yield* relax(
      graph,
      { smv, mmv, mc }[solver](graph, run.random, parameters as unknown as RepairOptions),
      run,
      offer,
    );
  }

  return {
    size: 10 * graph.scopes.reduce((sum, scope) => sum + scope.length, graph.variables),
    hasObjective: network.hasObjective,
    assignmentLength: assignment(new Int32Array(graph.variables)).length,
    search,
    details: () => ({ counts: { checks: graph.checks, lookups: graph.lookups } }),
  };
}
