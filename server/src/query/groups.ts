// A problem as groups of constraints: the things that a conflict is made of, and that a relaxation changes.
import { FormulaBuilder } from "../formula/builder";
import { type Formula, originOf } from "../formula/formula";
import { normalise } from "../formula/normalise";
import { ClauseBuilder, withClauses } from "../model/builders";
import { exactAt } from "../model/integers";
import { type BooleanProblem, constraintCount, HARD, type LinearProblem } from "../model/problem";
import { DEFINITION, Rewriter } from "./rewriter";

/** How a row may be relaxed: its bound moves at 1 a unit, or it goes at a price, with all rows of the same `lot`. */
export type Relief = "move" | { readonly lot: number; readonly price: bigint };

export interface ConstraintGroups {
  /** It has no costs. */
  readonly problem: BooleanProblem;
  /** The group that a row is part of, or `DEFINITION`. */
  groupOf(row: number): number;
  reliefOf(row: number): Relief | undefined;
}

/** Group `c` is constraint `c`. A top cost is one more group, after them all. Without one, only hard ones count. */
export function groupsOf(problem: BooleanProblem): ConstraintGroups {
  const { weights, offsets, literals } = problem;
  if (!weights) {
    const plain = problem.kind === "linear" ? { ...problem, objective: undefined } : problem;
    return { problem: plain, groupOf: (row) => row, reliefOf: () => "move" };
  }
  if (problem.kind === "linear") return withTopCost(problem);
  const builder = new ClauseBuilder();
  const hard: number[] = [];
  weights.values.forEach((weight, c) => {
    if (weight !== HARD) return;
    hard.push(c);
    builder.add(literals.subarray(offsets[c], offsets[c + 1]));
  });
  return { problem: builder.finish(problem.variables), groupOf: (row) => hard[row], reliefOf: () => "move" };
}

/** A soft constraint asks that it hold or be paid for, and the top cost that the payments stay below it. */
function withTopCost(problem: LinearProblem): ConstraintGroups {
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
  const { groups } = rewriter;
  return {
    problem: rewriter.finish(),
    groupOf: (row) => groups[row],
    reliefOf: (row) => (groups[row] === DEFINITION || isSoft(groups[row]) ? undefined : "move"),
  };
}

/** Each list of clauses is one more group, numbered from `first`, which cannot be relaxed. It may have new variables. */
export function withGroups(
  { problem, groupOf, reliefOf }: ConstraintGroups,
  lists: readonly number[][][],
  first: number,
): ConstraintGroups {
  const count = constraintCount(problem);
  const added = lists.flatMap((clauses, i) => clauses.map(() => first + i));
  const variables = lists.flat(2).reduce((most, literal) => Math.max(most, Math.abs(literal)), problem.variables);
  return {
    problem: withClauses({ ...problem, variables }, lists.flat()),
    groupOf: (row) => (row < count ? groupOf(row) : added[row - count]),
    reliefOf: (row) => (row < count ? reliefOf(row) : undefined),
  };
}

/** The formula's origins are the groups. */
export function formulaOf({ problem, groupOf }: ConstraintGroups): Formula {
  const formula = normalise(problem);
  const origins = new Int32Array(formula.count).map((_, c) => {
    const row = originOf(formula, c);
    return row < 0 ? DEFINITION : groupOf(row);
  });
  return { ...formula, origins };
}

/** Where `formulaOf` is contradictory: the first group that can never hold. */
export function hopelessGroup({ problem, groupOf }: ConstraintGroups): number {
  const { offsets } = problem;
  if (problem.kind === "clauses") return groupOf(offsets.findIndex((start, c) => start === offsets[c + 1]));
  let [sound, hopeless] = [0, constraintCount(problem)];
  while (hopeless - sound > 1) {
    const rows = (sound + hopeless) >>> 1;
    if (normalise({ ...problem, offsets: offsets.subarray(0, rows + 1) }).contradictory) hopeless = rows;
    else sound = rows;
  }
  return groupOf(sound);
}

/** The groups that some of a formula's constraints belong to, rising. */
export function groupsIn(formula: Formula, constraints: Iterable<number> = Array(formula.count).keys()): number[] {
  const groups = new Set<number>();
  for (const c of constraints) groups.add(originOf(formula, c));
  groups.delete(DEFINITION);
  return [...groups].sort((a, b) => a - b);
}

/** The definitions and some groups. With `renumbers`, it has only the variables that they use. */
export function restrict(formula: Formula, keeps: (group: number) => boolean, renumbers = true): Formula {
  const { count, offsets, literals, linear } = formula;
  const builder = new FormulaBuilder(renumbers ? 0 : formula.variables, formula);
  const renamed = new Int32Array(formula.variables + 1).map((_, v) => (renumbers ? 0 : v));
  for (let c = 0; c < count; c++) {
    const group = originOf(formula, c);
    if (group !== DEFINITION && !keeps(group)) continue;
    for (let i = offsets[c]; i < offsets[c + 1]; i++) {
      const variable = (renamed[Math.abs(literals[i])] ||= builder.newVariable());
      builder.term(linear?.coefficients[i] ?? 1, literals[i] > 0 ? variable : -variable);
    }
    builder.atLeast(linear?.degrees[c] ?? 1, group);
  }
  return builder.finish();
}

/**
 * The formula without a group; and with its opposite, if it is one constraint. Where the formula has no solution,
 * whatever meets the rest breaks that group, so this loses none (van Maaren and Wieringa, "Finding Guaranteed MUSes Fast").
 */
export function withDenied(formula: Formula, group: number): Formula {
  const { count, offsets, literals, linear } = formula;
  const builder = new FormulaBuilder(formula.variables, formula);
  const own: number[] = [];
  for (let c = 0; c < count; c++) {
    if (originOf(formula, c) === group) own.push(c);
    else builder.copy(formula, c);
  }
  const [c] = own;
  const degree = linear?.degrees[c] ?? 1;
  for (let i = offsets[c]; own.length === 1 && i < offsets[c + 1]; i++) {
    if (degree === 1) builder.clause([-literals[i]], group);
    else builder.term(-(linear?.coefficients[i] ?? 1), literals[i]);
  }
  if (own.length === 1 && degree > 1) builder.atLeast(1 - degree, group);
  return builder.finish();
}
