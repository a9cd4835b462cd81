// A Boolean file's variables and constraints as its author knows them: by the names and sections of its comments.
import { UsageError } from "../base/errors";
import { times } from "../base/lists";
import { nearest } from "../base/spelling";
import { printable, quoted } from "../base/words";
import { constraintCount } from "../model/problem";
import { type CommentSection, labelsOf, sectionsOf } from "./comments";
import type { BooleanInput } from "./input";
import { textOf } from "./text";

const EXCERPT_BYTES = 100;
const LITERALS_NAMED = 12;

export function nameOfVariable(input: BooleanInput, variable: number): string {
  return printable(labelsOf(input).get(variable) ?? input.variableName(variable));
}

export function nameOfLiteral(input: BooleanInput, literal: number): string {
  return (literal < 0 ? "-" : "") + nameOfVariable(input, Math.abs(literal));
}

const byLabel = new WeakMap<BooleanInput, Map<string, number[]>>();

/** As the file writes it or, failing that, as its comments name it. There may be none, or several. */
export function variablesCalled(input: BooleanInput, name: string): number[] {
  const written = input.variableNamed(name) || input.variableNamed(/^x\d/.test(name) ? name.slice(1) : `x${name}`);
  if (written > 0) return [written];
  let known = byLabel.get(input);
  if (!known) {
    byLabel.set(input, (known = new Map()));
    for (const [variable, label] of labelsOf(input))
      if (!known.get(label)?.push(variable)) known.set(label, [variable]);
  }
  return known.get(name) ?? [];
}

/** Reads `5`, `-5`, `name` or `-name`. Throws a `UsageError`. */
export function literalCalled(input: BooleanInput, text: string): number {
  const negated = /^[-~!]/.test(text) && (/^-\d+$/.test(text) || variablesCalled(input, text).length === 0);
  const name = negated ? text.slice(1) : text;
  const [variable, ...others] = variablesCalled(input, name);
  if (others.length > 0) {
    const numbers = [variable, ...others].slice(0, 5).map((v) => input.variableName(v));
    throw new UsageError(`several variables are called ${quoted(name)}; use one of ${numbers.join(", ")}`);
  }
  if (variable !== undefined) return negated ? -variable : variable;
  const guess = /^\d*$/.test(name)
    ? undefined
    : nearest(
        name,
        times(input.problem.variables, (i) => nameOfVariable(input, i + 1)),
      );
  throw new UsageError(
    `${input.name} has no variable ${quoted(name)}${guess ? `; did you mean ${quoted(guess)}?` : ""}`,
  );
}

/** With the first and the last of its constraints. */
export interface ConstraintSection extends CommentSection {
  readonly first: number;
  readonly last: number;
}

const sections = new WeakMap<BooleanInput, ConstraintSection[]>();

/** Those that hold some constraints, but not all: a comment at the top of a file is no section's title. */
export function constraintSections(input: BooleanInput): readonly ConstraintSection[] {
  const known =
    sections.get(input) ??
    sectionsOf(input)
      .map((section) => {
        const [first, end] = input.constraintsIn({ start: section.heading.end, end: section.end });
        return { ...section, first, last: end - 1 };
      })
      .filter(
        ({ first, last, start }) =>
          first <= last && last - first + 1 < constraintCount(input.problem) && start > (input.header?.start ?? -1),
      );
  sections.set(input, known);
  return known;
}

export function sectionOf(input: BooleanInput, constraint: number): ConstraintSection | undefined {
  const all = constraintSections(input);
  let [low, high] = [0, all.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (all[middle].last < constraint) low = middle + 1;
    else high = middle;
  }
  return all[low]?.first <= constraint ? all[low] : undefined;
}

/** Its literals by their names, if the comments give any of them one. */
export function namedLiterals(input: BooleanInput, constraint: number): string | undefined {
  const { offsets, literals, variables, kind } = input.problem;
  const own = [...literals.subarray(offsets[constraint], offsets[constraint + 1])];
  const shown = own.filter((literal) => Math.abs(literal) <= variables).slice(0, LITERALS_NAMED);
  if (!shown.some((literal) => labelsOf(input).has(Math.abs(literal)))) return undefined;
  const names = [...shown.map((literal) => nameOfLiteral(input, literal)), ...(own.length > shown.length ? ["…"] : [])];
  return names.join(kind === "clauses" ? " or " : ", ");
}

/** A constraint's text, shortened, and then in brackets what the comments say of it. */
export function constraintText(input: BooleanInput, constraint: number): string {
  const span = input.spanOf(constraint);
  const text = textOf(input.bytes, span, EXCERPT_BYTES).replace(/[\s\p{Cc}]+/gu, " ");
  const section = sectionOf(input, constraint);
  const notes = [namedLiterals(input, constraint), section && `in ${quoted(printable(section.title))}`].filter(Boolean);
  return `${text}${span.end - span.start > EXCERPT_BYTES ? "…" : ""}${notes.length > 0 ? ` [${notes.join("; ")}]` : ""}`;
}

/** The variables that `c ind` and `c p show` lines list, as model counters read them. */
export function shownVariables(input: BooleanInput): number[] | undefined {
  const lists = Array.from(input.comments(), (comment) =>
    comment.end - comment.start < 1e7
      ? /^[c*]\s+(?:ind|p\s+show)((?:\s+\d+)+)\s*$/.exec(textOf(input.bytes, comment))?.[1]
      : undefined,
  ).filter((list) => list !== undefined);
  const variables = lists.flatMap((list) =>
    list
      .trim()
      .split(/\s+/)
      .flatMap((word) => variablesCalled(input, word)),
  );
  return lists.length > 0 ? [...new Set(variables)] : undefined;
}
