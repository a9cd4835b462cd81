// Another program's file as lines of words, each with its place.
import type { Span } from "../formats/diagnostic";
import { asBuffer } from "../formats/text";

export interface Word extends Span {
  readonly text: string;
}

/** Thrown by a foreign format's reader: the file's one error. */
export class Refusal {
  constructor(
    readonly code: string,
    readonly span: Span,
    readonly message: string,
  ) {}
}

/** Each word is an object, which takes some 70 bytes. */
const MAX_MEGABYTES = 50;

export function spanning(parts: readonly Span[]): Span {
  return { start: parts[0].start, end: parts[parts.length - 1].end };
}

/** The words of each line that has any outside a `#` comment. Read as Latin-1, so that places in the text are offsets. */
export function linesOfWords(bytes: Uint8Array): Word[][] {
  if (bytes.length > MAX_MEGABYTES * 1e6)
    throw new Refusal("limit-exceeded", { start: 0, end: 0 }, `such a file may have at most ${MAX_MEGABYTES} MB`);
  const text = asBuffer(bytes)
    .toString("latin1")
    .replace(/^\xef\xbb\xbf|\xc2\xa0|#[^\r\n]*/g, (blank) => " ".repeat(blank.length));
  const lines: Word[][] = [[]];
  for (const { 0: word, index } of text.matchAll(/[\r\n]|[^\s,;\p{Cc}]+/gu)) {
    if (word === "\r" || word === "\n") lines.push([]);
    else lines[lines.length - 1].push({ text: word, start: index, end: index + word.length });
  }
  return lines.filter((line) => line.length > 0);
}
