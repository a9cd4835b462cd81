/** A copy of the array with room for at least `length` entries, or the array itself if it has that. */
export function grown<T extends Int8Array | Uint8Array | Int32Array | Float64Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** For each literal, a growing list of pairs of integers. All lists lie in one pool. */
export class PairLists {
  /** Replaced when it grows: read it again after a `push`. */
  pool = new Int32Array(1024);
  /** Four entries a list: its start, its end, the end of its room, and padding. */
  bounds = new Int32Array(0);
  private used = 0;

  reserve(lists: number): void {
    this.bounds = grown(this.bounds, 4 * lists);
  }

  push(list: number, first: number, second: number): void {
    const { bounds } = this;
    if (bounds[4 * list + 1] === bounds[4 * list + 2]) this.relocate(list);
    const end = bounds[4 * list + 1];
    this.pool[end] = first;
    this.pool[end + 1] = second;
    bounds[4 * list + 1] = end + 2;
  }

  /** Empties every list. Each keeps its room. */
  clear(): void {
    for (let i = 0; i < this.bounds.length; i += 4) this.bounds[i + 1] = this.bounds[i];
  }

  private relocate(list: number): void {
    const { bounds } = this;
    const length = bounds[4 * list + 1] - bounds[4 * list];
    const room = Math.max(8, 2 * length);
    if (this.used + room > this.pool.length) this.pool = grown(this.pool, this.used + room);
    for (let i = 0; i < length; i++) this.pool[this.used + i] = this.pool[bounds[4 * list] + i];
    bounds[4 * list] = this.used;
    bounds[4 * list + 1] = this.used + length;
    bounds[4 * list + 2] = this.used += room;
  }
}
