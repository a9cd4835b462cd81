// Variables, and the partial assignment in the order that it was made. Variable v has the literals 2v and 2v + 1.
import { grown, Stack, Table, table } from "./memory";
import { logClause } from "./proof";

/** A reason is one of these in its two low bits. Above them is a clause's place, the other literal, or a row. */
export const CLAUSE = 0;
export const BINARY = 1;
export const ROW = 2;
export const NO_REASON = 0;

@unmanaged
export class Variable {
  level: i32 = 0;
  reason: i32 = 0;
  /** On the trail. */
  place: i32 = 0;
  /** For one analysis at a time. */
  mark: u8 = 0;
  /** It may be assumed or constrained later, so it must stay. */
  frozen: boolean = false;
  /** Eliminated, or replaced by an equivalent one. */
  removed: boolean = false;
  /** It has lost a clause since elimination last tried it. */
  touched: boolean = false;
}

export let variables = 0;
export let removedVariables = 0;
/** By literal: 1 true, −1 false, 0 open. */
export let values = table<i8>();
/** By literal, for any one technique at a time. All 0 in between. */
export let marks = table<i8>();
export let trail = table<i32>();
export let trailSize = 0;
export let level = 0;
/** Entry i is where level i + 1 begins. */
export const levelStarts = new Stack();
/** The constraints cannot hold, whatever is assumed. */
export let refuted = false;
let records = table<i32>();
let logged = 0;

export function growTrail(from: i32, to: i32): void {
  values = grown(values, 2 * from, 2 * to);
  marks = grown(marks, 2 * from, 2 * to);
  trail = grown(trail, from, to);
  records = grown(records, 4 * from, 4 * to);
}

export function newVariable(): i32 {
  variableOf(2 * ++variables).touched = true;
  return variables;
}

export function variableOf(literal: i32): Variable {
  return changetype<Variable>(changetype<usize>(records) + (((literal & ~1) as usize) << 3));
}

export function isActive(literal: i32): boolean {
  return values[literal] === 0 && !variableOf(literal).removed;
}

export function removeVariable(literal: i32): void {
  variableOf(literal).removed = true;
  removedVariables++;
}

export function assign(literal: i32, reason: i32): void {
  const variable = inline.always(variableOf(literal));
  const size = trailSize;
  values[literal] = 1;
  values[literal ^ 1] = -1;
  variable.level = level;
  variable.reason = reason;
  variable.place = size;
  trail[size] = literal;
  trailSize = size + 1;
}

export function openLevel(): void {
  levelStarts.push(trailSize);
  level++;
}

/** The values above that level must have been cleared. */
export function closeLevels(kept: i32): void {
  trailSize = levelStarts[kept];
  levelStarts.size = kept;
  level = kept;
}

export function rootSize(): i32 {
  return level === 0 ? trailSize : levelStarts[0];
}

/** A proof must hold each fixed literal as a clause before the clause that fixed it is deleted. */
export function logUnits(): void {
  for (; logged < rootSize(); logged++) logClause(changetype<Table<i32>>(trail.address(logged)), 1);
}

export function refute(): void {
  if (!refuted) logClause(trail, 0);
  refuted = true;
}
