// The tokens of OPB and WBO, in all their dialects.
import type { GrowingArray } from "../../base/arrays";
import { type Relation, RELATIONS } from "../../model/problem";
import type { Span } from "../diagnostic";
import {
  asBuffer,
  byteAt,
  EOF,
  isBreak,
  isDigit,
  isSpace,
  lineEnd,
  MINUS,
  PLUS,
  skipBlanksBack,
  textOf,
  ZERO,
} from "../text";

export const END = 0;
/** An integer, with its sign if that touches it. */
export const NUMBER = 1;
/** A variable, with its `~`. */
export const NAME = 2;
export const SIGN = 3;
export const RELATION = 4;
export const SEMICOLON = 5;
/** A name and a colon: `min:`, `soft:` or a row's label. */
export const LABEL = 6;
export const TIMES = 7;
export const DECIMAL = 8;
/** One character that is none of these. */
export const OTHER = 9;

const code = (character: string): number => character.charCodeAt(0);
const [STAR, SLASH, TILDE, QUOTE, COLON, STOP, POINT, COMMA, LOWER_E] = [...'*/~":;.,e'].map(code);
const KEYWORD_INITIALS = [..."msib"].map(code);

const OPENS = 1;
const CONTINUES = 2;
const BRACKET = 3;
/** The part that each byte can play in a name. Unicode's symbols and punctuation start with 0xC2, 0xE2 or 0xEF. */
const IN_NAME = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (/[A-Za-z_]/.test(character) || (byte > 0xc2 && byte !== 0xe2 && byte !== 0xef)) return OPENS;
  if ("[({".includes(character)) return BRACKET;
  return /[\d.#$@'^\])}]/.test(character) || (byte >= 0x80 && byte < 0xc0) ? CONTINUES : 0;
});

/** Longer spellings come first. */
const SPELLINGS = (
  [
    [">=", ">="],
    ["<=", "<="],
    ["=>", ">="],
    ["=<", "<="],
    ["==", "="],
    ["!=", "!="],
    ["<>", "!="],
    ["=", "="],
    [">", ">"],
    ["<", "<"],
    ["≥", ">="],
    ["≤", "<="],
    ["≠", "!="],
  ] satisfies [string, Relation][]
).map(([text, relation]) => ({ bytes: Buffer.from(text), relation: RELATIONS.indexOf(relation) }));

export class OpbScanner implements Span {
  kind = END;
  start = 0;
  /** A number (rounded if it is long), ±1 for a sign, or an index into `RELATIONS`. */
  value = 0;
  /** Whether a name has a `~`. */
  negated = false;
  /** Whether a line break came between the last token and this one. */
  afterBreak = false;
  /** The end of the last token. */
  before = 0;

  constructor(
    private readonly bytes: Uint8Array,
    public end = 0,
    /** Receives the start and end of each comment passed. */
    private readonly comments?: GrowingArray<Int32Array>,
  ) {}

  next(): number {
    const { bytes } = this;
    let at = (this.before = this.end);
    let byte = byteAt(bytes, at);
    this.afterBreak = false;
    for (; ; byte = byteAt(bytes, at)) {
      if (isSpace(byte)) {
        if (isBreak(byte)) this.afterBreak = true;
        at++;
      } else {
        const end = byte === STAR || byte === SLASH ? this.skipComment(at) : at;
        if (end === at) break;
        at = end;
      }
    }
    this.start = at;
    if (byte === EOF) return this.take(END, at);
    if (byte === PLUS || byte === MINUS || isDigit(byte)) return this.number(at, byte);
    this.negated = byte === TILDE;
    const first = this.negated ? byteAt(bytes, at + 1) : byte;
    if (first === QUOTE || (first !== EOF && IN_NAME[first] === OPENS)) return this.name(this.negated ? at + 1 : at);
    if (byte === STOP) return this.take(SEMICOLON, at + 1);
    if (byte === STAR) return this.take(TIMES, at + 1);
    if (byte === POINT && isDigit(byteAt(bytes, at + 1))) return this.number(at, byte);
    return this.relation(at);
  }

  /** Moves to the first token after `offset`. */
  resume(offset: number): void {
    this.end = offset;
    this.next();
  }

  get span(): Span {
    return { start: this.start, end: this.end };
  }

  /** Where a name starts, after its `~`. */
  get nameStart(): number {
    return this.negated ? this.start + 1 : this.start;
  }

  /** Whether the token is this ASCII text. */
  is(text: string): boolean {
    if (this.end - this.start !== text.length) return false;
    for (let i = 0; i < text.length; i++) if (this.bytes[this.start + i] !== text.charCodeAt(i)) return false;
    return true;
  }

  /** The token in lower case, with `minimize:` and the like shortened, if it could be a keyword. */
  keyword(): string | undefined {
    const { bytes, start, end } = this;
    if (
      end - start < 3 ||
      end - start > 10 ||
      !KEYWORD_INITIALS.includes(bytes[start] | 32) ||
      isDigit(bytes[start + 2])
    )
      return undefined;
    return textOf(bytes, this)
      .toLowerCase()
      .replace(/(imi[sz]e)? ?:/, ":");
  }

  private take(kind: number, end: number): number {
    this.end = end;
    return (this.kind = kind);
  }

  /** The end of the comment at `at`, or `at` if none starts there. */
  private skipComment(at: number): number {
    const { bytes, comments } = this;
    const second = byteAt(bytes, at + 1);
    let end = at;
    if (bytes[at] === STAR) {
      const before = skipBlanksBack(bytes, at);
      if (before === 0 || isBreak(bytes[before - 1]) || bytes[before - 1] === STOP) end = lineEnd(bytes, at);
    } else if (second === SLASH) {
      end = lineEnd(bytes, at);
    } else if (second === STAR) {
      const closing = asBuffer(bytes).indexOf("*/", at + 2);
      end = closing < 0 ? bytes.length : closing + 2;
    }
    // A parser that steps back passes a comment twice.
    if (end > at && comments && (comments.length === 0 || comments.data[comments.length - 1] <= at)) {
      comments.push(at);
      comments.push(end);
    }
    return end;
  }

  private number(at: number, byte: number): number {
    const { bytes } = this;
    const negative = byte === MINUS;
    if (negative || byte === PLUS) byte = byteAt(bytes, ++at);
    const digits = at;
    let value = 0;
    for (; isDigit(byte); byte = byteAt(bytes, ++at)) value = value * 10 + (byte - ZERO);
    if (byte === POINT || (at > digits && (byte === COMMA || (byte | 32) === LOWER_E))) {
      const tail = /^(\.\d*|,\d+)?(e[+-]?\d+)?/i.exec(asBuffer(bytes).toString("latin1", at, at + 100))?.[0];
      if (tail) return this.take(DECIMAL, at + tail.length);
    }
    if (at === digits) value = 1;
    this.value = negative ? 0 - value : value;
    return this.take(at === digits ? SIGN : NUMBER, at);
  }

  private name(at: number): number {
    const { bytes } = this;
    if (bytes[at] === QUOTE) {
      do at++;
      while (at < bytes.length && bytes[at] !== QUOTE && !isBreak(bytes[at]));
      if (byteAt(bytes, at++) !== QUOTE) return this.take(OTHER, this.nameStart + 1);
    } else {
      // A comma belongs to a name only after a bracket, as in x[1,2].
      let bracketed = false;
      for (at++; at < bytes.length; at++) {
        const part = IN_NAME[bytes[at]];
        if (part === BRACKET) bracketed = true;
        else if (part === 0 && !(bracketed && bytes[at] === COMMA && IN_NAME[byteAt(bytes, at + 1) & 255] !== 0)) break;
      }
    }
    const colon = byteAt(bytes, at) === 32 ? at + 1 : at;
    return byteAt(bytes, colon) === COLON ? this.take(LABEL, colon + 1) : this.take(NAME, at);
  }

  private relation(at: number): number {
    const { bytes } = this;
    for (const spelling of SPELLINGS) {
      const { length } = spelling.bytes;
      let matched = 0;
      while (matched < length && byteAt(bytes, at + matched) === spelling.bytes[matched]) matched++;
      if (matched < length) continue;
      this.value = spelling.relation;
      return this.take(RELATION, at + length);
    }
    do at++;
    while (at < bytes.length && (bytes[at] & 0xc0) === 0x80);
    return this.take(OTHER, at);
  }
}
