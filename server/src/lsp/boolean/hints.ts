// The solution inline: each literal's value, and after each constraint how it stands.
import type { InlayHint, Range } from "vscode-languageserver";
import { grouped } from "../../base/numbers";
import { UNASSIGNED } from "../../model/check";
import { standing } from "./standing";
import { type BooleanView, take } from "./view";

/** Of each kind. It is many screens' worth, but some clients ask for the whole file at once. */
const MOST_HINTS = 4000;

export function inlayHints(view: BooleanView, range: Range): InlayHint[] {
  const { file, input, solution } = view;
  if (!solution) return [];
  const { values, verdict } = solution;
  const { program } = input;
  const span = file.text.spanOf(range);
  const hints: InlayHint[] = [];
  const add = (offset: number, label: string, paddingLeft?: true): void => {
    if (offset >= span.start && offset <= span.end)
      hints.push({ position: file.text.positionAt(offset), label, paddingLeft });
  };

  // Among a clause's numbers, more digits would be hard to read.
  const labels = input.problem.kind === "clauses" ? ["=F", "=T"] : ["=0", "=1"];
  for (const { end, variable, negated } of take(input.occurrencesIn(span), MOST_HINTS)) {
    if (program) add(end, `=${program.valueOf(program.columnOf(variable), values) ?? "?"}`);
    else add(end, values[variable] === UNASSIGNED ? "=?" : labels[values[variable] ^ Number(negated)]);
  }

  const [first, end] = input.constraintsIn(span);
  for (let constraint = first; constraint < Math.min(end, first + MOST_HINTS); constraint++) {
    const label = standing(view, constraint);
    if (label) add(input.spanOf(constraint).end, label, true);
  }
  if (input.objectiveSpan && verdict.cost !== undefined) {
    add(input.objectiveSpan.end, `objective ${grouped(input.displayCost(verdict.cost))}`, true);
  }
  return hints;
}
