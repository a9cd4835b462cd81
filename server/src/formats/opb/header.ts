// What an OPB file declares: the count line, `* #variable= 3 #constraint= 2`, and integer variables.
import { type LinearProblem, RELATIONS } from "../../model/problem";
import { type Count, type Found, type HeaderCounts, withinLimit } from "../counts";
import type { Fix, Span } from "../diagnostic";
import { replace, type Reporter } from "../reporter";
import { asBuffer, lineEnd, quote, skipSpace } from "../text";
import { END, NAME, OpbScanner, SEMICOLON } from "./scanner";
import type { Variables } from "./variables";

export interface CountLine extends Span, HeaderCounts {}

const COMMENTS_SEARCHED = 100;

/** Looks among the comments that open the file. `found` is asked once the whole file has been read. */
export function readCountLine(bytes: Uint8Array, reporter: Reporter, found: () => Found): CountLine | undefined {
  let start = skipSpace(bytes, 0);
  for (let lines = 0; lines < COMMENTS_SEARCHED && bytes[start] === "*".charCodeAt(0); lines++) {
    const end = lineEnd(bytes, start);
    const text = asBuffer(bytes).toString("latin1", start, Math.min(end, start + 1000));
    if (/^\*\s*#(variable|constraint)s?\s*=/.test(text)) {
      const line = { start, end };
      const variables = countIn(text, /#variables?\s*=\s*(\d+)(?!\S)/, start);
      const constraints = countIn(text, /#constraints?\s*=\s*(\d{1,15})(?!\S)/, start);
      if (!variables || !constraints) {
        const severity = reporter.strict ? "error" : "warning";
        const wording = (): [string, ...Fix[]] => {
          const counts = `#variable= ${variables?.value ?? found().variables} #constraint= ${constraints?.value ?? found().constraints}`;
          const others = text.replace(/^\*|#(variable|constraint)s?\s*=\s*[^#\s]*/g, "").trim();
          const fix = replace(`Write '* ${counts}'`, line, `* ${counts} ${others}`.trimEnd());
          const fixes = /^[ -~]{0,999}$/.test(text.trimEnd()) ? reporter.unlessFaulty(fix) : [];
          return ["the count line should read '* #variable= N #constraint= M'", ...fixes];
        };
        reporter.add("bad-header", line, wording, severity);
      } else if (start > 0 && reporter.strict) {
        reporter.once("dialect", line, "the count line must be the first line");
      }
      return { ...line, variables: withinLimit(reporter, variables), constraints };
    }
    start = skipSpace(bytes, end);
  }
  return undefined;
}

function countIn(text: string, pattern: RegExp, offset: number): Count | undefined {
  const match = pattern.exec(text);
  if (!match) return undefined;
  const end = offset + match.index + match[0].length;
  return { start: end - match[1].length, end, value: Number(match[1]) };
}

// `int v1, v2;` in the LP-like dialect declares integers. They are 0-1 variables only if a bound says so.

/** `starts` are the offsets just after each `int`. */
export function reviewIntegers(
  bytes: Uint8Array,
  starts: readonly number[],
  problem: LinearProblem,
  variables: Variables,
  reporter: Reporter,
): void {
  if (starts.length === 0) return;
  const most = upperBounds(problem);
  for (const start of starts) {
    for (const token = new OpbScanner(bytes, start); token.next() !== END && token.kind !== SEMICOLON;) {
      const variable = token.kind === NAME ? variables.find(bytes, token.nameStart, token.end) : 0;
      if (variable === 0 || most[variable] < 2) continue;
      const name = quote(variables.name(variable));
      if (most[variable] === Infinity) {
        reporter.add(
          "integer-variable",
          token,
          `${name} is declared an integer without an upper bound; it is read as 0 or 1`,
        );
      } else {
        const message = `${name} is an integer up to ${Math.floor(most[variable])}; Walkbench reads only 0-1 variables`;
        reporter.add("integer-variable", token, message, "error");
      }
    }
  }
}

/** For each variable, the least upper bound that a constraint on it alone gives. */
function upperBounds({ variables, offsets, literals, coefficients, relations, bounds }: LinearProblem): Float64Array {
  const most = new Float64Array(variables + 1).fill(Infinity);
  for (let c = 0; c < relations.length; c++) {
    const variable = literals[offsets[c]];
    if (offsets[c + 1] - offsets[c] !== 1 || variable < 0 || variable > variables) continue;
    const coefficient = coefficients.values[offsets[c]];
    const relation = RELATIONS[relations[c]];
    if (coefficient === 0 || (relation !== "=" && !relation.startsWith(coefficient > 0 ? "<" : ">"))) continue;
    const margin = relation.endsWith("=") ? 0 : Math.sign(coefficient);
    most[variable] = Math.min(most[variable], (bounds.values[c] - margin) / coefficient);
  }
  return most;
}
