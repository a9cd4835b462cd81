// What the hovers and `stats` say of a Boolean problem.
import { counted, grouped } from "../base/numbers";
import { factorsOf, softWeights } from "../formats/write";
import { integerToJson } from "../model/integers";
import { type BooleanProblem, constraintCount, type LinearProblem, type Relation, RELATIONS } from "../model/problem";
import type { JsonInteger } from "../protocol/run";

export type BooleanStatistics = {
  readonly variables: number;
  readonly constraints: number;
  /** Constraints for each variable. */
  readonly ratio: number;
  /** Literals in clauses, or terms in linear constraints. */
  readonly literals: number;
  /** `counts` has the number of constraints of each length. */
  readonly lengths: {
    readonly min: number;
    readonly mean: number;
    readonly max: number;
    readonly counts: Record<number, number>;
  };
  readonly hard?: number;
  readonly soft?: number;
  readonly softWeight?: JsonInteger;
  readonly top?: JsonInteger;
  readonly relations?: Partial<Record<Relation, number>>;
  readonly products?: number;
  readonly objective?: { readonly sense: "min" | "max"; readonly terms: number };
};

export interface OccurrenceCounts {
  /** In constraints. A literal with a negative coefficient counts as its opposite. */
  readonly positive: number;
  readonly negative: number;
  readonly objective: number;
}

const LENGTHS_LISTED = 6;

export function booleanStatistics(problem: BooleanProblem): BooleanStatistics {
  const { variables } = problem;
  const constraints = constraintCount(problem);
  const soft = problem.weights && softWeights(problem);
  return {
    variables,
    constraints,
    ratio: variables === 0 ? 0 : constraints / variables,
    literals: problem.literals.length,
    lengths: lengthsOf(problem),
    ...(soft && { hard: constraints - soft.count, soft: soft.count, softWeight: integerToJson(soft.sum) }),
    ...(problem.kind === "linear" && linearStatistics(problem)),
  };
}

function lengthsOf({ offsets, literals }: BooleanProblem): BooleanStatistics["lengths"] {
  const short = new Int32Array(256);
  const counts: Record<number, number> = {};
  for (let c = 1; c < offsets.length; c++) {
    const length = offsets[c] - offsets[c - 1];
    if (length < short.length) short[length]++;
    else counts[length] = (counts[length] ?? 0) + 1;
  }
  short.forEach((count, length) => count > 0 && (counts[length] = count));
  const lengths = Object.keys(counts).map(Number);
  return {
    min: lengths[0] ?? 0,
    mean: literals.length / Math.max(offsets.length - 1, 1),
    max: lengths.at(-1) ?? 0,
    counts,
  };
}

function linearStatistics({ relations, products, objective, top }: LinearProblem): Partial<BooleanStatistics> {
  const counts = new Int32Array(RELATIONS.length);
  for (let c = 0; c < relations.length; c++) counts[relations[c]]++;
  return {
    relations: Object.fromEntries(RELATIONS.map((relation, i) => [relation, counts[i]]).filter(([, count]) => count)),
    products: products.offsets.length - 1,
    ...(objective && { objective: { sense: objective.maximise ? "max" : "min", terms: objective.literals.length } }),
    ...(top !== undefined && { top: integerToJson(top) }),
  };
}

/** The statistics as rows of a label and a value. */
export function describeStatistics(statistics: BooleanStatistics): [label: string, value: string][] {
  const {
    variables,
    constraints,
    ratio,
    literals,
    lengths,
    hard,
    soft,
    softWeight,
    top,
    relations,
    products,
    objective,
  } = statistics;
  const list = (counts: Record<string, number>, of: string): string =>
    Object.entries(counts)
      .map(([key, count]) => `${grouped(count)} ${of} ${key}`)
      .join(", ");
  const range =
    lengths.min === lengths.max
      ? `${lengths.min}`
      : `${lengths.min} to ${lengths.max}, mean ${lengths.mean.toFixed(2)}`;
  const kinds = Object.keys(lengths.counts).length;
  const rows: [string, string | false | undefined][] = [
    ["Variables", grouped(variables)],
    [relations ? "Constraints" : "Clauses", grouped(constraints)],
    ["Ratio", ratio.toFixed(2)],
    [relations ? "Terms" : "Literals", grouped(literals)],
    ["Lengths", kinds > 1 && kinds <= LENGTHS_LISTED ? `${range} (${list(lengths.counts, "of length")})` : range],
    ["Hard", hard !== undefined && grouped(hard)],
    ["Soft", soft !== undefined && `${grouped(soft)}, of total weight ${softWeight}`],
    ["Top cost", top !== undefined && String(top)],
    ["Relations", relations && list(relations, "with")],
    ["Products", Boolean(products) && grouped(products ?? 0)],
    ["Objective", objective && `${objective.sense} of ${counted(objective.terms, "term")}`],
  ];
  return rows.filter((row): row is [string, string] => Boolean(row[1]));
}

export function occurrenceCounts(problem: BooleanProblem, variable: number): OccurrenceCounts {
  const linear = problem.kind === "linear" ? problem : undefined;
  const count = (literals: Int32Array, coefficients?: Float64Array): [positive: number, negative: number] => {
    const counts: [number, number] = [0, 0];
    const { variables } = problem;
    for (let i = 0; i < literals.length; i++) {
      const literal = literals[i];
      if (literal !== variable && literal !== -variable && literal <= variables) continue;
      const flipped = coefficients !== undefined && coefficients[i] < 0;
      for (const factor of linear && literal > variables ? factorsOf(linear, literal) : [literal]) {
        if (Math.abs(factor) === variable) counts[Number(factor < 0 !== flipped)]++;
      }
    }
    return counts;
  };
  const [positive, negative] = count(problem.literals, linear?.coefficients.values);
  const inObjective = linear?.objective ? count(linear.objective.literals) : [0, 0];
  return { positive, negative, objective: inObjective[0] + inObjective[1] };
}
