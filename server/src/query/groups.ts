// A problem as a list of demands: the things that a conflict is made of, and that a relaxation changes.
import { FormulaBuilder } from "../formula/builder";
import { type Formula, originOf } from "../formula/formula";
import { normalise } from "../formula/normalise";
import { ClauseBuilder } from "../model/builders";
import { exactAt } from "../model/integers";
import { type BooleanProblem, constraintCount, HARD, type LinearProblem } from "../model/problem";
import { DEFINITION, Rewriter } from "./rewriter";

/** How a row may be relaxed: its bound moves at 1 a unit, or it goes at a price, with all rows of the same `lot`. */
export type Relief = "move" | { readonly lot: number; readonly price: bigint };

export interface Demands {
  /** It has no costs. */
  readonly problem: BooleanProblem;
  /** The demand that a row is part of, or `DEFINITION`. */
  demandOf(row: number): number;
  reliefOf(row: number): Relief | undefined;
}

/** Demand `c` is constraint `c`. A top cost is one more demand, after them all. Without one, only hard ones count. */
export function demandsOf(problem: BooleanProblem): Demands {
  const { weights, offsets, literals } = problem;
  if (!weights) {
    const plain = problem.kind === "linear" ? { ...problem, objective: undefined } : problem;
    return { problem: plain, demandOf: (row) => row, reliefOf: () => "move" };
  }
  if (problem.kind === "linear") return withTopCost(problem);
  const builder = new ClauseBuilder();
  const hard: number[] = [];
  weights.values.forEach((weight, c) => {
    if (weight !== HARD) return;
    hard.push(c);
    builder.add(literals.subarray(offsets[c], offsets[c + 1]));
  });
  return { problem: builder.finish(problem.variables), demandOf: (row) => hard[row], reliefOf: () => "move" };
}

/** A soft constraint demands that it hold or be paid for, and the top cost that the payments stay below it. */
function withTopCost(problem: LinearProblem): Demands {
  const { weights, top } = problem;
  const count = constraintCount(problem);
  const isSoft = (c: number): boolean => c < count && weights?.values[c] !== HARD;
  const rewriter = new Rewriter(problem);
  const payments: [bigint, number][] = [];
  for (let c = 0; c < count; c++) {
    if (!weights || !isSoft(c)) {
      rewriter.copy(c, c);
    } else if (top !== undefined) {
      const paid = rewriter.newVariable();
      payments.push([-exactAt(weights, c), paid]);
      rewriter.copy(c, c, paid);
    }
  }
  if (top !== undefined) rewriter.add({ terms: payments, relation: ">=", bound: 1n - top }, count);
  const { demands } = rewriter;
  return {
    problem: rewriter.finish(),
    demandOf: (row) => demands[row],
    reliefOf: (row) => (demands[row] === DEFINITION || isSoft(demands[row]) ? undefined : "move"),
  };
}

/** The formula's origins are the demands. */
export function formulaOf({ problem, demandOf }: Demands): Formula {
  const formula = normalise(problem);
  const origins = new Int32Array(formula.count).map((_, c) => {
    const row = originOf(formula, c);
    return row < 0 ? DEFINITION : demandOf(row);
  });
  return { ...formula, origins };
}

/** Where `formulaOf` is contradictory: the first demand that can never hold. */
export function hopelessDemand({ problem, demandOf }: Demands): number {
  const { offsets } = problem;
  if (problem.kind === "clauses") return demandOf(offsets.findIndex((start, c) => start === offsets[c + 1]));
  let [sound, hopeless] = [0, constraintCount(problem)];
  while (hopeless - sound > 1) {
    const rows = (sound + hopeless) >>> 1;
    if (normalise({ ...problem, offsets: offsets.subarray(0, rows + 1) }).contradictory) hopeless = rows;
    else sound = rows;
  }
  return demandOf(sound);
}

/** The demands that some of a formula's constraints belong to, rising. */
export function demandsIn(formula: Formula, constraints: Iterable<number> = Array(formula.count).keys()): number[] {
  const demands = new Set<number>();
  for (const c of constraints) demands.add(originOf(formula, c));
  demands.delete(DEFINITION);
  return [...demands].sort((a, b) => a - b);
}

/** The definitions and some demands, with only the variables that they use. */
export function restrict(formula: Formula, keeps: (demand: number) => boolean): Formula {
  const { count, offsets, literals, linear } = formula;
  const builder = new FormulaBuilder(0, formula);
  const renamed = new Int32Array(formula.variables + 1);
  for (let c = 0; c < count; c++) {
    const demand = originOf(formula, c);
    if (demand !== DEFINITION && !keeps(demand)) continue;
    for (let i = offsets[c]; i < offsets[c + 1]; i++) {
      const variable = (renamed[Math.abs(literals[i])] ||= builder.newVariable());
      builder.term(linear?.coefficients[i] ?? 1, literals[i] > 0 ? variable : -variable);
    }
    builder.atLeast(linear?.degrees[c] ?? 1, demand);
  }
  return builder.finish();
}
