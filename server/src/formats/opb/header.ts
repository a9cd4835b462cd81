// The count line: `* #variable= 3 #constraint= 2`.
import { type Count, type HeaderCounts, withinLimit } from "../counts";
import type { Span } from "../diagnostic";
import type { Reporter } from "../reporter";
import { asBuffer, lineEnd, skipSpace } from "../text";

export interface CountLine extends Span, HeaderCounts {}

const COMMENTS_SEARCHED = 100;

/** Looks among the comments that open the file. */
export function readCountLine(bytes: Uint8Array, reporter: Reporter): CountLine | undefined {
  let start = skipSpace(bytes, 0);
  for (let lines = 0; lines < COMMENTS_SEARCHED && bytes[start] === "*".charCodeAt(0); lines++) {
    const end = lineEnd(bytes, start);
    const text = asBuffer(bytes).toString("latin1", start, Math.min(end, start + 1000));
    if (/^\*\s*#(variable|constraint)s?\s*=/.test(text)) {
      const line = { start, end };
      const variables = countIn(text, /#variables?\s*=\s*(\d+)(?!\S)/, start);
      const constraints = countIn(text, /#constraints?\s*=\s*(\d{1,15})(?!\S)/, start);
      if (!variables || !constraints) {
        const severity = reporter.strict ? "error" : "warning";
        reporter.add("bad-header", line, "the count line should read '* #variable= N #constraint= M'", severity);
      } else if (start > 0 && reporter.strict) {
        reporter.once("dialect", line, "the count line must be the first line");
      }
      return { ...line, variables: withinLimit(reporter, variables), constraints };
    }
    start = skipSpace(bytes, end);
  }
  return undefined;
}

function countIn(text: string, pattern: RegExp, offset: number): Count | undefined {
  const match = pattern.exec(text);
  if (!match) return undefined;
  const end = offset + match.index + match[0].length;
  return { start: end - match[1].length, end, value: Number(match[1]) };
}
