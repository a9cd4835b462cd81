// Arrays without bounds checks or a garbage collector, in the linear memory of one solver.

/** A bare pointer to numbers. Whoever owns it knows its length. */
@unmanaged
export class Table<T> {
  [key: number]: T;

  @inline @operator("[]") at(index: i32): T {
    return load<T>(this.address(index));
  }

  @inline @operator("[]=") put(index: i32, value: T): void {
    store<T>(this.address(index), value);
  }

  @inline address(index: i32): usize {
    return changetype<usize>(this) + ((index as usize) << alignof<T>());
  }
}

/** Filled with zeros. */
export function table<T>(length: i32 = 0): Table<T> {
  const bytes = (length as usize) << alignof<T>();
  const start = heap.alloc(bytes);
  memory.fill(start, 0, bytes);
  return changetype<Table<T>>(start);
}

export function grown<T>(old: Table<T>, from: i32, to: i32): Table<T> {
  const larger = changetype<Table<T>>(heap.realloc(old.address(0), (to as usize) << alignof<T>()));
  memory.fill(larger.address(from), 0, ((to - from) as usize) << alignof<T>());
  return larger;
}

export function free<T>(old: Table<T>): void {
  heap.free(old.address(0));
}

/** A growing list of integers. All zeros is an empty one. */
@unmanaged
export class Stack {
  [key: number]: i32;
  items: Table<i32> = changetype<Table<i32>>(0);
  size: i32 = 0;
  capacity: i32 = 0;

  @inline @operator("[]") at(index: i32): i32 {
    return this.items[index];
  }

  @inline @operator("[]=") put(index: i32, value: i32): void {
    this.items[index] = value;
  }

  @inline push(value: i32): void {
    if (this.size === this.capacity) this.reserve(2 * this.size + 4);
    this.items[this.size++] = value;
  }

  @inline pushPair(first: i32, second: i32): void {
    const size = this.size;
    if (size + 2 > this.capacity) this.reserve(2 * size + 6);
    const end = this.items.address(size);
    store<i32>(end, first);
    store<i32>(end, second, 4);
    this.size = size + 2;
  }

  @inline pop(): i32 {
    return this.items[--this.size];
  }

  reserve(capacity: i32): void {
    if (capacity <= this.capacity) return;
    const bytes = (capacity as usize) << 2;
    const start = this.capacity === 0 ? heap.alloc(bytes) : heap.realloc(this.items.address(0), bytes);
    this.items = changetype<Table<i32>>(start);
    this.capacity = capacity;
  }

  release(): void {
    if (this.capacity > 0) free(this.items);
    this.size = 0;
    this.capacity = 0;
  }
}

/** A table of stacks takes this many integers for each. */
export const STACK_WIDTH = 3;

export function stackAt(stacks: Table<i32>, index: i32): Stack {
  return changetype<Stack>(stacks.address(STACK_WIDTH * index));
}
