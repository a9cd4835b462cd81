// Which variables share a constraint: all that the measures of a constraint graph need of a problem.
import { type DomainProblem, PAIR } from "./domains/problem";
import type { BooleanProblem } from "./problem";

/** List `i` is `items[offsets[i]]` up to, not including, `items[offsets[i + 1]]`. */
export interface Lists {
  readonly offsets: Int32Array;
  readonly items: Int32Array;
}

/** The variables of each constraint, numbered from 1 to `variables`. Signs and repeats are ignored. */
export interface Scopes extends Lists {
  readonly variables: number;
}

export function scopesOf(problem: BooleanProblem): Scopes {
  const { variables, offsets, literals } = problem;
  if (problem.kind === "clauses" || problem.products.literals.length === 0)
    return { variables, offsets, items: literals };
  const { products } = problem;
  const items: number[] = [];
  const ends = offsets.map((end, c) => {
    for (const literal of literals.subarray(offsets[Math.max(0, c - 1)], end)) {
      const p = literal - variables - 1;
      if (p < 0) items.push(literal);
      else
        for (const factor of products.literals.subarray(products.offsets[p], products.offsets[p + 1]))
          items.push(factor);
    }
    return items.length;
  });
  return { variables, offsets: ends, items: Int32Array.from(items) };
}

/** A scope for each array of cells that a constraint reads, and for each pair. */
export function domainScopes(problem: DomainProblem): Scopes {
  const { variables, ownerOf, types, relations } = problem;
  const { firstReader, firstWriter, writers } = problem.arrays;
  const [offsets, items] = [[0], [] as number[]];
  for (let array = 0; array + 1 < firstReader.length; array++) {
    if (firstReader[array] === firstReader[array + 1]) continue;
    for (let w = firstWriter[array], last = 0; w < firstWriter[array + 1]; w++) {
      if (ownerOf[writers[w]] !== last) items.push((last = ownerOf[writers[w]]));
    }
    offsets.push(items.length);
  }
  types.forEach((type, c) => type === PAIR && offsets.push(items.push(relations.left[c], relations.right[c])));
  return { variables, offsets: Int32Array.from(offsets), items: Int32Array.from(items) };
}
