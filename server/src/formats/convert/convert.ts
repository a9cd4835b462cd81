// Restates a problem in what another format can hold. Variables keep their numbers, and new ones come after them.
import { InputError } from "../../base/errors";
import { exactAt } from "../../model/integers";
import { type BooleanProblem, constraintCount, HARD, hasObjective } from "../../model/problem";
import type { BooleanFormat } from "../input";
import { factorsOf, softWeights } from "../write";
import { asClause } from "./clauses";
import { clauseRow, type Row, rowOf, Sum } from "./rows";
import { ClauseTarget, LinearTarget, type Target } from "./targets";

export interface Converted {
  readonly problem: BooleanProblem;
  /** Add this to a cost of the new problem to get the old one's. It is 0 unless the format lacks negative costs. */
  readonly offset: bigint;
}

/** Throws an `InputError` if the format cannot state the problem. */
export function convertProblem(source: BooleanProblem, format: BooleanFormat): Converted {
  const weighted = format === "wcnf" || format === "wbo";
  const variables = source.variables + (source.kind === "linear" ? source.products.offsets.length - 1 : 0);
  const target =
    format === "cnf" || format === "wcnf"
      ? new ClauseTarget(variables, weighted)
      : new LinearTarget(variables, weighted);
  const cost = objectiveOf(source);
  const softTotal = softWeights(source).sum;
  if (format === "cnf" && (softTotal > 0n || cost.terms.size > 0 || cost.constant !== 0n)) {
    throw new InputError("CNF cannot express costs; convert to wcnf, or remove the objective or the soft constraints");
  }
  const top = source.kind === "linear" && source.top !== undefined && source.top <= softTotal ? source.top : undefined;
  // To bound the cost where the format has no top, the whole cost must be one sum.
  const keepSoft = weighted && (top === undefined || format === "wbo");

  for (let c = 0; c < constraintCount(source); c++) {
    const row = rowOf(source, c);
    const weight = source.weights && source.weights.values[c] !== HARD ? exactAt(source.weights, c) : undefined;
    if (weight === undefined) target.require(row);
    else if (weight > 0n && !(keepSoft && target.prefer(row, weight))) charge(row, weight, cost, target);
  }
  defineProducts(source, target);
  if (top !== undefined && format !== "wbo") target.require({ sum: cost.scaled(-1n, top - 1n), relation: ">=" });

  if (weighted) {
    const offset = softenCost(cost, target);
    return { problem: target.finish(undefined, top), offset };
  }
  if (cost.constant !== 0n) cost.add(cost.constant, alwaysTrue(target));
  return { problem: target.finish(hasObjective(source) ? cost : undefined), offset: 0n };
}

/** Only the hard constraints. */
export function withoutCosts(problem: BooleanProblem): BooleanProblem {
  const weights = problem.weights && {
    values: problem.weights.values.map((w) => (w === HARD ? w : 0)),
    wide: new Map(),
  };
  return problem.kind === "clauses" ? { ...problem, weights } : { ...problem, weights, objective: undefined };
}

function objectiveOf(problem: BooleanProblem): Sum {
  const cost = new Sum();
  if (problem.kind === "clauses" || !problem.objective) return cost;
  const { literals, coefficients, maximise } = problem.objective;
  return cost.addAll(literals, coefficients, 0, literals.length, maximise ? -1n : 1n);
}

/** Makes a soft row part of the cost: by its literal if it has just one, else by a new variable that excuses it. */
function charge(row: Row, weight: bigint, cost: Sum, target: Target): void {
  const { least, terms } = row.sum.positive();
  const clause = row.relation === ">=" && least < 0n ? asClause(terms, -least) : undefined;
  if (clause?.length === 0) {
    cost.constant += weight;
  } else if (clause?.length === 1) {
    cost.add(weight, -clause[0]);
  } else if (row.relation !== ">=" || least < 0n) {
    const excuse = target.newVariable();
    target.require(row, [excuse]);
    cost.add(weight, excuse);
  }
}

/** Each product becomes a variable that equals it. */
function defineProducts(problem: BooleanProblem, target: Target): void {
  if (problem.kind === "clauses") return;
  for (let p = 1; p < problem.products.offsets.length; p++) {
    const product = problem.variables + p;
    const factors = [...factorsOf(problem, product)];
    for (const factor of factors) target.require(clauseRow([-product, factor]));
    target.require(clauseRow([product, ...factors.map((factor) => -factor)]));
  }
}

/** States the cost as soft literals, and returns the part that it could not: a constant below zero. */
function softenCost(cost: Sum, target: Target): bigint {
  const { least, terms } = cost.positive();
  if (least > 0n) terms.push([least, alwaysTrue(target)]);
  for (const [weight, literal] of terms) target.prefer(clauseRow([-literal]), weight);
  return least < 0n ? least : 0n;
}

function alwaysTrue(target: Target): number {
  const variable = target.newVariable();
  target.require(clauseRow([variable]));
  return variable;
}
