// The parts of a Boolean file's text that a relaxation changes.
import type { Fix, Span } from "../formats/diagnostic";
import type { BooleanInput } from "../formats/input";
import { END, LABEL, NAME, NUMBER, OpbScanner, RELATION, SEMICOLON, SIGN } from "../formats/opb/scanner";
import { CR, isBreak, isSpace, LF, textOf } from "../formats/text";

/** From `soft:` to the end of its statement. */
export function topSpan(bytes: Uint8Array): Span {
  const token = new OpbScanner(bytes);
  while (token.next() !== END) if ((token.kind === LABEL || token.kind === NAME) && token.keyword() === "soft:") break;
  const { start } = token;
  while (token.kind !== END && token.kind !== NUMBER) token.next();
  return { start, end: token.next() === SEMICOLON ? token.end : token.before };
}

/** The number on the right of a constraint, or in a `soft:` statement, with its sign. */
export function boundSpan(bytes: Uint8Array, statement: Span, isTop: boolean): Span {
  const token = new OpbScanner(bytes, statement.start);
  while (!isTop && token.kind !== RELATION && token.next() !== END);
  while (token.next() !== END && token.kind !== SIGN && token.kind !== NUMBER);
  const { start } = token;
  while (token.kind === SIGN) token.next();
  return { start, end: token.end };
}

/** Deletes constraints, with their lines where they have them to themselves, and keeps the header's count true. */
export function deletions(input: BooleanInput, constraints: readonly number[]): Fix["edits"] {
  const { bytes, header } = input;
  const edits = constraints.map((c) => ({ ...withItsLines(bytes, input.spanOf(c)), text: "" }));
  const count = header && /(^p\s+\w+\s+\d+\s+|#constraints?\s*=\s*)(\d+)/i.exec(textOf(bytes, header, 1000));
  if (!count || edits.length === 0) return edits;
  const end = header.start + Buffer.byteLength(count.input.slice(0, count.index + count[0].length));
  return [{ start: end - count[2].length, end, text: String(Math.max(0, Number(count[2]) - edits.length)) }, ...edits];
}

function withItsLines(bytes: Uint8Array, span: Span): Span {
  const isBlank = (at: number): boolean => isSpace(bytes[at]) && !isBreak(bytes[at]);
  let { start, end } = span;
  while (start > 0 && isBlank(start - 1)) start--;
  while (end < bytes.length && isBlank(end)) end++;
  if ((start > 0 && !isBreak(bytes[start - 1])) || !isBreak(bytes[end])) return span;
  return { start, end: end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1) };
}
