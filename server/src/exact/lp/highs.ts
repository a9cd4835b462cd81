import { InputError } from "../../base/errors";
import { BOOLEAN_FORMATS, defineSolver } from "../../portfolio/solver";
import { linearBound } from "./bound";
import { isTrusted, linkTo, MAX_INT, solveMip } from "./mip";
import { loadHighs, programOf } from "./program";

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
    const trusted = isTrusted(program);
    const relaxation = trusted ? undefined : yield* linearBound(formula, run);
    if (relaxation) run.proveBound(relaxation.bound);
    const options = { seed: run.random.below(MAX_INT), nodes: run.flipsLeft };
    const end = solveMip(program, options, linkTo(run, formula, program, trusted));
    if (end === "stopped" || run.best?.violated === 0 || run.finished) return;
    throw new InputError("the numbers are too large for HiGHS, which computes in floating point; use auto");
  },
});
