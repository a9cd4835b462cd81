import { GrowingArray } from "../../base/arrays";
import { textOf } from "../text";

/** A slot holds two words of key, then the entry's number. */
const SLOT = 3;
/** A text of up to this many bytes is its own key, so finding it touches one place in memory. */
const SHORT = 8;
/** The second word of a longer text's key; the first is its hash. */
const LONG = -1;

/** Numbers pieces of text from 1, in order of appearance. Hashing the file's own bytes spares a string for each use. */
export class TextTable {
  highest = 0;
  /** Start and end of each entry's first use, from index 2. */
  private readonly spans = new GrowingArray((length) => new Int32Array(length));
  private bits = 10;
  private slots = new Int32Array(SLOT << this.bits);
  /** The key of the text looked up last. */
  private low = 0;
  private high = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.spans.length = 2;
  }

  add(start: number, end: number): number {
    const { slots } = this;
    const slot = this.slotOf(this.bytes, start, end);
    if (slots[slot + 2] !== 0) return slots[slot + 2];
    this.spans.push(start);
    this.spans.push(end);
    slots[slot] = this.low;
    slots[slot + 1] = this.high;
    slots[slot + 2] = ++this.highest;
    if (this.highest > 0.6 * (1 << this.bits)) this.grow();
    return this.highest;
  }

  find(text: Uint8Array, start: number, end: number): number {
    return this.slots[this.slotOf(text, start, end) + 2];
  }

  name(entry: number): string {
    return textOf(this.bytes, { start: this.spans.data[2 * entry], end: this.spans.data[2 * entry + 1] });
  }

  /** The slot that holds this text, or the empty one where it belongs. */
  private slotOf(text: Uint8Array, start: number, end: number): number {
    const { slots } = this;
    let low = 0;
    let high = 0;
    if (end - start > SHORT) {
      high = LONG;
      for (let at = start; at < end; at++) low = Math.imul(low ^ text[at], 0x01000193);
    } else {
      for (let at = start; at < end; at++) {
        high = (high << 8) | (low >>> 24);
        low = (low << 8) | text[at];
      }
    }
    this.low = low;
    this.high = high;
    let slot = this.home(low, high);
    for (; slots[slot + 2] !== 0; slot = this.after(slot)) {
      if (slots[slot] !== low || slots[slot + 1] !== high) continue;
      if (high !== LONG || this.holds(slots[slot + 2], text, start, end)) break;
    }
    return slot;
  }

  private holds(entry: number, text: Uint8Array, start: number, end: number): boolean {
    const { bytes } = this;
    let known = this.spans.data[2 * entry];
    if (this.spans.data[2 * entry + 1] - known !== end - start) return false;
    while (start < end && text[start] === bytes[known++]) start++;
    return start === end;
  }

  private home(low: number, high: number): number {
    const mixed = Math.imul(low ^ Math.imul(high, 0x85ebca6b), 0xcc9e2d51);
    return SLOT * (Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> (32 - this.bits));
  }

  private after(slot: number): number {
    return slot + SLOT === this.slots.length ? 0 : slot + SLOT;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(SLOT * 2 ** ++this.bits));
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 2] === 0) continue;
      let slot = this.home(old[from], old[from + 1]);
      while (slots[slot + 2] !== 0) slot = this.after(slot);
      for (let word = 0; word < SLOT; word++) slots[slot + word] = old[from + word];
    }
  }
}
