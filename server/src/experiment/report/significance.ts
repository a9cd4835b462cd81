// Wilcoxon's signed-rank test, which does not take run times to be normal, and Holm's correction for several tests.
import { total } from "../../base/statistics";

/** Counting takes the cube of this many steps. */
const MOST_EXACT = 300;

/**
 * The two-sided p-value of paired differences, and whether those above 0 outrank those below. Zeros are left out, and
 * equal sizes share their mean rank.
 */
export function signedRankTest(differences: readonly number[]): { p: number; positive: boolean } {
  const sorted = differences.filter((one) => one !== 0).sort((a, b) => Math.abs(a) - Math.abs(b));
  // Doubled, so that mean ranks are whole.
  const ranks: number[] = [];
  for (let first = 0, end = 0; first < sorted.length; first = end) {
    while (end < sorted.length && Math.abs(sorted[end]) === Math.abs(sorted[first])) end++;
    for (let i = first; i < end; i++) ranks.push(first + 1 + end);
  }
  const positive = total(ranks.filter((_, i) => sorted[i] > 0));
  const lesser = Math.min(positive, total(ranks) - positive);
  const tail = ranks.length <= MOST_EXACT ? exactTail(ranks, lesser) : normalTail(ranks, lesser);
  return { p: Math.min(1, 2 * tail), positive: positive > lesser };
}

/** The chance that the ranks which a fair coin picks sum to at most `most`. */
function exactTail(ranks: readonly number[], most: number): number {
  const chances = new Float64Array(most + 1);
  chances[0] = 1;
  for (const rank of ranks) {
    for (let sum = most; sum >= 0; sum--) chances[sum] = (chances[sum] + (sum < rank ? 0 : chances[sum - rank])) / 2;
  }
  return total(chances);
}

function normalTail(ranks: readonly number[], most: number): number {
  const z = (total(ranks) / 2 - most) / Math.sqrt(total(ranks.map((rank) => (rank * rank) / 4)));
  const density = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
  if (z > 2) {
    // Laplace's continued fraction keeps its digits far out in the tail.
    let fraction = z;
    for (let n = 100; n > 0; n--) fraction = z + n / fraction;
    return density / fraction;
  }
  let sum = 0;
  for (let n = 1, term = z; n < 100; n += 2, term *= (z * z) / n) sum += term;
  return 0.5 - density * sum;
}

/** Each p-value as it must be read when all of them were looked at. */
export function holm(values: readonly number[]): number[] {
  const adjusted = [...values];
  let floor = 0;
  for (const [rank, i] of [...values.keys()].sort((a, b) => values[a] - values[b]).entries()) {
    floor = Math.max(floor, Math.min(1, (values.length - rank) * values[i]));
    adjusted[i] = floor;
  }
  return adjusted;
}
