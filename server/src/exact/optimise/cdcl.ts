import type { Formula } from "../../formula/formula";
import { type Subsolver, takeTurns } from "../../portfolio/scheduler";
import { BOOLEAN_FORMATS, defineSolver } from "../../portfolio/solver";
import { decide } from "../sat/decide";
import { raiseBound } from "./cores";
import { improve } from "./improve";

export const cdcl = defineSolver({
  id: "cdcl",
  title: "Conflict-driven clause learning",
  citation: "Marques-Silva and Sakallah 1999; Eén and Sörensson 2003",
  accepts: BOOLEAN_FORMATS,
  parameters: {},
  search: (formula, run) =>
    formula.count === formula.hardCount
      ? decide(formula, run)
      : takeTurns(run, [fromAbove(formula, 1), fromBelow(formula, 2)]),
});

export function fromAbove(formula: Formula, share: number): Subsolver {
  return { name: "cdcl", share, start: (run) => improve(formula, run) };
}

export function fromBelow(formula: Formula, share: number): Subsolver {
  return { name: "cores", share, start: (run) => raiseBound(formula, run) };
}
