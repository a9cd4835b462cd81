import { sharedDoubles, sharedInts } from "../base/arrays";
import { type Formula, slotOf } from "./formula";

/** The literal in slot `s` occurs in `constraints[starts[s]..starts[s + 1])`. */
export interface Occurrences {
  readonly starts: Int32Array;
  readonly constraints: Int32Array;
  /** Its coefficient in each; empty for a formula of clauses. */
  readonly coefficients: Float64Array;
}

const known = new WeakMap<Formula, Occurrences>();

/** Built when first asked for, then shared by every engine on that formula. */
export function occurrencesOf(formula: Formula): Occurrences {
  let occurrences = known.get(formula);
  if (!occurrences) known.set(formula, (occurrences = index(formula)));
  return occurrences;
}

/** Takes over what another thread has built. */
export function adoptOccurrences(formula: Formula, occurrences: Occurrences): void {
  known.set(formula, occurrences);
}

/** For each slot, where its occurrences end in a list that is grouped by slot. Fill a group by counting down. */
export function occurrenceEnds({ variables, literals }: Formula): Int32Array {
  const ends = sharedInts(2 * variables + 3);
  for (let i = 0; i < literals.length; i++) ends[slotOf(literals[i])]++;
  for (let slot = 1; slot < ends.length; slot++) ends[slot] += ends[slot - 1];
  return ends;
}

/** The length of the longest list. */
export function mostOccurrences(starts: Int32Array): number {
  let most = 0;
  for (let slot = 1; slot < starts.length; slot++) most = Math.max(most, starts[slot] - starts[slot - 1]);
  return most;
}

function index(formula: Formula): Occurrences {
  const { count, offsets, literals, linear } = formula;
  const starts = occurrenceEnds(formula);
  const constraints = sharedInts(literals.length);
  const coefficients = sharedDoubles(linear ? literals.length : 0);
  for (let c = count - 1; c >= 0; c--) {
    for (let i = offsets[c]; i < offsets[c + 1]; i++) {
      const place = --starts[slotOf(literals[i])];
      constraints[place] = c;
      if (linear) coefficients[place] = linear.coefficients[i];
    }
  }
  return { starts, constraints, coefficients };
}
