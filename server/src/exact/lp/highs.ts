// Branch and cut by HiGHS (Huangfu and Hall). It computes in floating point with tolerances, so its solutions are
// recounted here, and its bounds are believed only where those tolerances are far below one unit.
import { InputError } from "../../base/errors";
import { total } from "../../base/statistics";
import { costOf, type Formula, slackOf, withFixed } from "../../formula/formula";
import type { Run, Search } from "../../portfolio/run";
import { BOOLEAN_FORMATS, defineSolver } from "../../portfolio/solver";
import { linearBound } from "./bound";
import { costAtLeast, loadHighs, type Program, programOf, theHighs, withProgram } from "./program";

/** With a tolerance of 1e-6 on a variable, a larger coefficient could move its row by a tenth of a unit. */
const LARGEST_TRUSTED = 1e5;
/** Beside costs that add up to more, its tolerances hide a whole unit, and it may cut off the optimum. */
const LARGEST_TOTAL = 1e8;
const MAX_INT = 2 ** 31 - 1;

export const highs = defineSolver({
  id: "highs",
  title: "HiGHS",
  citation: "Huangfu and Hall 2018",
  accepts: BOOLEAN_FORMATS,
  parameters: {},
  simplifies: true,
  load: loadHighs,
  *search(formula, run) {
    const program = programOf(formula);
    const largest = program.matrix.values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const trusted = largest <= LARGEST_TRUSTED && total(program.colCost.map(Math.abs)) <= LARGEST_TOTAL;
    const relaxation = trusted ? undefined : yield* linearBound(formula, run);
    if (relaxation) run.proveBound(relaxation.bound);
    const wasCutShort = yield* branchAndCut(formula, program, run, trusted);
    if (wasCutShort || run.best?.violated === 0 || run.finished) return;
    throw new InputError("the numbers are too large for HiGHS, which computes in floating point; use auto");
  },
});

/** Whether a limit or a stop ended it; absent when HiGHS failed. */
function branchAndCut(formula: Formula, program: Program, run: Run, trusted: boolean): Search<boolean | undefined> {
  const { callbackType, modelStatus, variableType } = theHighs().constants;
  const margin = program.colCost.reduce((sum, cost) => sum + 1e-8 * Math.abs(cost), 1e-3);
  const { flips } = run;
  const proveBound = (objective = NaN): void => {
    const bound = costAtLeast(formula, objective - margin);
    if (trusted) run.proveBound(run.solution && run.solution.cost < bound ? run.solution.cost : bound);
  };
  const integrality = new Int32Array(program.numCols).fill(variableType.integer);
  return withProgram({ ...program, integrality }, function* (model) {
    yield;
    model.options.set({
      mip_rel_gap: 0,
      mip_max_nodes: Math.min(run.flipsLeft, MAX_INT),
      random_seed: run.random.below(MAX_INT),
    });
    model.run({
      [callbackType.mipImprovingSolution]: ({ data }) => {
        offer(formula, run, data.mip_solution);
        run.options.pulse?.();
      },
      [callbackType.mipInterrupt]: (event) => {
        run.flips = flips + Number(event.data.mip_node_count ?? 0);
        proveBound(event.data.mip_dual_bound);
        if (run.finished || run.options.pulse?.() === false) event.interrupt();
      },
    });
    const status = model.getModelStatus();
    if (status === modelStatus.optimal) offer(formula, run, model.getSolution().colValue);
    if (status !== modelStatus.infeasible) proveBound(Number(model.info.get("mip_dual_bound")));
    else if (trusted && run.best?.violated !== 0) run.proveUnsatisfiable();
    return status !== modelStatus.optimal && status !== modelStatus.infeasible;
  });
}

function offer(formula: Formula, run: Run, columns?: Float64Array): void {
  if (!columns) return;
  const values = new Uint8Array(formula.variables + 1).map((_, v) => (columns[v - 1] > 0.5 ? 1 : 0));
  let violated = 0;
  for (let c = 0; c < formula.hardCount; c++) if (slackOf(formula, c, values) < 0) violated++;
  run.offer({ violated, cost: costOf(formula, values), values: () => withFixed(formula, values) });
}
