// Text that is no part of any clause. Each `take` function reports what it finds, and moves the scanner past it.
import type { Fix, Span } from "../diagnostic";
import { plainCharacters, reportDecimal } from "../numbers";
import { insert, replace, type Reporter } from "../reporter";
import { lineEnd, quoteSpan, textOf, withItsSpace } from "../text";
import { DimacsScanner, END, NUMBER } from "./scanner";

const ENDING_TOKENS = 4;

/** Takes a `%` or a `0` as the file's ending, if nothing but zeros follows it. */
export function takeEnding(bytes: Uint8Array, token: DimacsScanner, reporter: Reporter): boolean {
  const first = token.span;
  const rest = new DimacsScanner(bytes, token.end);
  const strays = [first];
  while (rest.next() !== END) {
    if (strays.push(rest.span) > ENDING_TOKENS || !(rest.is("%") || (rest.kind === NUMBER && rest.value === 0)))
      return false;
  }
  const message = token.is("%")
    ? "SATLIB's % ending is read as the end of the file; most solvers refuse it"
    : "this 0 follows the last declared clause; it is read as a leftover, not as an empty clause";
  const all = withItsSpace(bytes, { start: first.start, end: strays[strays.length - 1].end });
  reporter.add("stray-ending", first, () => [message, replace("Remove it", all, "")]);
  while (token.next() !== END);
  return true;
}

/** A line that starts with a word and does not end in 0 is no clause, and gets one error rather than one a word. */
export function takeStrayLine(bytes: Uint8Array, token: DimacsScanner, reporter: Reporter): boolean {
  const line = { start: token.start, end: lineEnd(bytes, token.start) };
  const opening = textOf(bytes, line, 8);
  const closed = /[\s,]0[\s;,.]*$/.test(textOf(bytes, { start: Math.max(line.start, line.end - 50), end: line.end }));
  const otherComment = /^(#|%|\/\/|\*)/.test(opening);
  if (!otherComment && (closed || /^[-+.\d\u2010-\u2015\u2212\s]/.test(opening))) return false;
  token.end = line.end;
  reporter.add("unexpected-token", line, () => [
    `${quoteSpan(bytes, line)} is not a clause; a comment starts with c`,
    insert("Make the line a comment", line.start, "c "),
  ]);
  return true;
}

/** A word where a literal or a weight should be. */
export function reportWord(
  bytes: Uint8Array,
  word: Span,
  isWeight: boolean,
  fix: Fix | undefined,
  reporter: Reporter,
): void {
  if (isWeight && /^\+?(\d+[.,]?\d*|\.\d+)(e[+-]?\d+)?$/i.test(textOf(bytes, word, 100))) {
    return reportDecimal(bytes, word, reporter, "weights");
  }
  if (word.end === bytes.length && textOf(bytes, word, 2) === "-") {
    return reporter.add("truncated", word, "the file ends in the middle of a literal");
  }
  reporter.add(isWeight ? "bad-weight" : "bad-literal", word, () => [
    `expected ${isWeight ? "a weight or h" : "a literal or 0"}, but found ${quoteSpan(bytes, word)}`,
    ...(fix ? [fix] : plainCharacters(bytes, word)),
  ]);
}

// Formats that look like DIMACS CNF but mean something else. Skipping their extra lines would change the problem.

const BY_HEADER: Readonly<Record<string, string>> = {
  inccnf: "incremental CNF (iCNF)",
  knf: "KNF (CNF with cardinality constraints)",
  gcnf: "group CNF (GCNF)",
  "cnf+": "CNF+ (CNF with cardinality constraints)",
  "wcnf+": "WCNF+ (WCNF with cardinality constraints)",
  xnf: "CNF with XOR clauses",
  edge: "a DIMACS graph",
  col: "a DIMACS graph",
  sat: "a DIMACS formula that is not in clause form",
};

const BY_LINE: readonly (readonly [RegExp, string])[] = [
  [/^[aed](\s+\d+)+\s*$/, "QDIMACS (a quantified formula)"],
  [/^a(\s+-?\d+)+\s*$/, BY_HEADER.inccnf],
  [/^x\s*-?\d+\s/, BY_HEADER.xnf],
  [/^k\s+\d+\s+-?\d/, BY_HEADER.knf],
  [/^\{\d+\}/, BY_HEADER.gcnf],
  [/^w\s+-?\d+\s+[-\d.]/, "weighted model counting input (Cachet)"],
];

/** Says so if a word, which may be the first of its line, gives another format away. */
export function reportRelative(bytes: Uint8Array, word: Span, leads: boolean, reporter: Reporter): boolean {
  const span = leads ? { start: word.start, end: lineEnd(bytes, word.start) } : word;
  const text = textOf(bytes, span, 200);
  const format = leads ? formatOfLine(text) : /^[<>]=$/.test(text) && BY_HEADER["cnf+"];
  if (format) reporter.add("unsupported-format", span, `this is ${format}, which Walkbench does not solve`);
  return Boolean(format);
}

function formatOfLine(line: string): string | undefined {
  const kind = /^p\s+(\S+)/.exec(line)?.[1];
  if (kind !== undefined) return Object.hasOwn(BY_HEADER, kind) ? BY_HEADER[kind] : undefined;
  return BY_LINE.find(([pattern]) => pattern.test(line))?.[1];
}
