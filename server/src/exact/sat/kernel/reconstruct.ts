// The way back from a solution of the simplified clauses to one of all (Järvisalo, Heule and Biere, "Inprocessing
// Rules"). Removed clauses are gone through last first, and each that is false makes its witness true.
import { tick } from "./effort";
import { Stack, Table } from "./memory";
import { values, variables } from "./trail";

/** For each clause: 0, its witness, and its other literals. */
const removed = new Stack();

export function keepWitness(witness: i32): void {
  removed.pushPair(0, witness);
}

export function keepLiteral(literal: i32): void {
  removed.push(literal);
}

/** Writes 0 or 1 for each variable. */
export function reconstruct(model: Table<u8>): void {
  for (let variable = 1; variable <= variables; variable++) model[variable] = u8(values[2 * variable] > 0);
  let satisfied = false;
  for (let i = removed.size - 1; i >= 0; i--) {
    const literal = removed[i];
    if (literal !== 0) {
      if ((model[literal >> 1] as i32) !== (literal & 1)) satisfied = true;
      continue;
    }
    if (!satisfied) model[removed[i + 1] >> 1] ^= 1;
    satisfied = false;
  }
  tick((variables + removed.size) >> 3);
}
