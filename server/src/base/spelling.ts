const LONGEST_WORD = 200;

/** The candidate that a word is most likely a slip for, if any is close. Letter case and outer spaces count least. */
export function nearest(word: string, candidates: Iterable<string>, mostEdits = Infinity): string | undefined {
  const plain = (text: string): string => text.trim().toLowerCase().normalize("NFKC");
  const target = plain(word);
  let best: string | undefined;
  let limit = Math.min(Math.floor(target.length / 3) + 1, mostEdits) + 1;
  for (const candidate of target.length <= LONGEST_WORD ? candidates : []) {
    const other = plain(candidate);
    if (candidate === word || Math.abs(other.length - target.length) >= limit) continue;
    const edits = distance(target, other, limit);
    if (edits < limit) [best, limit] = [candidate, edits];
  }
  return best;
}

/** Insertions, deletions, replacements and swaps of neighbours that turn one into the other, up to `limit`. */
function distance(a: string, b: string, limit: number): number {
  let earlier: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? earlier[j - 2] + 1 : limit;
      row.push(Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1), swapped));
    }
    if (Math.min(...row) >= limit) return limit;
    [earlier, previous] = [previous, row];
  }
  return previous[b.length];
}

/** The end of a message about an unknown word: its nearest spelling, or else all that there are. */
export function guessOrList(word: string, known: readonly string[], listing: string): string {
  const guess = nearest(word, known);
  return guess === undefined ? `${listing} ${known.join(", ") || "none"}` : `did you mean "${guess}"?`;
}
