// Takes garbage out of the arena.
import { arena, clauseAt, clauses, discard, GARBAGE, HEADER, REASON, strengthen, unwatchFrom } from "./clauses";
import { tick } from "./effort";
import { logClause } from "./proof";
import { settle } from "./propagate";
import { logUnits, refuted, trailSize, values, variableOf } from "./trail";

/** The size of level 0 when the clauses were last swept. */
let swept = 0;

/**
 * Moves up the clauses behind the first that is garbage; only they lose their watches, until `watchNew`.
 * Those that are reasons above level 0 must have that flag, which they lose.
 */
export function collect(): void {
  logUnits();
  let kept = 0;
  for (; kept < clauses.size && !clauseAt(clauses[kept]).has(GARBAGE); kept++) clauseAt(clauses[kept]).flags &= ~REASON;
  if (kept === clauses.size) return;
  unwatchFrom(kept);
  let to = clauses[kept];
  for (let i = kept; i < clauses.size; i++) {
    const from = clauses[i];
    const clause = clauseAt(from);
    if (clause.has(GARBAGE)) {
      logClause(clause.literals, clause.size, true);
      continue;
    }
    if (clause.has(REASON)) variableOf(values[clause[0]] > 0 ? clause[0] : clause[1]).reason = to;
    clause.flags &= ~REASON;
    const bytes = HEADER + 4 * clause.size;
    for (let at: usize = 0; at < (bytes as usize); at += 4) {
      store<i32>(changetype<usize>(clauseAt(to)) + at, load<i32>(changetype<usize>(clause) + at));
    }
    clauses[kept++] = to;
    to += bytes;
  }
  tick(clauses.size >> 1);
  clauses.size = kept;
  arena.size = to >> 2;
}

export function hasNewUnits(): boolean {
  return trailSize > swept;
}

/** At level 0: drops satisfied clauses, false literals, and clauses on removed variables. It leaves nothing watched. */
export function sweep(): void {
  logUnits();
  unwatchFrom(0);
  swept = trailSize;
  for (let i = 0; i < clauses.size && !refuted; i++) {
    const clause = clauseAt(clauses[i]);
    for (let j = 0; j < clause.size && !clause.has(GARBAGE); j++) {
      if (values[clause[j]] > 0 || variableOf(clause[j]).removed) discard(clause);
    }
    for (let j = clause.size - 1; j >= 0 && !clause.has(GARBAGE); j--)
      if (values[clause[j]] < 0) strengthen(clause, clause[j]);
  }
  tick(clauses.size);
  if (!refuted) collect();
}

/** At level 0: leaves the clauses watched, and without a literal that has a value. Returns false when refuted. */
export function tidy(): boolean {
  while (settle() && hasNewUnits()) sweep();
  return !refuted;
}
