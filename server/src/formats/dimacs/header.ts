// The `p` line.
import { type Count, type Found, type HeaderCounts, withinLimit } from "../counts";
import type { Fix, Span } from "../diagnostic";
import { exactValue } from "../numbers";
import { replace, type Reporter } from "../reporter";
import { quoteSpan, textOf } from "../text";
import { DimacsScanner, END, NUMBER } from "./scanner";

export interface Header extends Span, HeaderCounts {
  readonly weighted: boolean;
  /** The weight that marks a hard clause. */
  readonly top?: Span & { readonly value: number | bigint };
}

/** The format's name, or its letters in another order or with one of them lost or doubled. `dnf` is no slip. */
const OPENING = /^p[ \t]+([wcnf]{2,5})(?!\S)/i;

/** Reads the line whose `p` is at `start`. `found` is asked once the whole file has been read. */
export function readHeader(bytes: Uint8Array, start: number, reporter: Reporter, found: () => Found): Header {
  const opening = OPENING.exec(textOf(bytes, { start, end: bytes.length }, 200));
  const weighted = /w/i.test(opening?.[1] ?? "");
  const format = weighted ? "wcnf" : "cnf";
  const form = weighted ? "'p wcnf VARIABLES CLAUSES TOP'" : "'p cnf VARIABLES CLAUSES'";
  let end = start + (opening?.[0].length ?? 1);
  const numbers: Count[] = [];
  let fault: Span | undefined;
  for (const token = new DimacsScanner(bytes, end); token.next() !== END && !token.afterBreak; end = token.end) {
    if (token.kind !== NUMBER || token.value < 0 || numbers.length === (weighted ? 3 : 2)) fault ??= token.span;
    else if (!fault) numbers.push({ ...token.span, value: token.value });
  }
  const line = { start, end };
  const isMisspelt = opening && opening[1].toLowerCase() !== format;
  const mended = (): Fix[] => (opening ? mendedHeader(bytes, line, format, found(), reporter) : []);
  if (fault && opening) {
    const message = `unexpected ${quoteSpan(bytes, fault)} in the header, which should read ${form}`;
    reporter.add("bad-header", fault, () => [message, ...mended()]);
  } else if (!opening || numbers.length < 2) {
    reporter.add("bad-header", line, () => [`the header is incomplete; it should read ${form}`, ...mended()]);
  } else if (isMisspelt) {
    reporter.add("bad-header", line, () => [`the header should read ${form}`, ...mended()]);
  } else if (opening[0] !== opening[0].toLowerCase()) {
    reporter.once("dialect", { start, end }, "most solvers want the header in lower case");
  }
  const [variables, constraints, top] = opening ? numbers : [];
  const plausible = constraints && Number.isSafeInteger(constraints.value);
  if (constraints && !plausible) reporter.add("limit-exceeded", constraints, "no file can hold this many clauses");
  return {
    start,
    end,
    weighted,
    variables: withinLimit(reporter, variables),
    constraints: plausible ? constraints : undefined,
    top: top && { ...top, value: exactValue(bytes, top, reporter) },
  };
}

/** The counts that were typed stay, so that they are still held against the body. Those that are missing are counted. */
function mendedHeader(bytes: Uint8Array, line: Span, format: string, found: Found, reporter: Reporter): Fix[] {
  const words = textOf(bytes, line, 200)
    .split(/[\s,;]+/)
    .filter(Boolean)
    .slice(2);
  if (format === "cnf" && words.length === 3 && words[2] === "0") words.pop();
  if (!words.every((word) => /^\d+$/.test(word)) || words.length > (format === "cnf" ? 2 : 3)) return [];
  const write = (counts: readonly unknown[]): Fix => {
    const text = ["p", format, ...counts].join(" ");
    return replace(`Write '${text}'`, line, text);
  };
  if (words.length >= 2) return [write(words)];
  // A lone number in a WCNF header may be its top, which nothing can be counted to confirm.
  if (format === "wcnf" || found.meant === undefined) return [];
  return reporter.unlessFaulty(write([found.variables, found.meant]));
}
