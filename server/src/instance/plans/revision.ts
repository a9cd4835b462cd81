// Re-planning: a plan to stay close to, the parts of it that are kept, and what a solution changes.
import { UsageError } from "../../base/errors";
import { counted, grouped } from "../../base/numbers";
import { quoted } from "../../base/words";
import type { Assignment } from "../../model/problem";
import type { Change, Result, Revision } from "../../protocol/run";
import { type Decisions, entriesNamed, nameOf } from "./decisions";
import { type Draft, GONE, OPEN } from "./draft";

/** Without a price, one change outweighs any cost, since no instance's costs come near this. */
export const FIRST_RANK = 2n ** 96n;
const HIGHEST_PRICE = 1e9;

export interface Keeping {
  /** Names, as `entriesNamed` takes them. */
  readonly lock?: readonly string[];
  readonly freezeUntil?: string;
  readonly changePrice?: number;
}

/** Throws a `UsageError` for a name or a moment that the instance does not have. */
export function revisionOf(decisions: Decisions, { values, gone }: Draft, keeping: Keeping): Revision {
  const { lock = [], freezeUntil, changePrice: price } = keeping;
  if (price !== undefined && price > HIGHEST_PRICE) throw new UsageError("the price of a change may be at most 10^9");
  const locked = new Set(lock.flatMap((name) => entriesNamed(decisions, name, values)));
  const floors: [number, number][] = [];
  if (freezeUntil !== undefined) {
    const frozen = decisions.freeze?.(freezeUntil, values);
    if (!frozen) throw new UsageError("this instance has no times, so there is no past to freeze; use --lock");
    for (const entry of values.keys()) {
      const state = frozen(entry);
      if (state === "kept") locked.add(entry);
      else if (state) floors.push([entry, state.floor]);
    }
  }
  for (const [entry, text] of gone) {
    const name = quoted(nameOf(decisions.list[entry]));
    if (locked.has(entry)) throw new UsageError(`${name} cannot be kept: the instance has no ${quoted(text)} for it`);
  }
  return { plan: [...values], locked: [...locked].filter((entry) => values[entry] !== OPEN), floors, price };
}

export function rankOf({ price }: Revision): bigint {
  return price === undefined ? FIRST_RANK : BigInt(price);
}

export function differs({ plan }: Revision, entry: number, value: number): boolean {
  return plan[entry] !== OPEN && plan[entry] !== value;
}

export function countChanges(revision: Revision, values: Assignment): number {
  let count = 0;
  for (let entry = 0; entry < revision.plan.length; entry++) if (differs(revision, entry, values[entry])) count++;
  return count;
}

/** The entries in which values break a lock or reach into the frozen past. */
export function brokenLocks({ plan, locked, floors }: Revision, values: Assignment): number[] {
  const early = floors.flatMap(([entry, floor]) => (values[entry] < floor ? [entry] : []));
  return [...locked.filter((entry) => values[entry] !== plan[entry]), ...early];
}

/** Makes a function that says what it costs to give an entry a value: the price, nothing, or Infinity if it may not. */
export function pricing(revision: Revision, price: number): (entry: number, value: number) => number {
  const locked = new Set(revision.locked);
  const floors = new Map(revision.floors);
  return (entry, value) => {
    if (value < (floors.get(entry) ?? -Infinity)) return Infinity;
    return !differs(revision, entry, value) ? 0 : locked.has(entry) ? Infinity : price;
  };
}

export function listChanges({ list }: Decisions, { values: plan, gone }: Draft, values: Assignment): Change[] {
  return list.flatMap((decision, entry) => {
    if (plan[entry] === OPEN || plan[entry] === values[entry]) return [];
    const from = plan[entry] === GONE ? (gone.get(entry) ?? "(no longer there)") : decision.values.text(plan[entry]);
    return [{ name: nameOf(decision), from, to: decision.values.text(values[entry]) }];
  });
}

/** How many changes a result has, and what is proved of that. Nothing unless it is a solution from a plan. */
export function changeSummary({ status, cost = 0, replanning }: Result): string | undefined {
  const { changes, fewestPossible = 0, price } = replanning ?? {};
  if (!changes) return undefined;
  const count = counted(changes.length, "change");
  if (price === undefined)
    return `${count}, ${fewestPossible === changes.length ? "proved fewest" : `not proved fewest; at least ${grouped(fewestPossible)}`}`;
  const sum = BigInt(cost) + BigInt(price) * BigInt(changes.length);
  return `${count} at ${grouped(price)} each, ${grouped(sum)} with the cost${status === "optimal" ? ", proved least" : ""}`;
}
