// At-most-one constraints, found as cliques of literals that exclude one another (Biere, Le Berre, Lonca and Manthey,
// "Detecting Cardinality Constraints in CNF"). Exclusion is followed through chains of binary clauses, so ladders and
// other encodings with auxiliary variables are found too.
import { type Formula, literalOf, slotOf } from "./formula";
import { occurrencesOf } from "./occurrences";

/** The most literals that are followed from one. */
const REACH = 2000;
/** A longer row that allows only one of its literals is a clique already, and is not taken apart. */
const LONGEST_ROW = 50;

export interface Budget {
  work: number;
}

/** Each has three literals or more, of which at most one is true. It stops when the budget is spent. */
export function findCliques(formula: Formula, budget: Budget): number[][] {
  const rivals = rivalsOf(formula, budget);
  const covered = rivals.map(() => new Set<number>());
  const marks = new Int32Array(rivals.length);
  let stamp = 0;
  /** Those of the candidates that are rivals of a slot. */
  function common(candidates: readonly number[], slot: number): number[] {
    stamp++;
    for (const rival of rivals[slot]) marks[rival] = stamp;
    budget.work -= 10 + rivals[slot].length + candidates.length;
    return candidates.filter((candidate) => marks[candidate] === stamp);
  }

  const cliques: number[][] = [];
  for (let first = 2; first < rivals.length && budget.work > 0; first++) {
    for (const second of rivals[first] ?? []) {
      if (covered[first].has(second) || budget.work < 0) continue;
      const clique = [first, second];
      for (let candidates = common(rivals[first], second); candidates.length > 0;) {
        // The best of a few: a candidate that is there by chance leaves few others.
        const step = Math.ceil(candidates.length / 4);
        const tried = candidates
          .filter((_, i) => i % step === 0)
          .map((slot) => ({ slot, left: common(candidates, slot) }));
        const best = tried.reduce((a, b) => (b.left.length > a.left.length ? b : a));
        clique.push(best.slot);
        candidates = best.left;
      }
      for (const slot of clique) for (const other of clique) covered[slot].add(other);
      budget.work -= 10 * clique.length ** 2;
      if (clique.length > 2) cliques.push(clique.map(literalOf));
    }
  }
  return cliques;
}

/** By slot, for the literals that some longer constraint or some cost asks for: those of them that it makes false. */
function rivalsOf(formula: Formula, budget: Budget): number[][] {
  const { variables, count, hardCount, offsets, literals, linear } = formula;
  const { starts, constraints } = occurrencesOf(formula);
  const size = (c: number): number => offsets[c + 1] - offsets[c];
  /** Whether it needs all its literals but one. */
  const isExclusion = (c: number): boolean =>
    c < hardCount &&
    size(c) <= LONGEST_ROW &&
    size(c) - 1 === (linear?.degrees[c] ?? 1) &&
    (linear?.coefficients[offsets[c]] ?? 1) === 1;
  const wanted = new Uint8Array(2 * variables + 2);
  for (let c = 0; c < count; c++) {
    for (let i = offsets[c]; i < offsets[c + 1] && !isExclusion(c); i++) wanted[slotOf(literals[i])] = 1;
  }
  budget.work -= 3 * literals.length;

  const rivals: number[][] = [];
  const reachedFrom = new Int32Array(wanted.length);
  for (let root = 2; root < wanted.length && budget.work > 0; root++) {
    if (wanted[root] === 0) continue;
    const implied = [root];
    reachedFrom[root] = reachedFrom[root ^ 1] = root;
    for (let next = 0; next < implied.length && implied.length < REACH; next++) {
      const falsified = implied[next] ^ 1;
      if (next > 0 && wanted[falsified] === 1) continue;
      for (let k = starts[falsified]; k < starts[falsified + 1]; k++) {
        const c = constraints[k];
        for (let i = offsets[c], end = isExclusion(c) ? offsets[c + 1] : 0; i < end; i++) {
          const slot = slotOf(literals[i]);
          if (slot !== falsified && reachedFrom[slot] !== root) implied.push(slot);
          if (slot !== falsified) reachedFrom[slot] = root;
        }
      }
      budget.work -= 10 + 10 * (starts[falsified + 1] - starts[falsified]);
    }
    rivals[root] = implied.slice(1).flatMap((slot) => (wanted[slot ^ 1] === 1 ? slot ^ 1 : []));
  }
  return rivals.map((own) => own.filter((slot) => rivals[slot] !== undefined));
}
