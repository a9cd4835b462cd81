// Lays a file out afresh: one statement to a line, one space between tokens. Only white space ever changes.
import { GrowingArray } from "../base/arrays";
import { constraintCount } from "../model/problem";
import type { Span } from "./diagnostic";
import { DimacsScanner } from "./dimacs/scanner";
import type { BooleanInput } from "./input";
import { END, OpbScanner, SEMICOLON, SIGN, TIMES } from "./opb/scanner";
import { isBreak, isSpace, LF, newlineOf, startsLine } from "./text";

/** The formatted text, or nothing for a file with errors, whose meaning is in doubt. */
export function formatText(input: BooleanInput): Uint8Array | undefined {
  if (!input.native || input.diagnostics.counts.error > 0) return undefined;
  const page = new Page(input);
  if (input.problem.kind === "clauses") layOutDimacs(input, page);
  else layOutOpb(input, page);
  return page.finish();
}

function layOutDimacs(input: BooleanInput, page: Page): void {
  const { bytes, header } = input;
  // Where the header does not bear out the count, a line break may mark a missing 0, and is worth keeping.
  const keepBreaks = input.diagnostics.shown.some(({ code }) => code === "split-clause");
  let clause = 0;
  const startOf = (c: number): number => (c < constraintCount(input.problem) ? input.spanOf(c).start : Infinity);
  let next = startOf(0);
  const end = next === Infinity ? 0 : input.spanOf(constraintCount(input.problem) - 1).end;
  for (const token = new DimacsScanner(bytes); token.next() !== END;) {
    if (token.start === header?.start) {
      const words = Buffer.from(bytes.subarray(header.start, header.end)).toString().matchAll(/\S+/g);
      for (const { 0: word, index } of words) {
        page.put(
          { start: header.start + index, end: header.start + index + word.length },
          index === 0 ? "line" : "space",
        );
      }
      token.end = header.end;
      continue;
    }
    const opens = token.start === next;
    if (opens) next = startOf(++clause);
    page.put(token, opens || ((keepBreaks || token.start >= end) && token.afterBreak) ? "line" : "space");
  }
}

function layOutOpb({ bytes }: BooleanInput, page: Page): void {
  let last = SEMICOLON;
  let glue = false;
  for (const token = new OpbScanner(bytes); token.next() !== END; last = token.kind) {
    // Line breaks stay: they end statements that lack their `;`, and they shape long sums.
    if (last === SEMICOLON || (token.afterBreak && token.kind !== SEMICOLON)) page.put(token, "line");
    else if (glue || token.is("]") || token.is(",")) page.put(token, "none");
    else if (last === SIGN || last === TIMES || token.kind === TIMES)
      page.put(token, token.start > token.before ? "space" : "none");
    else page.put(token, "space");
    glue = token.is("[");
  }
}

type Gap = "line" | "space" | "none";

/** The text being written. It copies tokens, and slips in the comments that came before each. */
class Page {
  private readonly out: GrowingArray<Uint8Array>;
  private readonly bytes: Uint8Array;
  private readonly newline: Uint8Array;
  private readonly comments: Iterator<Span, undefined>;
  private comment: Span | undefined;
  private copied = 0;

  constructor(input: BooleanInput) {
    this.bytes = input.bytes;
    this.out = new GrowingArray((length) => new Uint8Array(length), Math.ceil(1.1 * input.bytes.length));
    this.newline = Buffer.from(newlineOf(input.bytes));
    this.comments = input.comments()[Symbol.iterator]();
    this.comment = this.comments.next().value;
  }

  put(token: Span, gap: Gap): void {
    const commented = this.putComments(token.start);
    if (commented) gap = this.breaksBefore(token.start) > 0 || gap === "line" ? "line" : "space";
    this.copy(token.start, token.end, gap);
  }

  finish(): Uint8Array {
    this.putComments(Infinity);
    if (this.out.length > 0) this.endLine();
    return this.out.finish();
  }

  private putComments(before: number): boolean {
    const { bytes } = this;
    let any = false;
    for (; this.comment && this.comment.start < before; this.comment = this.comments.next().value) {
      const { start } = this.comment;
      let { end } = this.comment;
      while (isSpace(bytes[end - 1])) end--;
      this.copy(start, end, startsLine(bytes, start) ? "line" : "space");
      any = true;
    }
    return any;
  }

  private copy(start: number, end: number, gap: Gap): void {
    const { out, bytes } = this;
    if (out.length > 0 && gap === "space") out.push(32);
    if (out.length > 0 && gap === "line") {
      this.endLine();
      if (this.breaksBefore(start) > 1) this.endLine();
    }
    for (let at = start; at < end; at++) out.push(bytes[at]);
    this.copied = end;
  }

  private breaksBefore(offset: number): number {
    const { bytes } = this;
    let breaks = 0;
    for (let at = this.copied; at < offset; at++)
      if (bytes[at] === LF || (isBreak(bytes[at]) && bytes[at + 1] !== LF)) breaks++;
    return breaks;
  }

  private endLine(): void {
    for (const byte of this.newline) this.out.push(byte);
  }
}
