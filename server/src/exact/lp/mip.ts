// Branch and cut by HiGHS (Huangfu and Hall). It computes in floating point with tolerances, so its solutions are
// recounted here, and its bounds are believed only where those tolerances are far below one unit.
import { total } from "../../base/statistics";
import { costOf, type Formula, slackOf, violationsOf, withFixed } from "../../formula/formula";
import type { Run } from "../../portfolio/run";
import { costAtLeast, iterationWork, type Program, theHighs } from "./program";

/** With a tolerance of 1e-6 on a variable, a larger coefficient or cost could move its sum by a tenth of a unit. */
const LARGEST_TRUSTED = 1e5;
/** For each entry, of presolve or of a round of cuts at the root. HiGHS counts neither, and they are often most of it. */
export const ROUND_WORK = 900;
/** On more entries HiGHS's probing takes seconds, and cannot be interrupted. `PROBING` is its bit among the rules. */
const [MOST_PROBED, PROBING] = [20_000, 1 << 15];
export const MAX_INT = 2 ** 31 - 1;

export interface MipProgress {
  /** In the program's units; infinite if it has no solution. */
  readonly bound: number;
  readonly nodes: number;
  readonly work: number;
}

/** How HiGHS, which cannot yield, keeps in touch. */
export interface MipLink {
  found(columns: ArrayLike<number>): void;
  /** A solution from elsewhere that it has not been given yet. */
  incumbent(): ArrayLike<number> | undefined;
  /** Returns false to stop it. The last call has its final word. */
  progress(progress: MipProgress): boolean;
}

export type MipEnd = "solved" | "stopped" | "failed";

interface MipOptions {
  readonly seed: number;
  readonly nodes: number;
  /** Beside other searches it needs no local search of its own, and must not keep them waiting for its presolve. */
  readonly isMember?: boolean;
}

/** How many entries of the matrix are in columns that are not fixed. */
export function freeEntries({ matrix, colLower, colUpper }: Program): number {
  return matrix.indices.reduce((sum, column) => sum + Number(colLower[column] < colUpper[column]), 0);
}

export function solveMip(program: Program, options: MipOptions, link: MipLink): MipEnd {
  const highs = theHighs();
  const { callbackType, modelStatus, variableType } = highs.constants;
  const integrality = new Int32Array(program.numCols).fill(variableType.integer);
  // Cuts, heuristics and branching take several times as long as the iterations between them.
  const entries = freeEntries(program);
  const perIteration = 5 * iterationWork(Math.min(entries, program.numCols + program.numRows), entries);
  let state = { bound: NaN, nodes: 0, work: 0 };
  let steps = 100 * program.matrix.values.length + ROUND_WORK * entries;
  try {
    return highs.withModel({ ...program, integrality }, (model) => {
      model.options.set({
        output_flag: false,
        mip_rel_gap: 0,
        mip_max_nodes: Math.min(options.nodes, MAX_INT),
        random_seed: options.seed,
        ...(options.isMember && { mip_heuristic_run_feasibility_jump: false }),
        ...(options.isMember && entries > MOST_PROBED && { presolve_rule_off: PROBING, mip_detect_symmetry: false }),
      });
      model.run({
        [callbackType.mipImprovingSolution]: ({ data }) => void (data.mip_solution && link.found(data.mip_solution)),
        [callbackType.mipUserSolution]: (event) => {
          const columns = link.incumbent();
          if (columns) event.setSolution(Float64Array.from(columns));
        },
        [callbackType.mipInterrupt]: ({ data, interrupt }) => {
          const [iterations, nodes] = [data.mip_total_lp_iterations, data.mip_node_count].map((n) => Number(n ?? 0));
          steps += nodes === 0 ? ROUND_WORK * (entries + 500) : 5 * perIteration;
          const work = Math.max(state.work, steps + Math.max(0, iterations) * perIteration);
          state = { bound: data.mip_dual_bound ?? NaN, nodes, work };
          if (!link.progress(state)) interrupt();
        },
      });
      const status = model.getModelStatus();
      if (status === modelStatus.optimal) link.found(model.getSolution().colValue);
      link.progress({
        ...state,
        bound: status === modelStatus.infeasible ? Infinity : Number(model.info.get("mip_dual_bound")),
      });
      return status === modelStatus.optimal || status === modelStatus.infeasible ? "solved" : "stopped";
    });
  } catch (error) {
    if (error instanceof highs.errors.HighsError) return "failed";
    throw error;
  }
}

export function isTrusted({ matrix, colCost }: Program): boolean {
  return [matrix.values, colCost].every((numbers) => numbers.every((value) => Math.abs(value) <= LARGEST_TRUSTED));
}

/** Costs that no better solution can pay anyway are cut down to what is trusted. That only lowers bounds. */
export function withAffordableCosts(program: Program, threshold: number): Program {
  if (threshold > LARGEST_TRUSTED) return program;
  return { ...program, colCost: program.colCost.map((cost) => Math.min(cost, LARGEST_TRUSTED)) };
}

/** Gives a run what HiGHS finds, and HiGHS the run's solutions. With `proves`, bounds count too. */
export function linkTo(run: Run, formula: Formula, program: Program, proves: boolean): MipLink {
  const margin = Math.min(0.5, 1e-3 + 1e-8 * total(program.colCost.map(Math.abs)));
  let last = { nodes: 0, work: 0 };
  let known: bigint | undefined;
  return {
    found(columns) {
      const values = new Uint8Array(formula.variables + 1).map((_, v) => (columns[v - 1] > 0.5 ? 1 : 0));
      const violated = violationsOf(formula, values);
      const cost = costOf(formula, values);
      if (violated === 0) known = cost;
      run.offer({ violated, cost, values: () => withFixed(formula, values) });
    },
    incumbent() {
      const { solution } = run;
      if (!solution || solution.cost === known) return undefined;
      known = solution.cost;
      const values = Uint8Array.from(solution.values());
      // An alias is in no constraint, so the program may have fixed it either way.
      for (const literal of formula.fixed) values[Math.abs(literal)] = Number(literal > 0);
      return [
        ...values.subarray(1, formula.variables + 1),
        ...program.lifted.map((c) => Number(slackOf(formula, c, values) < 0)),
      ];
    },
    progress({ bound, nodes, work }) {
      run.flips += Math.max(0, nodes - last.nodes);
      run.work += work - last.work;
      last = { nodes, work };
      if (proves && bound !== Infinity) run.proveBoundBelowCutoff(costAtLeast(formula, bound - margin));
      else if (proves && !run.solution) run.proveExhausted();
      return !run.finished && run.options.pulse?.() !== false;
    },
  };
}
