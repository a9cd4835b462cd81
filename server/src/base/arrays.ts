// Typed arrays in shared memory: a worker that is sent one reads the same bytes, without a copy.

export function sharedBytes(length: number): Uint8Array {
  return new Uint8Array(new SharedArrayBuffer(length));
}

export function sharedInts(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * length));
}

export function sharedDoubles(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8 * length));
}

/** A shared array that grows as it is filled. Pages of spare capacity that nothing writes to cost no memory. */
export class GrowingArray<T extends Uint8Array | Int32Array | Float64Array> {
  data: T;
  length = 0;

  constructor(
    private readonly allocate: (length: number) => T,
    capacity = 64,
  ) {
    this.data = allocate(Math.max(capacity, 1));
  }

  push(value: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = value;
  }

  /** Makes room for `extra` more entries. */
  reserve(extra: number): void {
    if (this.length + extra <= this.data.length) return;
    const larger = this.allocate(Math.max(2 * this.data.length, this.length + extra));
    larger.set(this.data.subarray(0, this.length));
    this.data = larger;
  }

  finish(): T {
    return this.data.subarray(0, this.length) as T;
  }
}
