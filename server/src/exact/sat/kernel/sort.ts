import { Stack, Table } from "./memory";

/** Keys and their values, side by side. */
const pairs = new Stack();
const spare = new Stack();
const buckets = changetype<Table<i32>>(memory.data(1024));

export function enlist(key: u32, value: i32): void {
  pairs.pushPair(key as i32, value);
}

/** Replaces the contents of `into` with what has been enlisted, by rising key. Equal keys keep their order. */
export function sortInto(into: Stack): void {
  const count = pairs.size >> 1;
  let sorted = changetype<Table<u64>>(pairs.items);
  if (count <= 40) insertionSort(sorted, count);
  else sorted = radixSort(sorted, count);
  into.reserve(count);
  into.size = count;
  for (let i = 0; i < count; i++) into[i] = (sorted[i] >> 32) as i32;
  pairs.size = 0;
}

function insertionSort(items: Table<u64>, count: i32): void {
  for (let i = 1; i < count; i++) {
    const item = items[i];
    let j = i;
    for (; j > 0 && (items[j - 1] as u32) > (item as u32); j--) items[j] = items[j - 1];
    items[j] = item;
  }
}

function radixSort(from: Table<u64>, count: i32): Table<u64> {
  spare.reserve(2 * count);
  let to = changetype<Table<u64>>(spare.items);
  let varying: u32 = 0;
  for (let i = 1; i < count; i++) varying |= (from[i] ^ from[0]) as u32;
  for (let shift: u32 = 0; shift < 32; shift += 8) {
    if (((varying >> shift) & 255) === 0) continue;
    memory.fill(buckets.address(0), 0, 1024);
    for (let i = 0; i < count; i++) buckets[((from[i] as u32) >> shift) & 255] += 1;
    for (let digit = 0, start = 0; digit < 256; digit++) {
      const size = buckets[digit];
      buckets[digit] = start;
      start += size;
    }
    for (let i = 0; i < count; i++) {
      const digit = ((from[i] as u32) >> shift) & 255;
      to[buckets[digit]] = from[i];
      buckets[digit] += 1;
    }
    const emptied = from;
    from = to;
    to = emptied;
  }
  return from;
}
