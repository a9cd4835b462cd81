// The literals of any reason as a span of memory, and the marks that analyses leave on variables.
import { Option } from "../names";
import { clauseAt } from "./clauses";
import { options } from "./effort";
import { grown, Stack, Table, table } from "./memory";
import { explainRow, rowOf } from "./rows";
import { BINARY, CLAUSE, NO_REASON, ROW, trail, variableOf } from "./trail";

/** How far minimisation looks behind a literal. */
export const MOST_DEPTH = 200;

export const SEEN: u8 = 1;
/** Literals whose variables have marks. */
export const marked = new Stack();
/** Set by `open`. A clause's span holds the literal that it implies, and the others' do not. */
export let spanStart: usize = 0;
export let spanEnd: usize = 0;
/** Room for a short explanation at each depth, then for one of any length. */
let explanations = table<i32>();

export function growReasons(from: i32, to: i32): void {
  const short = (MOST_DEPTH + 1) * options[Option.longRow];
  explanations = grown(explanations, from === 0 ? 0 : short + from, short + to);
}

/** With a `depth` above 0 the span outlasts calls at other depths, and the reason must not be a long row. */
export function open(reason: i32, implied: i32, depth: i32 = 0): void {
  if ((reason & 3) === CLAUSE) {
    const clause = inline.always(clauseAt(reason));
    spanStart = clause.literals.address(0);
    spanEnd = clause.literals.address(clause.size);
    return;
  }
  const out = changetype<Table<i32>>(explanations.address((MOST_DEPTH + 1 - depth) * options[Option.longRow]));
  out[0] = reason >>> 2;
  spanStart = out.address(0);
  spanEnd = out.address((reason & 3) === BINARY ? 1 : explainRow(rowOf(reason), implied, out));
}

/** Whether it is worth looking behind. */
export function isShort(reason: i32): boolean {
  return reason !== NO_REASON && ((reason & 3) !== ROW || rowOf(reason).size <= options[Option.longRow]);
}

export function mark(literal: i32, flag: u8): void {
  const variable = inline.always(variableOf(literal));
  if (variable.mark === 0) marked.push(literal);
  variable.mark |= flag;
}

export function unmarkAll(): void {
  while (marked.size > 0) variableOf(marked.pop()).mark = 0;
}

/** Marks the literals of a reason as `SEEN`, except those of level 0. */
export function see(reason: i32, implied: i32): void {
  open(reason, implied);
  for (let at = spanStart; at < spanEnd; at += 4) if (variableOf(load<i32>(at)).level > 0) mark(load<i32>(at), SEEN);
}

/** Follows what is marked back to decisions, lists them, and clears the marks. */
export function traceToDecisions(decisions: Stack): void {
  for (let i = 0; i < marked.size; i++) {
    const variable = variableOf(marked[i]);
    const reason = variable.reason;
    if (reason === NO_REASON) decisions.push(trail[variable.place]);
    else see(reason, trail[variable.place]);
  }
  unmarkAll();
}
