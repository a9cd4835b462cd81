// The CPLEX LP format, as CPLEX, Gurobi, HiGHS, SCIP, Pyomo and PuLP write it.
import { type Fraction, isBelow, minus, negate, ONE, plus, ZERO } from "./fraction";
import { LpTokens } from "./lp-tokens";
import { type Column, emptyRow, Fault, finite, type Interval, type Program, type Row } from "./program";

type Relation = "<=" | ">=" | "=";
type Limit = Fraction | "+inf" | "-inf";

const INFINITY = /^inf(inity)?$/i;
const MIRRORED = { "<=": ">=", ">=": "<=", "=": "=" } as const;

export function readLp(program: Program): void {
  new LpReader(program).read();
}

class LpReader {
  private readonly token: LpTokens;
  private section = "";

  constructor(private readonly program: Program) {
    this.token = new LpTokens(program);
  }

  read(): void {
    const { token, program } = this;
    while (this.section !== "end") {
      const { start } = token;
      try {
        if (token.is("section")) this.readHeading();
        else this.readEntry();
      } catch (fault) {
        if (!program.survives(fault) || this.section === "") return;
        this.skipStatement(start);
      }
    }
    if (!token.is("end")) program.reporter.add("stray-ending", token, "what follows End is not read");
  }

  /** A row may go on over many lines, so the next one is told by its label or by the relation before it. */
  private skipStatement(start: number): void {
    const { token } = this;
    let closed = !/^(m|s|lazy|user)/.test(this.section);
    while (!token.is("end") && !token.is("section")) {
      if (token.start > start && token.leads && (closed || token.is("label"))) return;
      closed ||= token.is("relation");
      token.next();
    }
  }

  private readHeading(): void {
    const { token, program } = this;
    const { span } = token;
    const heading = token.text.toLowerCase();
    if (this.section === "" && !heading.startsWith("m")) token.expected("Minimize or Maximize");
    this.section = heading;
    token.next();
    if (!heading.startsWith("m")) return;
    if (program.objective || /^multi$/i.test(token.text))
      throw new Fault("unsupported-format", span, "a file may have only one objective");
    program.maximise = heading.startsWith("max");
    program.objective = emptyRow(span);
    if (token.is("label")) token.next();
    program.constant = this.readSum(program.objective);
    program.objective.span = { start: span.start, end: token.before };
  }

  private readEntry(): void {
    const { token, section } = this;
    if (section === "") token.expected("Minimize or Maximize");
    if (section.startsWith("m")) token.expected("a sign, or a section such as Subject To");
    if (/^(semi|sos|pwl|gen.*cons)/.test(section) && !token.is("end"))
      throw new Fault("unsupported-format", token.span, `a ${section} section is not supported`);
    // A cut only helps a relaxation: by definition it excludes no solution.
    if (section.startsWith("user")) this.readRow();
    else if (/^(s|lazy)/.test(section)) this.program.addRow(this.readRow());
    else if (section.startsWith("bound")) this.readBound();
    else {
      const column = this.takeColumn();
      if (column.kind !== "binary") column.kind = section.startsWith("bin") ? "binary" : "integer";
    }
  }

  /** Adds the terms to the row, and gives the sum of the constants. */
  private readSum(row: Row): Fraction {
    const { token } = this;
    let constant = ZERO;
    for (let first = true; token.is("sign") || (first && (token.is("number") || token.is("name"))); first = false) {
      const negative = token.takeSigns();
      const written = token.is("number") ? this.takeNumber() : undefined;
      const coefficient = negative ? negate(written ?? ONE) : (written ?? ONE);
      if (written && token.text === "*") token.next();
      else if (written && !token.is("name")) {
        constant = plus(constant, coefficient);
        continue;
      }
      this.program.addTerm(row, this.takeColumn(), coefficient);
    }
    return constant;
  }

  /** `sum >= 2`, `2 <= sum`, `1 <= sum <= 2`, or `b = 1 -> sum >= 2`. */
  private readRow(): Row {
    const { token } = this;
    const { span } = token;
    const name = token.is("label") ? this.program.nameAt(span) : undefined;
    if (name !== undefined) token.next();
    let row = this.readComparison();
    if (token.text === "->") {
      const { columns, coefficients, lower, upper } = row;
      const value = lower === upper && lower?.denominator === 1n ? lower.numerator : undefined;
      if (columns.length !== 1 || coefficients[0] !== ONE || (value !== 0n && value !== 1n))
        throw new Fault("unexpected-token", token.span, "an indicator's condition is a variable = 0 or = 1");
      token.next();
      row = { ...this.readComparison(), condition: { column: columns[0], value: value === 1n } };
    }
    row.name = name;
    row.span = { start: span.start, end: token.before };
    return row;
  }

  private readComparison(): Row {
    const { token } = this;
    const row = emptyRow(token.span);
    const isOpen = /^[+-]? *inf(inity)? *[<>=]/i.test(this.program.text.slice(token.start, token.start + 16));
    const left = isOpen ? this.takeLimit() : this.readSum(row);
    const relation = this.takeRelation();
    const shifted = (limit: Limit, constant: Fraction): Limit =>
      typeof limit === "string" ? limit : minus(limit, constant);
    if (typeof left !== "string" && (row.columns.length > 0 || this.onlyNumberFollows())) {
      this.limit(row, relation, shifted(this.takeLimit(), left));
    } else {
      const constant = this.readSum(row);
      this.limit(row, MIRRORED[relation], shifted(left, constant));
      if (token.is("relation")) this.limit(row, this.takeRelation(), shifted(this.takeLimit(), constant));
    }
    const goesOn = !token.leads && (token.is("name") || token.is("sign") || token.is("number"));
    if (goesOn) throw new Fault("unexpected-token", token.span, "the right side of a row must be one number");
    return row;
  }

  /** Tells `0 >= -3`, a row that lost its terms, from `0 >= -3 x`. */
  private onlyNumberFollows(): boolean {
    const { start } = this.token;
    return /^[+-]? *([\d.]+(e[+-]?\d+)?|inf(inity)?)[ \t]*[\r\n\\]/i.test(this.program.text.slice(start, start + 80));
  }

  /** `x <= 1`, `0 <= x`, `0 <= x <= 1` or `x free`. */
  private readBound(): void {
    const { token } = this;
    const { start } = token;
    const isBare = token.is("name") && !INFINITY.test(token.text);
    const left = isBare ? undefined : { limit: this.takeLimit(), relation: this.takeRelation() };
    const column = this.takeColumn();
    const bound = (relation: Relation, limit: Limit): void => {
      const isHuge = typeof limit !== "string" && !finite(limit);
      this.limit(column, relation, isHuge ? (isBelow(limit, ZERO) ? "-inf" : "+inf") : limit);
    };
    if (left) bound(MIRRORED[left.relation], left.limit);
    if (token.text.toLowerCase() === "free") {
      token.next();
      column.lower = undefined;
      column.upper = undefined;
    } else if (!left || token.is("relation")) {
      bound(this.takeRelation(), this.takeLimit());
    }
    column.boundSpan = { start, end: token.before };
  }

  private limit(interval: Interval, relation: Relation, limit: Limit): void {
    const value = typeof limit === "string" ? undefined : limit;
    if (!value && relation !== (limit === "+inf" ? "<=" : ">=")) {
      const { before } = this.token;
      throw new Fault("unexpected-token", { start: before - 1, end: before }, "nothing can reach an infinite bound");
    }
    if (relation !== "<=") interval.lower = value;
    if (relation !== ">=") interval.upper = value;
  }

  private takeLimit(): Limit {
    const { token } = this;
    const negative = token.takeSigns();
    if (token.is("number")) return negative ? negate(this.takeNumber()) : this.takeNumber();
    if (!INFINITY.test(token.text))
      token.expected(token.is("name") ? "a number (variables go on the left)" : "a number");
    token.next();
    return negative ? "-inf" : "+inf";
  }

  private takeNumber(): Fraction {
    const value = this.program.numberAt(this.token.span);
    this.token.next();
    return value;
  }

  private takeRelation(): Relation {
    const { token } = this;
    if (!token.is("relation")) token.expected("a relation such as <=");
    const { text } = token;
    if (text === "<" || text === ">")
      this.program.reporter.once("nonstandard-relation", token, `in an LP file ${text} means ${text}=`);
    token.next();
    return text.includes("<") ? "<=" : text.includes(">") ? ">=" : "=";
  }

  private takeColumn(): Column {
    const { token } = this;
    if (!token.is("name")) token.expected("a variable");
    const column = this.program.mention(token);
    token.next();
    return column;
  }
}
