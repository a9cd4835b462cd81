import type { Random } from "../../base/random";
import { groupBy } from "../../model/domains/lists";

/** Steps of the search, each of which looks at every vertex. */
const BUDGET = 3_000_000;

/**
 * The size of a large clique, by adding, swapping and forcing in vertices. Its members all need different colours.
 * Edge `e` joins `ends[2e]` and `ends[2e + 1]`, and may be given twice.
 */
export function cliqueSize(vertices: number, ends: readonly number[], random: Random): number {
  const { first, items } = groupBy(vertices, ends, (end) => ends[end ^ 1]);
  const neighbours = Array.from({ length: vertices }, (_, v) => new Set(items.subarray(first[v], first[v + 1])));
  const members = new Set<number>();
  /** For each vertex, the members that it is joined to. */
  const joined = new Int32Array(vertices);
  const barredUntil = new Int32Array(vertices);
  let best = 0;

  function change(vertex: number, sign: number): void {
    if (sign > 0) members.add(vertex);
    else members.delete(vertex);
    for (const other of neighbours[vertex]) joined[other] += sign;
  }

  for (let step = 1; vertices > 0 && step < Math.min(100 * vertices, 100 + BUDGET / vertices); step++) {
    let [chosen, most, ties] = [ends[random.below(ends.length)] ?? 0, Math.max(1, members.size - 1), 0];
    for (let v = 0; v < vertices && step % 40 !== 0; v++) {
      if (joined[v] < most || barredUntil[v] > step || members.has(v)) continue;
      ties = joined[v] > most ? 1 : ties + 1;
      most = joined[v];
      if (random.below(ties) === 0) chosen = v;
    }
    for (const member of members) {
      if (member !== chosen && neighbours[chosen].has(member)) continue;
      change(member, -1);
      barredUntil[member] = step + 7;
    }
    change(chosen, 1);
    best = Math.max(best, members.size);
  }
  return best;
}
