// Bounded variable elimination (Eén and Biere): a variable's clauses give way to their resolvents, if those are no
// more. Where some of the clauses define it as a gate, only those need be resolved with the others. Each time that
// nothing is left to eliminate, a few more resolvents are allowed.
import { Count, Option } from "../names";
import { addDraft, Clause, clauseAt, clauses, discard, draft, GATE } from "./clauses";
import { sweep, tidy } from "./collect";
import { count, options, tick, ticks } from "./effort";
import { findChoices, findConjunctions, gateClauses } from "./gates";
import { Heap } from "./heap";
import { Stack } from "./memory";
import { connect, connectAll, occurrencesOf, prune } from "./occurrences";
import { keepLiteral, keepWitness } from "./reconstruct";
import { subsumeWith } from "./subsume";
import { isActive, marks, NO_REASON, refuted, removeVariable, values, variableOf, variables } from "./trail";

/** The cheapest variable is on top. */
const schedule = new Heap();
let scheduled = 0;
let growth = 0;
/** Each ends with 0. */
const resolvents = new Stack();

/** At level 0, with tidy clauses. Subsumption and elimination may each take `budget` ticks. */
export function eliminate(budget: i64): void {
  connectAll(false);
  let deadline = ticks + budget;
  for (let i = clauses.size - 1; i >= 0 && ticks < deadline; i--)
    if (clauseAt(clauses[i]).glue === 0) subsumeWith(clauses[i]);
  deadline = ticks + budget;
  schedule.grow(scheduled, variables + 1);
  scheduled = variables + 1;
  while (ticks < deadline && !refuted) {
    if (schedule.size === 0) scheduleTouched();
    if (schedule.size === 0) break;
    tryVariable(2 * schedule.pop());
  }
  if (schedule.size === 0 && growth < options[Option.mostGrowth]) {
    growth = max(1, 2 * growth);
    for (let variable = 1; variable <= variables; variable++) variableOf(2 * variable).touched = true;
  }
  while (schedule.size > 0) schedule.pop();
  sweep();
  tidy();
}

function scheduleTouched(): void {
  for (let variable = 1; variable <= variables; variable++)
    if (variableOf(2 * variable).touched) reschedule(2 * variable);
  tick(variables >> 2);
}

function reschedule(literal: i32): void {
  if (!isActive(literal) || variableOf(literal).frozen) return;
  const positive = (occurrencesOf(literal).size >> 1) as f64;
  const negative = (occurrencesOf(literal ^ 1).size >> 1) as f64;
  schedule.update(literal >> 1, positive + negative - positive * negative);
  schedule.insert(literal >> 1);
}

function first(output: i32): boolean {
  return output !== 0;
}

function tryVariable(pivot: i32): void {
  variableOf(pivot).touched = false;
  if (!isActive(pivot)) return;
  if (occurrencesOf(pivot).size + occurrencesOf(pivot ^ 1).size > 8 * options[Option.mostOccurrences]) return;
  const positive = prune(pivot);
  const negative = prune(pivot ^ 1);
  if (positive + negative > options[Option.mostOccurrences] && positive > 0 && negative > 0) return;
  const gated = findConjunctions(pivot, first) || findConjunctions(pivot ^ 1, first) || findChoices(pivot, first);
  for (let i = 0; gated && i < gateClauses.size; i++) clauseAt(gateClauses[i]).flags |= GATE;
  const isBounded = resolve(pivot, gated, positive + negative + growth);
  for (let i = 0; gated && i < gateClauses.size; i++) clauseAt(gateClauses[i]).flags &= ~GATE;
  if (!isBounded) return;
  count(Count.eliminated);
  if (gated) count(Count.gates);
  const known = clauses.size;
  addResolvents();
  removeClauses(positive <= negative ? pivot : pivot ^ 1);
  for (let i = known; i < clauses.size; i++) subsumeWith(clauses[i]);
}

/** Fills `resolvents`, and returns whether they are within the bounds. */
function resolve(pivot: i32, gated: boolean, most: i32): boolean {
  const positive = occurrencesOf(pivot);
  const negative = occurrencesOf(pivot ^ 1);
  resolvents.size = 0;
  for (let i = 1; i < positive.size && most >= 0; i += 2) {
    const left = clauseAt(positive[i]);
    for (let k = 0; k < left.size; k++) marks[left[k]] = i8(left[k] !== pivot);
    for (let j = 1; j < negative.size && most >= 0; j += 2) {
      const right = clauseAt(negative[j]);
      if (gated && left.has(GATE) === right.has(GATE)) continue;
      const size = appendResolvent(left, right, pivot);
      most = size > options[Option.longestResolvent] ? -1 : most - i32(size > 0);
      tick(1);
    }
    for (let k = 0; k < left.size; k++) marks[left[k]] = 0;
  }
  return most >= 0;
}

/** The literals of `left` are marked. Returns the size, or 0 if the resolvent always holds. */
function appendResolvent(left: Clause, right: Clause, pivot: i32): i32 {
  for (let k = 0; k < right.size; k++) if (marks[right[k] ^ 1] !== 0 || values[right[k]] > 0) return 0;
  const start = resolvents.size;
  for (let k = 0; k < right.size; k++) if (marks[right[k]] === 0 && right[k] !== (pivot ^ 1)) resolvents.push(right[k]);
  for (let k = 0; k < left.size; k++) if (left[k] !== pivot) resolvents.push(left[k]);
  resolvents.push(0);
  return resolvents.size - 1 - start;
}

function addResolvents(): void {
  for (let i = 0; i < resolvents.size; i++) {
    for (draft.size = 0; resolvents[i] !== 0; i++) draft.push(resolvents[i]);
    const reference = addDraft(0, true);
    if (reference !== NO_REASON) connect(reference);
  }
}

/** The pivot is false unless one of its clauses needs it. */
function removeClauses(pivot: i32): void {
  removeVariable(pivot);
  for (let sign = 0; sign < 2; sign++) {
    const list = occurrencesOf(pivot ^ sign);
    for (let i = 1; i < list.size; i += 2) {
      const clause = clauseAt(list[i]);
      discard(clause);
      if (sign === 0) keepWitness(pivot);
      for (let k = 0; k < clause.size; k++) {
        if (sign === 0 && clause[k] !== pivot) keepLiteral(clause[k]);
        if (occurrencesOf(clause[k]).size <= 32 && clause[k] !== (pivot ^ sign)) prune(clause[k]);
        reschedule(clause[k]);
      }
    }
    list.release();
  }
  keepWitness(pivot ^ 1);
}
