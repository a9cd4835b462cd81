// Full occurrence lists of the problem's clauses. They take the place of the watches, between two sweeps.
import { Clause, clauseAt, clauses, GARBAGE, watchesOf } from "./clauses";
import { sweep } from "./collect";
import { tick } from "./effort";
import { free, Stack, table } from "./memory";
import { variables } from "./trail";

/** Pairs of a signature and a clause. The clause may have become garbage. */
export function occurrencesOf(literal: i32): Stack {
  return watchesOf(literal);
}

/** A bit for each variable, so that most clauses that cannot contain another need not be looked at. */
export function signatureOf(clause: Clause): i32 {
  let signature = 0;
  for (let i = 0; i < clause.size; i++) signature |= 1 << (clause[i] >> 1);
  return signature;
}

export function connect(reference: i32): void {
  const clause = clauseAt(reference);
  const signature = signatureOf(clause);
  for (let i = 0; i < clause.size; i++) occurrencesOf(clause[i]).pushPair(signature, reference);
  tick(clause.size);
}

/** Learnt binary clauses may be parts of gates, where that is all that the lists are for. */
export function connectAll(withLearntBinaries: boolean): void {
  sweep();
  const needed = table<i32>(2 * variables + 2);
  for (let i = 0; i < clauses.size; i++) {
    const clause = clauseAt(clauses[i]);
    for (let j = 0; clause.glue === 0 && j < clause.size; j++) needed[clause[j]] += 2;
  }
  for (let literal = 2; literal < 2 * variables + 2; literal++) occurrencesOf(literal).reserve(needed[literal]);
  free(needed);
  for (let i = 0; i < clauses.size; i++) {
    const clause = clauseAt(clauses[i]);
    if (clause.glue === 0 || (withLearntBinaries && clause.size === 2)) connect(clauses[i]);
  }
}

/** Drops garbage from a literal's list, and one more clause. Returns how many are left. */
export function prune(literal: i32, dropped: i32 = 0): i32 {
  const list = occurrencesOf(literal);
  let kept = 0;
  for (let i = 0; i < list.size; i += 2) {
    if (list[i + 1] === dropped || clauseAt(list[i + 1]).has(GARBAGE)) continue;
    list[kept] = list[i];
    list[kept + 1] = list[i + 1];
    kept += 2;
  }
  tick(1 + (list.size >> 1));
  list.size = kept;
  return kept >> 1;
}
