import { takeTurns } from "../../portfolio/scheduler";
import { BOOLEAN_FORMATS, defineSolver } from "../../portfolio/solver";
import { raiseBound } from "./cores";
import { improve } from "./improve";

export const cdcl = defineSolver({
  id: "cdcl",
  title: "Conflict-driven clause learning",
  citation: "Marques-Silva and Sakallah 1999; Eén and Sörensson 2003",
  accepts: BOOLEAN_FORMATS,
  parameters: {},
  search: (formula, run) =>
    takeTurns(run, [
      { search: improve(formula, run), share: 1 },
      { search: raiseBound(formula, run), share: formula.count > formula.hardCount ? 2 : 0 },
    ]),
});
