// Steps of a DRAT proof, for the host to collect: 0 to add or 1 to delete, the literals, and 0.
import { Stack, Table } from "./memory";

declare function flushProof(start: usize, size: i32): void;

export let proving = false;
const steps = new Stack();

export function startProof(): void {
  proving = true;
}

export function logClause(literals: Table<i32>, size: i32, deleted: boolean = false): void {
  if (!proving) return;
  steps.push(deleted ? 1 : 0);
  for (let i = 0; i < size; i++) steps.push(literals[i]);
  steps.push(0);
  if (size === 0 || steps.size > 1 << 16) {
    flushProof(steps.items.address(0), steps.size);
    steps.size = 0;
  }
}
