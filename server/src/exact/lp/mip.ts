// Branch and cut by HiGHS (Huangfu and Hall). It computes in floating point with tolerances, so its solutions are
// recounted here, and its bounds are believed only where those tolerances are far below one unit.
import { total } from "../../base/statistics";
import { costOf, type Formula, slackOf, withFixed } from "../../formula/formula";
import type { Run } from "../../portfolio/run";
import { costAtLeast, iterationWork, type Program, theHighs } from "./program";

/** With a tolerance of 1e-6 on a variable, a larger coefficient or cost could move its sum by a tenth of a unit. */
const LARGEST_TRUSTED = 1e5;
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

export function solveMip(program: Program, options: { seed: number; nodes: number }, link: MipLink): MipEnd {
  const highs = theHighs();
  const { callbackType, modelStatus, variableType } = highs.constants;
  const integrality = new Int32Array(program.numCols).fill(variableType.integer);
  // Cuts, heuristics and branching take several times as long as the iterations between them.
  const perIteration = 4 * iterationWork(program.numCols + program.numRows, program.matrix.values.length);
  let state = { bound: NaN, nodes: 0, work: 0 };
  let calls = 0;
  try {
    return highs.withModel({ ...program, integrality }, (model) => {
      model.options.set({
        output_flag: false,
        mip_rel_gap: 0,
        mip_max_nodes: Math.min(options.nodes, MAX_INT),
        random_seed: options.seed,
      });
      model.run({
        [callbackType.mipImprovingSolution]: ({ data }) => void (data.mip_solution && link.found(data.mip_solution)),
        [callbackType.mipUserSolution]: (event) => {
          const columns = link.incumbent();
          if (columns) event.setSolution(Float64Array.from(columns));
        },
        [callbackType.mipInterrupt]: ({ data, interrupt }) => {
          const iterations = Math.max(0, Number(data.mip_total_lp_iterations ?? 0)) + 5 * ++calls + 500;
          state = {
            bound: data.mip_dual_bound ?? NaN,
            nodes: Number(data.mip_node_count ?? 0),
            work: Math.max(state.work, iterations * perIteration),
          };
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
      let violated = 0;
      for (let c = 0; c < formula.hardCount; c++) if (slackOf(formula, c, values) < 0) violated++;
      const cost = costOf(formula, values);
      if (violated === 0) known = cost;
      run.offer({ violated, cost, values: () => withFixed(formula, values) });
    },
    incumbent() {
      const { solution } = run;
      if (!solution || solution.cost === known) return undefined;
      known = solution.cost;
      const values = solution.values() as Uint8Array;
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
      else if (proves && run.best?.violated !== 0) run.proveUnsatisfiable();
      return !run.finished && run.options.pulse?.() !== false;
    },
  };
}
