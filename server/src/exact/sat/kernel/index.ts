// The kernel of the clause-learning solver, in AssemblyScript: the part of TypeScript that compiles to WebAssembly.
// Each solver is an instance of this module, so its state is the modules' variables. `../solver.ts` is its host.
// Unlike TypeScript, the compiler evaluates the left side of `a[i++] += 1` twice: keep effects out of such places.
import { Count } from "../names";
import { growAnalysis } from "./analyse";
import { backtrack, decide } from "./backtrack";
import { addDraft, draft, growClauses } from "./clauses";
import { growCutting } from "./cutting";
import { counts, invariant, options, tick, ticks } from "./effort";
import { inbox, offerUnits, outbox } from "./exchange";
import { findEquivalences } from "./inprocess";
import { Stack, Table } from "./memory";
import { bump, enterOrder, growOrder } from "./order";
import { adoptSaved, enterPhases, forced, forcePhases, growPhases, saved } from "./phases";
import { propagate, settle } from "./propagate";
import { growReasons } from "./reasons";
import { reconstruct } from "./reconstruct";
import { usualGlue } from "./restart";
import { collectRows, growRows, newRow, raiseDegree, Row, watchRow } from "./rows";
import { assumptions, beginAssumptions, core } from "./search";
import { growShrinking } from "./shrink";
import {
  growTrail,
  isActive,
  newVariable,
  NO_REASON,
  refute,
  refuted,
  rootSize,
  trail,
  trailSize,
  values,
  variableOf,
  variables,
} from "./trail";

export { startProof } from "./proof";
export { search } from "./search";

/** Where the host writes arguments and reads results. */
const buffer = new Stack();
let capacity = 0;

/** Returns the address of so many integers. */
export function reserveBuffer(size: i32): usize {
  buffer.reserve(size + 1);
  buffer.size = size;
  return buffer.items.address(0);
}

export function bufferAddress(): usize {
  return buffer.items.address(0);
}

/** Before the first variable is added. */
export function setOption(option: i32, value: i32): void {
  options[option] = value;
}

export function countOf(what: Count): f64 {
  return counts[what];
}

export function work(): f64 {
  return ticks as f64;
}

export function glue(): f64 {
  return usualGlue;
}

export function isRefuted(): boolean {
  return refuted;
}

export function addVariables(count: i32, frozen: boolean): i32 {
  const needed = variables + count + 1;
  if (needed > capacity) {
    const from = capacity;
    capacity = needed + (from >> 1);
    growTrail(from, capacity);
    growClauses(from, capacity);
    growRows(from, capacity);
    growOrder(from, capacity);
    growPhases(from, capacity);
    growReasons(from, capacity);
    growShrinking(from, capacity);
    growAnalysis(from, capacity);
    growCutting(from, capacity);
  }
  for (let i = 0; i < count; i++) {
    enterOrder(newVariable());
    enterPhases(variables);
    variableOf(2 * variables).frozen = frozen;
  }
  return variables;
}

export function freeze(literal: i32): void {
  invariant(!variableOf(literal).removed);
  variableOf(literal).frozen = true;
}

/** Of the literals in the buffer. */
export function prefer(): void {
  backtrack(0);
  draft.size = 0;
  for (let i = 0; i < buffer.size; i++) if (isActive(buffer[i])) draft.push(buffer[i]);
  bump(draft);
}

/** Those in the buffer, each ended by 0. */
export function addClauses(): void {
  backtrack(0);
  tick(buffer.size >> 1);
  for (let i = 0; i < buffer.size; i++) {
    for (draft.size = 0; buffer[i] !== 0; i++) {
      invariant(!variableOf(buffer[i]).removed);
      draft.push(buffer[i]);
    }
    addDraft(0, false);
  }
}

/** The buffer has pairs of doubles: a coefficient, in falling order, and a literal. Returns the row. */
export function addRow(degree: f64): usize {
  backtrack(0);
  const terms = changetype<Table<f64>>(buffer.items);
  const row = newRow(buffer.size >> 2, degree as i64, 0);
  row.size = 0;
  for (let i = 0; i < buffer.size >> 1; i += 2) {
    const literal = terms[i + 1] as i32;
    freeze(literal);
    if (values[literal] > 0) row.degree -= terms[i] as i64;
    if (values[literal] !== 0) continue;
    row.term(row.size).coefficient = terms[i] as i64;
    row.term(row.size++).literal = literal;
  }
  tick(buffer.size >> 1);
  if (!watchRow(row)) refute();
  return changetype<usize>(row);
}

export function raiseRow(row: usize, amount: f64): void {
  backtrack(0);
  if (settle() && !raiseDegree(changetype<Row>(row), amount as i64)) refute();
}

/** What has been learnt from it stays. */
export function removeRow(row: usize): void {
  backtrack(0);
  changetype<Row>(row).garbage = true;
  collectRows();
}

/** The literals in the buffer. Those of removed variables are passed over. */
export function assume(confined: boolean): void {
  beginAssumptions(confined);
  for (let i = 0; i < buffer.size; i++) {
    invariant(confined || !variableOf(buffer[i]).removed);
    assumptions.push(buffer[i]);
  }
}

/** Takes phases from the buffer, one byte each: as the start of the search, or for as long as they are `forcing`. */
export function setPhases(count: i32, forcing: boolean): void {
  if (!forcing) backtrack(0);
  memory.copy((forcing ? forced : saved).address(0), bufferAddress(), count);
  if (forcing) forcePhases(count);
  else adoptSaved();
}

export function receive(): void {
  for (let i = 0; i < buffer.size; i++) inbox.push(buffer[i]);
}

// These write to the buffer, and return how many integers.

export function readModel(): i32 {
  reconstruct(changetype<Table<u8>>(reserveBuffer((variables >> 2) + 1)));
  return buffer.size;
}

function copyOut(from: Table<i32>, size: i32): i32 {
  memory.copy(reserveBuffer(size), from.address(0), (size as usize) << 2);
  return size;
}

export function readCore(): i32 {
  return copyOut(core.items, core.size);
}

/** What the constraints force by propagation alone, and what has been learnt to hold. */
export function readUnits(): i32 {
  backtrack(0);
  settle();
  return copyOut(trail, rootSize());
}

/** Pairs of literals that are equal, by cycles of implications or as the outputs of equal gates. */
export function readEquivalences(): i32 {
  buffer.size = 0;
  findEquivalences(buffer);
  return buffer.size;
}

export function readOutbox(): i32 {
  offerUnits();
  copyOut(outbox.items, outbox.size);
  outbox.size = 0;
  return buffer.size;
}

/** What propagation makes of the literals in the buffer, or −1 for a conflict. */
export function readImplied(): i32 {
  const holds = tryBuffer(buffer.size);
  copyOut(changetype<Table<i32>>(trail.address(rootSize())), trailSize - rootSize());
  backtrack(0, false);
  return holds ? buffer.size : -1;
}

/** Of the literals in the buffer after the first few, those that the ones before them do not imply. */
export function readDecisions(given: i32): i32 {
  tryBuffer(given);
  backtrack(0, false);
  return buffer.size;
}

/** Decides the literals in turn, and keeps in the buffer those after the first few that it had to. */
function tryBuffer(given: i32): boolean {
  backtrack(0);
  let holds = settle();
  let kept = 0;
  for (let i = 0; i < buffer.size && holds; i++) {
    const literal = buffer[i];
    if (values[literal] === 0 && i >= given) buffer[kept++] = literal;
    if (values[literal] === 0) decide(literal);
    holds = values[literal] > 0 && propagate() === NO_REASON;
  }
  buffer.size = kept;
  return holds;
}
