// An explanation in the text: marks on its lines, and a quick fix for each relaxation.
import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic,
  DiagnosticSeverity,
  type Range,
} from "vscode-languageserver";
import { priceText, titleOf } from "../../base/labels";
import { grouped } from "../../base/numbers";
import type { Explanation, Place, Step } from "../../protocol/explain";
import { stepsToTell } from "../../run/explain/start";

/** The latest answer to each question. */
export interface Shown {
  readonly conflict?: Explanation;
  readonly relaxations?: Explanation;
}

/** VS Code shows no more than 1,000 diagnostics of a file. */
const [MOST_MEMBERS, MOST_CHANGES] = [750, 50];

function rangeOf({ line, column, endLine, endColumn }: Place): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}

function mark(place: Place, severity: DiagnosticSeverity, code: string, message: string): Diagnostic {
  return { range: rangeOf(place), severity, code, source: "walkbench", message };
}

/** What a constraint does in the chain of steps, where there is one. */
function stepText(steps: readonly Step[], { line, column }: Place): string {
  const own = steps.flatMap((step, i) =>
    step.line === line && step.column === column ? { ...step, number: i + 1 } : [],
  );
  return own
    .map(({ number, gives }) => ` Step ${number}: it ${gives === undefined ? "is then broken" : `gives ${gives}`}.`)
    .join("");
}

export function marksOf({ conflict, relaxations }: Shown): Diagnostic[] {
  const members = conflict?.conflict?.constraints ?? [];
  const hidden = members.length > MOST_MEMBERS ? ` Only the first ${MOST_MEMBERS} are marked.` : "";
  const inConflict = members.slice(0, MOST_MEMBERS).map((member, i) => {
    const message = `${conflict?.summary}${hidden} (${i + 1} of ${grouped(members.length)}: ${member.text})${stepText(stepsToTell(conflict?.conflict), member)}`;
    return mark(member, DiagnosticSeverity.Warning, "conflict", message);
  });
  const toChange = (relaxations?.relaxations ?? []).flatMap((relaxation, i) =>
    relaxation.changes.slice(0, MOST_CHANGES).map((change, j, { length }) => {
      const part = length > 1 ? `, change ${j + 1} of ${grouped(relaxation.changes.length)}` : "";
      const message = `Relaxation ${i + 1} (${priceText(relaxation)})${part}: ${change.text}`;
      return mark(change, DiagnosticSeverity.Information, "relaxation", message);
    }),
  );
  return [...inConflict, ...toChange];
}

/** Every relaxation is offered on every marked line. A conflict with pins has none. */
export function relaxationFixes(uri: string, shown: Shown, { start, end }: Range): CodeAction[] {
  const diagnostics = marksOf(shown).filter(
    ({ range }) => range.start.line <= end.line && range.end.line >= start.line,
  );
  if (diagnostics.length === 0 || (shown.conflict?.conflict?.pins && !shown.relaxations)) return [];
  const kind = CodeActionKind.QuickFix;
  if (!shown.relaxations) {
    const command = { title: "Suggest relaxations", command: "walkbench.suggestRelaxations", arguments: [uri] };
    return [{ title: command.title, kind, diagnostics, command }];
  }
  return shown.relaxations.relaxations.flatMap((relaxation): CodeAction[] => {
    const edits = relaxation.edits?.map((edit) => ({ range: rangeOf(edit), newText: edit.text }));
    const title = `${titleOf(relaxation)} (${priceText(relaxation)})`;
    return edits ? [{ title, kind, diagnostics, edit: { changes: { [uri]: edits } } }] : [];
  });
}
