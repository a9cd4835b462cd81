// Finds the clauses that define a literal as a gate of a circuit: a conjunction, or if-then-else, of which exclusive
// or is a case. The occurrence lists must be connected.
import { Clause, clauseAt, GARBAGE } from "./clauses";
import { tick } from "./effort";
import { Stack } from "./memory";
import { occurrencesOf } from "./occurrences";
import { marks } from "./trail";

/** Ternary clauses are paired off only on a literal with at most this many. */
const MOST_TERNARY = 64;

/** Of the gate in hand. For if-then-else, in that order. */
export const inputs = new Stack();
export const gateClauses = new Stack();
/** For "if the condition holds, the output equals this": the condition, the other literal, and the two clauses. */
const halves = new Stack();
const ternaries = new Stack();

/** Calls `visit` for each conjunction that equals `output`, until it returns true. Returns whether it did. */
export function findConjunctions(output: i32, visit: (output: i32) => boolean): boolean {
  if (markImplied(output, 1) === 0) return false;
  const list = occurrencesOf(output);
  let done = false;
  for (let i = 1; i < list.size && !done; i += 2) {
    const clause = clauseAt(list[i]);
    inputs.size = 0;
    for (let j = 0; j < clause.size; j++) {
      if (clause[j] === output) continue;
      if (marks[clause[j] ^ 1] === 0) break;
      inputs.push(clause[j] ^ 1);
    }
    if (inputs.size < clause.size - 1 || clause.has(GARBAGE)) continue;
    gateClauses.size = 0;
    gateClauses.push(list[i]);
    done = visit(output);
  }
  tick(list.size >> 1);
  markImplied(output, 0);
  if (done) listBinaries(output);
  return done;
}

/** Marks what a literal implies by binary clauses, and counts them. */
function markImplied(output: i32, mark: i8): i32 {
  const list = occurrencesOf(output ^ 1);
  let found = 0;
  for (let i = 0; i < list.size; i += 2) {
    const other = partnerIn(clauseAt(list[i + 1]), output ^ 1);
    if (other === 0) continue;
    marks[other] = mark;
    found++;
  }
  tick(list.size >> 1);
  return found;
}

function listBinaries(output: i32): void {
  const list = occurrencesOf(output ^ 1);
  for (let i = 0; i < inputs.size; i++) marks[inputs[i]] = 1;
  for (let i = 1; i < list.size; i += 2)
    if (marks[partnerIn(clauseAt(list[i]), output ^ 1)] !== 0) gateClauses.push(list[i]);
  for (let i = 0; i < inputs.size; i++) marks[inputs[i]] = 0;
}

/** The other literal of a binary clause, or 0. */
function partnerIn(clause: Clause, literal: i32): i32 {
  return clause.size === 2 && !clause.has(GARBAGE) ? clause[0] ^ clause[1] ^ literal : 0;
}

/** As `findConjunctions`. It finds the gates of both signs of the output. */
export function findChoices(output: i32, visit: (output: i32) => boolean): boolean {
  findHalves(output);
  for (let i = 0; i < halves.size; i += 4) {
    for (let j = i + 4; j < halves.size; j += 4) {
      if (halves[i] !== (halves[j] ^ 1)) continue;
      inputs.size = 0;
      inputs.pushPair(halves[i], halves[i + 1]);
      inputs.push(halves[j + 1]);
      gateClauses.size = 0;
      gateClauses.pushPair(halves[i + 2], halves[i + 3]);
      gateClauses.pushPair(halves[j + 2], halves[j + 3]);
      if (visit(output)) return true;
    }
  }
  return false;
}

function findHalves(output: i32): void {
  halves.size = 0;
  ternaries.size = 0;
  listTernaries(output);
  const positive = ternaries.size;
  if (positive < 6 || positive > 3 * MOST_TERNARY) return;
  listTernaries(output ^ 1);
  if (ternaries.size - positive > 3 * MOST_TERNARY) return;
  tick((positive * (ternaries.size - positive)) >> 6);
  for (let i = 0; i < positive; i += 3) {
    for (let j = positive; j < ternaries.size; j += 3) {
      // One literal is in both clauses, and the other with opposite signs.
      const first = ternaries[i] ^ ternaries[j];
      if (first > 1 || (first ^ ternaries[i + 1] ^ ternaries[j + 1]) !== 1) continue;
      halves.pushPair(ternaries[i + first] ^ 1, ternaries[j + 1 - first]);
      halves.pushPair(ternaries[i + 2], ternaries[j + 2]);
    }
  }
}

/** For each: its two other literals in rising order, and the clause. */
function listTernaries(literal: i32): void {
  const list = occurrencesOf(literal);
  tick(list.size >> 1);
  for (let i = 1; i < list.size; i += 2) {
    const clause = clauseAt(list[i]);
    if (clause.size !== 3 || clause.has(GARBAGE)) continue;
    const first = clause[0] === literal ? clause[1] : clause[0];
    const second = clause[2] === literal ? clause[1] : clause[2];
    ternaries.pushPair(min(first, second), max(first, second));
    ternaries.push(list[i]);
  }
}
