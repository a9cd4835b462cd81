// The clause database: one arena, and for each literal the clauses that watch it.
import { Option } from "../names";
import { options, tick } from "./effort";
import { free, grown, Stack, STACK_WIDTH, stackAt, Table, table } from "./memory";
import { logClause } from "./proof";
import { assign, BINARY, level, marks, NO_REASON, refute, refuted, values, variableOf, variables } from "./trail";

/** Its literals follow. The first two are watched. */
@unmanaged
export class Clause {
  [key: number]: i32;
  size: i32 = 0;
  /** Where the last search for a new watch ended (Gent, "Optimal Implementation of Watched Literals"). */
  searched: u8 = 0;
  /** 0 for a clause of the problem. For a learnt one, the decision levels in it, up to `MOST_GLUE`. */
  glue: u8 = 0;
  /** Set to `JUST_USED` by a conflict, and counted down by each reduction. */
  used: u8 = 0;
  flags: u8 = 0;

  @inline @operator("[]") at(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((index as usize) << 2), HEADER);
  }

  @inline @operator("[]=") put(index: i32, literal: i32): void {
    store<i32>(changetype<usize>(this) + ((index as usize) << 2), literal, HEADER);
  }

  @inline get literals(): Table<i32> {
    return changetype<Table<i32>>(changetype<usize>(this) + HEADER);
  }

  @inline has(flag: u8): boolean {
    return (this.flags & flag) !== 0;
  }
}

export const HEADER = 8;
export const MOST_GLUE = 255;
export const JUST_USED: u8 = 20;
export const GARBAGE: u8 = 1;
export const REASON: u8 = 2;
export const VIVIFIED: u8 = 4;
/** It has been tried against the clauses that it might subsume. */
export const COMPARED: u8 = 8;
export const GATE: u8 = 16;

/** A clause is known by its offset in the arena, in bytes. A `Clause` is good only until the next one is stored. */
export const arena = new Stack();
/** In rising order. */
export const clauses = new Stack();
/** Where a clause is put together. */
export const draft = new Stack();
/** By literal, pairs of another literal of the clause and the clause, plus `BINARY` if it has just those two. */
let watches = table<i32>();
/** The clauses before this index are watched. */
let watched = 0;

// No clause is at `NO_REASON`.
arena.push(0);

export function growClauses(from: i32, to: i32): void {
  watches = grown(watches, 2 * STACK_WIDTH * from, 2 * STACK_WIDTH * to);
}

export function clauseAt(reference: i32): Clause {
  return changetype<Clause>(changetype<usize>(arena.items) + (reference as usize));
}

export function watchesOf(literal: i32): Stack {
  return inline.always(stackAt(watches, literal));
}

/** Stores the draft, which has two literals or more. It is watched at the next `watchNew`. */
export function storeDraft(glue: i32): i32 {
  const reference = arena.size << 2;
  const end = arena.size + (HEADER >> 2) + draft.size;
  if (end > arena.capacity) arena.reserve(end + (end >> 1));
  arena.size = end;
  const clause = clauseAt(reference);
  clause.size = draft.size;
  clause.searched = 2;
  clause.glue = min(glue, MOST_GLUE) as u8;
  clause.used = glue <= options[Option.valuedGlue] ? JUST_USED : 0;
  clause.flags = 0;
  for (let i = 0; i < draft.size; i++) clause[i] = draft[i];
  clauses.push(reference);
  return reference;
}

/**
 * At level 0: adds the draft without its false and repeated literals. It may be a unit, or empty.
 * Returns the clause, if one was stored.
 */
export function addDraft(glue: i32, derived: boolean): i32 {
  const given = draft.size;
  let size = 0;
  let satisfied = refuted;
  for (let i = 0; i < given; i++) {
    const literal = draft[i];
    if (values[literal] > 0 || marks[literal ^ 1] !== 0) satisfied = true;
    if (values[literal] !== 0 || marks[literal] !== 0) continue;
    marks[literal] = 1;
    draft[size++] = literal;
  }
  draft.size = size;
  for (let i = 0; i < size; i++) marks[draft[i]] = 0;
  if (satisfied) return NO_REASON;
  if (size === 0) refute();
  else if (derived || size < given) logClause(draft.items, size);
  if (size === 1) assign(draft[0], NO_REASON);
  return size < 2 ? NO_REASON : storeDraft(glue);
}

export function addDerived(first: i32, second: i32): void {
  draft.size = 0;
  draft.pushPair(first, second);
  addDraft(0, true);
}

/** It stays in its watch lists, and in the proof, until the next collection. */
export function discard(clause: Clause): void {
  clause.flags |= GARBAGE;
  for (let i = 0; clause.glue === 0 && i < clause.size; i++) variableOf(clause[i]).touched = true;
}

/** Takes a literal out of a clause that is not watched. What is left must follow from the other clauses. */
export function strengthen(clause: Clause, literal: i32): void {
  const last = --clause.size;
  for (let i = 0; i < last; i++) if (clause[i] === literal) clause[i] = clause[last];
  clause[last] = literal;
  logClause(clause.literals, last);
  if (last > 1) logClause(clause.literals, last + 1, true);
  clause.searched = 2;
  clause.flags &= ~COMPARED;
  variableOf(literal).touched = true;
  if (last > 1) return;
  if (values[clause[0]] < 0) refute();
  if (values[clause[0]] === 0) assign(clause[0], NO_REASON);
  clause.size = 2;
  discard(clause);
}

/** Drops the watches of the clauses from this index on. */
export function unwatchFrom(index: i32): void {
  const first = index === 0 ? 0 : index < clauses.size ? clauses[index] : i32.MAX_VALUE;
  for (let literal = 2; literal < 2 * variables + 2; literal++) {
    const list = watchesOf(literal);
    let kept = 0;
    for (let i = 0; first > 0 && i < list.size; i += 2) {
      if (list[i + 1] >= first) continue;
      list[kept] = list[i];
      list[kept + 1] = list[i + 1];
      kept += 2;
    }
    list.size = kept;
    if (first === 0 && level === 0) list.release();
  }
  tick(variables);
  watched = min(watched, index);
}

export function watchNew(): void {
  if (watched === clauses.size) return;
  if (watched === 0) reserveWatches();
  // Binary clauses go first in a list: they are the cheapest to propagate, and give the shortest reasons.
  for (let kind = BINARY; kind >= 0; kind--) {
    for (let i = watched; i < clauses.size; i++) {
      const clause = clauseAt(clauses[i]);
      if ((clause.size === 2 ? BINARY : 0) !== kind || clause.has(GARBAGE)) continue;
      watchesOf(clause[0]).pushPair(clause[1], clauses[i] | kind);
      watchesOf(clause[1]).pushPair(clause[0], clauses[i] | kind);
    }
  }
  tick(2 * (clauses.size - watched));
  watched = clauses.size;
}

/** Lists that are made in order of their literals lie in that order, without gaps. */
function reserveWatches(): void {
  const needed = table<i32>(2 * variables + 2);
  for (let i = 0; i < 2 * clauses.size; i++) needed[clauseAt(clauses[i >> 1])[i & 1]] += 2;
  for (let literal = 2; literal < 2 * variables + 2; literal++) {
    if (needed[literal] > 0) watchesOf(literal).reserve(needed[literal] + 4);
  }
  free(needed);
}
