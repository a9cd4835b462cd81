// The tokens of CNF and WCNF.
import type { GrowingArray } from "../../base/arrays";
import type { Span } from "../diagnostic";
import { byteAt, EOF, isBreak, isDigit, isSpace, lineEnd, MINUS, PLUS, ZERO } from "../text";

export const END = 0;
export const NUMBER = 1;
/** Anything else between spaces. */
export const WORD = 2;

const COMMENT = "c".charCodeAt(0);

export class DimacsScanner implements Span {
  kind = END;
  start = 0;
  /** Of a number; rounded if it is long. */
  value = 0;
  /** Whether a line break came between the last token and this one. */
  afterBreak = false;

  constructor(
    private readonly bytes: Uint8Array,
    public end = 0,
    /** Receives the start and end of each comment passed. */
    private readonly comments?: GrowingArray<Int32Array>,
  ) {}

  next(): number {
    const { bytes } = this;
    let at = this.end;
    let byte = byteAt(bytes, at);
    this.afterBreak = false;
    for (; isSpace(byte) || byte === COMMENT; byte = byteAt(bytes, at)) {
      if (byte === COMMENT) {
        this.comments?.push(at);
        at = lineEnd(bytes, at);
        this.comments?.push(at);
      } else {
        if (isBreak(byte)) this.afterBreak = true;
        at++;
      }
    }
    this.start = this.end = at;
    if (byte === EOF) return (this.kind = END);

    const negative = byte === MINUS;
    if (negative || byte === PLUS) byte = byteAt(bytes, ++at);
    const digits = at;
    let value = 0;
    for (; isDigit(byte); byte = byteAt(bytes, ++at)) value = value * 10 + (byte - ZERO);
    this.value = negative ? 0 - value : value;
    // A comment may touch a clause's closing 0.
    this.kind = at > digits && (byte === EOF || isSpace(byte) || (byte === COMMENT && value === 0)) ? NUMBER : WORD;
    if (this.kind === WORD) while (at < bytes.length && !isSpace(bytes[at])) at++;
    this.end = at;
    return this.kind;
  }

  get span(): Span {
    return { start: this.start, end: this.end };
  }

  /** Whether the token is this one letter. */
  is(letter: string): boolean {
    return this.end === this.start + 1 && this.bytes[this.start] === letter.charCodeAt(0);
  }
}
