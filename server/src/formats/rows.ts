// The arrays that a parser fills.
import { GrowingArray, sharedDoubles, sharedInts } from "../base/arrays";
import type { Integers } from "../model/integers";

type Column = GrowingArray<Int32Array> | GrowingArray<Float64Array> | GrowingArray<Uint8Array>;

const PAUSE_BYTES = 1 << 23;
const FIRST_CAPACITY = 1 << 16;
/** Up to this many literals, comparing every pair is faster than marking variables in a large array. */
const SHORT = 12;

/** Integers of any size whose array a hot loop can write to. */
export class IntegerColumn extends GrowingArray<Float64Array> {
  readonly wide = new Map<number, bigint>();

  constructor() {
    super(sharedDoubles);
  }

  pushExact(value: number | bigint): void {
    if (typeof value === "bigint" && !Number.isSafeInteger(Number(value))) this.wide.set(this.length, value);
    this.push(Number(value));
  }

  truncate(length: number): void {
    if (this.wide.size > 0) for (let i = length; i < this.length; i++) this.wide.delete(i);
    this.length = length;
  }

  integers(): Integers {
    return { values: this.finish(), wide: this.wide };
  }
}

export class Rows {
  readonly literals = new GrowingArray(sharedInts);
  readonly offsets = new GrowingArray(sharedInts);
  /** Where each constraint starts in the text. Its end and its literals' places are found by scanning again. */
  readonly starts = new GrowingArray((length) => new Int32Array(length));
  /** Start and end of each comment. */
  readonly comments = new GrowingArray((length) => new Int32Array(length));
  private marks = new Int32Array(0);
  private mark = 0;

  private nextPause = PAUSE_BYTES;

  constructor(
    private readonly size: number,
    private readonly onProgress?: (fraction: number) => void,
  ) {
    this.offsets.push(0);
  }

  get count(): number {
    return this.starts.length;
  }

  /** Where the literals of the constraint being read begin. */
  get open(): number {
    return this.offsets.data[this.count];
  }

  /** Reports progress if that is due, and returns the offset at which a fast path should come back for more. */
  pauseAfter(position: number): number {
    if (position >= this.nextPause) {
      this.onProgress?.(position / this.size);
      this.nextPause = position + PAUSE_BYTES;
    }
    return this.nextPause;
  }

  close(start: number): void {
    this.offsets.push(this.literals.length);
    this.starts.push(start);
  }

  /**
   * Grows a nearly full column to what the text up to `position` predicts for the whole, and generously: untouched
   * pages cost nothing, while doubling a large array would hold it in memory twice.
   */
  makeRoom(column: Column, position: number): void {
    if (column.length < 0.9 * column.data.length) return;
    const left = this.size - position;
    const predicted = column.length < FIRST_CAPACITY / 2 ? FIRST_CAPACITY : (2 * column.length * left) / position;
    column.reserve(Math.ceil(Math.min(predicted, left / 2)) + 1);
  }

  /** Whether a variable occurs twice among `literals[from]` to `literals[to - 1]`, none of them above `highest`. */
  hasRepeat(from: number, to: number, highest: number): boolean {
    const literals = this.literals.data;
    if (to - from <= SHORT) {
      for (let i = from + 1; i < to; i++) {
        const literal = literals[i];
        for (let j = from; j < i; j++) if (literals[j] === literal || literals[j] === -literal) return true;
      }
      return false;
    }
    if (this.marks.length <= highest) this.marks = new Int32Array(2 * highest + 1);
    const { marks } = this;
    const mark = ++this.mark;
    for (let i = from; i < to; i++) {
      const variable = Math.abs(literals[i]);
      if (marks[variable] === mark) return true;
      marks[variable] = mark;
    }
    return false;
  }
}
