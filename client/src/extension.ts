// The extension's entry point. It neither parses nor solves: the language server does.
import * as vscode from "vscode";
import { isExperimentName } from "../../server/src/base/labels";
import { type Extension, registerCommands } from "./commands";
import { registerCurves } from "./curves/curves";
import { registerExperiments } from "./experiment";
import { registerPlans } from "./plans";
import { mayBeProblem } from "./problem-names";
import { Server } from "./server";
import { Statuses } from "./status";
import { Targets } from "./targets";

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  server = new Server(context);
  const statuses = new Statuses(context, server);
  const extension: Extension = { context, server, statuses, targets: new Targets(context, statuses) };
  registerCommands(extension);
  registerCurves(extension);
  registerExperiments(extension);
  registerPlans(extension);

  // Any JSON or plain text file wakes the extension, but only a problem is worth a server process.
  const startFor = (document: vscode.TextDocument): void => {
    if (mayBeProblem(document) || isExperimentName(document.uri.path)) void server?.start();
  };
  context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.workspace.onDidSaveTextDocument(startFor),
  );
  vscode.workspace.textDocuments.forEach(startFor);
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
