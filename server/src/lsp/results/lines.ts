// Where the lines of one text are in another.
import diffSequences from "diff-sequences";
import type { LineMoves } from "../../protocol/curves";

const [LINE_FEED, SPACE] = [10, 32];
/** A diff is quadratic at worst. Past this many comparisons only the unchanged start and end are followed. */
const MOST_COMPARISONS = 5_000_000;

/** An FNV-1a hash of each line's words, so that spacing and line endings do not count. */
export function lineHashes(bytes: Uint8Array): Int32Array {
  const hashes: number[] = [];
  let hash = 0;
  let afterSpace = true;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    if (byte > SPACE) hash = Math.imul(hash ^ (afterSpace ? byte + 256 : byte), 16777619);
    afterSpace = byte <= SPACE;
    if (byte !== LINE_FEED) continue;
    hashes.push(hash);
    hash = 0;
  }
  hashes.push(hash);
  return Int32Array.from(hashes);
}

export function movesBetween(old: Int32Array, now: Int32Array): LineMoves {
  const moves: [number, number, number][] = [];
  let comparisons = 0;
  function isCommon(a: number, b: number): boolean {
    if (++comparisons > MOST_COMPARISONS + 2 * old.length) throw new RangeError("too many differences");
    return old[a] === now[b];
  }
  try {
    diffSequences(old.length, now.length, isCommon, (length, a, b) => moves.push([a + 1, b + 1, length]));
    return moves;
  } catch {
    return commonEnds(old, now);
  }
}

function commonEnds(old: Int32Array, now: Int32Array): LineMoves {
  const shorter = Math.min(old.length, now.length);
  let head = 0;
  while (head < shorter && old[head] === now[head]) head++;
  let tail = 0;
  while (head + tail < shorter && old[old.length - 1 - tail] === now[now.length - 1 - tail]) tail++;
  return [
    [1, 1, head],
    [old.length - tail + 1, now.length - tail + 1, tail],
  ];
}
