// The variables of an LP file, each a sum of binary digits, as things whose values can be forced.
import type { Assignment } from "../model/problem";
import type { Choices, SolutionSpace } from "./space";

export interface Column {
  /** Absent if doubles cannot hold their sums. */
  readonly terms?: readonly (readonly [weight: number, variable: number])[];
  /** If the terms are binary digits, lowest first, with few values: how many. Else 0. */
  readonly count: number;
}

/** The value of a column is the sum of its terms. One without terms is left out. */
export function columnChoices(space: SolutionSpace, columns: readonly Column[]): Choices {
  const { solver } = space;
  const atoms = new Map<string, number>();

  /** A literal that holds just when the sum is at least this. */
  function atLeast(terms: NonNullable<Column["terms"]>, bound: number): number {
    const least = terms.reduce((sum, [weight]) => sum + Math.min(0, weight), 0);
    const most = terms.reduce((sum, [weight]) => sum + Math.max(0, weight), 0);
    const literal = solver.addVariables();
    if (bound <= least || bound > most) {
      solver.addClause([bound <= least ? literal : -literal]);
    } else {
      solver.addRow([...terms, [bound - least, -literal]], bound);
      solver.addRow([...terms.map(([weight, v]) => [-weight, v] as const), [most - bound + 1, literal]], 1 - bound);
    }
    return literal;
  }

  return {
    entries: [...columns.keys()].filter((entry) => columns[entry].terms),
    isWhole: columns.every(({ terms }) => terms),
    valueCounts: columns.map(({ count }) => count),
    decode: (bits: Assignment) =>
      columns.map(({ terms = [] }) => terms.reduce((sum, [weight, v]) => sum + weight * bits[v], 0)),
    atom(entry, value) {
      const { terms = [], count } = columns[entry];
      const literals = (): number[] =>
        count > 0
          ? terms.map(([, v], place) => ((value >> place) & 1 ? v : -v))
          : [atLeast(terms, value), -atLeast(terms, value + 1)];
      const literal = atoms.get(`${entry} ${value}`) ?? space.all(literals());
      atoms.set(`${entry} ${value}`, literal);
      return literal;
    },
  };
}
