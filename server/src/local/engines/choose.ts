import { type Formula, longestConstraint } from "../../formula/formula";
import type { BooleanEngine } from "./boolean";
import { ClauseEngine } from "./clauses";
import { LinearEngine } from "./linear";
import { ShortClauseEngine } from "./short-clauses";

/** From about this many clauses, a flip waits longer for memory than it would take to count scores afresh. */
const BEYOND_CACHE = 100_000;
/** Counting afresh pays only while variables occur in few clauses. */
const FEW_OCCURRENCES = 20;

/** `focused` says that the strategy scores only the moves of one violated constraint at each step. */
export function engineFor(formula: Formula, focused = false): BooleanEngine {
  const { linear, count, hardCount, literals, variables } = formula;
  if (linear) return new LinearEngine(formula, linear.coefficients);
  const sparse = count === hardCount && count >= BEYOND_CACHE && literals.length <= FEW_OCCURRENCES * variables;
  return focused && sparse && longestConstraint(formula) <= 3
    ? new ShortClauseEngine(formula)
    : new ClauseEngine(formula);
}
