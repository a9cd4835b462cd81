// Makes a learnt clause shorter. The literals of one level give way to their unique implication point, if that needs
// no new literal from below (Fleury and Biere, "Efficient All-UIP Learned Clause Minimization"). Where that fails, a
// literal goes if the others imply it (Sörensson and Biere, "Minimizing Learned Clauses").
import { Count } from "../names";
import { draft } from "./clauses";
import { count, tick } from "./effort";
import { grown, Stack, table } from "./memory";
import { isShort, mark, MOST_DEPTH, open, spanEnd, spanStart } from "./reasons";
import { enlist, sortInto } from "./sort";
import { trail, variableOf } from "./trail";

/** It is in the clause, or the clause's literals imply it. */
const IMPLIED: u8 = 2;
const NOT_IMPLIED: u8 = 4;
const IN_BLOCK: u8 = 8;

/** By level: one more than the earliest place of the clause's literals, or 0 if it has none there. */
let earliest = table<i32>();
const sorted = new Stack();
const block = new Stack();

export function growShrinking(from: i32, to: i32): void {
  earliest = grown(earliest, from, to + 1);
}

/** The first literal of the draft stays. The others end up by falling level. Returns the number of their levels. */
export function shrinkDraft(): i32 {
  for (let i = 1; i < draft.size; i++) enlist(~variableOf(draft[i]).place, draft[i]);
  sortInto(sorted);
  for (let i = 0; i < sorted.size; i++) {
    const variable = variableOf(sorted[i]);
    variable.mark |= IMPLIED;
    earliest[variable.level] = variable.place + 1;
  }
  draft.size = 1;
  let levels = 0;
  for (let start = 0, end = 0; start < sorted.size; start = end) {
    const level = variableOf(sorted[start]).level;
    while (end < sorted.size && variableOf(sorted[end]).level === level) end++;
    const point = end - start === 1 ? sorted[start] : implicationPoint(start, end, level);
    if (point !== 0) draft.push(point);
    for (let i = start; point === 0 && i < end; i++) if (!followsFromClause(sorted[i], 1)) draft.push(sorted[i]);
    earliest[level] = 0;
    levels++;
  }
  return levels;
}

/** The one false literal that stands for `sorted[start..end)`, or 0. */
function implicationPoint(start: i32, end: i32, level: i32): i32 {
  for (let i = start; i < end; i++) enterBlock(sorted[i]);
  let point = 0;
  for (let place = variableOf(sorted[start]).place, resolved = 0; ; place--) {
    const literal = trail[place];
    if ((variableOf(literal).mark & IN_BLOCK) === 0) continue;
    if (block.size - resolved++ === 1) point = literal ^ 1;
    if (point !== 0 || !resolveInBlock(literal, level)) break;
  }
  for (let i = 0; i < block.size; i++) variableOf(block[i]).mark &= ~IN_BLOCK;
  block.size = 0;
  if (point !== 0) count(Count.shrunk);
  return point;
}

function enterBlock(literal: i32): void {
  variableOf(literal).mark |= IN_BLOCK;
  block.push(literal);
}

function resolveInBlock(implied: i32, level: i32): boolean {
  const reason = variableOf(implied).reason;
  if (!isShort(reason)) return false;
  inline.always(open(reason, implied));
  tick(1);
  for (let at = spanStart, end = spanEnd; at < end; at += 4) {
    const literal = load<i32>(at);
    const variable = variableOf(literal);
    if (variable.level !== level) {
      if (!isImplied(literal, 1)) return false;
    } else if ((variable.mark & IN_BLOCK) === 0) {
      enterBlock(literal);
    }
  }
  return true;
}

function isImplied(literal: i32, depth: i32): boolean {
  const variable = variableOf(literal);
  if (variable.level === 0 || (variable.mark & IMPLIED) !== 0) return true;
  const first = earliest[variable.level];
  if ((variable.mark & NOT_IMPLIED) !== 0 || first === 0 || variable.place < first || depth > MOST_DEPTH) return false;
  const follows = followsFromClause(literal, depth);
  mark(literal, follows ? IMPLIED : NOT_IMPLIED);
  return follows;
}

function followsFromClause(falsified: i32, depth: i32): boolean {
  const reason = variableOf(falsified).reason;
  if (!isShort(reason)) return false;
  inline.always(open(reason, falsified ^ 1, depth));
  tick(1);
  for (let at = spanStart, end = spanEnd; at < end; at += 4) {
    const literal = load<i32>(at);
    if (literal !== (falsified ^ 1) && !isImplied(literal, depth + 1)) return false;
  }
  return true;
}
