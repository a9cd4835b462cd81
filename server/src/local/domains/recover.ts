// A formula that is a network of binary constraints, as colourings are: each of some clauses asks for one of its own
// literals, and the others forbid pairs of those. A search that changes a value in one move does far better on that.
import { type Formula, slotOf, withFixed } from "../../formula/formula";
import { DomainBuilder, MAX_SIZE } from "../../model/domains/builder";
import type { DomainProblem } from "../../model/domains/problem";
import type { Assignment } from "../../model/problem";

export interface Network {
  readonly problem: DomainProblem;
  decode(values: Assignment): Uint8Array;
}

export function recoverNetwork(formula: Formula): Network | undefined {
  const { count, offsets, literals, variables } = formula;
  /** By slot: the clause that asks for it, counted from 1, and its place there. */
  const [ownerOf, placeOf] = [new Int32Array(2 * variables + 2), new Int32Array(2 * variables + 2)];
  const domains: Int32Array[] = [];
  const pairs: number[] = [];
  for (const wantsLong of [true, false]) {
    for (let c = 0; c < count; c++) {
      if ((offsets[c + 1] - offsets[c] === 2) === wantsLong) continue;
      const own = literals.subarray(offsets[c], offsets[c + 1]);
      if (own.length === 2 && ownerOf[slotOf(-own[0])] > 0 && ownerOf[slotOf(-own[1])] > 0) {
        pairs.push(slotOf(-own[0]), slotOf(-own[1]));
        continue;
      }
      if (formula.linear || own.some((literal) => ownerOf[slotOf(literal)] + ownerOf[slotOf(-literal)] > 0))
        return undefined;
      domains.push(own);
      own.forEach((literal, place) => ([ownerOf[slotOf(literal)], placeOf[slotOf(literal)]] = [domains.length, place]));
    }
  }

  const conflicts = new Map<number, Set<number>>();
  let size = 0;
  for (let i = 0; i < pairs.length; i += 2) {
    const [a, b] = ownerOf[pairs[i]] < ownerOf[pairs[i + 1]] ? [pairs[i], pairs[i + 1]] : [pairs[i + 1], pairs[i]];
    const key = ownerOf[a] * (domains.length + 1) + ownerOf[b];
    if (ownerOf[a] === ownerOf[b]) continue;
    if (!conflicts.has(key)) size += domains[ownerOf[a] - 1].length * domains[ownerOf[b] - 1].length;
    conflicts.set(key, (conflicts.get(key) ?? new Set()).add(placeOf[a] * variables + placeOf[b]));
  }
  if (size + variables > MAX_SIZE / 4) return undefined;
  const builder = new DomainBuilder();
  for (const { length } of domains) builder.variable(length);
  for (const [key, own] of conflicts) {
    builder.pair(
      Math.floor(key / (domains.length + 1)),
      key % (domains.length + 1),
      (i, j) => own.has(i * variables + j),
      { origin: -1 },
    );
  }
  return {
    problem: builder.finish(),
    decode(values) {
      const bits = new Uint8Array(variables + 1);
      domains.forEach((own, d) =>
        own.forEach((literal, place) => (bits[Math.abs(literal)] = Number(literal > 0 === (place === values[d + 1])))),
      );
      return withFixed(formula, bits);
    },
  };
}
