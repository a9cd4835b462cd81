// Collects a parser's diagnostics. It counts all of them and words only those that will be shown.
import { counted, grouped } from "../base/numbers";
import type { Diagnostic, Diagnostics, Fix, Severity, Span } from "./diagnostic";

/** Each code with its severity, and its severity under the competitions' rules. docs/formats.md explains them. */
export const CODES = {
  "unsupported-format": ["error", "error"],
  "limit-exceeded": ["error", "error"],
  "bad-header": ["error", "error"],
  "bad-literal": ["error", "error"],
  "bad-weight": ["error", "error"],
  "decimal-number": ["error", "error"],
  "unexpected-token": ["error", "error"],
  "missing-relation": ["error", "error"],
  "bad-objective": ["error", "error"],
  truncated: ["error", "error"],
  "bad-name": ["error", "error"],
  "continuous-variable": ["error", "error"],
  "unbounded-variable": ["error", "error"],
  "empty-file": ["error", "error"],
  "missing-terminator": ["warning", "error"],
  "missing-header": ["warning", "error"],
  "constraint-count": ["warning", "error"],
  "undeclared-variable": ["warning", "error"],
  "variable-count": ["info", "error"],
  "split-clause": ["warning", "error"],
  "stray-ending": ["warning", "error"],
  "repeated-literal": ["warning", "error"],
  tautology: ["warning", "error"],
  "zero-weight": ["warning", "error"],
  "weight-above-top": ["warning", "error"],
  "low-top": ["warning", "error"],
  "nonstandard-relation": ["warning", "error"],
  dialect: ["warning", "error"],
  "integer-variable": ["warning", "error"],
  "empty-clause": ["warning", "warning"],
  "never-holds": ["warning", "warning"],
  "lone-name": ["warning", "warning"],
  "rounded-number": ["warning", "warning"],
  "default-bound": ["info", "info"],
  "repeated-variable": ["info", "info"],
  "model-counting": ["info", "info"],
} as const satisfies Record<string, readonly [Severity, Severity]>;

export type Code = keyof typeof CODES;

/** A message and its fixes. A function is called once the whole file is read, so it can use the final counts. */
export type Wording = string | (() => string | readonly [message: string, ...fixes: Fix[]]);

export const NOT_COUNTED = "this is model counting input; Walkbench finds one solution and does not count";

const SHOWN_ERRORS_OF_A_CODE = 300;
const SHOWN_OTHERS_OF_A_CODE = 100;
const SHOWN_IN_ALL = 500;
const FIXED_AT_ONCE = 5000;
/** So many of one kind of warning are each said on their own. */
const FEW = 3;

interface Entry {
  readonly severity: Severity;
  readonly code: Code;
  readonly span: Span;
  readonly wording: Wording;
}

export class Reporter {
  /** What to say beside an answer. */
  readonly caveats: string[] = [];
  private readonly counts = { error: 0, warning: 0, info: 0 };
  private readonly errors: Entry[] = [];
  private readonly others: Entry[] = [];
  private readonly kept = new Map<Code, number>();
  private readonly said = new Set<string>();
  private readonly totals = new Map<Code, number>();
  private readonly habits = new Map<Code, Entry[]>();
  /** Whether some text could not be read, so that what the file holds is not known yet. */
  private hasFaults = false;

  constructor(readonly strict = false) {}

  add(code: Code, span: Span, wording: Wording, severity: Severity = CODES[code][this.strict ? 1 : 0]): void {
    this.counts[severity]++;
    this.totals.set(code, (this.totals.get(code) ?? 0) + 1);
    // Instance files have codes of their own.
    if (CODES[code]?.[0] === "error" && code !== "bad-header") this.hasFaults = true;
    const kept = this.kept.get(code) ?? 0;
    if (kept >= (severity === "error" ? SHOWN_ERRORS_OF_A_CODE : SHOWN_OTHERS_OF_A_CODE)) return;
    this.kept.set(code, kept + 1);
    const entry = { severity, code, span: { start: span.start, end: span.end }, wording };
    (severity === "error" ? this.errors : this.others).push(entry);
  }

  /** For a habit of the whole file: said at its first place only. */
  once(code: Code, span: Span, message: string): void {
    if (this.said.has(message)) return;
    this.said.add(message);
    this.add(code, span, message);
  }

  /** For what one writer does on every line. Beyond a few places it is one warning, with one fix for them all. */
  habit(code: Code, { start, end }: Span, wording: Wording): void {
    if (this.strict) return this.add(code, { start, end }, wording);
    const places = this.habits.get(code) ?? [];
    this.habits.set(code, places);
    this.totals.set(code, (this.totals.get(code) ?? 0) + 1);
    if (places.length < FIXED_AT_ONCE) places.push({ severity: CODES[code][0], code, span: { start, end }, wording });
  }

  /** Fixes that rest on the reading of the whole file, such as a header's counts, wait until its faults are mended. */
  unlessFaulty(...fixes: Fix[]): Fix[] {
    return this.hasFaults ? [] : fixes;
  }

  get hasErrors(): boolean {
    return this.counts.error > 0;
  }

  finish(): Diagnostics {
    for (const [code, places] of this.habits) {
      const total = this.totals.get(code) ?? 0;
      this.totals.delete(code);
      if (total > FEW) this.add(code, places[0].span, () => wordTogether(places, total));
      else for (const { span, wording } of places) this.add(code, span, wording);
    }
    this.habits.clear();
    const inFileOrder = (a: Entry, b: Entry): number => a.span.start - b.span.start;
    const entries = [...this.errors.sort(inFileOrder), ...this.others.sort(inFileOrder)].slice(0, SHOWN_IN_ALL);
    return { shown: entries.sort(inFileOrder).map(word), counts: this.counts, totals: this.totals };
  }
}

function word({ severity, code, span, wording }: Entry): Diagnostic {
  const words = typeof wording === "string" ? wording : wording();
  const [message, ...fixes] = typeof words === "string" ? [words] : words;
  return { ...span, severity, code, message, ...(fixes.length > 0 && { fixes }) };
}

function wordTogether(places: readonly Entry[], total: number): [string, ...Fix[]] {
  const all = places.map(word);
  const fixes = all.flatMap(({ fixes }) => fixes?.[0] ?? []);
  const message = `${all[0].message} (here and in ${grouped(total - 1)} more places)`;
  const title = `${fixes[0]?.title}, in ${counted(fixes.length, "place")}`;
  return fixes.length > 0 ? [message, { title, edits: fixes.flatMap(({ edits }) => edits) }] : [message];
}

export function replace(title: string, { start, end }: Span, text: string): Fix {
  return { title, edits: [{ start, end, text }] };
}

export function insert(title: string, offset: number, text: string): Fix {
  return replace(title, { start: offset, end: offset }, text);
}

/** The diagnostics with each kind of warning that is frequent said once, with its count. A file with errors keeps all. */
export function condensed({ shown, counts, totals }: Diagnostics): Diagnostics {
  if (counts.error > 0) return { shown, counts };
  const left = { ...counts };
  const seen = new Set<string>();
  const kept = shown.flatMap((diagnostic) => {
    const { code, severity, message } = diagnostic;
    const total = totals?.get(code) ?? shown.filter((other) => other.code === code).length;
    // Each dialect is a kind of its own, and is said once already.
    if (code === "dialect" || total <= FEW) return diagnostic;
    if (seen.has(code)) return [];
    seen.add(code);
    left[severity] -= total - 1;
    return { ...diagnostic, message: `${message} (and ${grouped(total - 1)} more of this kind)` };
  });
  return { shown: kept, counts: left };
}
