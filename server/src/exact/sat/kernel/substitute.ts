// Equivalent literals: those on a cycle of binary implications. One of them replaces the others, except frozen ones.
// The cycles are the strongly connected components (Tarjan, "Depth-First Search and Linear Graph Algorithms").
import { Count } from "../names";
import { addDerived, addDraft, clauseAt, clauses, discard, draft, GARBAGE, watchesOf } from "./clauses";
import { sweep, tidy } from "./collect";
import { count, tick } from "./effort";
import { free, Stack, Table, table } from "./memory";
import { keepLiteral, keepWitness } from "./reconstruct";
import { BINARY, isActive, removeVariable, trailSize, variableOf, variables } from "./trail";

const DONE = i32.MAX_VALUE;

/** Pairs of a literal and how far its implications have been followed. */
const path = new Stack();
const open = new Stack();

/** At level 0, with tidy clauses. Returns whether it changed them. */
export function substitute(): boolean {
  const units = trailSize;
  const representatives = table<i32>(2 * variables + 2);
  findComponents(representatives);
  let changed = false;
  for (let literal = 2; literal < 2 * variables + 2; literal += 2) {
    const other = representatives[literal];
    if (other === 0 || other === literal || trailSize > units || variableOf(literal).frozen) continue;
    for (let sign = 0; sign < 2; sign++) {
      keepWitness(literal ^ sign);
      keepLiteral(other ^ sign ^ 1);
    }
    removeVariable(literal);
    count(Count.substituted);
    changed = true;
  }
  if (changed) rewrite(representatives);
  free(representatives);
  if (changed) sweep();
  return tidy() && changed;
}

/** Adds pairs of a literal and the one that would replace it, frozen or not. At level 0, with tidy clauses. */
export function listEquivalences(pairs: Stack): void {
  const representatives = table<i32>(2 * variables + 2);
  findComponents(representatives);
  for (let literal = 2; literal < 2 * variables + 2; literal += 2) {
    const other = representatives[literal];
    if (other !== 0 && other !== literal) pairs.pushPair(literal, other);
  }
  free(representatives);
}

function findComponents(representatives: Table<i32>): void {
  const order = table<i32>(2 * variables + 2);
  const reach = table<i32>(2 * variables + 2);
  let visited = 0;
  for (let root = 2; root < 2 * variables + 2; root++) {
    if (order[root] === 0 && isActive(root)) path.pushPair(root, 0);
    while (path.size > 0) {
      let next = path.pop();
      const literal = path.pop();
      if (order[literal] === 0) {
        order[literal] = ++visited;
        reach[literal] = visited;
        open.push(literal);
      }
      const list = watchesOf(literal ^ 1);
      for (; next < list.size; next += 2) {
        if ((list[next + 1] & BINARY) === 0) continue;
        if (order[list[next]] === 0) break;
        reach[literal] = min(reach[literal], reach[list[next]]);
      }
      tick(2);
      if (next < list.size) {
        path.pushPair(literal, next);
        path.pushPair(list[next], 0);
      } else if (reach[literal] === order[literal]) {
        closeComponent(literal, representatives, reach);
      }
    }
  }
  free(order);
  free(reach);
}

/** A component and its negation choose the same variable: a frozen one if there is one, and the least. */
function closeComponent(root: i32, representatives: Table<i32>, reach: Table<i32>): void {
  let start = open.size;
  let chosen = root;
  do {
    const literal = open[--start];
    const frozen = variableOf(literal).frozen;
    if (frozen === variableOf(chosen).frozen ? literal < chosen : frozen) chosen = literal;
  } while (open[start] !== root);
  while (open.size > start) {
    const literal = open.pop();
    representatives[literal] = chosen;
    reach[literal] = DONE;
    // It implies its own negation and the other way round, so the next propagation ends in a conflict.
    if (literal === (chosen ^ 1)) addDerived(literal, literal);
  }
}

function rewrite(representatives: Table<i32>): void {
  tick(clauses.size);
  for (let i = 0, end = clauses.size; i < end; i++) {
    const clause = clauseAt(clauses[i]);
    let changes = false;
    draft.size = 0;
    for (let j = 0; j < clause.size; j++) {
      const removed = variableOf(clause[j]).removed;
      draft.push(removed ? representatives[clause[j]] : clause[j]);
      if (removed) changes = true;
    }
    if (!changes || clause.has(GARBAGE)) continue;
    discard(clause);
    addDraft(clause.glue, true);
  }
}
