// What can be said of a CNF or WCNF only once all of it is read.
import { counted } from "../../base/numbers";
import { exactAt, type Integers } from "../../model/integers";
import type { Found } from "../counts";
import { insert, NOT_COUNTED, type Reporter } from "../reporter";
import { lineEnd, lineStart, newlineOf, textOf } from "../text";
import type { Header } from "./header";
import { clauseEnd } from "./rescan";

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
  const line = `p cnf ${found.variables} ${found.constraints}`;
  const size = `${counted(found.variables, "variable")} and ${counted(found.constraints, "clause")}`;
  reporter.add("missing-header", { start, end: clauseEnd(bytes, start, lineEnd(bytes, start), false) }, () => [
    `there is no 'p cnf' header; the file is read as CNF with ${size}`,
    insert(`Add '${line}'`, lineStart(bytes, start), line + newlineOf(bytes)),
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
