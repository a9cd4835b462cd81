// Cardinality constraints that a formula spells out as clauses. As rows they can be added up and counted with.
import { times } from "../base/lists";
import { FormulaBuilder } from "./builder";
import { type Budget, findCliques } from "./cliques";
import { type Formula, slotOf } from "./formula";
import { occurrencesOf } from "./occurrences";

/** "At most k of these" is looked for as clauses on every k + 1 of them, up to this k. */
const MOST_ALLOWED = 3;

interface AtMost {
  readonly literals: number[];
  readonly allowed: number;
}

/** The formula with such rows, and without the clauses that they hold. Absent if there are none. */
export function recoverCardinality(formula: Formula, budget: Budget): Formula | undefined {
  const { count, hardCount, offsets, literals, linear, variables } = formula;
  const rows = findCliques(formula, budget).map((clique): AtMost => ({ literals: clique, allowed: 1 }));
  for (let allowed = 2; allowed <= MOST_ALLOWED; allowed++) rows.push(...findFamilies(formula, allowed, budget));
  if (rows.length === 0) return undefined;

  const { starts, constraints } = occurrencesOf(formula);
  const [hits, lastRow, held] = times(3, () => new Int32Array(count));
  const builder = new FormulaBuilder(variables, formula);
  builder.offset = formula.costs.offset;
  rows.forEach((row, r) => {
    for (const literal of row.literals) {
      builder.term(1, -literal);
      for (let k = starts[slotOf(-literal)]; k < starts[slotOf(-literal) + 1]; k++) {
        const c = constraints[k];
        hits[c] = lastRow[c] === r + 1 ? hits[c] + 1 : 1;
        lastRow[c] = r + 1;
        const spare = offsets[c + 1] - offsets[c] - (linear?.degrees[c] ?? 1);
        const isPlain = (linear?.coefficients[offsets[c]] ?? 1) === 1;
        if (c < hardCount && isPlain && hits[c] === offsets[c + 1] - offsets[c] && spare >= row.allowed) held[c] = 1;
      }
    }
    builder.atLeast(row.literals.length - row.allowed, -1);
  });
  for (let c = 0; c < count; c++) if (held[c] === 0) builder.copy(formula, c);
  budget.work -= 30 * literals.length;
  return builder.finish(formula);
}

/** Grows each clause of `allowed + 1` literals for as long as every such part of it is a clause too. */
function findFamilies(formula: Formula, allowed: number, budget: Budget): AtMost[] {
  const { hardCount, offsets, literals, linear } = formula;
  const { starts, constraints } = occurrencesOf(formula);
  const fits = (c: number): boolean =>
    c < hardCount && offsets[c + 1] - offsets[c] === allowed + 1 && (linear?.degrees[c] ?? 1) === 1;
  const clauseAt = (c: number): number[] => [...literals.subarray(offsets[c], offsets[c + 1])];
  const keyOf = (clause: number[]): string => String(clause.sort());
  const covered = new Map<string, boolean>();
  for (let c = 0; c < hardCount && budget.work > 0; c++) {
    if (!fits(c)) continue;
    covered.set(keyOf(clauseAt(c)), false);
    budget.work -= 300;
  }
  const families: AtMost[] = [];
  for (let c = 0; c < hardCount && budget.work > 0; c++) {
    if (!fits(c) || covered.get(keyOf(clauseAt(c)))) continue;
    const family = clauseAt(c);
    const slot = slotOf(family[0]);
    for (const other of constraints.subarray(starts[slot], starts[slot + 1]).filter(fits)) {
      const fresh = clauseAt(other).filter((literal) => !family.includes(literal));
      budget.work -= 100;
      if (fresh.length !== 1) continue;
      const needed = partsOf(family, allowed).map((part) => keyOf([...part, fresh[0]]));
      budget.work -= 300 * needed.length;
      if (budget.work < 0 || !needed.every((key) => covered.has(key))) continue;
      for (const key of needed) covered.set(key, true);
      family.push(fresh[0]);
    }
    if (family.length > allowed + 1) families.push({ literals: family.map((literal) => -literal), allowed });
  }
  return families;
}

function partsOf(items: readonly number[], size: number): number[][] {
  return size === 0
    ? [[]]
    : items.flatMap((item, i) => partsOf(items.slice(i + 1), size - 1).map((part) => [item, ...part]));
}
