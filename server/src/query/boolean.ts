// Conflicts and relaxations in CNF, WCNF, OPB and WBO files.
import { grouped } from "../base/numbers";
import { printable } from "../base/words";
import type { Fix, Span } from "../formats/diagnostic";
import type { BooleanInput } from "../formats/input";
import { constraintText, nameOfLiteral } from "../formats/names";
import { END, LABEL, NAME, NUMBER, OpbScanner, RELATION, SEMICOLON, SIGN } from "../formats/opb/scanner";
import { CR, isBreak, isSpace, LF, textOf } from "../formats/text";
import { check, leftSide } from "../model/check";
import { exactAt } from "../model/integers";
import { type Assignment, constraintCount, RELATIONS } from "../model/problem";
import { cannotHold, type Case, type Remark } from "./case";
import { groupsOf } from "./groups";
import type { Correction } from "./inquiry";
import { investigate, type Subject } from "./investigate";
import { booleanStatement } from "./space";

const EXCERPT_BYTES = 100;

/** A number in the file, and what it must become. */
interface Move {
  readonly from: bigint;
  readonly to: bigint;
}

export function booleanCase(input: BooleanInput): Case & { subject(): Subject } {
  const { problem, bytes } = input;
  const noun = problem.kind === "clauses" ? "clause" : "constraint";
  const [TOP, top] = [constraintCount(problem), problem.kind === "linear" ? problem.top : undefined];
  const own = (values: Assignment): Assignment => values.subarray(0, problem.variables + 1);

  /** Absent for a constraint that can only be dropped. */
  function moveOf(group: number, values: Assignment): Move | undefined {
    if (problem.kind === "clauses") return undefined;
    if (group === TOP) return { from: top ?? 0n, to: (check(problem, values).cost ?? 0n) + 1n };
    const relation = RELATIONS[problem.relations[group]];
    if (relation === "!=") return undefined;
    const gap = relation === ">" ? -1n : relation === "<" ? 1n : 0n;
    return { from: exactAt(problem.bounds, group), to: leftSide(problem, group, values) + gap };
  }

  function assess(all: Assignment): Correction {
    const values = own(all);
    const { violated, cost: paid = 0n } = check(problem, values);
    const changed = top !== undefined && paid >= top ? [...violated, TOP] : violated;
    const cost = changed.reduce((sum, group) => {
      const { from, to } = moveOf(group, values) ?? { from: 0n, to: 1n };
      return sum + (to > from ? to - from : from - to);
    }, 0n);
    return { values, changed, cost };
  }

  function describe(group: number): Remark {
    if (group !== TOP) return { ...input.spanOf(group), constraint: group, text: constraintText(input, group) };
    const span = topSpan(bytes);
    return { ...span, text: textOf(bytes, span, EXCERPT_BYTES).replace(/[\s\p{Cc}]+/gu, " ") };
  }

  const subject = (): Subject => ({
    ...groupsOf(problem),
    assess,
    encodeValue: booleanStatement(problem).encodeValue,
    groupCount: TOP + 1,
  });
  return {
    subject,
    investigate: (solver, questions, inquiry) => investigate(subject(), solver, questions, inquiry),
    takesPins: true,
    nameOf(literal) {
      const variable = Math.abs(literal);
      if (variable > problem.variables) return undefined;
      const column = input.program?.columnOf(variable);
      const isDigit = column !== undefined && column !== input.variableName(variable);
      return isDigit ? `a limit on ${printable(column)}` : nameOfLiteral(input, literal);
    },
    allWell: `There is no conflict: the ${problem.weights && top === undefined ? `hard ${noun}s can all hold` : "problem is satisfiable"}.`,
    summarise(members) {
      if (members.at(-1) !== TOP) return `${cannotHold(members.length, noun)}.`;
      const count = members.length - 1;
      const under = count === 1 ? "Under this constraint" : `Under these ${grouped(count)} constraints`;
      return `${count === 0 ? "No" : `${under}, no`} cost is below the top cost of ${grouped(top ?? 0n)}.`;
    },
    describe,
    changesOf: ({ changed, values }) =>
      changed.map((group) => {
        const [note, move] = [describe(group), moveOf(group, values)];
        if (!move) return { ...note, text: `drop the ${noun} ${note.text}` };
        const [from, to] = [move.from, move.to].map((side) => input.program?.inFileUnits(group, side) ?? side);
        const what = group === TOP ? "top cost" : "bound";
        const text = `${move.to > move.from ? "raise" : "lower"} the ${what} from ${from} to ${to}`;
        return { ...note, text };
      }),
    text: bytes,
    editsOf({ changed, values }) {
      if (input.program) return undefined;
      const dropped: number[] = [];
      const moves = changed.flatMap((group) => {
        const move = moveOf(group, values);
        if (!move) dropped.push(group);
        return move ? [{ ...boundSpan(bytes, describe(group), group === TOP), text: String(move.to) }] : [];
      });
      return [...moves, ...deletions(input, dropped)];
    },
    accepts(values, changed) {
      // Variables with names of their own are numbered as they appear, so an edit can renumber them.
      const other = changed as BooleanInput;
      const renumbered = new Uint8Array(other.problem.variables + 1).map(
        (_, v) => v && own(values)[input.variableNamed(other.variableName(v))],
      );
      return check(other.problem, renumbered).valid;
    },
  };
}

// The parts of a Boolean file's text that a relaxation changes.

/** From `soft:` to the end of its statement. */
function topSpan(bytes: Uint8Array): Span {
  const token = new OpbScanner(bytes);
  while (token.next() !== END) if ((token.kind === LABEL || token.kind === NAME) && token.keyword() === "soft:") break;
  const { start } = token;
  while (token.kind !== END && token.kind !== NUMBER) token.next();
  return { start, end: token.next() === SEMICOLON ? token.end : token.before };
}

/** The number on the right of a constraint, or in a `soft:` statement, with its sign. */
function boundSpan(bytes: Uint8Array, statement: Span, isTop: boolean): Span {
  const token = new OpbScanner(bytes, statement.start);
  while (!isTop && token.kind !== RELATION && token.next() !== END);
  while (token.next() !== END && token.kind !== SIGN && token.kind !== NUMBER);
  const { start } = token;
  while (token.kind === SIGN) token.next();
  return { start, end: token.end };
}

/** Deletes constraints, with their lines where they have them to themselves, and keeps the header's count true. */
export function deletions(input: BooleanInput, constraints: readonly number[]): Fix["edits"] {
  const { bytes, header } = input;
  const edits = constraints.map((c) => ({ ...withItsLines(bytes, input.spanOf(c)), text: "" }));
  const count = header && /(^p\s+\w+\s+\d+\s+|#constraints?\s*=\s*)(\d+)/i.exec(textOf(bytes, header, 1000));
  if (!count || edits.length === 0) return edits;
  const end = header.start + Buffer.byteLength(count.input.slice(0, count.index + count[0].length));
  return [{ start: end - count[2].length, end, text: String(Math.max(0, Number(count[2]) - edits.length)) }, ...edits];
}

function withItsLines(bytes: Uint8Array, span: Span): Span {
  const isBlank = (at: number): boolean => isSpace(bytes[at]) && !isBreak(bytes[at]);
  let { start, end } = span;
  while (start > 0 && isBlank(start - 1)) start--;
  while (end < bytes.length && isBlank(end)) end++;
  if ((start > 0 && !isBreak(bytes[start - 1])) || !isBreak(bytes[end])) return span;
  return { start, end: end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1) };
}
