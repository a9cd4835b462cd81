// A problem as CNF, WCNF, OPB or WBO, line by line. `convert.ts` first brings a problem into a form that a format holds.
import { exactAt, type Integers } from "../model/integers";
import {
  type BooleanProblem,
  type ClauseProblem,
  constraintCount,
  HARD,
  type LinearProblem,
  RELATIONS,
} from "../model/problem";
import type { BooleanFormat } from "./input";

export interface WriteOptions {
  /** Comment lines for the top of the file. */
  readonly comments?: readonly string[];
  /** What a variable stands for. It is written as a comment that `labelsOf` reads back. */
  label?(variable: number): string | undefined;
  /** A comment to write before the constraint with each number. */
  readonly blocks?: ReadonlyMap<number, string>;
  /** WCNF in the form of the MaxSAT Evaluation since 2022. */
  readonly headerless?: boolean;
}

/** Clauses go to `cnf` (without weights) or `wcnf`; linear constraints to `opb` (without weights) or `wbo`. */
export function writeProblem(
  problem: BooleanProblem,
  format: BooleanFormat,
  options: WriteOptions = {},
): Iterable<string> {
  const weighted = format === "wcnf" || format === "wbo";
  const clausal = format === "cnf" || format === "wcnf";
  const loses = weighted ? problem.kind === "linear" && problem.objective : problem.weights;
  if (loses || clausal !== (problem.kind === "clauses")) throw new RangeError(`Convert the problem to ${format} first`);
  return problem.kind === "clauses" ? dimacsLines(problem, weighted, options) : opbLines(problem, weighted, options);
}

/** By default WCNF is written with its `p` line, which old solvers need and which keeps the count of variables. */
function* dimacsLines(problem: ClauseProblem, weighted: boolean, options: WriteOptions): Iterable<string> {
  const { variables, offsets, literals, weights } = problem;
  const count = constraintCount(problem);
  const top = options.headerless ? "h" : softWeights(problem).sum + 1n;
  yield* preamble("c", variables, options, (variable) => `varname ${variable}`);
  if (!options.headerless) yield weighted ? `p wcnf ${variables} ${count} ${top}` : `p cnf ${variables} ${count}`;
  for (let c = 0; c < count; c++) {
    const title = options.blocks?.get(c);
    if (title !== undefined) yield comment("c", title);
    let line = !weighted ? "" : `${!weights || weights.values[c] === HARD ? top : integerAt(weights, c)} `;
    for (let i = offsets[c]; i < offsets[c + 1]; i++) line += `${literals[i]} `;
    yield `${line}0`;
  }
}

function* opbLines(problem: LinearProblem, weighted: boolean, options: WriteOptions): Iterable<string> {
  const { variables, offsets, literals, coefficients, bounds, weights, objective } = problem;
  yield countLine(problem, weighted);
  yield* preamble("*", variables, options, (variable) => `x${variable} =`);
  // clasp refuses `soft: ;`, so a problem without a top gets one that no solution reaches.
  if (weighted) yield `soft: ${problem.top ?? softWeights(problem).sum + 1n} ;`;
  if (objective) {
    const terms = sumText(problem, objective.literals, objective.coefficients, 0, objective.literals.length, false);
    yield `${objective.maximise ? "max" : "min"}: ${terms};`;
  }
  for (let c = 0; c < constraintCount(problem); c++) {
    const title = options.blocks?.get(c);
    if (title !== undefined) yield comment("*", title);
    const weight = weights && weights.values[c] !== HARD ? `[${integerAt(weights, c)}] ` : "";
    const { flip, relation, bound } = standardForm(problem.relations[c], exactAt(bounds, c));
    yield `${weight}${sumText(problem, literals, coefficients, offsets[c], offsets[c + 1], flip)}${relation} ${bound} ;`;
  }
}

/** A relation as `>=` or `=`, which every solver reads, with the terms negated if `flip`. `!=` has no such form. */
export function standardForm(
  index: number,
  bound: bigint,
): { flip: boolean; relation: ">=" | "=" | "!="; bound: bigint } {
  const relation = RELATIONS[index];
  if (relation === "=" || relation === "!=") return { flip: false, relation, bound };
  const flip = relation.startsWith("<");
  return { flip, relation: ">=", bound: (flip ? -bound : bound) + (relation.endsWith("=") ? 0n : 1n) };
}

function countLine(problem: LinearProblem, weighted: boolean): string {
  const { variables, products } = problem;
  let line = `* #variable= ${variables} #constraint= ${constraintCount(problem)}`;
  if (products.literals.length > 0)
    line += ` #product= ${products.offsets.length - 1} sizeproduct= ${products.literals.length}`;
  if (!weighted) return line;
  const { count, least, most, sum } = softWeights(problem);
  return `${line} #soft= ${count} mincost= ${least} maxcost= ${most} sumcost= ${sum}`;
}

function sumText(
  problem: LinearProblem,
  literals: Int32Array,
  coefficients: Integers,
  from: number,
  to: number,
  flip: boolean,
): string {
  // The grammar has no empty sum.
  if (from === to && problem.variables > 0) return "+0 x1 ";
  let text = "";
  for (let i = from; i < to; i++) {
    text += termText(problem, flip ? -integerAt(coefficients, i) : integerAt(coefficients, i), literals[i], numbered);
  }
  return text;
}

function numbered(variable: number): string {
  return `x${variable}`;
}

/** A term, and a space after it. */
export function termText(
  problem: LinearProblem,
  coefficient: number | bigint,
  literal: number,
  name: (variable: number) => string,
): string {
  let text = coefficient < 0 ? `${coefficient} ` : `+${coefficient} `;
  if (Math.abs(literal) <= problem.variables) return `${text}${literal < 0 ? "~" : ""}${name(Math.abs(literal))} `;
  for (const factor of factorsOf(problem, literal)) text += `${factor < 0 ? "~" : ""}${name(Math.abs(factor))} `;
  return text;
}

/** The factors of a literal that stands for a product. */
export function factorsOf({ variables, products }: LinearProblem, literal: number): Int32Array {
  return products.literals.subarray(products.offsets[literal - variables - 1], products.offsets[literal - variables]);
}

/** Among those that occur, in a problem without products. */
export function highestVariable(problem: BooleanProblem): number {
  const highest = (literals?: Int32Array): number => literals?.reduce((most, l) => Math.max(most, Math.abs(l)), 0) ?? 0;
  return Math.max(highest(problem.literals), problem.kind === "linear" ? highest(problem.objective?.literals) : 0);
}

function integerAt(list: Integers, index: number): number | bigint {
  return Number.isSafeInteger(list.values[index]) ? list.values[index] : exactAt(list, index);
}

export function softWeights({ weights }: BooleanProblem): { count: number; least: bigint; most: bigint; sum: bigint } {
  const soft = { count: 0, least: 0n, most: 0n, sum: 0n };
  for (let c = 0; weights && c < weights.values.length; c++) {
    if (weights.values[c] === HARD) continue;
    const weight = exactAt(weights, c);
    if (soft.count++ === 0 || weight < soft.least) soft.least = weight;
    if (weight > soft.most) soft.most = weight;
    soft.sum += weight;
  }
  return soft;
}

export function* preamble(
  mark: string,
  variables: number,
  options: WriteOptions,
  subject: (variable: number) => string,
): Iterable<string> {
  for (const text of options.comments ?? []) yield comment(mark, text);
  for (let variable = 1; options.label && variable <= variables; variable++) {
    const label = options.label(variable);
    if (label !== undefined) yield comment(mark, `${subject(variable)} ${label}`);
  }
}

/** A line break in a user's name must not end the comment. */
function comment(mark: string, text: string): string {
  return `${mark} ${text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ")}`.trimEnd();
}
