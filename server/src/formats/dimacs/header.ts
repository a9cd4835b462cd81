// The `p` line.
import { type Count, type HeaderCounts, withinLimit } from "../counts";
import type { Span } from "../diagnostic";
import { exactValue } from "../numbers";
import type { Reporter } from "../reporter";
import { quoteSpan, textOf } from "../text";
import { DimacsScanner, END, NUMBER } from "./scanner";

export interface Header extends Span, HeaderCounts {
  readonly weighted: boolean;
  /** The weight that marks a hard clause. */
  readonly top?: Span & { readonly value: number | bigint };
}

/** Reads the line whose `p` is at `start`. */
export function readHeader(bytes: Uint8Array, start: number, reporter: Reporter): Header {
  const opening = /^p[ \t]+(w?cnf)(?!\S)/i.exec(textOf(bytes, { start, end: bytes.length }, 200));
  const weighted = opening?.[1].toLowerCase() === "wcnf";
  const form = weighted ? "'p wcnf VARIABLES CLAUSES TOP'" : "'p cnf VARIABLES CLAUSES'";
  let end = start + (opening?.[0].length ?? 1);
  const numbers: Count[] = [];
  let fault: Span | undefined;
  for (const token = new DimacsScanner(bytes, end); token.next() !== END && !token.afterBreak; end = token.end) {
    if (token.kind !== NUMBER || token.value < 0 || numbers.length === (weighted ? 3 : 2)) fault ??= token.span;
    else if (!fault) numbers.push({ ...token.span, value: token.value });
  }
  if (fault && opening) {
    const found = quoteSpan(bytes, fault);
    reporter.add("bad-header", fault, `unexpected ${found} in the header, which should read ${form}`);
  } else if (!opening || numbers.length < 2) {
    reporter.add("bad-header", { start, end }, `the header is incomplete; it should read ${form}`);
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
