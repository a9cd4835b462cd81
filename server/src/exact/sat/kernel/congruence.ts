// Congruence closure (Biere, Fazekas, Fleury and Froleyks, "Clausal Congruence Closure"): gates of one kind with
// equivalent inputs have equivalent outputs. Clause learning is slow to see that two copies of a circuit agree.
// The equivalences are added as binary clauses, for substitution to act on.
import { Count } from "../names";
import { addDerived, draft } from "./clauses";
import { sweep, tidy } from "./collect";
import { count, tick, ticks } from "./effort";
import { findChoices, findConjunctions, inputs } from "./gates";
import { free, Stack, STACK_WIDTH, stackAt, table } from "./memory";
import { connectAll } from "./occurrences";
import { logClause } from "./proof";
import { enlist, sortInto } from "./sort";
import { isActive, refuted, values, variables } from "./trail";

/** A gate is these fields, then its inputs. */
const OUTPUT = 0;
const IS_CHOICE = 1;
const ARITY = 2;
const INPUTS = 3;
const MOST_INPUTS = 100;

const gates = new Stack();
const queue = new Stack();
/** Chains of the hash table: pairs of a gate and the next pair. A gate is entered again whenever it changes. */
const entries = new Stack();
let buckets = table<i32>();
let bucketMask = 0;
/** By literal: an equivalent one nearer the representative, or 0. */
let parents = table<i32>();
/** By variable: the gates that it is an input of. */
let uses = table<i32>();

/** At level 0, with tidy clauses. */
export function closeCongruences(budget: i64): void {
  connectAll(true);
  const deadline = ticks + budget;
  uses = table<i32>(STACK_WIDTH * (variables + 1));
  for (let literal = 2 * variables + 1; literal >= 2 && ticks < deadline; literal--) {
    if (!isActive(literal)) continue;
    findConjunctions(literal, noteConjunction);
    if (literal & 1) findChoices(literal, noteChoice);
  }
  bucketMask = -1 >>> clz(queue.size | 1);
  buckets = table<i32>(bucketMask + 1);
  parents = table<i32>(2 * variables + 2);
  entries.pushPair(0, 0);
  while (queue.size > 0 && !refuted) match(queue.pop());

  for (let variable = 1; variable <= variables; variable++) stackAt(uses, variable).release();
  free(uses);
  free(buckets);
  free(parents);
  gates.release();
  queue.release();
  entries.release();
  sweep();
  tidy();
}

function noteConjunction(output: i32): boolean {
  if (inputs.size <= MOST_INPUTS) noteGate(output, false);
  return false;
}

function noteChoice(output: i32): boolean {
  // An exclusive or is found once for each of its inputs.
  if (inputs[1] !== (inputs[2] ^ 1) || inputs[0] < inputs[1]) noteGate(output, true);
  return false;
}

function noteGate(output: i32, isChoice: boolean): void {
  const gate = gates.size;
  queue.push(gate);
  gates.pushPair(output, i32(isChoice));
  gates.push(inputs.size);
  for (let i = 0; i < inputs.size; i++) {
    gates.push(inputs[i]);
    stackAt(uses, inputs[i] >> 1).push(gate);
  }
  tick(inputs.size);
}

function find(literal: i32): i32 {
  while (parents[literal] !== 0) literal = parents[literal];
  return literal;
}

function match(gate: i32): void {
  const isChoice = gates[gate + IS_CHOICE] !== 0;
  if (gates[gate + ARITY] === 0) return;
  if (!(isChoice ? normaliseChoice(gate) : normaliseConjunction(gate))) {
    gates[gate + ARITY] = 0;
    return;
  }
  const end = INPUTS + gates[gate + ARITY];
  let hash: u32 = 0;
  for (let i = IS_CHOICE; i < end; i++) hash = rotl<u32>((hash + gates[gate + i]) * 0x9e3779b1, 13);
  tick(2 + end);
  for (let entry = buckets[hash & bucketMask]; entry !== 0; entry = entries[entry + 1]) {
    const other = entries[entry];
    let same = IS_CHOICE;
    while (same < end && gates[gate + same] === gates[other + same]) same++;
    if (same < end) continue;
    if (other === gate) return;
    gates[gate + ARITY] = 0;
    return merge(gates[gate + OUTPUT], gates[other + OUTPUT], isChoice ? gates[gate + INPUTS] : 0);
  }
  entries.pushPair(gate, buckets[hash & bucketMask]);
  buckets[hash & bucketMask] = entries.size - 2;
}

/** Sorts the inputs, without repeats or true ones. Returns false if it is no gate any more. */
function normaliseConjunction(gate: i32): boolean {
  const output = gates[gate + OUTPUT];
  for (let i = 0; i < gates[gate + ARITY]; i++) enlist(find(gates[gate + INPUTS + i]), find(gates[gate + INPUTS + i]));
  sortInto(inputs);
  let arity = 0;
  for (let i = 0; i < inputs.size; i++) {
    const last = i === 0 ? 0 : inputs[i - 1];
    if (inputs[i] === (last ^ 1) || values[inputs[i]] < 0) {
      fix(output ^ 1);
      return false;
    }
    if (inputs[i] !== last && values[inputs[i]] === 0) gates[gate + INPUTS + arity++] = inputs[i];
  }
  gates[gate + ARITY] = arity;
  if (arity === 0) fix(output);
  if (arity === 1) merge(output, gates[gate + INPUTS], 0);
  return arity > 1;
}

/** The condition and the first branch become positive, and an exclusive or has its lesser variable first. */
function normaliseChoice(gate: i32): boolean {
  const given = find(gates[gate + INPUTS]);
  let condition = given & ~1;
  let then = find(gates[gate + INPUTS + 1 + (given & 1)]);
  const sign = then & 1;
  let otherwise = find(gates[gate + INPUTS + 2 - (given & 1)]) ^ sign;
  const output = gates[gate + OUTPUT] ^ sign;
  then ^= sign;
  if (then === otherwise || values[condition] !== 0) {
    merge(output, values[condition] < 0 ? otherwise : then, condition);
    return false;
  }
  if (then === (otherwise ^ 1) && then === condition) {
    logSplit(output, output, condition);
    fix(output);
    return false;
  }
  if (then === (otherwise ^ 1) && then < condition) {
    otherwise = condition ^ 1;
    condition = then;
    then = otherwise ^ 1;
  }
  gates[gate + OUTPUT] = output;
  gates[gate + INPUTS] = condition;
  gates[gate + INPUTS + 1] = then;
  gates[gate + INPUTS + 2] = otherwise;
  return true;
}

function fix(literal: i32): void {
  if (values[find(literal)] > 0) return;
  addDerived(find(literal), find(literal));
  requeue(find(literal), 0);
}

/** The equivalence must follow by propagation, once `split` has a value. */
function merge(first: i32, second: i32, split: i32): void {
  first = find(first);
  second = find(second);
  if (first === second) return;
  count(Count.congruent);
  for (let sign = 0; sign < 2; sign++) {
    logSplit(first ^ sign, second ^ sign ^ 1, split);
    addDerived(first ^ sign, second ^ sign ^ 1);
  }
  if (refuted) return;
  const keepsFirst = stackAt(uses, first >> 1).size >= stackAt(uses, second >> 1).size;
  const kept = keepsFirst ? first : second;
  const lost = first ^ second ^ kept;
  parents[lost] = kept;
  parents[lost ^ 1] = kept ^ 1;
  requeue(lost, kept);
}

function logSplit(first: i32, second: i32, split: i32): void {
  if (split === 0 || refuted) return;
  draft.size = 0;
  draft.push(first);
  if (second !== first) draft.push(second);
  if (split >> 1 === first >> 1 || split >> 1 === second >> 1) return;
  draft.push(split);
  logClause(draft.items, draft.size);
}

/** The gates that use a literal have changed. From now on they use `heir`, if there is one. */
function requeue(literal: i32, heir: i32): void {
  const list = stackAt(uses, literal >> 1);
  for (let i = 0; i < list.size; i++) {
    queue.push(list[i]);
    if (heir !== 0) stackAt(uses, heir >> 1).push(list[i]);
  }
  if (heir !== 0) list.release();
}
