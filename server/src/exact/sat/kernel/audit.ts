// The checking mode: recounts from scratch what the search keeps up to date.
import { clauseAt, clauses, GARBAGE } from "./clauses";
import { invariant } from "./effort";
import { rowOf, rows } from "./rows";
import { marks, values, variableOf, variables } from "./trail";

/** Before a decision: nothing is violated or forced, no removed variable is left, and no mark. */
export function audit(): void {
  for (let i = 0; i < clauses.size; i++) {
    const clause = clauseAt(clauses[i]);
    let room = 0;
    for (let j = 0; j < clause.size; j++) {
      room += values[clause[j]] + 1;
      invariant(!variableOf(clause[j]).removed);
    }
    invariant(room >= 2 && !clause.has(GARBAGE));
  }
  for (let i = 0; i < rows.size; i++) {
    const row = rowOf(rows[i]);
    let slack = -row.degree;
    let watched = -row.degree;
    let largest: i64 = 0;
    for (let j = 0; j < row.size; j++) {
      const term = row.term(j);
      if (values[term.literal] >= 0) slack += term.coefficient;
      if (values[term.literal] >= 0 && term.watched) watched += term.coefficient;
      if (values[term.literal] === 0) largest = max(largest, term.coefficient);
    }
    invariant(slack >= largest && watched === row.slack);
  }
  for (let literal = 2; literal < 2 * variables + 2; literal++)
    invariant(marks[literal] === 0 && variableOf(literal).mark === 0);
}
