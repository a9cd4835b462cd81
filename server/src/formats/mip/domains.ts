// Which values each column can take. A bound that the file leaves out often follows from its rows.
import { ceiling, floor, type Fraction, fraction, isBelow, minus, ONE, over, plus, times, ZERO } from "./fraction";
import { type Column, finite, type Interval, type Program, type Row } from "./program";

/** By a column's index, the rows that it is in. They are not needed for a 0-1 column, which gets none. */
export function rowsOfColumns({ columns, rows }: Program): Row[][] {
  const lists = columns.map((): Row[] => []);
  for (const row of rows) for (const { index, kind } of row.columns) if (kind !== "binary") lists[index].push(row);
  return lists;
}

/** Leaves each column once in the row, and never with a coefficient of 0. */
export function mergeTerms({ columns, coefficients }: Row): void {
  if (new Set(columns).size === columns.length && coefficients.every(({ numerator }) => numerator !== 0n)) return;
  const merged = new Map<Column, Fraction>();
  columns.forEach((column, i) => merged.set(column, plus(merged.get(column) ?? ZERO, coefficients[i])));
  columns.length = 0;
  coefficients.length = 0;
  for (const [column, coefficient] of merged) {
    if (coefficient.numerator === 0n) continue;
    columns.push(column);
    coefficients.push(coefficient);
  }
}

/** An interval for each column, by its index, that holds its value in every solution. */
export function domainsOf(program: Program, rowsOf: readonly Row[][]): Interval[] {
  const domains = program.columns.map(({ kind, lower, upper }) => {
    const domain = { lower, upper };
    if (kind === "binary") narrow(domain, { lower: ZERO, upper: ONE });
    return domain;
  });
  const rows = program.rows.filter(({ condition }) => !condition);
  for (const row of rows) {
    const [column] = row.columns;
    if (row.columns.length === 1 && column.kind === "continuous")
      narrow(domains[column.index], divided(row, row.coefficients[0]));
  }
  // A side changes once, from infinite to finite, so this ends.
  const due = new Set(rows.filter((row) => row.columns.some(({ index }) => isOpen(domains[index]))));
  for (const row of due) {
    due.delete(row);
    for (const { index } of closeSides(row, domains))
      for (const other of rowsOf[index]) if (!other.condition) due.add(other);
  }
  return domains;
}

function isOpen({ lower, upper }: Interval): boolean {
  return !lower || !upper;
}

function narrow(domain: Interval, { lower, upper }: Interval): void {
  if (lower && (!domain.lower || isBelow(domain.lower, lower))) domain.lower = lower;
  if (upper && (!domain.upper || isBelow(upper, domain.upper))) domain.upper = upper;
}

function divided({ lower, upper }: Interval, divisor: Fraction): Interval {
  const [least, most] = divisor.numerator > 0n ? [lower, upper] : [upper, lower];
  return { lower: least && over(least, divisor), upper: most && over(most, divisor) };
}

/** Bounds the open sides of a row's columns by what the others leave, and returns the columns that gained. */
function closeSides(row: Row, domains: Interval[]): Column[] {
  const terms = row.columns.map(({ index }, i): Interval => {
    const coefficient = row.coefficients[i];
    const { lower, upper } = domains[index];
    const [least, most] = coefficient.numerator > 0n ? [lower, upper] : [upper, lower];
    return { lower: least && times(least, coefficient), upper: most && times(most, coefficient) };
  });
  const leastOfOthers = sumsWithoutOne(terms.map(({ lower }) => lower));
  const mostOfOthers = sumsWithoutOne(terms.map(({ upper }) => upper));
  return row.columns.filter(({ index }, i) => {
    const domain = domains[index];
    if (!isOpen(domain)) return false;
    const [least, most] = [leastOfOthers(i), mostOfOthers(i)];
    const room = {
      lower: row.lower && most && minus(row.lower, most),
      upper: row.upper && least && minus(row.upper, least),
    };
    const implied = divided(room, row.coefficients[i]);
    // Rounding outwards keeps the numbers short along a chain of rows.
    const lower = domain.lower ? undefined : finite(implied.lower && fraction(floor(implied.lower)));
    const upper = domain.upper ? undefined : finite(implied.upper && fraction(ceiling(implied.upper)));
    narrow(domain, { lower, upper });
    return Boolean(lower ?? upper);
  });
}

/** The sum of all values but one, which is infinite if another of them is. */
function sumsWithoutOne(values: readonly (Fraction | undefined)[]): (index: number) => Fraction | undefined {
  const total = values.reduce<Fraction>((sum, value) => plus(sum, value ?? ZERO), ZERO);
  const infinite = values.filter((value) => !value).length;
  return (index) => (infinite > (values[index] ? 0 : 1) ? undefined : minus(total, values[index] ?? ZERO));
}
