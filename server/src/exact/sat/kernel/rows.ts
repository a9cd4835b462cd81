// The propagator of linear constraints, Σ coefficient × literal ≥ degree. A row watches enough literals that it can
// lose any one of them (watched slack: Devriendt, "Watched Propagation of 0-1 Integer Linear Constraints").
import { tick } from "./effort";
import { grown, Stack, STACK_WIDTH, stackAt, Table, table } from "./memory";
import { enlist, sortInto } from "./sort";
import { assign, NO_REASON, ROW, trailSize, values, variableOf, variables } from "./trail";

@unmanaged
export class Term {
  coefficient: i64 = 0;
  literal: i32 = 0;
  watched: boolean = false;
}

/** Its terms follow, by falling coefficient. */
@unmanaged
export class Row {
  degree: i64 = 0;
  /** How much of the left side it can lose: of all terms, and of the watched ones that are not known to be false. */
  initialSlack: i64 = 0;
  slack: i64 = 0;
  size: i32 = 0;
  /** 0 for a row of the problem. */
  glue: i32 = 0;
  /** The conflict in which it was last used. */
  used: f64 = 0;
  /** Where the search for a new watch goes on. */
  searched: i32 = 0;
  garbage: boolean = false;

  @inline term(index: i32): Term {
    return changetype<Term>(changetype<usize>(this) + ROW_HEADER + ((index as usize) << 4));
  }
}

const ROW_HEADER = 48;

export const rows = new Stack();
/** By literal: pairs of a row and its term. It is made with the first row, for `capacity` variables. */
let watches = table<i32>();
let capacity = 0;
const falsified = new Stack();

export function growRows(from: i32, to: i32): void {
  if (rows.capacity > 0) watches = grown(watches, 2 * STACK_WIDTH * from, 2 * STACK_WIDTH * to);
  capacity = to;
}

export function rowOf(reason: i32): Row {
  return changetype<Row>((reason & ~3) as usize);
}

export function reasonOf(row: Row): i32 {
  return changetype<i32>(row) | ROW;
}

/** Fill in its terms, then call `watchRow`. */
export function newRow(size: i32, degree: i64, glue: i32): Row {
  if (rows.capacity === 0) watches = table<i32>(2 * STACK_WIDTH * capacity);
  const row = changetype<Row>(table<u8>(ROW_HEADER + 16 * size));
  row.size = size;
  row.degree = degree;
  row.glue = glue;
  rows.push(reasonOf(row));
  return row;
}

/** All false literals must have been propagated, unless they are at level 0 and the row has none of them. */
export function watchRow(row: Row): boolean {
  row.slack = -row.degree;
  row.initialSlack = -row.degree;
  for (let i = 0; i < row.size; i++) row.initialSlack += row.term(i).coefficient;
  if (row.size === 0) return row.slack >= 0;
  if (findWatches(row)) return true;
  // The false literals that will be open first make up what is lacking.
  for (let i = 0; i < row.size; i++) {
    const literal = row.term(i).literal;
    if (values[literal] < 0) enlist(~variableOf(literal).place, i);
  }
  sortInto(falsified);
  let lacking = row.term(0).coefficient - row.slack;
  for (let i = 0; i < falsified.size && lacking > 0; i++) {
    watch(row, row.term(falsified[i]));
    lacking -= row.term(falsified[i]).coefficient;
  }
  return enforce(row);
}

/** At level 0, after propagation. Returns false if the row is then violated. */
export function raiseDegree(row: Row, amount: i64): boolean {
  row.degree += amount;
  row.initialSlack -= amount;
  row.slack -= amount;
  return row.size === 0 ? row.slack >= 0 : findWatches(row) || enforce(row);
}

function watch(row: Row, term: Term): void {
  term.watched = true;
  stackAt(watches, term.literal).pushPair(changetype<i32>(row), changetype<i32>(term));
}

/** Returns whether the row can now lose any one literal. If not, it watches all that are not false. */
function findWatches(row: Row): boolean {
  const largest = row.term(0).coefficient;
  const size = row.size;
  let index = row.searched;
  let seen = 0;
  for (; seen < size && row.slack < largest; seen++) {
    const term = row.term(index);
    if (++index === size) index = 0;
    if (term.watched || values[term.literal] < 0) continue;
    watch(row, term);
    row.slack += term.coefficient;
  }
  row.searched = index;
  tick(1 + (seen >> 2));
  return row.slack >= largest;
}

/** Assigns what the row forces. Returns false if it is violated. */
function enforce(row: Row): boolean {
  const slack = row.slack;
  if (slack < 0) return false;
  let i = 0;
  for (; i < row.size && row.term(i).coefficient > slack; i++) {
    const literal = row.term(i).literal;
    if (values[literal] === 0) assign(literal, reasonOf(row));
  }
  tick(i >> 2);
  return true;
}

/** Counts a literal as false in the rows that watch it. Returns a violated one, or `NO_REASON`. */
export function propagateRows(literal: i32): i32 {
  const list = stackAt(watches, literal);
  const size = list.size;
  let conflict = NO_REASON;
  let kept = 0;
  for (let i = 0; i < size; i += 2) {
    const row = changetype<Row>(list[i]);
    const term = changetype<Term>(list[i + 1]);
    const hadEnough = row.slack >= row.term(0).coefficient;
    row.slack -= term.coefficient;
    if (hadEnough && findWatches(row)) {
      term.watched = false;
      continue;
    }
    list[kept] = changetype<i32>(row);
    list[kept + 1] = changetype<i32>(term);
    kept += 2;
    if (conflict === NO_REASON && !enforce(row)) conflict = reasonOf(row);
  }
  list.size = kept;
  tick(size >> 1);
  return conflict;
}

/** Undoes `propagateRows`. */
export function releaseRows(literal: i32): void {
  const list = stackAt(watches, literal);
  for (let i = 0; i < list.size; i += 2) changetype<Row>(list[i]).slack += changetype<Term>(list[i + 1]).coefficient;
  tick(list.size >> 2);
}

/**
 * Writes false literals that are enough to force `implied`, or, if that is 0, to violate the row.
 * It takes the largest terms first, for a short clause. Returns their count.
 */
export function explainRow(row: Row, implied: i32, out: Table<i32>): i32 {
  const before = implied === 0 ? trailSize : variableOf(implied).place;
  let slack = row.initialSlack;
  let i = 0;
  if (implied !== 0) {
    while (row.term(i).literal !== implied) i++;
    slack -= row.term(i).coefficient;
  }
  tick(i >> 3);
  let count = 0;
  for (i = 0; slack >= 0; i++) {
    const literal = row.term(i).literal;
    if (values[literal] >= 0 || variableOf(literal).place >= before) continue;
    out[count++] = literal;
    slack -= row.term(i).coefficient;
  }
  tick(1 + (i >> 2));
  return count;
}

/** Removes the rows that are marked as garbage. None may be a reason above level 0. */
export function collectRows(): void {
  for (let literal = 2; literal < 2 * variables + 2; literal++) {
    const list = stackAt(watches, literal);
    let kept = 0;
    for (let i = 0; i < list.size; i += 2) {
      if (changetype<Row>(list[i]).garbage) continue;
      list[kept] = list[i];
      list[kept + 1] = list[i + 1];
      kept += 2;
    }
    tick(1 + (list.size >> 2));
    list.size = kept;
  }
  let left = 0;
  for (let i = 0; i < rows.size; i++) {
    if (rowOf(rows[i]).garbage) heap.free(changetype<usize>(rowOf(rows[i])));
    else rows[left++] = rows[i];
  }
  rows.size = left;
}
