// Each column as a sum over 0-1 variables. An integer is its least value plus binary digits. A continuous column is
// read only if it has no freedom: bounds fix it, or an equation gives it in terms of the others.
import { grouped } from "../../base/numbers";
import { Sum } from "../convert/rows";
import { MAX_PROGRAM_TERMS } from "../limits";
import { quote } from "../text";
import { domainsOf, mergeTerms, rowsOfColumns } from "./domains";
import { ceiling, floor, type Fraction, isBelow, lcm, negate, over, ZERO } from "./fraction";
import { type Column, Fault, type Interval, type Program, type Row } from "./program";

/** `sum` divided by `denominator`. */
export interface Expansion {
  readonly sum: Sum;
  readonly denominator: bigint;
  /** The column's own variables, lowest digit first. A column that follows from others has none. */
  readonly digits?: readonly number[];
  /** With `digits`: how many values they may spell. */
  readonly count?: bigint;
}

export class Expansions {
  /** By a column's index. Absent for one that is refused. */
  readonly ofColumn: (Expansion | undefined)[] = [];
  /** The column of each variable, from index 0. */
  readonly owners: Column[] = [];
  /** The equations that were used up, with the column that each gives. */
  readonly definitions = new Map<Row, Column>();
  /** In the order of their variables. */
  readonly columns: readonly Column[];
  private terms = 0;

  constructor(private readonly program: Program) {
    for (const row of program.rows) mergeTerms(row);
    if (program.objective) mergeTerms(program.objective);
    declareProducts(program);
    const rowsOf = rowsOfColumns(program);
    const domains = domainsOf(program, rowsOf);
    const costs = new Map(program.objective?.columns.map((column, i) => [column, program.objective?.coefficients[i]]));
    this.columns = inOrder(program.columns);
    for (const column of this.columns) {
      const { index, kind } = column;
      const isLoose = kind === "continuous" && rowsOf[index].length === 0;
      this.ofColumn[index] = this.expand(column, isLoose ? this.best(column, costs.get(column)) : domains[index]);
    }
    this.solveEquations(rowsOf);
    for (const column of this.columns) if (!this.ofColumn[column.index]) this.refuse(column, domains[column.index]);
  }

  /** Whether the column is one variable, as it stands. */
  isZeroOne({ index }: Column): boolean {
    const expansion = this.ofColumn[index];
    return expansion?.digits?.length === 1 && expansion.sum.constant === 0n;
  }

  /** The sum of the row's terms and a constant. Refused columns count as 0. */
  combine({ columns, coefficients, span }: Row, constant: Fraction = ZERO): Expansion {
    let denominator = constant.denominator;
    columns.forEach(({ index }, i) => {
      denominator = lcm(denominator, coefficients[i].denominator * (this.ofColumn[index]?.denominator ?? 1n));
    });
    const sum = new Sum();
    sum.constant = constant.numerator * (denominator / constant.denominator);
    columns.forEach(({ index }, i) => {
      const part = this.ofColumn[index];
      if (!part) return;
      const factor = coefficients[i].numerator * (denominator / (coefficients[i].denominator * part.denominator));
      sum.constant += factor * part.sum.constant;
      for (const [variable, weight] of part.sum.terms) sum.add(factor * weight, variable);
      this.terms += part.sum.terms.size;
    });
    if (this.terms > MAX_PROGRAM_TERMS)
      throw new Fault("limit-exceeded", span, `in 0-1 variables the rows pass ${grouped(MAX_PROGRAM_TERMS)} terms`);
    return { sum, denominator };
  }

  /** A continuous column that is in no row stays at its cheapest value. */
  private best({ lower, upper }: Column, cost: Fraction | undefined): Interval {
    const rises = cost && cost.numerator > 0n === this.program.maximise;
    const value = cost ? (rises ? upper : lower) : (lower ?? upper ?? ZERO);
    return { lower: value, upper: value };
  }

  private expand(column: Column, { lower, upper }: Interval): Expansion | undefined {
    if (!lower || !upper || (column.kind === "continuous" && isBelow(lower, upper))) return undefined;
    const sum = new Sum();
    if (column.kind === "continuous" && lower.denominator > 1n) {
      sum.constant = lower.numerator;
      return { sum, denominator: lower.denominator };
    }
    const least = ceiling(lower);
    const most = column.kind === "continuous" ? least : floor(upper);
    const isZeroOne = least >= 0n && most <= 1n;
    sum.constant = isZeroOne ? 0n : least;
    const digits: number[] = [];
    for (let weight = 1n; weight <= (isZeroOne ? 1n : most - least); weight *= 2n) {
      digits.push(this.owners.push(column));
      sum.add(weight, this.owners.length);
    }
    return { sum, denominator: 1n, digits, count: isZeroOne ? 2n : most - least + 1n };
  }

  private solveEquations(rowsOf: readonly Row[][]): void {
    const isUnknown = ({ index }: Column): boolean => !this.ofColumn[index];
    const equations = this.program.rows.filter(
      ({ lower, upper, condition }) => lower && upper && !isBelow(lower, upper) && !isBelow(upper, lower) && !condition,
    );
    const unknowns = new Map(equations.map((row) => [row, row.columns.filter(isUnknown).length]));
    const due = equations.filter((row) => unknowns.get(row) === 1);
    for (const row of due) {
      const at = row.columns.findIndex(isUnknown);
      const column = row.columns[at];
      if (column?.kind !== "continuous") continue;
      const coefficients = row.coefficients.map((coefficient) => negate(over(coefficient, row.coefficients[at])));
      this.ofColumn[column.index] = this.combine(
        { ...row, coefficients },
        over(row.lower ?? ZERO, row.coefficients[at]),
      );
      this.definitions.set(row, column);
      for (const other of rowsOf[column.index]) {
        const left = (unknowns.get(other) ?? 0) - 1;
        unknowns.set(other, left);
        if (left === 1) due.push(other);
      }
    }
  }

  private refuse({ name, kind, span }: Column, { lower }: Interval): void {
    const { reporter } = this.program;
    if (kind === "continuous") {
      const advice = "declare it integer if it takes whole values, or use a MIP solver";
      reporter.add(
        "continuous-variable",
        span,
        `${quote(name)} is continuous, and no bound or equation fixes it; ${advice}`,
      );
    } else {
      const side = lower ? "upper" : "lower";
      reporter.add(
        "unbounded-variable",
        span,
        `the integer ${quote(name)} has no ${side} bound, and no row implies one; give it one`,
      );
    }
  }
}

/** SCIP gives each product of an OPB file a variable that it knows to be 0-1, and writes that as continuous. */
function declareProducts({ columns, reporter }: Program): void {
  for (const column of columns) {
    if (column.kind !== "continuous" || !column.name.startsWith("andresultant_")) continue;
    column.kind = "binary";
    reporter.once(
      "dialect",
      column.span,
      "SCIP's variables for products are read as 0-1, though it does not declare them so",
    );
  }
}

/** In order of appearance, unless the names are x1 to xN. */
function inOrder(columns: readonly Column[]): readonly Column[] {
  const numberOf = ({ name }: Column): number => (/^x[1-9]\d*$/.test(name) ? Number(name.slice(1)) : Infinity);
  const numbered = columns.every((column) => numberOf(column) <= columns.length);
  return numbered ? columns.toSorted((a, b) => numberOf(a) - numberOf(b)) : columns;
}
