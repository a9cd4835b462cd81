// An integer program as a pseudo-Boolean problem with the same solutions, each row scaled to integers.
import { LinearBuilder, type Term } from "../../model/builders";
import type { LinearProblem } from "../../model/problem";
import type { Sum } from "../convert/rows";
import type { Span } from "../diagnostic";
import { quote } from "../text";
import type { Expansions } from "./expansion";
import { abs, type Fraction, gcd, isBelow, lcm, ONE } from "./fraction";
import type { Column, Program, Row } from "./program";

/** Where a constraint comes from. Its left side in the file's units is (its own + `shift`) / `scale`. */
export interface Origin {
  readonly span: Span;
  /** Such as "the row 'cap'". */
  readonly title: string;
  readonly scale: bigint;
  readonly shift: bigint;
}

export interface Lowered {
  readonly problem: LinearProblem;
  readonly origins: readonly Origin[];
  /** The objective was multiplied by this. */
  readonly costScale: bigint;
}

type Relation = ">=" | "<=" | "=";

/** How many different sums of a row are followed before it is taken to be sensitive to rounding. */
const SUMS_FOLLOWED = 4096;

export function lower(program: Program, expansions: Expansions): Lowered {
  return new Lowering(program, expansions).run();
}

class Lowering {
  private readonly builder = new LinearBuilder();
  private readonly origins: Origin[] = [];

  constructor(
    private readonly program: Program,
    private readonly expansions: Expansions,
  ) {}

  run(): Lowered {
    const { program, expansions, builder } = this;
    const defined = new Set(expansions.definitions.values());
    const statements = [
      ...program.rows.map((row) => ({ span: row.span, row, column: expansions.definitions.get(row) })),
      ...program.columns
        .filter((column) => !defined.has(column))
        .map((column) => ({ span: column.boundSpan ?? column.span, row: undefined, column })),
    ];
    for (const { span, row, column } of statements.sort((a, b) => a.span.start - b.span.start)) {
      if (column) this.addBounds(column, span);
      else if (row) this.addRow(row, row.name === undefined ? "a row" : `the row ${quote(row.name)}`, true);
      if (column && row) this.doubtIf(precisionOf(row) < Infinity, row);
    }
    const costScale = this.addObjective();
    return { problem: builder.finish(Math.max(expansions.owners.length, 1)), origins: this.origins, costScale };
  }

  private addObjective(): bigint {
    const { objective, constant, maximise } = this.program;
    if (!objective || (objective.columns.length === 0 && constant.numerator === 0n)) return 1n;
    const { sum, denominator } = this.expansions.combine(objective, constant);
    const divisor = [...sum.terms.values()].reduce(gcd, gcd(denominator, sum.constant));
    const terms = termsOf(sum).map(([cost, variable]): Term => [BigInt(cost) / divisor, variable]);
    // A constant is paid whether the first variable is true or false.
    if (sum.constant !== 0n) terms.push([sum.constant / divisor, 1], [sum.constant / divisor, -1]);
    this.builder.setObjective(terms, maximise);
    return denominator / divisor;
  }

  private addBounds(column: Column, span: Span): void {
    const { lower, upper, name } = column;
    this.addRow({ span, lower, upper, columns: [column], coefficients: [ONE] }, `the bound of ${quote(name)}`, false);
  }

  /** With `keepIdle`, even a side that every assignment meets becomes a constraint, for the editor to show. */
  private addRow(row: Row, title: string, keepIdle: boolean): void {
    const { lower, upper, span } = row;
    const { sum, denominator } = this.expansions.combine(row);
    const isEquation = lower && upper && !isBelow(lower, upper) && !isBelow(upper, lower);
    const sides: [Relation, Fraction | undefined][] = [
      [">=", lower],
      ["<=", upper],
    ];
    for (const [relation, side] of isEquation && keepIdle && !row.condition ? [["=", lower] as const] : sides) {
      if (!side) continue;
      const scale = lcm(denominator, side.denominator);
      const scaled = sum.scaled(scale / denominator);
      const bound = side.numerator * (scale / side.denominator) - scaled.constant;
      const shift = scaled.constant;
      scaled.constant = 0n;
      const shortfall = shortfallOf(scaled, relation, bound);
      if (shortfall <= 0n && relation !== "=" && (!keepIdle || row.condition)) continue;
      const precision = precisionOf(row);
      if (precision < Infinity && !this.isInDoubt)
        this.doubtIf(isSensitive(scaled, relation, bound, shift, precision), row);
      const terms = termsOf(scaled);
      if (row.condition) terms.push([relation === ">=" ? shortfall : -shortfall, this.waiverOf(row)]);
      this.builder.add(terms, relation, bound);
      this.origins.push({ span, title, scale, shift });
    }
  }

  /** The literal that lifts an indicator constraint. */
  private waiverOf({ condition, span }: Row): number {
    const { expansions, program } = this;
    if (condition && expansions.isZeroOne(condition.column))
      return (condition.value ? -1 : 1) * (expansions.ofColumn[condition.column.index]?.digits?.[0] ?? 1);
    program.reporter.add("unexpected-token", span, "an indicator's variable must be 0-1");
    return 1;
  }

  private get isInDoubt(): boolean {
    return this.program.reporter.caveats.length > 0;
  }

  private doubtIf(sensitive: boolean, { name, span }: Row): void {
    if (!sensitive || this.isInDoubt) return;
    const { reporter } = this.program;
    const message =
      `${name === undefined ? "a row" : `the row ${quote(name)}`} has decimals that look rounded, and the rounding could ` +
      "change the answer: they are taken exactly as written, without a MIP solver's tolerance";
    reporter.add("rounded-number", span, message);
    reporter.caveats.push(message);
  }
}

/** The most by which an assignment can break an inequality. */
function shortfallOf({ terms }: Sum, relation: Relation, bound: bigint): bigint {
  let extreme = 0n;
  for (const coefficient of terms.values()) if (coefficient > 0n === (relation === "<=")) extreme += coefficient;
  return relation === "<=" ? extreme - bound : bound - extreme;
}

function termsOf(sum: Sum): Term[] {
  return Array.from(sum.terms, ([variable, coefficient]) => [coefficient, variable]);
}

/** The fewest significant digits among the row's rounded numbers. */
function precisionOf({ coefficients, lower, upper }: Row): number {
  const ofSides = Math.min(lower?.precision ?? Infinity, upper?.precision ?? Infinity);
  return coefficients.reduce((least, { precision = Infinity }) => Math.min(least, precision), ofSides);
}

/** Whether some assignment may break the constraint by no more than the error of its numbers. */
function isSensitive(sum: Sum, relation: Relation, bound: bigint, shift: bigint, precision: number): boolean {
  let excesses = new Set([-bound]);
  let magnitude = abs(bound + shift) + abs(shift);
  for (const coefficient of sum.terms.values()) {
    excesses = new Set([...excesses].flatMap((excess) => [excess, excess + coefficient]));
    if (excesses.size > SUMS_FOLLOWED) return true;
    magnitude += abs(coefficient);
  }
  const error = magnitude / 10n ** BigInt(precision - 1);
  const breaks = (excess: bigint): boolean => (excess > 0n ? relation !== ">=" : excess < 0n && relation !== "<=");
  return [...excesses].some((excess) => breaks(excess) && abs(excess) <= error);
}
