// Conflict-driven clause learning: propagate; at a conflict learn and go back; otherwise do what is due, or decide.
import { Answer, Count, Option } from "../names";
import { analyse } from "./analyse";
import { audit } from "./audit";
import { backtrack, decide } from "./backtrack";
import { draft, storeDraft, watchNew } from "./clauses";
import { learnInequality } from "./cutting";
import { conflicts, count, counts, options, tick, ticks } from "./effort";
import { importClauses, inbox, offerDraft } from "./exchange";
import { isEliminationDue, isProbingDue, runElimination, runProbing } from "./inprocess";
import { Stack } from "./memory";
import { nextVariable, stable } from "./order";
import { literalFor, noteProgress, rephase } from "./phases";
import { logClause } from "./proof";
import { propagate } from "./propagate";
import { mark, SEEN, see, traceToDecisions } from "./reasons";
import { isReductionDue, reduce } from "./reduce";
import { isRestartDue, isSwitchDue, noteGlue, restart, switchMode } from "./restart";
import * as state from "./trail";

/** With more decisions for each conflict, bumping the reasons too costs more than it gives. */
const MOST_DECISIONS_TO_BUMP = 10;

/** They all share level 1 (Hickey and Bacchus, "Speeding Up Assumption-Based SAT"). */
export const assumptions = new Stack();
/** After an answer of "unsatisfiable": assumptions that cannot hold together. */
export const core = new Stack();
let placed = 0;
/** The assumptions hold for one short search, and no core is wanted. */
let confined = false;
let simplifying: i64 = 0;
let nextRephase: f64 = 0;

export function beginAssumptions(isConfined: boolean): void {
  backtrack(0);
  assumptions.size = 0;
  confined = isConfined;
}

export function search(ticksAllowed: f64, conflictsAllowed: f64): Answer {
  const lastTick = ticks + (min<f64>(ticksAllowed, 1e18) as i64);
  const lastConflict = conflicts() + conflictsAllowed;
  const base = i32(assumptions.size > 0);
  core.size = 0;
  watchNew();
  while (!state.refuted) {
    if (conflicts() >= lastConflict) return Answer.paused;
    const conflict = propagate();
    if (state.level === 0) placed = 0;
    if (conflict !== state.NO_REASON) {
      if (state.level === 0) state.refute();
      else if (state.level === base) return fail(conflict, 0);
      else learn(conflict, base);
    } else if (placed < assumptions.size) {
      const literal = assumptions[placed++];
      if (state.level === 0) state.openLevel();
      if (state.values[literal] < 0) return fail(state.NO_REASON, literal);
      if (state.values[literal] === 0 && !state.variableOf(literal).removed) state.assign(literal, state.NO_REASON);
      tick(1);
    } else if (state.trailSize + state.removedVariables === state.variables) {
      return Answer.satisfiable;
    } else if (ticks >= lastTick) {
      return Answer.paused;
    } else if (!doWhatIsDue(base)) {
      if (options[Option.check]) audit();
      count(Count.decisions);
      decide(literalFor(nextVariable()));
    }
  }
  return Answer.unsatisfiable;
}

function learn(conflict: i32, base: i32): void {
  count(Count.conflicts);
  if (stable) noteProgress(state.levelStarts[state.level - 1]);
  let glue: i32;
  if (options[Option.cuttingPlanes]) {
    glue = learnInequality(conflict, base);
    if (glue === 0) return noteGlue(state.level);
  } else {
    glue = analyse(conflict, counts[Count.decisions] < MOST_DECISIONS_TO_BUMP * conflicts());
  }
  noteGlue(glue);
  backtrack(draft.size === 1 ? 0 : state.variableOf(draft[1]).level);
  logClause(draft.items, draft.size);
  offerDraft(glue);
  const reason = draft.size === 1 ? state.NO_REASON : storeDraft(confined ? glue + options[Option.localGlue] : glue);
  watchNew();
  state.assign(draft[0], draft.size === 2 ? (draft[1] << 2) | state.BINARY : reason);
}

/** What was last found not due cannot become so without a conflict. */
let checkedAt: f64 = -1;

function doWhatIsDue(base: i32): boolean {
  if (checkedAt === conflicts()) return false;
  const began = ticks;
  const searched = began - simplifying;
  if (isReductionDue()) {
    reduce();
  } else if (isSwitchDue(searched)) {
    switchMode(searched);
  } else if (state.level > base && isRestartDue()) {
    if (inbox.size > 0) importClauses();
    else restart(base);
  } else if (stable && conflicts() >= nextRephase + options[Option.rephaseGap]) {
    backtrack(base);
    rephase();
    nextRephase = conflicts() + options[Option.rephaseGap] * counts[Count.rephases];
  } else if (isProbingDue(searched)) {
    runProbing(searched);
    simplifying += ticks - began;
  } else if (isEliminationDue(searched)) {
    runElimination(searched);
    simplifying += ticks - began;
  } else {
    checkedAt = conflicts();
    return false;
  }
  return true;
}

/** The assumptions behind a conflict; or those that made the assumption `denied` false, and it. */
function fail(conflict: i32, denied: i32): Answer {
  if (!confined) {
    if (denied === 0) see(conflict, 0);
    else core.push(denied);
    if (denied !== 0 && state.variableOf(denied).level > 0) mark(denied, SEEN);
    traceToDecisions(core);
  }
  backtrack(0);
  return Answer.unsatisfiable;
}
