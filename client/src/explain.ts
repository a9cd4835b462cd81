// The list of relaxations to choose from.
import * as vscode from "vscode";
import { priceText, titleOf } from "../../server/src/base/labels";
import type { Explanation, Place } from "../../server/src/protocol/explain";
import type { Server } from "./server";

function rangeOf({ line, column, endLine, endColumn }: Place): vscode.Range {
  return new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1);
}

/** A label would make an icon of `$(name)` in a user's text. */
const inert = (text: string): string => text.replaceAll("$(", "\\$(");

export async function suggestRelaxations(server: Server, uri: vscode.Uri): Promise<Explanation | null> {
  const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri.toString());
  const version = document?.version;
  const explanation = (await server.execute("walkbench.suggestRelaxations", uri.toString())) as Explanation | null;
  // The edits fit only the text that was searched.
  const isUnchanged = (): boolean => document?.version === version && !document?.isClosed;
  if (explanation?.relaxations.length && isUnchanged()) void choose(explanation, document, isUnchanged);
  return explanation;
}

async function choose(
  { status, relaxations }: Explanation,
  document: vscode.TextDocument | undefined,
  isUnchanged: () => boolean,
): Promise<void> {
  const items = relaxations.map((relaxation) => ({
    label: inert(titleOf(relaxation)),
    detail: priceText(relaxation),
    edits: relaxation.edits,
  }));
  const canApply = document !== undefined && items[0].edits !== undefined;
  const doubt = status === "unknown" ? " It is not proved that one is needed." : "";
  const placeHolder = `Each of these gives the problem a solution.${doubt}${canApply ? " Choose one to apply it." : ""}`;
  const chosen = await vscode.window.showQuickPick(items, { title: "Relaxations", placeHolder });
  if (!chosen?.edits || !document || !isUnchanged()) return;
  const edit = new vscode.WorkspaceEdit();
  for (const change of chosen.edits) edit.replace(document.uri, rangeOf(change), change.text);
  await vscode.workspace.applyEdit(edit);
}
