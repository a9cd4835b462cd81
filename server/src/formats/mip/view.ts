// The 0-1 problem of an LP or MPS file in the file's own names and units.
import { InputError } from "../../base/errors";
import { leftSide, UNASSIGNED } from "../../model/check";
import { exactAt } from "../../model/integers";
import { type Assignment, RELATIONS } from "../../model/problem";
import type { ProgramColumn, ProgramView } from "../input";
import { quote } from "../text";
import type { Expansion, Expansions } from "./expansion";
import { abs, decimalText, type Fraction, fraction, minus, nearest, parseDecimal, times } from "./fraction";
import type { Lowered } from "./lower";
import type { Column } from "./program";

/** A MIP solver's value may be off by one part in this many. */
const TOLERANCE = 100_000n;

export class View implements ProgramView {
  private readonly named: Map<string, Column>;
  readonly costScale: bigint;
  readonly digits: number;
  private described: ProgramColumn[] | undefined;

  constructor(
    private readonly expansions: Expansions,
    private readonly lowered: Lowered,
    private readonly file: string,
  ) {
    this.named = new Map(expansions.columns.map((column) => [column.name, column]));
    this.digits = expansions.owners.length;
    this.costScale = lowered.costScale;
  }

  /** A digit of the integer `n` is named for its weight: `n#4`. */
  variableName(variable: number): string {
    const column = this.expansions.owners[variable - 1] as Column | undefined;
    if (!column) return "#unused";
    if (this.expansions.isZeroOne(column)) return column.name;
    return `${column.name}#${this.expansionOf(column)?.sum.terms.get(variable)}`;
  }

  variableNamed(name: string): number {
    const column = this.named.get(name) ?? this.named.get(name.replace(/#\d+$/, ""));
    const digits = column ? (this.expansionOf(column)?.digits ?? []) : [1];
    return digits.find((variable) => this.variableName(variable) === name) ?? 0;
  }

  columns(): readonly ProgramColumn[] {
    return (this.described ??= this.expansions.columns.map((column) => {
      const { sum, denominator, count } = this.expansionOf(column) as Expansion;
      return {
        name: column.name,
        terms: Array.from(sum.terms, ([variable, weight]) => [weight, variable] as const),
        count,
        text: (above) => decimalText(fraction(sum.constant + BigInt(above), denominator)),
      };
    }));
  }

  columnOf(variable: number): string {
    return this.expansions.owners[variable - 1]?.name ?? "";
  }

  hasColumn(name: string): boolean {
    return this.named.has(name);
  }

  valueOf(name: string, values: Assignment): string | undefined {
    const column = this.named.get(name);
    const value = column && this.evaluate(column, values);
    return value && decimalText(value);
  }

  *columnValues(values: Assignment): Iterable<{ name: string; value: string; isZeroOne: boolean }> {
    for (const column of this.expansions.columns) {
      const value = this.evaluate(column, values);
      if (value) yield { name: column.name, value: decimalText(value), isZeroOne: this.expansions.isZeroOne(column) };
    }
  }

  assignment(given: Iterable<readonly [name: string, value: string]>, othersAreZero: boolean): Assignment {
    const claims = new Map<Column, Fraction>();
    for (const [name, text] of given) {
      const column = this.named.get(name);
      if (!column) throw new InputError(`the solution sets ${quote(name)}, which is not a variable of ${this.file}`);
      const value = parseDecimal(text);
      if (!value) throw new InputError(`the solution sets ${quote(name)} to ${quote(text)}, which is no number`);
      if (!isNear(claims.get(column) ?? value, value))
        throw new InputError(`the solution gives ${quote(name)} two values`);
      claims.set(column, value);
    }
    const values = new Uint8Array(this.lowered.problem.variables + 1).fill(
      UNASSIGNED,
      1,
      this.expansions.owners.length + 1,
    );
    for (const column of this.expansions.columns) {
      const value = claims.get(column) ?? (othersAreZero ? fraction(0n) : undefined);
      if (value) this.setDigits(column, value, values);
    }
    for (const [column, value] of claims) {
      const actual = this.evaluate(column, values);
      if (!actual || isNear(actual, value)) continue;
      const must = `${this.file} makes it ${decimalText(actual)}`;
      throw new InputError(`the solution sets ${quote(column.name)} to ${decimalText(value)}, but ${must}`);
    }
    return values;
  }

  inFileUnits(constraint: number, side: bigint): string {
    const { scale, shift } = this.lowered.origins[constraint];
    return decimalText(fraction(side + shift, scale));
  }

  distanceInFileUnits(constraint: number, distance: bigint): string {
    return decimalText(fraction(distance, this.lowered.origins[constraint].scale));
  }

  costOf(objective: string): bigint | undefined {
    const value = parseDecimal(objective);
    const cost = value && nearest(times(value, fraction(this.costScale)));
    return cost !== undefined && this.lowered.problem.objective?.maximise ? -cost : cost;
  }

  objectiveOf(cost: bigint): bigint | string {
    const value = fraction(this.lowered.problem.objective?.maximise ? -cost : cost, this.costScale);
    return value.denominator === 1n ? value.numerator : decimalText(value);
  }

  violation(constraint: number, values: Assignment): string {
    const { problem, origins } = this.lowered;
    const broken = `${origins[constraint].title} is violated`;
    if (values.includes(UNASSIGNED)) return broken;
    const left = this.inFileUnits(constraint, leftSide(problem, constraint, values));
    const right = this.inFileUnits(constraint, exactAt(problem.bounds, constraint));
    return `${broken}: ${left} is not ${RELATIONS[problem.relations[constraint]]} ${right}`;
  }

  private expansionOf({ index }: Column): Expansion | undefined {
    return this.expansions.ofColumn[index];
  }

  private evaluate(column: Column, values: Assignment): Fraction | undefined {
    const expansion = this.expansionOf(column);
    if (!expansion) return undefined;
    let total = expansion.sum.constant;
    for (const [variable, weight] of expansion.sum.terms) {
      if (values[variable] === UNASSIGNED) return undefined;
      if (values[variable] === 1) total += weight;
    }
    return fraction(total, expansion.denominator);
  }

  private setDigits(column: Column, value: Fraction, values: Uint8Array): void {
    const { digits, sum } = this.expansionOf(column) ?? {};
    if (!digits?.length || !sum) return;
    const whole = nearest(value);
    const above = whole - sum.constant;
    const error = minus(value, fraction(whole));
    const isWhole = abs(error.numerator) * TOLERANCE <= error.denominator;
    if (!isWhole || above >> BigInt(digits.length) !== 0n) {
      const fault = isWhole ? "outside its bounds" : "no whole number";
      throw new InputError(`the solution sets ${quote(column.name)} to ${decimalText(value)}, which is ${fault}`);
    }
    digits.forEach((variable, place) => (values[variable] = Number((above >> BigInt(place)) & 1n)));
  }
}

function isNear(a: Fraction, b: Fraction): boolean {
  const { numerator, denominator } = minus(a, b);
  return abs(numerator) * TOLERANCE <= denominator * (1n + abs(a.numerator) / a.denominator);
}
