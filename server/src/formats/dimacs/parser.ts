// CNF and both forms of WCNF. `readPlainClauses` takes what is well formed; every other token comes through here.
import { HARD } from "../../model/problem";
import { compareCounts, correctHeader, type Found, VARIABLE_LIMIT } from "../counts";
import type { Fix, Span } from "../diagnostic";
import type { ParseOptions } from "../input";
import { MAX_VARIABLES } from "../limits";
import { exactValue } from "../numbers";
import type { Reading } from "../reading";
import { Reporter } from "../reporter";
import { IntegerColumn, Rows } from "../rows";
import { asBuffer, isDigit, LF, lineEnd, quoteSpan, startsLine, withItsSpace } from "../text";
import { type Header, readHeader } from "./header";
import { type PlainClauses, readPlainClauses } from "./plain";
import {
  clauseEnd,
  clauseLiterals,
  reportEmpty,
  reportMissingHeader,
  reportRepeats,
  reviewComments,
  reviewTop,
} from "./review";
import { DimacsScanner, END, NUMBER, WORD } from "./scanner";
import { slipOf } from "./slips";
import { reportRelative, reportWord, takeEnding, takeStrayLine } from "./strays";
import { Terminators } from "./terminators";

const NONE = -1;
/** So many stray words are checked for a related format; a file of noise is not searched to its end. */
const WORDS_EXAMINED = 1000;

export function parseDimacs(bytes: Uint8Array, weighted: boolean, options: ParseOptions): Reading {
  const asWritten = new DimacsParser(bytes, weighted, options, false);
  asWritten.readClauses();
  if (!asWritten.lacksZeros()) return asWritten.finish();
  // Reading each line as a clause keeps the missing zeros from causing other remarks.
  const byLine = new DimacsParser(bytes, weighted, options, true);
  byLine.readClauses();
  return byLine.finish();
}

class DimacsParser implements PlainClauses {
  readonly lastBreak: number;
  readonly rows: Rows;
  weightsRead: IntegerColumn | undefined;
  plainTop = Infinity;
  plainHard = true;
  allowed = MAX_VARIABLES;
  highest = 0;

  private readonly reporter: Reporter;
  private readonly token: DimacsScanner;
  private readonly terminators: Terminators;
  private header: Header | undefined;
  /** The clause being read: where it starts, its weight, its last token, and whether it has an error. */
  private start = NONE;
  private weight: number | bigint = HARD;
  private last: Span = { start: 0, end: 0 };
  private broken = false;
  /** Line breaks inside clauses: in all, and before the clause being read. */
  private splits = 0;
  private splitsBefore = 0;
  private endsOpen = false;
  private strayWords = 0;
  private foreign = false;

  constructor(
    readonly bytes: Uint8Array,
    private readonly weighted: boolean,
    { strict, onProgress }: ParseOptions,
    private readonly clausePerLine: boolean,
  ) {
    this.lastBreak = asBuffer(bytes).lastIndexOf(LF);
    this.rows = new Rows(bytes.length, onProgress);
    this.weightsRead = weighted ? new IntegerColumn() : undefined;
    this.reporter = new Reporter(strict);
    this.token = new DimacsScanner(bytes, 0, this.rows.comments);
    this.terminators = new Terminators(bytes, this.reporter);
  }

  readClauses(): void {
    const { token, rows } = this;
    while (!this.foreign) {
      if (this.start === NONE) {
        for (const column of [rows.literals, rows.offsets, rows.starts]) rows.makeRoom(column, token.end);
        if (this.weightsRead) rows.makeRoom(this.weightsRead, token.end);
        token.end = readPlainClauses(this, token.end);
      }
      if (token.next() === END || (token.is("%") && takeEnding(this.bytes, token, this.reporter))) break;
      if (token.afterBreak && this.start !== NONE) this.crossLine();
      if (token.kind === WORD) this.readWord();
      else if (this.start !== NONE || !this.weightsRead) this.readLiteral();
      else this.readWeight();
    }
    if (this.start !== NONE && this.clausePerLine) this.closeWithoutZero();
    this.endsOpen = this.start !== NONE;
    if (this.endsOpen) this.close();
  }

  /** Whether the lines, rather than the zeros, are what delimits the clauses. */
  lacksZeros(): boolean {
    const declared = this.header?.constraints?.value;
    if (this.foreign || this.splits === 0 || declared === this.rows.count) return false;
    return (
      declared === this.rows.count + this.splits ||
      (this.endsOpen && this.splits > this.splitsBefore && (declared === undefined || this.rows.count === 1))
    );
  }

  finish(): Reading {
    const { bytes, rows, header } = this;
    if (!this.foreign) this.reviewFile();
    const variables = Math.max(this.highest, header?.variables?.value ?? 0);
    const leadingWeights = this.weightsRead !== undefined;
    const weights = this.weighted ? (this.weightsRead ?? unitWeights(rows.count)).integers() : undefined;
    return {
      problem: {
        kind: "clauses",
        variables,
        offsets: rows.offsets.finish(),
        literals: rows.literals.finish(),
        weights,
      },
      reporter: this.reporter,
      header: header && { start: header.start, end: header.end },
      starts: rows.starts.finish(),
      comments: rows.comments.finish(),
      named: false,
      variableName: String,
      variableNamed: (name) => (/^[1-9]\d*$/.test(name) && Number(name) <= variables ? Number(name) : 0),
      endOf: (start, limit) => clauseEnd(bytes, start, limit, leadingWeights),
      literalsOf: (start, limit) => clauseLiterals(bytes, start, limit, leadingWeights),
    };
  }

  private get found(): Found {
    const { count } = this.rows;
    const meant = !this.splitsInDoubt ? count : this.terminators.hasWraps ? undefined : count + this.splits;
    return { variables: this.highest, constraints: count, meant };
  }

  /** Whether some clause goes on over a line break, and no header bears that out. */
  private get splitsInDoubt(): boolean {
    return this.splits > 0 && this.header?.constraints?.value !== this.rows.count;
  }

  private readLiteral(): void {
    const { token, reporter, rows, bytes } = this;
    const { span, value } = token;
    if (value === 0 && this.start === NONE && this.takeStrayZero()) return;
    this.extend();
    if (!isDigit(bytes[span.start]) && value >= 0) {
      reporter.once("dialect", span, `some solvers refuse ${value === 0 ? "a sign on 0" : "a + on a literal"}`);
    }
    if (value === 0) return this.close();
    const variable = Math.abs(value);
    if (variable > MAX_VARIABLES) {
      this.broken = true;
      return reporter.add("limit-exceeded", span, () => `${quoteSpan(bytes, span)} is beyond ${VARIABLE_LIMIT}`);
    }
    if (variable > this.allowed) {
      reporter.add("undeclared-variable", span, () => [
        `variable ${variable} is beyond the ${this.allowed} declared`,
        ...correctHeader(reporter, this.header ?? {}, this.found),
      ]);
    }
    if (variable > this.highest) this.highest = variable;
    rows.literals.push(value);
  }

  private readWeight(): void {
    const { token, reporter, bytes } = this;
    const { span } = token;
    if (token.value === 0 && this.takeStrayZero()) return;
    this.extend();
    const weight = exactValue(bytes, token, reporter);
    const top = this.header?.top?.value ?? Infinity;
    this.weight = weight < 0 ? 0 : weight >= top ? HARD : weight;
    if (weight < 0) {
      reporter.add("bad-weight", span, "a weight cannot be negative; a clause starts with its weight, or h if hard");
    } else if (weight > top) {
      const wording = (): string => `this weight is above the header's top of ${top}; the clause is read as hard`;
      reporter.add("weight-above-top", span, wording);
    } else if (token.value === 0 && this.weight !== HARD) {
      reporter.add("zero-weight", span, "a clause of weight 0 has no effect, and some solvers refuse it");
    }
  }

  private readWord(): void {
    const { token, reporter, bytes } = this;
    const { span } = token;
    const leads = startsLine(bytes, span.start);
    if (this.weightsRead && token.is("h") && (this.start === NONE || leads)) {
      if (this.start !== NONE) this.closeWithoutZero();
      if (this.header) reporter.once("dialect", span, "h belongs to WCNF without a p line; it is read as hard");
      this.weight = HARD;
      return this.extend();
    }
    this.foreign = ++this.strayWords <= WORDS_EXAMINED && reportRelative(bytes, span, leads, reporter);
    if (this.foreign) return;
    if (leads && (token.is("p") || token.is("P"))) return this.takeHeader();
    if (leads && takeStrayLine(bytes, token, reporter)) return;
    const isWeight = this.weightsRead !== undefined && this.start === NONE;
    const place = this.start !== NONE ? "inside" : leads ? (isWeight ? "weight" : "first") : "after";
    const slip = slipOf(bytes, span, place);
    reportWord(bytes, span, isWeight, slip?.fix, reporter);
    if (slip?.role === "remark") token.end = lineEnd(bytes, span.end);
    if (slip?.role === "none" || slip?.role === "remark") return;
    this.extend();
    this.broken = true;
    if (slip?.role === "ending") this.close();
  }

  private takeHeader(): void {
    const { token, reporter } = this;
    const header = readHeader(this.bytes, token.start, reporter, () => this.found);
    token.end = header.end;
    if (this.header) return reporter.add("bad-header", header, "a second header; a file holds one problem");
    if (this.rows.count > 0 || this.start !== NONE) {
      return reporter.add("bad-header", header, "the header must come before the clauses");
    }
    this.header = header;
    this.allowed = header.variables?.value ?? MAX_VARIABLES;
    this.plainTop = Number(header.top?.value ?? Infinity);
    this.plainHard = false;
    if (this.weighted && !header.weighted) {
      this.weightsRead = undefined;
      reporter.once("dialect", header, "a WCNF file with a 'p cnf' header is read with every clause soft, of weight 1");
    }
  }

  /** A lone 0 after the declared number of clauses is a leftover, not an empty clause. */
  private takeStrayZero(): boolean {
    return this.rows.count === this.header?.constraints?.value && takeEnding(this.bytes, this.token, this.reporter);
  }

  private crossLine(): void {
    const { token } = this;
    const closes = token.kind === NUMBER && token.value === 0;
    if (token.kind === WORD && token.is("h")) return;
    if (this.clausePerLine && !closes) return this.closeWithoutZero();
    if (!closes) this.splits++;
    if (!closes || this.reporter.strict) this.terminators.noteSplit(this.last, token.start);
  }

  private extend(): void {
    if (this.start === NONE) {
      this.start = this.token.start;
      this.splitsBefore = this.splits;
    }
    this.last = this.token.span;
  }

  private closeWithoutZero(): void {
    this.terminators.reportMissing(this.last);
    this.close();
  }

  private close(): void {
    const { rows, reporter, bytes } = this;
    const clause = { start: this.start, end: this.last.end };
    // Until a header bears out where the clauses end, nothing is taken out of any.
    const ifSure = (fix: Fix): Fix[] =>
      this.splitsInDoubt || (!this.header && !this.weighted) ? [] : reporter.unlessFaulty(fix);
    if (!this.broken && rows.literals.length === rows.open && !this.endsOpen) {
      const hard = !this.weighted || (this.weightsRead && this.weight === HARD);
      reporter.add("empty-clause", clause, () => [
        `an empty clause can never hold, so ${hard ? "the problem is unsatisfiable" : "every solution pays its weight"}`,
        ...ifSure(this.removal(clause)),
      ]);
    } else if (rows.hasRepeat(rows.open, rows.literals.length, this.highest)) {
      const literals = clauseLiterals(bytes, clause.start, clause.end, this.weightsRead !== undefined);
      reportRepeats(bytes, clause, literals, reporter, () => this.removal(clause), ifSure);
    }
    this.weightsRead?.pushExact(this.weight);
    rows.close(this.start);
    this.start = NONE;
    this.broken = false;
  }

  /** Deletes a clause, and keeps a header that was right, right. */
  private removal(clause: Span): Fix {
    const edits = [{ ...withItsSpace(this.bytes, clause), text: "" }];
    const count = this.header?.constraints;
    if (count?.value === this.rows.count)
      edits.unshift({ start: count.start, end: count.end, text: `${count.value - 1}` });
    return { title: "Remove the clause", edits };
  }

  /** One more 0 may make a wrong header right by chance, which would hide the other lines that lack theirs. */
  private headerGuard(): Fix["edits"] {
    const { found, splits } = this;
    const count = this.header?.constraints;
    const wouldHide = splits > 1 && found.meant !== undefined && count?.value === found.constraints + 1;
    return wouldHide ? [{ start: count.start, end: count.end, text: String(found.meant) }] : [];
  }

  private reviewFile(): void {
    const { bytes, rows, header, reporter } = this;
    const declared = header?.constraints?.value;
    if (reporter.strict || declared !== rows.count) this.terminators.reportSplits(this.headerGuard());
    if (this.endsOpen) {
      const bare = rows.offsets.data[rows.count - 1] === rows.literals.length;
      this.terminators.reportOpenEnd(this.last, bare, rows.count, declared);
    }
    reviewComments(bytes, rows.comments.finish(), reporter);
    if (header) {
      compareCounts(reporter, header, this.found, "clause");
      if (this.weightsRead) reviewTop(header, this.weightsRead.integers(), reporter);
    } else if (rows.count === 0) {
      if (!reporter.hasErrors) reportEmpty(bytes, this.weighted, reporter);
    } else if (!this.weighted) {
      reportMissingHeader(bytes, rows.starts.data[0], this.found, reporter);
    }
  }
}

function unitWeights(count: number): IntegerColumn {
  const weights = new IntegerColumn();
  weights.reserve(count);
  weights.data.fill(1, 0, (weights.length = count));
  return weights;
}
