// What can be said of a CNF or WCNF only once all of it is read.
import { counted } from "../../base/numbers";
import { exactAt, type Integers } from "../../model/integers";
import type { Found } from "../counts";
import type { Fix, Span } from "../diagnostic";
import { MAX_VARIABLES } from "../limits";
import type { Written } from "../reading";
import { insert, NOT_COUNTED, replace, type Reporter } from "../reporter";
import { lineEnd, lineStart, newlineOf, textOf, withItsSpace } from "../text";
import type { Header } from "./header";
import { DimacsScanner, END, NUMBER } from "./scanner";

const COUNTING_COMMENT = /^c\s+(t\s+p?w?mc\s*$|p\s+(weight|show)\s+-?\d|ind(\s+\d+)+\s*$)/;
const COUNTING_INITIALS = [...Buffer.from("tpi")];

/** An empty WCNF is valid in the 2022 form. */
export function reportEmpty(bytes: Uint8Array, weighted: boolean, reporter: Reporter): void {
  const message = "the file has no header and no clauses";
  reporter.add("empty-file", { start: 0, end: lineEnd(bytes, 0) }, message, weighted ? "warning" : "error");
  reporter.caveats.push(message);
}

/** `start` is that of the first clause. */
export function reportMissingHeader(bytes: Uint8Array, start: number, found: Found, reporter: Reporter): void {
  const line = `p cnf ${found.variables} ${found.meant}`;
  const add = insert(`Add '${line}'`, lineStart(bytes, start), line + newlineOf(bytes));
  const size = `${counted(found.variables, "variable")} and ${counted(found.constraints, "clause")}`;
  reporter.add("missing-header", { start, end: clauseEnd(bytes, start, lineEnd(bytes, start), false) }, () => [
    `there is no 'p cnf' header; the file is read as CNF with ${size}`,
    ...(found.meant === undefined ? [] : reporter.unlessFaulty(add)),
  ]);
}

export function reviewTop({ top }: Header, weights: Integers, reporter: Reporter): void {
  if (!top) return;
  let small = 0;
  let sum = 0n;
  for (let c = 0; c < weights.values.length; c++) {
    const weight = weights.values[c];
    if (small + weight <= Number.MAX_SAFE_INTEGER) small += Math.max(weight, 0);
    else sum += exactAt(weights, c);
  }
  sum += BigInt(small);
  const message = `top should exceed the sum of the soft weights, ${sum}; hard clauses are kept hard`;
  if (sum >= top.value) reporter.add("low-top", top, message);
}

/** Notes the first comment that asks a model counter for something. */
export function reviewComments(bytes: Uint8Array, comments: Int32Array, reporter: Reporter): void {
  for (let i = 0; i < comments.length; i += 2) {
    const comment = { start: comments[i], end: comments[i + 1] };
    if (COUNTING_INITIALS.includes(bytes[comment.start + 2]) && COUNTING_COMMENT.test(textOf(bytes, comment, 200))) {
      return reporter.add("model-counting", comment, NOT_COUNTED);
    }
  }
}

// Finds the places of a clause's parts by scanning it again.

/** A scanner that stands before the clause's first literal. */
function afterWeight(bytes: Uint8Array, start: number, weighted: boolean): DimacsScanner {
  const token = new DimacsScanner(bytes, start);
  if (weighted) token.next();
  return token;
}

export function clauseEnd(bytes: Uint8Array, start: number, limit: number, weighted: boolean): number {
  const token = afterWeight(bytes, start, weighted);
  let end = token.end;
  while (token.next() !== END && token.start < limit && !token.is("%")) {
    end = token.end;
    if (token.kind === NUMBER && token.value === 0) break;
  }
  return end;
}

export function* clauseLiterals(bytes: Uint8Array, start: number, limit: number, weighted: boolean): Iterable<Written> {
  for (const token = afterWeight(bytes, start, weighted); token.next() !== END && token.start < limit;) {
    if (token.kind !== NUMBER) continue;
    if (token.value === 0) return;
    const variable = Math.abs(token.value);
    if (variable <= MAX_VARIABLES) yield { start: token.start, end: token.end, variable, negated: token.value < 0 };
  }
}

/** Remarks on a clause in which some variable occurs twice. */
export function reportRepeats(
  bytes: Uint8Array,
  clause: Span,
  literals: Iterable<Written>,
  reporter: Reporter,
  removal: () => Fix,
  ifSure: (fix: Fix) => Fix[],
): void {
  const seen = new Set<number>();
  let opposed = false;
  for (const written of literals) {
    const { variable, negated } = written;
    const literal = negated ? -variable : variable;
    if (seen.has(literal)) {
      reporter.add("repeated-literal", written, () => [
        `${literal} is already in this clause`,
        ...ifSure(replace("Drop the repeated literal", withItsSpace(bytes, written), "")),
      ]);
    } else if (seen.has(-literal) && !opposed) {
      opposed = true;
      reporter.add("tautology", clause, () => [
        `this clause always holds: it has both ${variable} and -${variable}`,
        ...ifSure(removal()),
      ]);
    }
    // A Set holds at most 2^24 entries.
    if (seen.size < 1 << 23) seen.add(literal);
  }
}
