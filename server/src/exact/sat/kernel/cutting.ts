// Learns an inequality from a conflict, where a clause would lose the counting (Elffers and Nordström, "Divide and
// Conquer: Towards Faster Pseudo-Boolean Solving"). Each reason is divided so that it propagates its literal with
// nothing to spare; added to the conflict, it then cancels that literal and the sum is still violated.
// Coefficients are kept below `largestCoefficient`, so 64 bits hold every sum exactly.
import { Count, Option } from "../names";
import { backtrack } from "./backtrack";
import { clauseAt, draft, JUST_USED } from "./clauses";
import { conflicts, count, options, tick } from "./effort";
import { grown, Stack, table } from "./memory";
import { bump } from "./order";
import { mark, marked, open, SEEN, spanEnd, spanStart, unmarkAll } from "./reasons";
import { newRow, Row, rowOf, watchRow } from "./rows";
import { enlist, sortInto } from "./sort";
import { CLAUSE, level, levelStarts, refute, ROW, trail, trailSize, values, variableOf } from "./trail";

const IDLE = 0;
const PROPAGATES = 1;
const VIOLATED = 2;

/** The inequality in hand. By literal; a variable has a coefficient on one of its literals at most. */
let coefficients = table<i64>();
let degree: i64 = 0;
/** One literal of each variable that has had a coefficient, with either sign. */
const support = marked;
/** The trail counts as undone from this place on. */
let top = 0;
const literals = new Stack();

export function growCutting(from: i32, to: i32): void {
  if (options[Option.cuttingPlanes]) coefficients = grown(coefficients, 2 * from, 2 * to);
}

function isFalse(literal: i32): boolean {
  return values[literal] < 0 && variableOf(literal).place < top;
}

/** The literal of this variable that has the coefficient. */
function sided(literal: i32): i32 {
  return coefficients[literal] > 0 ? literal : literal ^ 1;
}

function addTerm(coefficient: i64, literal: i32): void {
  if (values[literal] !== 0 && variableOf(literal).level === 0) {
    if (values[literal] > 0) degree -= coefficient;
    return;
  }
  inline.always(mark(literal, SEEN));
  const cancelled = min(coefficient, coefficients[literal ^ 1]);
  coefficients[literal ^ 1] -= cancelled;
  coefficients[literal] += coefficient - cancelled;
  degree -= cancelled;
}

/** Adds a reason so many times that `implied` has that coefficient in it; for the conflict, which implies 0, once. */
function addReason(reason: i32, implied: i32, times: i64): void {
  if ((reason & 3) === ROW && addRow(rowOf(reason), implied, times)) return;
  if ((reason & 3) === CLAUSE) clauseAt(reason).used = JUST_USED;
  else if (implied !== 0) addTerm(times, implied);
  open(reason, implied);
  for (let at = spanStart; at < spanEnd; at += 4) addTerm(times, load<i32>(at));
  degree += times;
}

/** Returns false for a row whose numbers are too large, which then has to serve as a clause. */
function addRow(row: Row, implied: i32, times: i64): boolean {
  row.used = conflicts();
  const limit = options[Option.largestCoefficient] as i64;
  let divisor: i64 = implied === 0 ? 1 + row.term(0).coefficient / limit : 0;
  for (let i = 0; divisor === 0; i++) if (row.term(i).literal === implied) divisor = row.term(i).coefficient;
  if (row.term(0).coefficient / divisor > limit) return false;
  let rest = row.degree;
  for (let i = 0; i < row.size; i++) {
    const term = row.term(i);
    if (divisor === 1) {
      addTerm(times * term.coefficient, term.literal);
      continue;
    }
    const whole = term.coefficient / divisor;
    const remainder = term.coefficient - whole * divisor;
    // Rounding up a literal that is not false would give the row slack, so its remainder is weakened away.
    const roundsUp = remainder > 0 && isFalse(term.literal);
    if (!roundsUp) rest -= remainder;
    if (whole > 0 || roundsUp) addTerm(times * (whole + i64(roundsUp)), term.literal);
  }
  degree += times * (rest > 0 ? (rest + divisor - 1) / divisor : rest / divisor);
  tick(row.size >> 1);
  return true;
}

/** Cuts coefficients down to the degree, and divides all if they or the degree are too large. */
function normalise(): void {
  let largest: i64 = 0;
  for (let i = 0; i < support.size; i++) {
    const literal = sided(support[i]);
    coefficients[literal] = min(coefficients[literal], degree);
    largest = max(largest, coefficients[literal]);
  }
  tick(support.size >> 2);
  const limit = options[Option.largestCoefficient] as i64;
  if (largest <= limit) return;
  const divisor = largest / max<i64>(1, limit >> 8) + 1;
  for (let i = 0; i < support.size; i++) {
    const literal = sided(support[i]);
    const remainder = coefficients[literal] % divisor;
    const roundsUp = remainder > 0 && isFalse(literal);
    if (!roundsUp) degree -= remainder;
    coefficients[literal] = coefficients[literal] / divisor + i64(roundsUp);
  }
  degree = (degree + divisor - 1) / divisor;
}

/** Whether it would propagate or be violated if only the first `size` literals of the trail were assigned. */
function bitesAt(size: i32): i32 {
  let slack = -degree;
  let largest: i64 = 0;
  for (let i = 0; i < support.size; i++) {
    const literal = sided(support[i]);
    const isOpen = values[literal] === 0 || variableOf(literal).place >= size;
    if (isOpen || values[literal] > 0) slack += coefficients[literal];
    if (isOpen) largest = max(largest, coefficients[literal]);
  }
  tick(support.size >> 2);
  return slack < 0 ? VIOLATED : slack < largest ? PROPAGATES : IDLE;
}

/**
 * Goes back to the first level at which the inequality propagates. Returns its glue if it is a clause, which is then
 * in the draft as after `analyse`. Otherwise it has been added, and it returns 0.
 */
export function learnInequality(conflict: i32, base: i32): i32 {
  top = trailSize;
  degree = 0;
  addReason(conflict, 0, 1);
  normalise();
  let current = level;
  while (current > base) {
    const state = bitesAt(levelStarts[current - 1]);
    if (state === PROPAGATES) break;
    if (state === VIOLATED) {
      top = levelStarts[--current];
      continue;
    }
    do top--;
    while (coefficients[trail[top] ^ 1] === 0);
    addReason(variableOf(trail[top]).reason, trail[top], coefficients[trail[top] ^ 1]);
    normalise();
  }
  let low = 0;
  for (let high = current - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (bitesAt(levelStarts[middle]) === IDLE) low = middle + 1;
    else high = middle;
  }
  while (low > 0 && bitesAt(levelStarts[low - 1]) !== IDLE) low--;
  literals.size = 0;
  for (let i = 0; i < support.size; i++) if (values[support[i]] !== 0) literals.push(support[i]);
  bump(literals);
  backtrack(low);
  return keep();
}

function keep(): i32 {
  top = trailSize;
  let slack = -degree;
  for (let i = 0; i < support.size; i++) if (!isFalse(sided(support[i]))) slack += coefficients[sided(support[i])];
  // Literals that are neither false nor forced have no part in what it says here.
  for (let i = 0; i < support.size; i++) {
    const literal = sided(support[i]);
    if (isFalse(literal) || coefficients[literal] > slack) continue;
    degree -= coefficients[literal];
    coefficients[literal] = 0;
  }
  normalise();
  for (let i = 0; i < support.size; i++) {
    const literal = sided(support[i]);
    if (coefficients[literal] > 0) enlist(isFalse(literal) ? ~variableOf(literal).place : 0, literal);
  }
  sortInto(draft);
  let glue = 1;
  let isClause = slack >= 0 && draft.size > 0 && values[draft[0]] === 0 && (draft.size === 1 || isFalse(draft[1]));
  for (let i = 0; i < draft.size; i++) {
    if (coefficients[draft[i]] < degree) isClause = false;
    if (i > 0 && isFalse(draft[i - 1]) && variableOf(draft[i]).level !== variableOf(draft[i - 1]).level) glue++;
  }
  if (!isClause) storeRow(glue);
  for (let i = 0; i < draft.size; i++) coefficients[draft[i]] = 0;
  unmarkAll();
  return isClause ? glue : 0;
}

function storeRow(glue: i32): void {
  count(Count.inequalities);
  for (let i = 0; i < draft.size; i++) enlist(~(coefficients[draft[i]] as u32), draft[i]);
  sortInto(draft);
  const row = newRow(draft.size, degree, glue);
  row.used = conflicts();
  for (let i = 0; i < draft.size; i++) {
    row.term(i).literal = draft[i];
    row.term(i).coefficient = coefficients[draft[i]];
  }
  if (!watchRow(row)) refute();
}
