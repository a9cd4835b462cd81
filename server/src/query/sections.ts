// A conflict among the comment sections of a Boolean file. It names what the author wrote, not what that expands to.
import { UsageError } from "../base/errors";
import { counted } from "../base/numbers";
import { printable } from "../base/words";
import type { BooleanInput } from "../formats/input";
import { constraintSections, namedLiterals, sectionOf } from "../formats/names";
import { textOf } from "../formats/text";
import { constraintCount } from "../model/problem";
import { booleanCase } from "./boolean";
import { cannotHold, type Case } from "./case";
import { Inquiry } from "./inquiry";
import { investigate } from "./investigate";
import { DEFINITION } from "./rewriter";

/** The lines of a section that the conflict needs are quoted if they are so few. */
const LINES_QUOTED = 8;

/** A section goes by the number of its first constraint. A constraint outside all sections stands alone. */
export function sectionCase(input: BooleanInput): Case {
  if (constraintSections(input).length === 0)
    throw new UsageError(`${input.name} has no comments that divide it into sections`);
  const plain = booleanCase(input);
  const unitOf = (line: number): number => (line === DEFINITION ? line : (sectionOf(input, line)?.first ?? line));
  let needed: readonly number[] = [];
  return {
    ...plain,
    *investigate(solver, questions, inquiry) {
      const subject = plain.subject();
      yield* investigate({ ...subject, groupOf: (row) => unitOf(subject.groupOf(row)) }, solver, questions, inquiry);
      if (!inquiry.conflict) return;
      const units = new Set(inquiry.conflict.members);
      const rows = [...Array(constraintCount(subject.problem)).keys()].filter((row) =>
        units.has(unitOf(subject.groupOf(row))),
      );
      const within = new Inquiry(inquiry.waitFor);
      yield* investigate(subject, solver, { ...questions, among: new Set(rows.map(subject.groupOf)) }, within);
      needed = within.conflict?.members ?? [];
      inquiry.chain = undefined;
    },
    summarise: (members) =>
      members.every((unit) => sectionOf(input, unit))
        ? `${cannotHold(members.length, "section")}.`
        : `${cannotHold(members.length, "part")}.`,
    describe(unit) {
      const section = sectionOf(input, unit);
      if (!section) return plain.describe(unit);
      const lines = needed.filter((line) => line >= section.first && line <= section.last);
      const quoted = lines.map((line) => namedLiterals(input, line) ?? textOf(input.bytes, input.spanOf(line), 60));
      const detail =
        lines.length === 0
          ? ""
          : `: ${lines.length > LINES_QUOTED ? counted(lines.length, "line") : quoted.join("; ")}`;
      return { ...section.heading, constraint: unit, text: printable(section.title + detail) };
    },
  };
}
