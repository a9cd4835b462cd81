// The solution inline: each literal's value, and after each constraint how it stands.
import type { InlayHint, Range } from "vscode-languageserver";
import { grouped } from "../../base/numbers";
import { UNASSIGNED } from "../../model/check";
import { fixedValue } from "../questions/answers";
import { fixedColumns } from "../questions/columns";
import { standing } from "./standing";
import { type BooleanView, take } from "./view";

/** Of each kind. It is many screens' worth, but some clients ask for the whole file at once. */
const MOST_HINTS = 4000;

export function inlayHints(view: BooleanView, range: Range): InlayHint[] {
  const { file, input, solution, answers } = view;
  if (!solution && !answers?.forced && !answers?.pins.length) return [];
  const { program } = input;
  const span = file.text.spanOf(range);
  const hints: InlayHint[] = [];
  const add = (offset: number, label: string, paddingLeft?: true): void => {
    if (offset >= span.start && offset <= span.end)
      hints.push({ position: file.text.positionAt(offset), label, paddingLeft });
  };

  // Among a clause's numbers, more digits would be hard to read.
  const truths = input.problem.kind === "clauses" ? "FT" : "01";
  const columns = program && answers && fixedColumns(program, answers);
  for (const { end, variable, negated } of take(input.occurrencesIn(span), MOST_HINTS)) {
    if (program) {
      const name = program.columnOf(variable);
      const [value, before] = [solution?.values, solution?.previous].map((own) => own && program.valueOf(name, own));
      const fixed = columns?.get(name);
      if (solution) add(end, value ? (value === fixed ? "≡" : (before ?? value) === value ? "=" : "→") + value : "=?");
      else if (fixed) add(end, `≡${fixed}`);
      continue;
    }
    const fixed = answers && fixedValue(answers, variable);
    const value = solution?.values[variable] ?? fixed;
    if (value === undefined) continue;
    const sign = value === fixed ? "≡" : (solution?.previous?.[variable] ?? value) === value ? "=" : "→";
    add(end, value === UNASSIGNED ? "=?" : sign + truths[value ^ Number(negated)]);
  }
  if (!solution) return hints;
  const { verdict } = solution;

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
