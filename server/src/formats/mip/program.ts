// An integer program as an LP or MPS file states it, with the place of each part.
import { GrowingArray } from "../../base/arrays";
import { grouped } from "../../base/numbers";
import type { Span } from "../diagnostic";
import { MAX_DIGITS, MAX_PROGRAM_ITEMS, MAX_PROGRAM_TERMS } from "../limits";
import { TextTable } from "../opb/table";
import type { Code, Reporter } from "../reporter";
import { asBuffer, quote, textOf } from "../text";
import { abs, type Fraction, parseDecimal, ZERO } from "./fraction";

/** An absent side is infinite. */
export interface Interval {
  lower?: Fraction;
  upper?: Fraction;
}

export interface Column extends Interval {
  readonly name: string;
  /** In `Program.columns`. */
  readonly index: number;
  /** Where it first appears. */
  readonly span: Span;
  kind: "continuous" | "integer" | "binary";
  /** The last statement of a bound. */
  boundSpan?: Span;
}

export interface Row extends Interval {
  name?: string;
  span: Span;
  readonly columns: Column[];
  readonly coefficients: Fraction[];
  /** An indicator constraint binds only while a 0-1 variable has this value. */
  condition?: { readonly column: Column; readonly value: boolean };
}

/** Ends the reading of a statement. Past a limit, it ends that of the file. */
export class Fault {
  constructor(
    readonly code: Code,
    readonly span: Span,
    readonly message: string,
  ) {}
}

/** Solvers take a bound of this size as none. */
const INFINITE = 10n ** 20n;
const NUMBERS_REMEMBERED = 1 << 16;

export function emptyRow(span: Span): Row {
  return { span, columns: [], coefficients: [] };
}

export function finite(bound: Fraction | undefined): Fraction | undefined {
  return bound && abs(bound.numerator) < INFINITE * bound.denominator ? bound : undefined;
}

export class Program {
  readonly columns: Column[] = [];
  readonly rows: Row[] = [];
  objective?: Row;
  maximise = false;
  /** A part of the objective. */
  constant = ZERO;
  /** Each place where a column is named, in file order. */
  readonly mentions = { starts: integers(), ends: integers(), columns: integers() };
  /** Start and end of each comment. */
  readonly comments = integers();
  /** The text with a character for each byte, so that places in it are offsets. */
  readonly text: string;
  private terms = 0;
  private readonly names: TextTable;
  private readonly numbers = new Map<string, Fraction>();

  constructor(
    readonly bytes: Uint8Array,
    readonly reporter: Reporter,
  ) {
    this.names = new TextTable(bytes);
    // No-break spaces and minus signs come with text that is pasted from a web page.
    this.text = asBuffer(bytes).toString("latin1").replaceAll("\xc2\xa0", "  ").replaceAll("\xe2\x88\x92", "  -");
  }

  find({ start, end }: Span): Column | undefined {
    const entry = this.names.find(this.bytes, start, end);
    return entry > 0 ? this.columns[entry - 1] : undefined;
  }

  /** The column that is named here, new if need be. */
  mention({ start, end }: Span): Column {
    const column = this.columns[this.names.add(start, end) - 1] ?? this.addColumn({ start, end });
    this.mentions.starts.push(start);
    this.mentions.ends.push(end);
    this.mentions.columns.push(column.index);
    return column;
  }

  addRow(row: Row): void {
    this.refusePast(this.rows.length, "rows", row.span);
    this.rows.push(row);
  }

  addTerm(row: Row, column: Column, coefficient: Fraction): void {
    if (++this.terms > MAX_PROGRAM_TERMS)
      throw new Fault(
        "limit-exceeded",
        row.span,
        `an LP or MPS file may have at most ${grouped(MAX_PROGRAM_TERMS)} terms`,
      );
    row.columns.push(column);
    row.coefficients.push(coefficient);
  }

  addComment({ start, end }: Span): void {
    this.comments.push(start);
    this.comments.push(end);
  }

  numberAt(span: Span): Fraction {
    const text = this.text.slice(span.start, span.end);
    const known = this.numbers.get(text);
    if (known) return known;
    const value = parseDecimal(text);
    if (value && this.numbers.size < NUMBERS_REMEMBERED) this.numbers.set(text, value);
    if (value) return value;
    if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text))
      throw new Fault("limit-exceeded", span, `this number has more than ${grouped(MAX_DIGITS)} digits`);
    const advice = /^[+-]?\d+,\d+$/.test(text) ? "; decimals are written with a point" : "";
    throw new Fault("unexpected-token", span, `expected a number, but found ${this.quote(span)}${advice}`);
  }

  nameAt(span: Span): string {
    return textOf(this.bytes, span);
  }

  quote(span: Span): string {
    return quote(textOf(this.bytes, span, 200));
  }

  /** Reports a fault, and says whether reading can go on. Anything else is thrown on. */
  survives(fault: unknown): boolean {
    if (!(fault instanceof Fault)) throw fault;
    this.reporter.add(fault.code, fault.span, fault.message);
    return !["limit-exceeded", "truncated", "unsupported-format"].includes(fault.code);
  }

  private addColumn(span: Span): Column {
    const index = this.columns.length;
    this.refusePast(index, "variables", span);
    const column: Column = { name: this.nameAt(span), index, span, kind: "continuous", lower: ZERO, upper: undefined };
    this.columns.push(column);
    return column;
  }

  private refusePast(count: number, what: string, span: Span): void {
    if (count < MAX_PROGRAM_ITEMS) return;
    throw new Fault("limit-exceeded", span, `an LP or MPS file may have at most ${grouped(count)} ${what}`);
  }
}

function integers(): GrowingArray<Int32Array> {
  return new GrowingArray((length) => new Int32Array(length));
}
