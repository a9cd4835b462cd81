// The default solver: a portfolio of local and complete searches.
import { BOOLEAN_FORMATS, type Solver } from "../portfolio/solver";
import { decideClauses } from "./portfolios/decision";
import { optimise } from "./portfolios/optimisation";

export const auto: Solver = {
  id: "auto",
  title: "Automatic choice",
  citation: "a portfolio of local and complete searches",
  accepts: BOOLEAN_FORMATS,
  parameters: {},
  search: (formula, run) =>
    !formula.linear && formula.count === formula.hardCount ? decideClauses(formula, run) : optimise(formula, run),
};
