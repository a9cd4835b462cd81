// Byte offsets as lines and columns.
import { counted } from "../base/numbers";
import type { Span } from "./diagnostic";
import type { Input } from "./input";
import { CR, isBreak, LF } from "./text";

/** Both count from 0; `character` is in UTF-16 units, as editors count. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** Bytes between marks: the most that a conversion has to scan, however long the file or the line. */
const STRIDE = 512;

/** Known positions in ascending order, three numbers each: offset, line and column. */
type Marks = Int32Array;

/** Keeps marks as far into the text as it has been asked, and scans from the nearest. */
export class Positions {
  constructor(
    readonly bytes: Uint8Array,
    private marks: Marks = new Int32Array(3),
  ) {}

  positionAt(offset: number): Position {
    const end = Math.max(0, Math.min(offset, this.bytes.length));
    const from = this.lastMark((i) => this.marks[i] <= end);
    const [, line, character] = advance(this.bytes, this.markAt(from), end);
    return { line, character };
  }

  /** A position past the end of its line means that end. */
  offsetAt({ line, character }: Position): number {
    const { bytes } = this;
    const from = this.lastMark((i) => (this.marks[i + 1] - line || this.marks[i + 2] - character) <= 0);
    let [offset, atLine, column] = this.markAt(from);
    for (; atLine < line && offset < bytes.length; offset++, column = 0) if (endsLine(bytes, offset)) atLine++;
    for (; offset < bytes.length && !isBreak(bytes[offset]); offset++) {
      const units = utf16Units(bytes[offset]);
      if (units > 0 && column >= character) break;
      column += units;
    }
    return offset;
  }

  /** The positions once `edit` has replaced a span. Only that stretch is scanned again; later marks are shifted. */
  edited({ start, end }: Span, edit: () => Uint8Array): Positions {
    const after = this.lastMark((i) => this.marks[i] <= end) + 3;
    const before = this.lastMark((i) => this.marks[i] < start);
    const [{ marks }, bytes] = [this, edit()];
    if (after === marks.length) return new Positions(bytes, marks.subarray(0, before + 3));

    const growth = bytes.length - this.bytes.length;
    const rescanned = markUp(bytes, this.markAt(before), marks[after] + growth);
    const [, line, column] = rescanned.subarray(-3);
    const next = join(marks.subarray(0, before), rescanned, marks.subarray(after + 3));
    for (let i = before + rescanned.length; i < next.length; i += 3) {
      if (next[i + 1] === marks[after + 1]) next[i + 2] += column - marks[after + 2];
      next[i + 1] += line - marks[after + 1];
      next[i] += growth;
    }
    return new Positions(bytes, next);
  }

  private markAt(index: number): Mark {
    return [this.marks[index], this.marks[index + 1], this.marks[index + 2]];
  }

  /** The index of the last mark for which `reached` holds, or else of the first. */
  private lastMark(reached: (index: number) => boolean): number {
    const { bytes } = this;
    for (let last; reached((last = this.marks.length - 3)) && this.marks[last] < bytes.length;) {
      const end = Math.min(bytes.length, 2 * this.marks[last] + 64 * STRIDE);
      this.marks = join(this.marks.subarray(0, last), markUp(bytes, this.markAt(last), end));
    }
    let [low, high] = [0, this.marks.length / 3 - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (reached(3 * middle)) low = middle;
      else high = middle - 1;
    }
    return 3 * low;
  }
}

function join(...parts: Marks[]): Marks {
  const whole = new Int32Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

type Mark = [offset: number, line: number, column: number];

/** Marks from `first` to `end`, both included. None falls between a CR and its LF, where no cursor can. */
function markUp(bytes: Uint8Array, first: Mark, end: number): Marks {
  const marks = new Int32Array(3 * (Math.ceil((end - first[0]) / STRIDE) + 1));
  let [mark, length] = [first, 3];
  marks.set(mark);
  while (mark[0] < end) {
    const next = Math.min(mark[0] + STRIDE, end);
    mark = advance(bytes, mark, bytes[next - 1] === CR && bytes[next] === LF ? next + 1 : next);
    marks.set(mark, length);
    length += 3;
  }
  return marks.subarray(0, length);
}

function advance(bytes: Uint8Array, from: Mark, end: number): Mark {
  let [lineStart, line, column] = from;
  for (let at = lineStart; at < end; at++) {
    if (bytes[at] > CR || !endsLine(bytes, at)) continue;
    line++;
    column = 0;
    lineStart = at + 1;
  }
  for (let at = lineStart; at < end; at++) column += utf16Units(bytes[at]);
  return [end, line, column];
}

function endsLine(bytes: Uint8Array, offset: number): boolean {
  return bytes[offset] === LF || (bytes[offset] === CR && bytes[offset + 1] !== LF);
}

/** What a byte adds to a column: a character counts at its first byte, and twice if UTF-16 needs a pair for it. */
function utf16Units(byte: number): number {
  return byte < 0x80 ? 1 : byte < 0xc0 ? 0 : byte < 0xf0 ? 1 : 2;
}

/** An input's diagnostics as `file:line:column: severity: message [code]`, then a count of those left out. */
export function diagnosticLines({ name, bytes, diagnostics }: Pick<Input, "name" | "bytes" | "diagnostics">): string[] {
  const positions = new Positions(bytes);
  const lines = diagnostics.shown.map(({ start, severity, message, code }) => {
    const { line, character } = positions.positionAt(start);
    return `${name}:${line + 1}:${character + 1}: ${severity}: ${message} [${code}]`;
  });
  const { error, warning, info } = diagnostics.counts;
  const hidden = error + warning + info - lines.length;
  const totals = `${counted(error, "error")} and ${counted(warning, "warning")} in all`;
  if (hidden > 0) lines.push(`${name}: ${counted(hidden, "more diagnostic")} not shown; ${totals}`);
  return lines;
}
