// Clauses for and from the solvers of other threads, each as its glue, its literals and 0.
import { Count, Option } from "../names";
import { backtrack } from "./backtrack";
import { addDraft, draft } from "./clauses";
import { count, options } from "./effort";
import { Stack } from "./memory";
import { settle } from "./propagate";
import { rootSize, trail, variableOf } from "./trail";

const LONGEST = 30;

export const outbox = new Stack();
export const inbox = new Stack();
let sentUnits = 0;

export function offerDraft(glue: i32): void {
  if (glue > options[Option.sharedGlue] || draft.size > LONGEST || draft.size === 1) return;
  outbox.push(glue);
  for (let i = 0; i < draft.size; i++) outbox.push(draft[i]);
  outbox.push(0);
}

export function offerUnits(): void {
  for (; sentUnits < rootSize(); sentUnits++) {
    outbox.pushPair(1, trail[sentUnits]);
    outbox.push(0);
  }
}

/** A clause on a variable that this solver has removed is of no use to it. */
export function importClauses(): void {
  backtrack(0);
  for (let i = 0; i < inbox.size; i++) {
    const glue = inbox[i++];
    let fits = true;
    for (draft.size = 0; inbox[i] !== 0; i++) {
      draft.push(inbox[i]);
      if (variableOf(inbox[i]).removed) fits = false;
    }
    if (!fits) continue;
    count(Count.imported);
    addDraft(glue, false);
  }
  inbox.size = 0;
  settle();
}
