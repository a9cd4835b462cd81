// Collects a parser's diagnostics. It counts all of them and words only those that will be shown.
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

  constructor(readonly strict = false) {}

  add(code: Code, span: Span, wording: Wording, severity: Severity = CODES[code][this.strict ? 1 : 0]): void {
    this.counts[severity]++;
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

  get hasErrors(): boolean {
    return this.counts.error > 0;
  }

  finish(): Diagnostics {
    const inFileOrder = (a: Entry, b: Entry): number => a.span.start - b.span.start;
    const entries = [...this.errors.sort(inFileOrder), ...this.others.sort(inFileOrder)].slice(0, SHOWN_IN_ALL);
    return { shown: entries.sort(inFileOrder).map(word), counts: this.counts };
  }
}

function word({ severity, code, span, wording }: Entry): Diagnostic {
  const words = typeof wording === "string" ? wording : wording();
  const [message, ...fixes] = typeof words === "string" ? [words] : words;
  return { ...span, severity, code, message, ...(fixes.length > 0 && { fixes }) };
}

export function replace(title: string, { start, end }: Span, text: string): Fix {
  return { title, edits: [{ start, end, text }] };
}

export function insert(title: string, offset: number, text: string): Fix {
  return replace(title, { start: offset, end: offset }, text);
}
