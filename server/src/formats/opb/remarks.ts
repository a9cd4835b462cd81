// Remarks on well-formed OPB: the relation and repeats of a constraint, whether it can hold, and the file as a whole.
import { exactAt } from "../../model/integers";
import { type LinearProblem, RELATIONS } from "../../model/problem";
import type { Found } from "../counts";
import type { Fix, Span } from "../diagnostic";
import type { Written } from "../reading";
import { insert, replace, type Reporter } from "../reporter";
import { newlineOf, quote, startsLine, textOf } from "../text";
import { standardForm, termText } from "../write";
import { plainlyPossible, whyNever } from "./ranges";
import type { LinearRows } from "./rows";
import { END, NAME, NUMBER, OpbScanner, RELATION, SEMICOLON } from "./scanner";
import type { Variables } from "./variables";

/** Where the parts of a constraint stand. */
interface Parts {
  readonly whole: Span;
  readonly sum: Span;
  readonly relation: Span;
  readonly boundEnd: number;
}

const TERMS_REWRITTEN = 5000;

export class Remarks {
  /** The finished problem. Fixes are worded from it, once the file is read. */
  problem!: LinearProblem;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly rows: LinearRows,
    private readonly variables: Variables,
    private readonly reporter: Reporter,
    private readonly found: () => Found,
  ) {}

  /** Reviews the constraint that was closed last. */
  review(parts: Parts, hasProduct: boolean): void {
    const { rows, reporter } = this;
    const c = rows.count - 1;
    const from = rows.offsets.data[c];
    const to = rows.offsets.data[c + 1];
    const relation = rows.relations.data[c];
    if (
      relation > 1 ||
      parts.relation.end - parts.relation.start !== 2 - relation ||
      this.bytes[parts.relation.end - 1] !== 61
    ) {
      reporter.habit("nonstandard-relation", parts.relation, () => this.wordRelation(c, parts));
    }
    const repeats = !hasProduct && rows.hasRepeat(from, to, this.variables.highest);
    if (repeats) this.reportRepeat(c, parts);
    if (!repeats && plainlyPossible(rows.coefficients.data, from, to, relation, rows.bounds.data[c])) return;
    const bound = exactAt(rows.bounds.integers(), c);
    const reason = whyNever(rows.literals.data, rows.coefficients.integers(), from, to, relation, bound);
    if (reason) reporter.add("never-holds", parts.whole, `this constraint can never hold: ${reason}`);
  }

  private reportRepeat(c: number, parts: Parts): void {
    const seen = new Set<number>();
    for (const written of sumLiterals(this.bytes, parts.sum.start, parts.sum.end, this.variables)) {
      if (seen.has(written.variable)) {
        return this.reporter.add("repeated-variable", written, () => [
          `${quote(this.variables.name(written.variable))} is already in this sum; its terms are added together`,
          ...this.merged(c, parts),
        ]);
      }
      // A Set holds at most 2^24 entries.
      if (seen.size < 1 << 23) seen.add(written.variable);
    }
  }

  private wordRelation(c: number, parts: Parts): [string, ...Fix[]] {
    const message = `the competitions' format has only >= and =, so some solvers refuse ${textOf(this.bytes, parts.relation)}`;
    const index = this.problem.relations[c];
    if (RELATIONS[index] === "!=") return [message];
    const { flip, relation, bound } = standardForm(index, exactAt(this.problem.bounds, c));
    const title = `Write the constraint with ${relation}`;
    if (!flip)
      return [message, replace(title, { start: parts.relation.start, end: parts.boundEnd }, `${relation} ${bound}`)];
    const terms = this.termsOf(c, parts)?.map(([literal, coefficient]): [number, bigint] => [literal, -coefficient]);
    return terms ? [message, this.rewrite(title, parts, terms, `${relation} ${bound}`)] : [message];
  }

  private merged(c: number, parts: Parts): Fix[] {
    const terms = this.termsOf(c, parts);
    if (!terms) return [];
    let bound = exactAt(this.problem.bounds, c);
    const sums = new Map<number, bigint>();
    for (const [literal, coefficient] of terms) {
      const opposite = sums.get(-literal);
      if (opposite === undefined) {
        sums.set(literal, (sums.get(literal) ?? 0n) + coefficient);
      } else {
        sums.set(-literal, opposite - coefficient);
        bound -= coefficient;
      }
    }
    return [
      this.rewrite("Merge the repeated terms", parts, [...sums], `${textOf(this.bytes, parts.relation)} ${bound}`),
    ];
  }

  /** Nothing if the sum is too long to rewrite, has a comment inside that a rewrite would lose, or may be two. */
  private termsOf(c: number, { sum, boundEnd }: Parts): [literal: number, coefficient: bigint][] | undefined {
    const { offsets, literals, coefficients } = this.problem;
    const length = offsets[c + 1] - offsets[c];
    if (length > TERMS_REWRITTEN) return undefined;
    const text = textOf(this.bytes, { start: sum.start, end: boundEnd });
    if (/[\r\n]\s*\*|\//.test(text) || (/[\r\n]/.test(text) && this.found().meant === undefined)) return undefined;
    return Array.from({ length }, (_, i) => [literals[offsets[c] + i], exactAt(coefficients, offsets[c] + i)]);
  }

  private rewrite(title: string, parts: Parts, terms: [number, bigint][], ending: string): Fix {
    const name = (variable: number): string => this.variables.name(variable);
    const sum = terms.map(([literal, coefficient]) => termText(this.problem, coefficient, literal, name)).join("");
    return replace(title, { start: parts.sum.start, end: parts.boundEnd }, sum + ending);
  }
}

// Finds the places of a statement's parts by scanning it again.

export function statementEnd(bytes: Uint8Array, start: number, limit: number): number {
  const token = new OpbScanner(bytes, start);
  let related = false;
  while (token.next() !== END && token.start < limit) {
    if (token.kind === SEMICOLON) return token.end;
    if (token.kind === RELATION) related = true;
    if (token.kind === NUMBER && related) return token.next() === SEMICOLON ? token.end : token.before;
  }
  return token.before;
}

export function* sumLiterals(bytes: Uint8Array, start: number, limit: number, variables: Variables): Iterable<Written> {
  const token = new OpbScanner(bytes, start);
  while (token.next() !== END && token.start < limit && token.kind !== RELATION && token.kind !== SEMICOLON) {
    const variable = token.kind === NAME ? variables.find(bytes, token.nameStart, token.end) : 0;
    if (variable !== 0) yield { start: token.start, end: token.end, variable, negated: token.negated };
  }
}

// What can be said of an OPB or WBO file only once all of it is read.

/** `first` is the file's first token. */
export function reportMissingCountLine(bytes: Uint8Array, first: Span, found: Found, reporter: Reporter): void {
  const line = `* #variable= ${found.variables} #constraint= ${found.constraints}`;
  reporter.add("missing-header", first, () => [
    "there is no count line, which most solvers need",
    ...reporter.unlessFaulty(insert(`Add '${line}'`, 0, line + newlineOf(bytes))),
  ]);
}

export function reportMissingSoftLine(bytes: Uint8Array, first: Span, reporter: Reporter): void {
  reporter.add("missing-header", first, () => [
    "there is no 'soft:' line; the file is read as WBO without a top cost",
    insert("Add 'soft: ;'", first.start, `soft: ;${newlineOf(bytes)}`),
  ]);
}

export function reviewComments(bytes: Uint8Array, comments: Int32Array, reporter: Reporter): void {
  for (let i = 0; i < comments.length; i += 2) {
    const [start, end] = [comments[i], comments[i + 1]];
    if (bytes[start] === "*".charCodeAt(0)) {
      if (reporter.strict && !startsLine(bytes, start))
        reporter.once("dialect", { start, end }, "a comment needs a line of its own");
      continue;
    }
    const opening = { start, end: start + 2 };
    if (
      end === bytes.length &&
      textOf(bytes, opening) === "/*" &&
      textOf(bytes, { start: Math.max(start + 2, end - 2), end }) !== "*/"
    ) {
      reporter.add("truncated", opening, "this comment is never closed");
    } else {
      reporter.once("dialect", { start, end }, "most solvers know only comments that start a line with *");
    }
  }
}
