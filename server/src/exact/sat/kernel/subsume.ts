// Subsumption and strengthening (Eén and Biere, "Effective Preprocessing in SAT through Variable and Clause
// Elimination"). A clause makes any that contains it needless, and one that does but for a sign loses that literal.
import { Count, Option } from "../names";
import { Clause, clauseAt, COMPARED, discard, GARBAGE, strengthen } from "./clauses";
import { count, options, tick } from "./effort";
import { Stack } from "./memory";
import { occurrencesOf, prune, signatureOf } from "./occurrences";
import { marks, refuted } from "./trail";

/** Pairs of a clause and the literal that it can lose. */
const weak = new Stack();
const queue = new Stack();

/** Compares a clause with those that may contain it, and then likewise those that it has strengthened. */
export function subsumeWith(reference: i32): void {
  queue.push(reference);
  while (queue.size > 0) {
    const next = queue.pop();
    if (!refuted && !clauseAt(next).has(GARBAGE | COMPARED)) compare(next);
  }
}

function compare(reference: i32): void {
  const clause = clauseAt(reference);
  clause.flags |= COMPARED;
  let rarest = 0;
  let least = 2 * options[Option.mostOccurrences];
  for (let i = 0; i < clause.size; i++) {
    const size = occurrencesOf(clause[i]).size + occurrencesOf(clause[i] ^ 1).size;
    if (size < least) rarest = clause[i];
    least = min(least, size);
  }
  tick(clause.size);
  if (rarest === 0) return;
  const signature = signatureOf(clause);
  for (let i = 0; i < clause.size; i++) marks[clause[i]] = 1;
  for (let sign = 0; sign < 2; sign++) {
    const list = occurrencesOf(rarest ^ sign);
    tick(list.size >> 4);
    for (let i = 0; i < list.size; i += 2) {
      if ((signature & ~list[i]) === 0 && list[i + 1] !== reference) examine(clause, list[i + 1]);
    }
  }
  for (let i = 0; i < clause.size; i++) marks[clause[i]] = 0;
  while (weak.size > 0) {
    const literal = weak.pop();
    const other = weak.pop();
    count(Count.strengthened);
    prune(literal, other);
    if (!refuted) strengthen(clauseAt(other), literal);
    queue.push(other);
  }
}

function examine(marked: Clause, reference: i32): void {
  const other = clauseAt(reference);
  tick(1 + (other.size >> 3));
  if (other.size < marked.size || other.has(GARBAGE)) return;
  let shared = 0;
  let opposed = 0;
  for (let i = 0; i < other.size; i++) {
    shared += marks[other[i]];
    if (marks[other[i] ^ 1] !== 0) opposed = other[i];
  }
  if (shared === marked.size) {
    count(Count.subsumed);
    discard(other);
  } else if (shared === marked.size - 1 && opposed !== 0) {
    weak.pushPair(reference, opposed);
  }
}
