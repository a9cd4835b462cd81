// When to restart. The focused mode does whenever recent clauses are poor (Audemard and Simon, "Refining Restarts
// Strategies for SAT and UNSAT"); the stable mode seldom does. The modes take turns with equal work.
import { Count, Option } from "../names";
import { backtrack } from "./backtrack";
import { conflicts, count, counts, options } from "./effort";
import { nextVariable, priorityOf, stable, useMode } from "./order";
import { level, levelStarts, trail } from "./trail";

const MARGIN = 1.1;
export const BOTH_MODES = 0;
export const ONLY_STABLE = 2;

let focusedConflicts: f64 = 0;
let recentGlue: f64 = 0;
export let usualGlue: f64 = 0;
let nextRestart: f64 = 0;
/** Knuth's reluctant doubling, which gives the Luby sequence. */
let lubyRound = 1;
let luby = 1;
/** In ticks of search: the length of the first mode, and the end of this one. */
let firstMode: i64 = 0;
let modeEnd: i64 = 0;

export function noteGlue(glue: i32): void {
  if (stable) return;
  focusedConflicts++;
  recentGlue += (glue - recentGlue) / min<f64>(focusedConflicts, 33);
  usualGlue += (glue - usualGlue) / min<f64>(focusedConflicts, 1e5);
}

export function isRestartDue(): boolean {
  return conflicts() >= nextRestart && (stable || recentGlue > MARGIN * usualGlue);
}

/** Keeps the decisions that would be made again (van der Tak, Ramos and Heule, "Reusing the Assignment Trail"). */
export function restart(base: i32): void {
  count(Count.restarts);
  const priority = priorityOf(nextVariable());
  let kept = base;
  while (kept < level && priorityOf(trail[levelStarts[kept]] >> 1) > priority) kept++;
  backtrack(kept);
  if (stable) {
    const isLast = (lubyRound & -lubyRound) === luby || luby >= 1024;
    lubyRound += i32(isLast);
    luby = isLast ? 1 : 2 * luby;
  }
  scheduleRestart();
}

function scheduleRestart(): void {
  const focusedGap = options[Option.restartGap] + Math.log10(counts[Count.restarts] + 9) - 1;
  nextRestart = conflicts() + (stable ? ((luby * options[Option.stableRestart]) as f64) : Math.floor(focusedGap));
}

export function isSwitchDue(searched: i64): boolean {
  const modes = options[Option.modes];
  if (modes !== BOTH_MODES) return stable !== (modes === ONLY_STABLE);
  return firstMode === 0 ? conflicts() >= options[Option.modeConflicts] : searched >= modeEnd;
}

export function switchMode(searched: i64): void {
  count(Count.modes);
  if (firstMode === 0) firstMode = searched + 1;
  const round = Math.floor(counts[Count.modes] / 2) + 1;
  modeEnd = searched + (((firstMode as f64) * round * Math.pow(Math.log10(round + 9), 4)) as i64);
  backtrack(0);
  useMode(!stable);
  lubyRound = 1;
  luby = 1;
  scheduleRestart();
}
