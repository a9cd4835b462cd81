// Completion and renaming of the variables' names in OPB and WBO files.
import * as lsp from "vscode-languageserver";
import { times } from "../../base/lists";
import { quoted } from "../../base/words";
import { labelsOf } from "../../formats/comments";
import type { Span } from "../../formats/diagnostic";
import type { Occurrence } from "../../formats/input";
import { NAME, OpbScanner } from "../../formats/opb/scanner";
import { type BooleanView, occurrenceAt } from "./view";

const [MOST_OFFERED, MOST_SEARCHED] = [200, 200_000];

const hasNames = ({ input }: BooleanView): boolean => input.problem.kind === "linear" && input.native === true;
const nameIn = ({ start, end, negated }: Occurrence): Span => ({ start: start + Number(negated), end });

export function completeName(view: BooleanView, position: lsp.Position): lsp.CompletionList | undefined {
  const { input, file } = view;
  const offset = file.text.offsetAt(position);
  if (!hasNames(view) || [...input.comments()].some(({ start, end }) => start < offset && offset <= end))
    return undefined;
  const before = Buffer.from(input.bytes.subarray(Math.max(0, offset - 200), offset)).toString();
  const typed = /[\p{L}_"][^\s;~*+:<>=]*$/u.exec(before)?.[0] ?? "";
  const range = { start: file.text.positionAt(offset - Buffer.byteLength(typed)), end: position };
  const fitting = times(Math.min(input.problem.variables, MOST_SEARCHED), (i) => i + 1).filter((variable) => {
    const name = input.variableName(variable);
    return name !== typed && name.toLowerCase().includes(typed.toLowerCase());
  });
  const items = fitting.slice(0, MOST_OFFERED).map((variable): lsp.CompletionItem => {
    const label = input.variableName(variable);
    return {
      label,
      kind: lsp.CompletionItemKind.Variable,
      detail: labelsOf(input).get(variable),
      textEdit: { range, newText: label },
    };
  });
  return { isIncomplete: fitting.length > MOST_OFFERED, items };
}

export function prepareRename(view: BooleanView, position: lsp.Position): lsp.Range | undefined {
  const occurrence = hasNames(view) ? occurrenceAt(view, position) : undefined;
  return occurrence && view.file.text.rangeOf(nameIn(occurrence));
}

export function rename(view: BooleanView, position: lsp.Position, newText: string): lsp.WorkspaceEdit | undefined {
  const { input, file } = view;
  const variable = hasNames(view) ? occurrenceAt(view, position)?.variable : undefined;
  if (variable === undefined) return undefined;
  const refuse = (message: string): never => {
    throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, message);
  };
  if (input.diagnostics.counts.error > 0)
    refuse("Mend the errors first: until then, not every use of the name can be found.");
  const token = new OpbScanner(Buffer.from(`${newText} `));
  if (token.next() !== NAME || token.negated || token.start > 0 || token.end < Buffer.byteLength(newText))
    refuse(`${quoted(newText)} cannot be a variable's name.`);
  const occurrences = [...input.occurrencesOf(variable)];
  // A name that occurs once may be changed into a known one: that mends a slip.
  if (![0, variable].includes(input.variableNamed(newText)) && occurrences.length > 1)
    refuse(`The variable ${quoted(newText)} exists already.`);
  return { changes: { [file.uri]: occurrences.map((one) => ({ range: file.text.rangeOf(nameIn(one)), newText })) } };
}
