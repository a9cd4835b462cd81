// 0-1 programs in the CPLEX LP format, for `convert`.
import { InputError } from "../../base/errors";
import { LinearBuilder, type Term } from "../../model/builders";
import type { Relation } from "../../model/problem";
import type { Source } from "../convert/file";
import { quote, textOf } from "../text";
import { type Decimal, LpTokens } from "./tokens";

const MAX_LP_BYTES = 250_000_000;
const ONE: Decimal = { digits: 1n, exponent: 0 };

interface Column {
  readonly name: string;
  /** Where it first appears. */
  readonly at: number;
  number: number;
  kind: "continuous" | "integer" | "binary";
  lower: number;
  upper: number;
}

/** A term without a column is a constant. */
type LpTerm = readonly [Decimal, Column | undefined];

/** Throws an `InputError` at the first fault, and at any variable that is not 0-1. */
export function readLp(bytes: Uint8Array, name: string): Source {
  if (bytes.length > MAX_LP_BYTES)
    throw new InputError(`${name}: an LP file may have at most ${MAX_LP_BYTES / 1e6} MB`);
  return new LpReader(new LpTokens(textOf(bytes, { start: 0, end: bytes.length }), name)).read();
}

class LpReader {
  private readonly columns = new Map<string, Column>();
  /** Each compares a sum with zero. */
  private readonly rows: [LpTerm[], Relation][] = [];

  constructor(private readonly token: LpTokens) {}

  read(): Source {
    const { token } = this;
    if (!token.is("section") || !/^m/i.test(token.text)) token.expected("Minimize or Maximize");
    const maximise = /^max/i.test(token.next());
    if (token.is("label")) token.next();
    const { at } = token;
    const objective = this.readSum();
    const costs = scaled(objective);
    if (costs.scale > 1n) token.fail("decimal costs are not supported; multiply the objective by a power of ten", at);
    for (;;) {
      if (!token.is("section")) token.expected("a section such as Subject To");
      const section = token.next().toLowerCase();
      if (section === "end") break;
      while (!token.is("section")) this.readEntry(section);
    }

    const columns = this.numberColumns();
    const builder = new LinearBuilder();
    const numbered = (terms: [bigint, Column][]): Term[] =>
      terms.map(([coefficient, { number }]) => [coefficient, number]);
    if (objective.length > 0) builder.setObjective(numbered(costs.terms), maximise);
    for (const [sum, relation] of this.rows) {
      const { terms, constant } = scaled(sum);
      builder.add(numbered(terms), relation, -constant);
    }
    for (const column of columns) this.bound(column, builder);
    return {
      problem: builder.finish(columns.length),
      constant: maximise ? -costs.constant : costs.constant,
      label: (variable) => (columns[variable - 1].name === `x${variable}` ? undefined : columns[variable - 1].name),
    };
  }

  private readEntry(section: string): void {
    if (/^(su|s\.|st|lazy)/.test(section)) this.readConstraint();
    else if (section.startsWith("bound")) this.readBound();
    else if (section.startsWith("bin")) this.takeColumn().kind = "binary";
    else if (!/^(gen|int)/.test(section)) this.token.fail(`a ${section} section is not supported`);
    else {
      const column = this.takeColumn();
      if (column.kind === "continuous") column.kind = "integer";
    }
  }

  private readSum(): LpTerm[] {
    const { token } = this;
    const terms: LpTerm[] = [];
    while (token.is("sign") || (terms.length === 0 && (token.is("number") || token.is("name")))) {
      const sign = token.takeSigns();
      const written = token.is("number");
      const coefficient = written ? token.takeNumber(sign) : { ...ONE, digits: sign };
      terms.push([coefficient, written && !token.is("name") ? undefined : this.takeColumn()]);
    }
    return terms;
  }

  /** `sum >= 2`, or `1 <= sum <= 2`. */
  private readConstraint(): void {
    const { token } = this;
    if (token.is("label")) token.next();
    let sum = this.readSum();
    let relation = this.takeRelation();
    if (sum.length === 1 && !sum[0][1]) {
      const [[{ digits, exponent }]] = sum;
      sum = this.readSum();
      this.rows.push([[...sum, [{ digits: -digits, exponent }, undefined]], mirrored(relation)]);
      if (!token.is("relation")) return;
      relation = this.takeRelation();
    }
    const sign = token.takeSigns();
    if (this.takeInfinity()) {
      if (relation !== (sign > 0n ? "<=" : ">=")) this.rows.push([[[ONE, undefined]], "="]);
    } else {
      this.rows.push([[...sum, [token.takeNumber(-sign), undefined]], relation]);
    }
  }

  /** `x <= 1`, `0 <= x`, `0 <= x <= 1` or `x free`. */
  private readBound(): void {
    const { token } = this;
    const left =
      token.is("name") && !/^inf(inity)?$/i.test(token.text)
        ? undefined
        : ([this.takeLimit(), this.takeRelation()] as const);
    const column = this.takeColumn();
    const limit = (relation: Relation, value: number): void => {
      if (relation !== "<=") column.lower = value;
      if (relation !== ">=") column.upper = value;
    };
    if (left) limit(mirrored(left[1]), left[0]);
    if (token.text.toLowerCase() === "free") {
      token.next();
      [column.lower, column.upper] = [-Infinity, Infinity];
    } else if (!left || token.is("relation")) {
      limit(this.takeRelation(), this.takeLimit());
    }
  }

  private takeLimit(): number {
    const sign = this.token.takeSigns();
    if (this.takeInfinity()) return Number(sign) * Infinity;
    const { digits, exponent } = this.token.takeNumber(sign);
    return Number(`${digits}e${exponent}`);
  }

  private takeInfinity(): boolean {
    return /^inf(inity)?$/i.test(this.token.text) && Boolean(this.token.next());
  }

  /** In this format < means <=. */
  private takeRelation(): Relation {
    if (!this.token.is("relation")) this.token.expected("a relation such as <=");
    const text = this.token.next();
    return text.includes("<") ? "<=" : text.includes(">") ? ">=" : "=";
  }

  private takeColumn(): Column {
    const { token, columns } = this;
    if (!token.is("name")) token.expected("a variable");
    const { at } = token;
    const name = token.next();
    const column = columns.get(name) ?? {
      name,
      at,
      number: columns.size + 1,
      kind: "continuous",
      lower: 0,
      upper: Infinity,
    };
    columns.set(name, column);
    return column;
  }

  /** In order of appearance, unless the names are x1 to xN. */
  private numberColumns(): Column[] {
    const columns = [...this.columns.values()];
    if (!columns.every((_, i) => this.columns.has(`x${i + 1}`))) return columns;
    for (const column of columns) column.number = Number(column.name.slice(1));
    return columns.sort((a, b) => a.number - b.number);
  }

  private bound({ name, at, number, kind, lower, upper }: Column, builder: LinearBuilder): void {
    const fixed = lower === upper && (lower === 0 || lower === 1);
    if (kind !== "binary" && !fixed && (kind === "continuous" || lower <= -1 || upper >= 2)) {
      const what = kind === "continuous" ? "continuous" : "a general integer";
      this.token.fail(`${quote(name)} is ${what}; only 0-1 variables can be converted`, at);
    }
    if (lower > 0) builder.add([[1, number]], ">=", lower > 1 ? 2 : 1);
    if (upper < 1) builder.add([[1, number]], "<=", upper < 0 ? -1 : 0);
  }
}

function mirrored(relation: Relation): Relation {
  return relation === "=" ? "=" : relation === "<=" ? ">=" : "<=";
}

/** The sum times `scale`, the least power of ten that makes its numbers integers. */
function scaled(sum: readonly LpTerm[]): { terms: [bigint, Column][]; constant: bigint; scale: bigint } {
  const ten = (power: number): bigint => 10n ** BigInt(power);
  let places = 0;
  for (const [{ digits, exponent }] of sum)
    while (-exponent > places && digits % ten(-exponent - places) !== 0n) places++;
  const terms: [bigint, Column][] = [];
  let constant = 0n;
  for (const [{ digits, exponent }, column] of sum) {
    const value = exponent + places < 0 ? digits / ten(-exponent - places) : digits * ten(exponent + places);
    if (column) terms.push([value, column]);
    else constant += value;
  }
  return { terms, constant, scale: ten(places) };
}
