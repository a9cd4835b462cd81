// Vivification: makes a clause's literals false one by one, and keeps only those that it takes to reach a conflict
// (Luo et al., "An Effective Learnt Clause Minimization Approach for CDCL SAT Solvers"). Frequent literals go first,
// and clauses that begin alike follow one another, so that they share decisions.
import { Count } from "../names";
import { backtrack, decide } from "./backtrack";
import { addDraft, Clause, clauseAt, clauses, discard, draft, GARBAGE, VIVIFIED } from "./clauses";
import { count, tick, ticks } from "./effort";
import { offerDraft } from "./exchange";
import { free, Stack, Table, table } from "./memory";
import { ignore, propagate, settle } from "./propagate";
import { see, traceToDecisions } from "./reasons";
import { enlist, sortInto } from "./sort";
import { level, levelStarts, NO_REASON, refuted, trail, values, variableOf, variables } from "./trail";

const candidates = new Stack();
const literals = new Stack();
const decisions = new Stack();
const byFrequency = new Stack();

/** At level 0, on the clauses whose glue is in this range. It leaves garbage. */
export function vivify(leastGlue: i32, mostGlue: i32, deadline: i64): void {
  if (refuted || ticks >= deadline) return;
  const ranks = table<i32>(2 * variables + 2);
  const began = ticks;
  schedule(leastGlue, mostGlue, ranks);
  deadline += ticks - began;
  for (let i = 0; i < candidates.size && ticks < deadline && !refuted; i++) {
    const clause = clauseAt(candidates[i]);
    clause.flags |= VIVIFIED;
    for (let j = 0; j < clause.size; j++) enlist(ranks[clause[j]], clause[j]);
    sortInto(literals);
    vivifyClause(candidates[i]);
  }
  ignore(NO_REASON);
  backtrack(0, false);
  free(ranks);
}

/** Those that have not had their turn; or, when few are left, all again. */
function schedule(leastGlue: i32, mostGlue: i32, ranks: Table<i32>): void {
  candidates.size = 0;
  let fresh = 0;
  for (let i = 0; i < clauses.size; i++) {
    const clause = clauseAt(clauses[i]);
    if (clause.size === 2 || (clause.glue as i32) < leastGlue || (clause.glue as i32) > mostGlue || clause.has(GARBAGE))
      continue;
    candidates.push(clauses[i]);
    fresh += i32(!clause.has(VIVIFIED));
    for (let j = 0; j < clause.size; j++) ranks[clause[j]] += 1;
  }
  tick(clauses.size + 3 * candidates.size);
  for (let literal = 2; literal < 2 * variables + 2; literal++)
    if (ranks[literal] > 0) enlist(~ranks[literal], literal);
  sortInto(byFrequency);
  for (let i = 0; i < byFrequency.size; i++) ranks[byFrequency[i]] = i;
  for (let i = 0; i < candidates.size; i++) {
    const clause = clauseAt(candidates[i]);
    if (fresh === 0) clause.flags &= ~VIVIFIED;
    enlist((u32(clause.has(VIVIFIED)) << 31) | prefixOf(clause, ranks), candidates[i]);
  }
  sortInto(candidates);
}

/** The ranks of its three first literals in 31 bits, the later ones less exactly. */
function prefixOf(clause: Clause, ranks: Table<i32>): u32 {
  let first = i32.MAX_VALUE;
  let second = first;
  let third = first;
  for (let j = 0; j < clause.size; j++) {
    const rank = ranks[clause[j]];
    third = min(third, max(second, rank));
    second = min(second, max(first, rank));
    first = min(first, rank);
  }
  return (min(first, 0x7fff) << 16) | ((second & 0x3ff) << 6) | (third & 0x3f);
}

function vivifyClause(reference: i32): void {
  const clause = clauseAt(reference);
  for (let j = 0; j < clause.size; j++) {
    const variable = variableOf(clause[j]);
    if (values[clause[j]] <= 0) continue;
    if (variable.level === 0) return discard(clause);
    if (variable.reason === reference) backtrack(variable.level - 1, false);
  }
  ignore(reference);
  let conflict = NO_REASON;
  let implied = 0;
  let depth = 0;
  for (let j = 0; j < literals.size && conflict === NO_REASON && implied === 0; j++) {
    const literal = literals[j];
    if (depth < level && trail[levelStarts[depth]] === (literal ^ 1)) {
      depth++;
      continue;
    }
    if (values[literal] === 0 || variableOf(literal).level > depth) backtrack(depth, false);
    if (values[literal] > 0) implied = literal;
    if (values[literal] !== 0) continue;
    decide(literal ^ 1);
    depth++;
    conflict = propagate();
  }

  if (implied !== 0) see(variableOf(implied).reason, implied);
  else see(conflict === NO_REASON ? reference : conflict, 0);
  decisions.size = 0;
  traceToDecisions(decisions);
  if (conflict !== NO_REASON) backtrack(level - 1, false);
  if (decisions.size + i32(implied !== 0) < clause.size) replace(clause, implied);
}

function replace(clause: Clause, implied: i32): void {
  count(Count.vivified);
  backtrack(0, false);
  ignore(NO_REASON);
  draft.size = 0;
  if (implied !== 0) draft.push(implied);
  for (let i = 0; i < decisions.size; i++) draft.push(decisions[i] ^ 1);
  discard(clause);
  const glue = min(clause.glue as i32, max(1, draft.size - 1));
  offerDraft(max(1, glue));
  const shorter = addDraft(glue, true);
  if (shorter !== NO_REASON) clauseAt(shorter).flags |= VIVIFIED;
  settle();
}
