// Branch and cut by HiGHS (Huangfu and Hall). It computes in floating point with tolerances, so its solutions are
// recounted here, and its bounds are believed only where those tolerances are far below one unit.
import { costOf, type Formula, slackOf, withFixed } from "../../formula/formula";
import type { Run } from "../../portfolio/run";
import { BOOLEAN_FORMATS, defineSolver } from "../../portfolio/solver";
import { linearBound } from "./bound";
import { costAtLeast, loadHighs, type Program, programOf, theHighs } from "./program";

/** With a tolerance of 1e-6 on a variable, a larger coefficient could move its row by a tenth of a unit. */
const LARGEST_TRUSTED = 1e5;
/** HiGHS refuses coefficients from here on. */
const LARGEST_ACCEPTED = 1e15;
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
    yield;
    const program = programOf(formula);
    const largest = program.matrix.values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (largest >= LARGEST_ACCEPTED) return;
    const trusted = largest <= LARGEST_TRUSTED;
    const relaxation = trusted ? undefined : linearBound(formula, run.options.pulse);
    if (relaxation) run.proveBound(relaxation.bound);
    branchAndCut(formula, program, run, trusted);
  },
});

function branchAndCut(formula: Formula, program: Program, run: Run, trusted: boolean): void {
  const library = theHighs();
  const { callbackType, modelStatus, variableType } = library.constants;
  const margin = program.colCost.reduce((sum, cost) => sum + 1e-8 * Math.abs(cost), 1e-3);
  const { flips } = run;
  const proveBound = (objective = NaN): void => {
    const bound = costAtLeast(formula, objective - margin);
    if (trusted) run.proveBound(run.solution && run.solution.cost < bound ? run.solution.cost : bound);
  };
  const integrality = new Int32Array(program.numCols).fill(variableType.integer);
  library.withModel({ ...program, integrality }, (model) => {
    model.options.set({
      output_flag: false,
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
  });
}

function offer(formula: Formula, run: Run, columns?: Float64Array): void {
  if (!columns) return;
  const values = new Uint8Array(formula.variables + 1).map((_, v) => (columns[v - 1] > 0.5 ? 1 : 0));
  let violated = 0;
  for (let c = 0; c < formula.hardCount; c++) if (slackOf(formula, c, values) < 0) violated++;
  run.offer({ violated, cost: costOf(formula, values), values: () => withFixed(formula, values) });
}
