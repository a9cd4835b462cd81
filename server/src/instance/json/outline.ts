// Where each value of a JSON text stands. It reads broken text too, as far as brackets and quotes allow.
import { GrowingArray } from "../../base/arrays";
import type { Span } from "../../formats/diagnostic";
import { asBuffer } from "../../formats/text";

/** Keys and indices from the root down to a value. */
export type Path = readonly (string | number)[];

/** A value, or with `key` the name of the field that holds it. */
export interface JsonPlace {
  readonly path: Path;
  readonly key?: boolean;
}

export const MAX_DEPTH = 64;
/** The longest number that is safe to take for exact without a closer look. */
const SHORT_NUMBER = 15;

const [QUOTE, COMMA, COLON, BACKSLASH, LF] = Buffer.from('",:\\\n');
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from("[]{}");
const ENDS_WORD = new Uint8Array(256).fill(1, 0, 33);
for (const byte of Buffer.from('",:[]{}')) ENDS_WORD[byte] = 1;

const ints = (length: number): Int32Array => new Int32Array(length);

/** Nodes are values and keys, numbered in the order in which they start. The root is node 0. */
export class Outline {
  /** Where nesting passes `MAX_DEPTH`. Nothing after it has been read. */
  tooDeep: Span | undefined;
  /** Numbers that may be beyond what a double holds exactly. */
  readonly longNumbers: Span[] = [];
  private readonly text: Buffer;
  private readonly starts = new GrowingArray(ints);
  private readonly ends = new GrowingArray(ints);
  /** The first node that is not inside this one; negative for a key. */
  private readonly afters = new GrowingArray(ints);
  private readonly members = new Map<number, Map<string | number, number>>();

  constructor(bytes: Uint8Array) {
    this.text = asBuffer(bytes);
    this.scan();
  }

  /** The span of a place, or else of the nearest value that would hold it. */
  spanOf({ path, key }: JsonPlace): Span {
    if (this.starts.length === 0) return { start: 0, end: 0 };
    let node = 0;
    for (const step of path) {
      const member = this.membersOf(node).get(step);
      if (member === undefined) return this.spanOfNode(node);
      node = member;
    }
    return this.spanOfNode(key && typeof path.at(-1) === "string" ? node - 1 : node);
  }

  /** As `spanOf`, but of a list or an object only as much as stands on its first line. */
  headOf(place: JsonPlace): Span {
    const { start, end } = this.spanOf(place);
    const length = this.text.subarray(start, end).indexOf(LF);
    return { start, end: length < 0 ? end : start + length };
  }

  /** The innermost value or key at an offset. */
  placeAt(offset: number): JsonPlace {
    const path: (string | number)[] = [];
    const holds = (node: number): boolean => this.starts.data[node] <= offset && offset < this.ends.data[node];
    descend: for (let node = 0; ;) {
      for (const [step, member] of this.membersOf(node)) {
        if (typeof step === "string" && holds(member - 1)) return { path: [...path, step], key: true };
        if (!holds(member)) continue;
        path.push(step);
        node = member;
        continue descend;
      }
      return { path };
    }
  }

  /** The string at a place, if it is one. */
  stringAt(place: JsonPlace): string | undefined {
    const span = this.spanOf(place);
    return this.text[span.start] === QUOTE ? this.decode(span) : undefined;
  }

  /** Visits each key that `JSON.parse` would let hide an earlier one, and each that is `__proto__`. */
  forEachBadKey(visit: (key: string, span: Span) => void): void {
    const seen = new Set<string>();
    for (let object = 0; object < this.starts.length; object++) {
      if (this.text[this.starts.data[object]] !== OPEN_OBJECT) continue;
      seen.clear();
      for (let node = object + 1; node < this.afters.data[object]; node = Math.abs(this.afters.data[node])) {
        if (this.afters.data[node] > 0) continue;
        const key = this.decode(this.spanOfNode(node));
        if (seen.has(key) || key === "__proto__") visit(key, this.spanOfNode(node));
        seen.add(key);
      }
    }
  }

  private spanOfNode(node: number): Span {
    return { start: this.starts.data[node], end: this.ends.data[node] };
  }

  private decode({ start, end }: Span): string {
    const inner = this.text.toString("utf8", start + 1, end - 1);
    try {
      return inner.includes("\\") ? (JSON.parse(`"${inner}"`) as string) : inner;
    } catch {
      return inner;
    }
  }

  private membersOf(parent: number): ReadonlyMap<string | number, number> {
    let members = this.members.get(parent);
    if (members) return members;
    this.members.set(parent, (members = new Map()));
    const afters = this.afters.data;
    const isList = this.text[this.starts.data[parent]] === OPEN_LIST;
    for (let node = parent + 1; node < afters[parent]; node = Math.abs(afters[node])) {
      if (isList) members.set(members.size, node);
      else if (afters[node] > 0 && afters[node - 1] < 0) members.set(this.decode(this.spanOfNode(node - 1)), node);
    }
    return members;
  }

  private scan(): void {
    const { text, starts, ends, afters } = this;
    const open: number[] = [];
    const close = (end: number): void => {
      const node = open.pop() as number;
      ends.data[node] = end;
      afters.data[node] = starts.length;
    };
    for (let i = 0; i < text.length && !this.tooDeep;) {
      const start = i;
      const byte = text[i++];
      if (byte <= 32 || byte === COMMA) continue;
      if (byte === COLON) {
        const last = starts.length - 1;
        if (last > 0 && text[starts.data[last]] === QUOTE) afters.data[last] = -starts.length;
        continue;
      }
      if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
        if (open.length > 0) close(i);
        continue;
      }
      if (byte === QUOTE) {
        while (i < text.length && text[i] !== QUOTE && text[i] !== LF) i += text[i] === BACKSLASH ? 2 : 1;
        i = Math.min(i + 1, text.length);
      } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
        if (open.push(starts.length) > MAX_DEPTH) this.tooDeep = { start, end: i };
      } else {
        let exponent = false;
        for (; i < text.length && !ENDS_WORD[text[i]]; i++) exponent ||= (text[i] | 32) === 101;
        if (byte <= 57 && (exponent || i - start > SHORT_NUMBER)) this.longNumbers.push({ start, end: i });
      }
      starts.push(start);
      ends.push(i);
      afters.push(starts.length);
    }
    while (open.length > 0) close(text.length);
  }
}
