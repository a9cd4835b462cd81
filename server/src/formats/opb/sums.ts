// Reads sums of terms: signs, a coefficient, and one literal or a product of several.
import { GrowingArray, sharedInts } from "../../base/arrays";
import type { Fix, Span } from "../diagnostic";
import { exactValue, plainCharacters, reportDecimal } from "../numbers";
import { replace, type Reporter } from "../reporter";
import { lineEnd, quoteSpan, textOf } from "../text";
import type { PlainReader } from "./plain";
import type { OpbTerms } from "./rows";
import { DECIMAL, END, NAME, NUMBER, type OpbScanner, OTHER, SIGN, TIMES } from "./scanner";
import { TextTable } from "./table";
import type { Variables } from "./variables";

/** Until the variables are counted, product `p` is the literal `PRODUCT + p`. */
export const PRODUCT = 1 << 28;
const BYTES_BETWEEN_LANDMARKS = 1 << 14;

/** Thrown at a name that is not xN, to read the file again with names. */
export class NeedsNames extends Error {}

export class SumReader {
  readonly products = { offsets: new GrowingArray(sharedInts), literals: new GrowingArray(sharedInts) };
  /** Starts of terms inside long sums, so that a hover need not scan a sum from its beginning. */
  readonly landmarks: number[] = [];
  /** Of the last sum: whether it has an error, and whether it has a product. */
  broken = false;
  hasProduct = false;
  /** Of the last sum, where a term last began a line: the terms before it, and the end of the token before it. */
  termsBeforeLine = 0;
  endBeforeLine = 0;
  private readonly productTexts: TextTable;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly token: OpbScanner,
    private readonly variables: Variables,
    private readonly plain: PlainReader,
    private readonly reporter: Reporter,
    /** Told of each variable's use, while the scanner stands on it. */
    private readonly onVariable: (variable: number) => void,
  ) {
    this.products.offsets.push(0);
    this.productTexts = new TextTable(bytes);
  }

  /** Reads from the current token to the first that no sum can hold. */
  read(terms: OpbTerms): void {
    const { token } = this;
    this.broken = this.hasProduct = false;
    this.endBeforeLine = 0;
    for (let landmark = token.start; ;) {
      const { kind } = token;
      if (kind === OTHER || kind === TIMES) {
        this.reportStray("expected a term, such as +2 x1");
        token.next();
      } else if (kind === NUMBER || kind === NAME || kind === SIGN || kind === DECIMAL) {
        if (token.afterBreak) {
          this.termsBeforeLine = terms.literals.length;
          this.endBeforeLine = token.before;
        }
        if (token.start > landmark + BYTES_BETWEEN_LANDMARKS) this.addLandmark((landmark = token.start));
        const end = kind === NUMBER ? this.plain.readTerms(token.start, terms) : token.start;
        if (end > token.start) token.resume(end);
        else this.readTerm(terms);
      } else {
        return;
      }
    }
  }

  private addLandmark(offset: number): void {
    if (offset > (this.landmarks.at(-1) ?? 0)) this.landmarks.push(offset);
  }

  /** Reads signs and an integer. Without an integer, it gives ±1 if `optional`. */
  readSigned(optional: boolean, what: string): number | bigint | undefined {
    const { token, reporter } = this;
    let negative = false;
    const signs = token.start;
    for (; token.kind === SIGN; token.next()) negative = negative !== token.value < 0;
    let value: number | bigint = 1;
    if (token.kind === NUMBER) {
      if (token.start > signs) reporter.once("dialect", { start: signs, end: token.end }, DETACHED);
      value = exactValue(this.bytes, token, reporter);
      token.next();
    } else if (token.kind === DECIMAL) {
      reportDecimal(this.bytes, token, reporter, what);
      this.broken = true;
      token.next();
    } else if (!optional) {
      return undefined;
    } else if (token.kind === NAME) {
      reporter.once("dialect", token, "a term without a coefficient is read as having 1; most solvers refuse it");
    }
    if (!negative) return value;
    return typeof value === "number" ? 0 - value : -value;
  }

  /** Says that the current token does not belong. */
  reportStray(expected: string, span: Span = this.token.span): void {
    this.broken = true;
    this.reporter.add("unexpected-token", span, () => [
      `${expected}, but found ${quoteSpan(this.bytes, span)}`,
      ...plainCharacters(this.bytes, span),
      ...mendedMark(this.bytes, span),
    ]);
  }

  private readTerm({ literals, coefficients }: OpbTerms): void {
    const { token } = this;
    const { start } = token;
    const coefficient = this.readSigned(true, "coefficients") ?? 1;
    this.skipTimes();
    if (token.kind !== NAME) {
      this.broken = true;
      if (token.kind === END || token.kind === OTHER) return;
      return this.reporter.add("unexpected-token", { start, end: token.before }, "this term has no variable");
    }
    const factorsStart = token.start;
    const literal = this.readLiteral();
    literals.push(token.kind === NAME ? this.readProduct(literal, factorsStart) : literal);
    coefficients.pushExact(coefficient);
  }

  /** The variable that the current token names. */
  variable(): number {
    const variable = this.variables.add(this.token.nameStart, this.token.end);
    if (variable === 0) throw new NeedsNames();
    this.onVariable(variable);
    return variable;
  }

  private readLiteral(): number {
    const { token } = this;
    const variable = this.variable();
    const literal = token.negated ? -variable : variable;
    token.next();
    this.skipTimes();
    return literal;
  }

  private skipTimes(): void {
    const { token } = this;
    if (token.kind !== TIMES) return;
    const { span } = token;
    const next = token.next();
    if (next !== NAME && next !== END) return this.reportStray("expected a term, such as +2 x1", span);
    this.reporter.once("dialect", span, "* in a term is the 2005 syntax; newer solvers refuse it");
    this.plain.starRemarked = true;
  }

  /** Products that are written alike share one entry, so that a search keeps track of each once. */
  private readProduct(first: number, start: number): number {
    const { offsets, literals } = this.products;
    const size = literals.length;
    literals.push(first);
    while (this.token.kind === NAME) literals.push(this.readLiteral());
    this.hasProduct = true;
    const number = this.productTexts.add(start, this.token.before);
    if (number === offsets.length) offsets.push(literals.length);
    else literals.length = size;
    return PRODUCT + number - 1;
  }
}

/** A comma between terms, a ! for a ~, or a comma or a colon for the closing ;. */
function mendedMark(bytes: Uint8Array, span: Span): Fix[] {
  const mark = textOf(bytes, span, 10);
  const before = textOf(bytes, { start: Math.max(0, span.start - 60), end: span.start });
  const after = textOf(bytes, { start: span.end, end: lineEnd(bytes, span.end) }, 60);
  if (/^[!¬]$/.test(mark) && /^[A-Za-z_]/.test(after)) return [replace("Write ~", span, "~")];
  if (mark !== "," && mark !== ":") return [];
  if (/[<>=]\s*[+-]?\d+\s*$/.test(before) && after.trim() === "") return [replace("Write ;", span, ";")];
  // Without a sign after it, taking it out could make a product of two terms.
  return /^\s*[-+<>=;]/.test(after) ? [replace("Remove it", span, "")] : [];
}

const DETACHED = "a sign apart from its number is an older dialect; most solvers refuse it";
