// Unit propagation: clauses by two watched literals, then rows.
import { arena, Clause, HEADER, watchesOf, watchNew } from "./clauses";
import { tick } from "./effort";
import { propagateRows, rows } from "./rows";
import { assign, BINARY, NO_REASON, refute, refuted, trail, trailSize, values } from "./trail";

/** How much of the trail has been propagated. */
export let head = 0;
/** A clause that vivification is testing, and that must not prove itself. */
let ignored = NO_REASON;

export function rewind(): void {
  head = min(head, trailSize);
}

export function ignore(reference: i32): void {
  ignored = reference;
}

/** Returns a violated constraint, or `NO_REASON`. */
export function propagate(): i32 {
  const hasRows = rows.size > 0;
  let conflict = NO_REASON;
  while (head < trailSize && conflict === NO_REASON) {
    const falsified = trail[head++] ^ 1;
    if (hasRows) conflict = propagateRows(falsified);
    if (conflict === NO_REASON) conflict = inline.always(propagateClauses(falsified));
  }
  return conflict;
}

/** At level 0. Returns false if that refutes the constraints. */
export function settle(): boolean {
  watchNew();
  if (!refuted && propagate() !== NO_REASON) refute();
  return !refuted;
}

function propagateClauses(falsified: i32): i32 {
  const list = inline.always(watchesOf(falsified));
  const truth = values;
  const base = changetype<usize>(arena.items);
  const start = changetype<usize>(list.items);
  const end = start + ((list.size as usize) << 2);
  let from = start;
  let to = start;
  let conflict = NO_REASON;
  let visits = 1 + (list.size >> 5);

  while (from < end) {
    const watch = load<i64>(from);
    store<i64>(to, watch);
    from += 8;
    to += 8;
    const blocker = watch as i32;
    const blocked = truth[blocker];
    if (blocked > 0) continue;
    const reference = (watch >> 32) as i32;
    if (reference & BINARY) {
      if (blocked < 0) conflict = reference ^ BINARY;
      else inline.always(assign(blocker, (falsified << 2) | BINARY));
      continue;
    }
    if (conflict !== NO_REASON) break;
    visits++;
    const clause = changetype<Clause>(base + (reference as usize));
    const other = clause[0] ^ clause[1] ^ falsified;
    const otherValue = truth[other];
    store<i32>(to - 8, other);
    if (otherValue > 0) continue;

    const first = changetype<usize>(clause) + HEADER;
    const middle = first + ((clause.searched as usize) << 2);
    const last = first + ((clause.size as usize) << 2);
    let at = middle;
    while (at < last && truth[load<i32>(at)] < 0) at += 4;
    if (at === last) {
      at = first + 8;
      while (at < middle && truth[load<i32>(at)] < 0) at += 4;
      if (at === middle) at = 0;
    }
    if (at !== 0) {
      const replacement = load<i32>(at);
      clause.searched = min<usize>((at - first) >> 2, 255) as u8;
      if (truth[replacement] > 0) {
        store<i32>(to - 8, replacement);
        continue;
      }
      clause[0] = other;
      clause[1] = replacement;
      store<i32>(at, falsified);
      inline.always(watchesOf(replacement)).pushPair(other, reference);
      to -= 8;
      visits++;
    } else if (reference === ignored) {
      continue;
    } else if (otherValue === 0) {
      inline.always(assign(other, reference));
      visits++;
    } else {
      conflict = reference;
      break;
    }
  }
  if (from !== to) {
    for (; from < end; from += 8, to += 8) store<i64>(to, load<i64>(from));
    list.size = ((to - start) >> 2) as i32;
  }
  tick(visits);
  return conflict;
}
