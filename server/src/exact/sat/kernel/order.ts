// Which variable to decide next. The stable mode takes the most active in recent conflicts from a heap (VSIDS). The
// focused mode moves those of each conflict to the front of a queue, which is cheaper and forgets faster (Biere and
// Fröhlich, "Evaluating CDCL Variable Scoring Schemes").
import { tick } from "./effort";
import { Heap } from "./heap";
import { grown, Stack, table } from "./memory";
import { enlist, sortInto } from "./sort";
import { isActive, variables } from "./trail";

@unmanaged
class Link {
  before: i32 = 0;
  after: i32 = 0;
  /** Rises towards the front. */
  stamp: u32 = 0;
}

const DECAY = 0.95;

export let stable = false;
const activity = new Heap();
let increment: f64 = 1;
let links = table<i32>();
let front = 0;
/** Every variable nearer the front is assigned. */
let cursor = 0;
let stamps: u32 = 0;

export function growOrder(from: i32, to: i32): void {
  activity.grow(from, to);
  links = grown(links, 3 * from, 3 * to);
}

function linkOf(variable: i32): Link {
  return changetype<Link>(links.address(3 * variable));
}

/** At first, later variables come sooner. */
export function enterOrder(variable: i32): void {
  activity.scores[variable] = 1 - 1 / (variable as f64);
  if (stable) activity.insert(variable);
  enqueue(variable);
  cursor = variable;
}

function enqueue(variable: i32): void {
  const link = linkOf(variable);
  link.before = front;
  link.after = 0;
  link.stamp = ++stamps;
  linkOf(front).after = variable;
  front = variable;
}

function dequeue(variable: i32): void {
  const link = linkOf(variable);
  linkOf(link.before).after = link.after;
  linkOf(link.after).before = link.before;
  if (front === variable) front = link.before;
  if (cursor === variable) cursor = link.before;
}

/** At level 0. */
export function useMode(isStable: boolean): void {
  stable = isStable;
  for (let variable = 1; stable && variable <= variables; variable++)
    if (isActive(2 * variable)) activity.insert(variable);
  // Stamps start again, so that they never overflow, and what can no longer be decided leaves the queue.
  stamps = variables;
  for (let variable = front, stamp = stamps; variable !== 0; variable = linkOf(variable).before) {
    linkOf(variable).stamp = stamp--;
    if (!isActive(2 * variable)) dequeue(variable);
  }
  cursor = front;
  tick(variables);
}

export function onUnassigned(variable: i32): void {
  if (stable) activity.insert(variable);
  else if (linkOf(variable).stamp > linkOf(cursor).stamp) cursor = variable;
}

/** The variables of some literals, which must be in the queue. The list is reordered. */
export function bump(literals: Stack): void {
  tick(literals.size);
  if (stable) return raiseScores(literals);
  for (let i = 0; i < literals.size; i++) enlist(linkOf(literals[i] >> 1).stamp, literals[i]);
  sortInto(literals);
  for (let i = 0; i < literals.size; i++) {
    const variable = literals[i] >> 1;
    dequeue(variable);
    enqueue(variable);
    if (isActive(literals[i])) cursor = variable;
  }
}

function raiseScores(literals: Stack): void {
  for (let i = 0; i < literals.size; i++)
    activity.update(literals[i] >> 1, activity.scores[literals[i] >> 1] + increment);
  increment /= DECAY;
  if (increment < 1e150) return;
  for (let variable = 1; variable <= variables; variable++) activity.scores[variable] /= increment;
  increment = 1;
}

/** There must be an open variable. */
export function nextVariable(): i32 {
  if (stable) {
    for (; !isActive(2 * activity.top); tick(2)) activity.pop();
    return activity.top;
  }
  let steps = 0;
  for (; !isActive(2 * cursor); steps++) cursor = linkOf(cursor).before;
  tick(steps >> 2);
  return cursor;
}

export function priorityOf(variable: i32): f64 {
  return stable ? activity.scores[variable] : (linkOf(variable).stamp as f64);
}
