// Collects an instance's diagnostics. Whoever finds a fault names its path; the place in the text is worked out here.
import { nearest } from "../base/spelling";
import { listed, quoted } from "../base/words";
import type { Diagnostics, Fix, Severity, Span } from "../formats/diagnostic";
import { type Code, replace, Reporter, type Wording } from "../formats/reporter";
import type { JsonPlace, Path } from "./json/outline";

export type Where = Path | JsonPlace | Span;

/** Candidates that are compared with misspelt words, in one file. */
const SPELLING_BUDGET = 500_000;

export class Findings {
  private readonly reporter = new Reporter();
  private readonly guesses = new Map<string, string | undefined>();
  private compared = 0;

  /** Without `editable`, the text is not the JSON that was checked, so no fixes are offered. */
  constructor(
    private readonly spanOf: (place: JsonPlace) => Span,
    private readonly editable = true,
  ) {}

  get hasErrors(): boolean {
    return this.reporter.hasErrors;
  }

  /** The file cannot be solved. `code` is public and stable, such as `never-filled`. */
  error(code: string, where: Where, message: string, fixes: readonly Fix[] = []): void {
    this.add("error", code, where, () => [message, ...fixes]);
  }

  warning(code: string, where: Where, message: string): void {
    this.add("warning", code, where, message);
  }

  /** An error for a word that is none of `known`, with the nearest spelling as a fix. `list` names them all. */
  unknown(code: string, place: JsonPlace, noun: string, word: string, known: readonly string[], list = false): void {
    this.add("error", code, place, () => {
      const guess = this.guess(noun, word, known);
      const message = `unknown ${noun} ${quoted(word)}${list ? ` (known: ${listed(known, 12)})` : ""}`;
      return guess === undefined
        ? message
        : [`${message}; did you mean ${quoted(guess)}?`, ...this.renaming(place, guess)];
    });
  }

  /** The fix that puts another text in a place. */
  renaming(place: JsonPlace, text: string): Fix[] {
    return this.editable ? [replace(`Change to ${quoted(text)}`, this.spanOf(place), JSON.stringify(text))] : [];
  }

  finish(): Diagnostics {
    return this.reporter.finish();
  }

  private guess(noun: string, word: string, known: readonly string[]): string | undefined {
    const key = `${noun} ${word}`;
    if (known.length < 100) return nearest(word, known);
    if (!this.guesses.has(key) && (this.compared += known.length) - known.length < SPELLING_BUDGET) {
      this.guesses.set(key, nearest(word, known));
    }
    return this.guesses.get(key);
  }

  private add(severity: Severity, code: string, where: Where, wording: Wording): void {
    const span = "start" in where ? where : this.spanOf("path" in where ? where : { path: where });
    // The reporter looks a code up only for its severity, which is given.
    this.reporter.add(code as Code, span, wording, severity);
  }
}
