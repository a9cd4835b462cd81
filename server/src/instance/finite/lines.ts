// The words of a text file in another program's format, line by line.
import type { Span } from "../../formats/diagnostic";

export interface Line extends Span {
  /** From 1. */
  readonly number: number;
  readonly words: readonly string[];
}

/** The lines that are not blank. Spans count bytes. It takes UTF-8, any legacy code page, and UTF-16 with its mark. */
export function* linesOf(bytes: Uint8Array): Generator<Line> {
  const wide = bytes[0] + bytes[1] === 0xff + 0xfe;
  const decoded = new TextDecoder(wide ? (bytes[0] === 0xff ? "utf-16le" : "utf-16be") : "latin1", { ignoreBOM: true });
  // DOS programs end a file with Ctrl-Z, and some pad it with zeros.
  const text = decoded
    .decode(bytes)
    .replace(/^\xef\xbb\xbf|\xc2\xa0|\p{Cc}(?<![\r\n])/gu, (mark) => " ".repeat(mark.length));
  const unit = wide ? 2 : 1;
  let number = 0;
  for (const { 1: content, index } of text.matchAll(/([^\r\n]*)(?:\r\r\n|\r\n|\r|\n|$)/g)) {
    const words = content.match(/\S+/g);
    number++;
    if (words) yield { number, words, start: unit * index, end: unit * (index + content.length) };
  }
}

/** NaN unless the word is a whole number, 0 or more. */
export function wholeNumber(word: string | undefined): number {
  return word !== undefined && /^\+?\d{1,15}$/.test(word) ? Number(word) : NaN;
}
