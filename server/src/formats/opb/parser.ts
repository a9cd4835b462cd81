// OPB and WBO: the competitions' grammars and the older, LP-like dialects.
import { GrowingArray, sharedInts } from "../../base/arrays";
import { grouped } from "../../base/numbers";
import { HARD, type LinearProblem } from "../../model/problem";
import { compareCounts, correctHeader, type Found } from "../counts";
import type { Span } from "../diagnostic";
import type { ParseOptions } from "../input";
import { MAX_VARIABLES } from "../limits";
import type { Reading } from "../reading";
import { insert, NOT_COUNTED, replace, Reporter } from "../reporter";
import { IntegerColumn } from "../rows";
import { countUpTo, lineEnd, quoteSpan, withItsSpace } from "../text";
import { Endings } from "./endings";
import { type CountLine, readCountLine, reviewIntegers } from "./header";
import { PlainReader } from "./plain";
import { isProse } from "./prose";
import {
  Remarks,
  reportMissingCountLine,
  reportMissingSoftLine,
  reviewComments,
  statementEnd,
  sumLiterals,
} from "./remarks";
import { LinearRows, type OpbTerms } from "./rows";
import { END, LABEL, NAME, OpbScanner, OTHER, RELATION, SEMICOLON } from "./scanner";
import { NeedsNames, PRODUCT, SumReader } from "./sums";
import { TextTable } from "./table";
import { NumberedVariables, numberOf, type Variables } from "./variables";

export function parseOpb(bytes: Uint8Array, weighted: boolean, options: ParseOptions): Reading {
  try {
    return new OpbParser(bytes, weighted, options, false).read();
  } catch (error) {
    if (!(error instanceof NeedsNames)) throw error;
    return new OpbParser(bytes, weighted, options, true).read();
  }
}

class OpbParser {
  private readonly reporter: Reporter;
  private readonly header: CountLine | undefined;
  private readonly declaredVariables: number;
  private readonly variables: Variables;
  private readonly rows: LinearRows;
  private readonly token: OpbScanner;
  private readonly plain: PlainReader;
  private readonly sums: SumReader;
  private readonly remarks: Remarks;
  private readonly endings: Endings;
  private readonly declarations: number[] = [];
  private objective: (OpbTerms & { span: Span; maximise: boolean }) | undefined;
  private soft: { top?: bigint } | undefined;
  private namesRemarked = false;
  /** Whether some sum goes on over a line break. With too few constraints, a line may have lost its relation. */
  private hasSplits = false;
  /** Constraints too broken to keep. They still count towards the header's number. */
  private abandoned = 0;

  constructor(
    private readonly bytes: Uint8Array,
    weighted: boolean,
    { strict, onProgress }: ParseOptions,
    private readonly named: boolean,
  ) {
    const reporter = (this.reporter = new Reporter(strict));
    this.header = readCountLine(bytes, reporter, () => this.found);
    const declared = this.header?.variables?.value;
    this.declaredVariables = declared ?? MAX_VARIABLES;
    // Far beyond what the file could use, the digits of a name such as x20240131 are no index.
    const most = Math.min(MAX_VARIABLES, Math.max(declared ?? 0, 100_000 + bytes.length));
    const variables = (this.variables = named ? new TextTable(bytes) : new NumberedVariables(bytes, most));
    this.rows = new LinearRows(bytes.length, weighted, onProgress);
    this.token = new OpbScanner(bytes, 0, this.rows.comments);
    this.plain = new PlainReader(bytes, variables, named ? 0 : (declared ?? most));
    this.sums = new SumReader(bytes, this.token, variables, this.plain, reporter, (variable) => this.noteUse(variable));
    this.remarks = new Remarks(bytes, this.rows, variables, reporter, () => this.found);
    const moreExpected = (): boolean => this.found.constraints < (this.header?.constraints?.value ?? 0);
    this.endings = new Endings(bytes, this.token, this.sums, reporter, moreExpected);
  }

  read(): Reading {
    const { token, rows } = this;
    token.next();
    const first = token.span;
    while (token.kind !== END) {
      rows.makeRoomInAll(token.start);
      const end = this.plain.readConstraints(token.start, rows);
      if (end > token.start) token.resume(end);
      else this.readStatement();
    }
    this.reviewFile(first);
    return this.finish();
  }

  private get found(): Found {
    const constraints = this.rows.count + this.abandoned;
    const isShort = constraints < (this.header?.constraints?.value ?? 0);
    return {
      variables: this.variables.highest,
      constraints,
      meant: this.hasSplits && isShort ? undefined : constraints,
    };
  }

  private noteUse(variable: number): void {
    const { token, bytes, reporter, declaredVariables } = this;
    if (this.named && !this.namesRemarked && numberOf(bytes, token.nameStart, token.end) === 0) {
      this.namesRemarked = true;
      reporter.add("dialect", token, "most solvers want variables named x1, x2 and so on");
    }
    if (variable <= declaredVariables) return;
    const { span } = token;
    reporter.add("undeclared-variable", span, () => [
      `variable ${quoteSpan(bytes, span)} is beyond the ${grouped(declaredVariables)} declared`,
      ...correctHeader(reporter, this.header ?? {}, this.found),
    ]);
  }

  private readStatement(): void {
    const { token, bytes, reporter } = this;
    const { kind, span } = token;
    const keyword = (kind === LABEL || kind === NAME) && token.keyword();
    if (keyword === "min:" || keyword === "max:") return this.readObjective(keyword === "max:");
    if (keyword === "soft:" && this.rows.weights) return this.readTop();
    if (keyword === "int" || keyword === "bin") {
      const after = new OpbScanner(bytes, token.end);
      if (after.next() === NAME) return this.readDeclaration(keyword === "int");
    }
    if (keyword === "models:") {
      reporter.add("model-counting", span, NOT_COUNTED);
      return this.endings.skipStatement();
    }
    if (kind === SEMICOLON) {
      reporter.add("unexpected-token", span, () => [
        "this ; ends no statement",
        replace("Remove it", withItsSpace(bytes, span), ""),
      ]);
      return token.resume(span.end);
    }
    if ((kind === NAME || kind === LABEL || kind === OTHER) && isProse(bytes, span.start)) {
      const line = { start: span.start, end: lineEnd(bytes, span.start) };
      reporter.add("unexpected-token", line, () => [
        `${quoteSpan(bytes, line)} is not a constraint; a comment starts with *`,
        insert("Make it a comment", line.start, "* "),
      ]);
      return token.resume(line.end);
    }
    this.readConstraint();
  }

  private readObjective(maximise: boolean): void {
    const { token, sums, reporter } = this;
    const keyword = token.span;
    if (this.objective) {
      reporter.add("bad-objective", keyword, "a second objective; Walkbench does not solve multi-objective problems");
    } else if (this.rows.weights) {
      reporter.add(
        "bad-objective",
        keyword,
        "a WBO file has no objective: its cost is that of the violated soft constraints",
      );
    } else if (!token.is("min:")) {
      reporter.add("dialect", keyword, "most solvers know only 'min:'");
    } else if (this.rows.count > 0) {
      reporter.add("dialect", keyword, "most solvers want the objective before the constraints");
    }
    const terms = { literals: new GrowingArray(sharedInts), coefficients: new IntegerColumn() };
    token.next();
    sums.read(terms);
    let end = token.before;
    if (token.kind === RELATION && sums.endBeforeLine > 0) {
      // The sum ran on into a constraint, which is taken to start on the line of its relation.
      terms.coefficients.truncate((terms.literals.length = sums.termsBeforeLine));
      token.resume((end = sums.endBeforeLine));
      this.endings.reportUnterminated(keyword.start, "the objective has no closing ;", "error");
    } else if (token.kind === RELATION) {
      sums.reportStray("expected a term or the objective's closing ;");
      this.endings.skipStatement();
    } else if (token.kind === END) {
      this.endings.reportTruncated(keyword.start, "the objective");
    } else {
      if (terms.literals.length === 0 && !sums.broken)
        reporter.add("dialect", keyword, "most solvers refuse an empty objective");
      this.endings.terminate(keyword.start);
      end = token.before;
    }
    if (!this.rows.weights) this.objective ??= { ...terms, span: { start: keyword.start, end }, maximise };
  }

  private readTop(): void {
    const { token, reporter } = this;
    const keyword = token.span;
    if (this.soft) reporter.add("bad-header", keyword, "a second 'soft:' line");
    else if (this.rows.count > 0) reporter.add("dialect", keyword, "most solvers want 'soft:' before the constraints");
    token.next();
    const top = token.afterBreak ? undefined : this.sums.readSigned(false, "costs");
    this.soft ??= { top: top === undefined ? undefined : BigInt(top) };
    this.endings.terminate(keyword.start);
  }

  private readDeclaration(integer: boolean): void {
    const { token } = this;
    const { start } = token;
    this.reporter.once("dialect", token, "declarations are an older dialect; most solvers refuse them");
    if (integer) this.declarations.push(token.end);
    while (token.next() === NAME || token.is(",")) if (token.kind === NAME) this.sums.variable();
    this.endings.terminate(start);
  }

  private readConstraint(): void {
    const { token, rows, sums, reporter } = this;
    const { start } = token;
    const weight = token.is("[") && rows.weights ? this.readWeight() : HARD;
    if (token.kind === LABEL) {
      reporter.once("dialect", token, "labels on constraints are an older dialect; most solvers refuse them");
      token.next();
    }
    const sumStart = token.start;
    sums.read(rows);
    const stopped = token.kind;
    if (stopped !== RELATION) return this.abandon(start, "a relation such as >= and an integer");
    const sum = { start: sumStart, end: token.before };
    const { span: relationSpan, value: relation } = token;
    token.next();
    const bound = sums.readSigned(false, "bounds");
    if (bound === undefined || (token.kind === NAME && !token.afterBreak)) {
      return this.abandon(start, "one integer after its relation; variables go on the left");
    }
    const boundEnd = token.before;
    if (rows.literals.length === rows.open && !sums.broken)
      reporter.once("dialect", relationSpan, "most solvers refuse an empty sum");
    this.hasSplits ||= sums.endBeforeLine >= start;
    if (reporter.strict && sums.endBeforeLine >= start)
      reporter.once("dialect", sum, "a constraint must stand on one line");
    rows.relations.push(relation);
    rows.bounds.pushExact(bound);
    rows.weights?.pushExact(weight);
    rows.close(start);
    const { broken, hasProduct } = sums;
    this.endings.terminate(start);
    if (!broken)
      this.remarks.review({ whole: { start, end: token.before }, sum, relation: relationSpan, boundEnd }, hasProduct);
  }

  private readWeight(): number | bigint {
    const { token, reporter } = this;
    const { start } = token;
    token.next();
    const weight = this.sums.readSigned(false, "costs");
    const closed = token.is("]");
    if (closed) token.next();
    const span = { start, end: token.before };
    if (weight === undefined || !closed || weight < 0) {
      reporter.add("bad-weight", span, "a soft constraint starts with a positive cost in brackets, such as [3]");
      return 0;
    }
    if (Number(weight) === 0)
      reporter.add("zero-weight", span, "a constraint of cost 0 has no effect, and some solvers refuse it");
    return weight;
  }

  /** Gives up a constraint that lacks what it `needs`. */
  private abandon(start: number, needs: string): void {
    const { token } = this;
    this.rows.settle();
    this.abandoned++;
    if (token.kind === END) return this.endings.reportTruncated(start, "a constraint");
    const { before } = token;
    if (token.kind === OTHER) this.sums.reportStray("expected an integer");
    if (token.kind === SEMICOLON || (token.kind !== LABEL && !token.afterBreak)) this.endings.skipStatement();
    const span = { start, end: Math.max(before, token.before) };
    if (!this.sums.broken) this.reporter.add("missing-relation", span, `this constraint needs ${needs}`);
  }

  /** `first` is the file's first token. */
  private reviewFile(first: Span): void {
    const { bytes, header, reporter, rows, found } = this;
    reviewComments(bytes, rows.comments.finish(), reporter);
    if (first.start === first.end && !header?.constraints) {
      return reporter.add(
        "empty-file",
        { start: 0, end: lineEnd(bytes, 0) },
        "the file has no count line and no constraints",
      );
    }
    if (header) compareCounts(reporter, header, found, "constraint");
    else reportMissingCountLine(bytes, first, found, reporter);
    if (rows.weights && !this.soft) reportMissingSoftLine(bytes, first, reporter);
  }

  private finish(): Reading {
    const { bytes, rows, variables: names, header } = this;
    const { landmarks } = this.sums;
    const problem = (this.remarks.problem = this.problem());
    reviewIntegers(bytes, this.declarations, problem, names, this.reporter);
    const skipTo = (start: number, offset: number): number =>
      Math.max(start, landmarks[countUpTo(landmarks, offset) - 1] ?? 0);
    return {
      problem,
      reporter: this.reporter,
      header: header && { start: header.start, end: header.end },
      objectiveSpan: this.objective?.span,
      starts: rows.starts.finish(),
      comments: rows.comments.finish(),
      named: this.named,
      variableName: (variable) => names.name(variable),
      variableNamed(name) {
        const text = Buffer.from(name);
        const variable = names.find(text, 0, text.length);
        return variable <= problem.variables ? variable : 0;
      },
      endOf: (start, limit) => statementEnd(bytes, start, limit),
      literalsOf: (start, limit, from) => sumLiterals(bytes, skipTo(start, Math.min(from, limit) - 1), limit, names),
    };
  }

  private problem(): LinearProblem {
    const { rows, objective } = this;
    const { products } = this.sums;
    const variables = Math.max(this.variables.highest, this.named ? 0 : (this.header?.variables?.value ?? 0));
    const numberProducts = (literals: Int32Array): Int32Array => {
      if (products.offsets.length === 1) return literals;
      for (let i = 0; i < literals.length; i++) if (literals[i] >= PRODUCT) literals[i] += variables + 1 - PRODUCT;
      return literals;
    };
    return {
      kind: "linear",
      variables,
      offsets: rows.offsets.finish(),
      literals: numberProducts(rows.literals.finish()),
      coefficients: rows.coefficients.integers(),
      relations: rows.relations.finish(),
      bounds: rows.bounds.integers(),
      products: { offsets: products.offsets.finish(), literals: products.literals.finish() },
      weights: rows.weights?.integers(),
      objective: objective && {
        literals: numberProducts(objective.literals.finish()),
        coefficients: objective.coefficients.integers(),
        maximise: objective.maximise,
      },
      top: this.soft?.top,
    };
  }
}
