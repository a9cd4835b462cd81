// Turns a conflict into a clause, by resolving back to the first unique implication point.
import { Option } from "../names";
import { Clause, clauseAt, draft, JUST_USED } from "./clauses";
import { conflicts, options, tick } from "./effort";
import { grown, Stack, table } from "./memory";
import { bump } from "./order";
import { isShort, marked, open, SEEN, spanEnd, spanStart, unmarkAll } from "./reasons";
import { rowOf } from "./rows";
import { shrinkDraft } from "./shrink";
import { CLAUSE, level, ROW, trail, trailSize, variableOf } from "./trail";

/** Reasons are bumped too only while that adds at most this many variables for each of the conflict's own. */
const MOST_BUMPED = 10;

let levelStamps = table<u32>();
let stamp: u32 = 0;
const involved = new Stack();

export function growAnalysis(from: i32, to: i32): void {
  levelStamps = grown(levelStamps, from, to + 1);
}

/**
 * Before: the conflict has a literal of the current level, which began with its only decision.
 * After: the draft is the clause, with the literal that it asserts first and one of the level to return to second.
 * Returns its glue.
 */
export function analyse(conflict: i32, bumpsReasons: boolean): i32 {
  draft.size = 0;
  draft.push(0);
  let pending = 0;
  let place = trailSize;
  let implied = 0;
  for (let reason = conflict; ; reason = variableOf(implied).reason) {
    if ((reason & 3) === CLAUSE) noteUse(clauseAt(reason));
    else if ((reason & 3) === ROW) rowOf(reason).used = conflicts();
    inline.always(open(reason, implied));
    for (let at = spanStart, end = spanEnd; at < end; at += 4) {
      const literal = load<i32>(at);
      const variable = variableOf(literal);
      if (variable.mark !== 0 || variable.level === 0) continue;
      variable.mark = SEEN;
      marked.push(literal);
      if (variable.level === level) pending++;
      else draft.push(literal);
    }
    do implied = trail[--place];
    while (variableOf(implied).mark === 0);
    if (--pending === 0) break;
  }
  draft[0] = implied ^ 1;
  tick(marked.size);

  involved.size = 0;
  for (let i = 0; i < marked.size; i++) involved.push(marked[i]);
  const glue = shrinkDraft();
  if (bumpsReasons) involveReasons();
  unmarkAll();
  bump(involved);
  return max(1, glue);
}

/** A learnt clause that takes part in a conflict is kept longer, and for good if it has come to span few levels. */
function noteUse(clause: Clause): void {
  if (clause.glue === 0) return;
  clause.used = JUST_USED;
  if ((clause.glue as i32) <= options[Option.keptGlue]) return;
  const limit = (clause.glue as i32) + 1;
  let levels = 0;
  stamp++;
  for (let i = 0; i < clause.size && levels < limit; i++) {
    const own = variableOf(clause[i]).level;
    levels += i32(levelStamps[own] !== stamp);
    levelStamps[own] = stamp;
  }
  clause.glue = max(1, levels - 1) as u8;
}

/** The variables just behind the clause count as active too (Liang et al., "Learning Rate Based Branching Heuristic"). */
function involveReasons(): void {
  const own = involved.size;
  for (let i = 0; i < draft.size && involved.size <= MOST_BUMPED * own; i++) {
    const reason = variableOf(draft[i]).reason;
    if (!isShort(reason)) continue;
    open(reason, draft[i] ^ 1);
    for (let at = spanStart; at < spanEnd; at += 4) {
      const literal = load<i32>(at);
      const variable = variableOf(literal);
      if ((variable.mark & SEEN) !== 0 || variable.level === 0) continue;
      if (variable.mark === 0) marked.push(literal);
      variable.mark |= SEEN;
      involved.push(literal);
    }
  }
  if (involved.size > MOST_BUMPED * own) involved.size = own;
}
