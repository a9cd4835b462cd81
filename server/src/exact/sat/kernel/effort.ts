// Options, counts, and the clock of the kernel, which ticks about once for each cache line that it touches.
import { Count, Option } from "../names";
import { Table } from "./memory";

export const options = changetype<Table<i32>>(memory.data(256));
export const counts = changetype<Table<f64>>(memory.data(256));
export let ticks: i64 = 0;

export function tick(amount: i32): void {
  ticks += amount;
}

export function count(what: Count): void {
  counts[what] += 1;
}

export function conflicts(): f64 {
  return counts[Count.conflicts];
}

/** The time at which a technique must stop that may take so many thousandths of what the search has taken. */
export function deadline(effort: Option, searched: i64): i64 {
  return ticks + (max<i64>(searched, options[Option.leastEffort]) * options[effort]) / 1000;
}

export function invariant(holds: boolean): void {
  if (!holds) unreachable();
}
