// What stands at the top of every problem file: the commands, and the solution in one line.
import { existsSync } from "node:fs";
import type { Command, InlayHint, Range } from "vscode-languageserver";
import { counted } from "../base/numbers";
import { isBoolean } from "../formats/input";
import { constraintSections } from "../formats/names";
import { fittingSolvers } from "./choices";
import { hasConflict } from "./explain/commands";
import type { Parsed } from "./files";
import { answersText } from "./questions/answers";
import { canHoldPins } from "./questions/commands";
import type { View } from "./service";
import type { Session } from "./session";
import { savedPathOf } from "./solution-files";
import { costText } from "./wording";

/** The lenses of a file. Editors without lenses get them as code actions. */
export async function commandsFor(session: Session, view: View & Parsed): Promise<Command[]> {
  const { file, input, solution, service, answers } = view;
  const { uri } = file;
  const lens = (title: string, command: string, ...args: unknown[]): Command => ({ title, command, arguments: args });
  const icon = (name: string): string => (session.isExtension ? `$(${name})\u00a0` : "");
  if (session.runs.activityOf(uri)) return [lens(`${icon("debug-stop")}Stop`, "walkbench.stop", uri)];
  if (!input) return (await service.commands?.(view, session.isExtension)) ?? [];

  const lenses = [lens(`${icon("play")}Solve`, "walkbench.solve", uri)];
  if (fittingSolvers(input.format).some(({ id }) => id === "wsat-pb")) {
    lenses.push(lens("Solve with WSAT(PB)", "walkbench.solveWithWsatPb", uri));
  }
  lenses.push(lens("Solve with…", "walkbench.solveWith", uri));

  if (hasConflict(session, view)) {
    lenses.push(lens("Explain conflict", "walkbench.explainConflict", uri));
    if (!answers?.pins.length) lenses.push(lens("Suggest relaxations", "walkbench.suggestRelaxations", uri));
    if (isBoolean(input) && constraintSections(input).length > 1) {
      lenses.push(lens("Explain by section", "walkbench.explainConflict", uri, { bySection: true }));
    }
  }
  if (answers?.pins.length) {
    lenses.push(lens(`Clear ${counted(answers.pins.length, "pin")}`, "walkbench.unpin", uri, ""));
    if (canHoldPins(input)) lenses.push(lens("Write pins", "walkbench.writePins", uri));
  }

  const violated = solution?.verdict.violated.length;
  if (violated && session.isExtension) {
    lenses.push(
      lens(`${icon("warning")}${counted(violated, "violated constraint")}`, "workbench.panel.markers.view.focus"),
    );
  }
  const saved = savedPathOf(uri);
  if (session.results.latest(uri)) {
    const which = session.results.isStale(uri) ? "stale solution" : "solution";
    lenses.push(lens(`Save ${which}`, "walkbench.saveSolution", uri), lens("Clear", "walkbench.clearSolution", uri));
  } else if (Object.keys(session.explanations.of(file)).length > 0 || (answers?.forced && !answers.pins.length)) {
    lenses.push(lens("Clear", "walkbench.clearSolution", uri));
  } else if (saved && existsSync(saved.path)) {
    lenses.push(lens("Load saved solution", "walkbench.loadSolution", uri, saved.uri));
  }
  if (solution?.verdict.valid) {
    lenses.push(lens("Next solution", "walkbench.nextSolution", uri));
    lenses.push(lens("Forced values", "walkbench.showForced", uri));
    const isOptimal = session.results.current(uri)?.result.status === "optimal";
    if (isOptimal) lenses.push(lens("Forced if optimal", "walkbench.showForced", uri, { amongOptimal: true }));
  }
  return lenses;
}

export function summaryHint(session: Session, view: View, range: Range): InlayHint[] {
  if (range.start.line > 0) return [];
  const label = summary(session, view);
  const asked = view.input && view.answers && answersText(view.input, view.answers);
  const { text } = view.file;
  const position = text.positionAt(text.offsetAt({ line: 0, character: Infinity }));
  return [...(label ? [{ label }] : []), ...(asked ? [asked] : [])].map((hint) => ({
    ...hint,
    position,
    paddingLeft: true,
  }));
}

function summary({ runs, results }: Session, { file: { uri }, input }: View): string | undefined {
  const cost = runs.soFar(uri)?.verdict.cost;
  if (input && cost !== undefined) return `Best so far: ${costText(input, cost)}`;
  return results.isStale(uri) ? "Stale solution: the file has changed since it was solved" : results.current(uri)?.text;
}
