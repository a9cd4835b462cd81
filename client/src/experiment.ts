// The command that runs an experiment file. The server does the work, and the curves panel shows the report.
import * as vscode from "vscode";
import { isExperimentName } from "../../server/src/base/labels";
import type { ExperimentOptions } from "../../server/src/protocol/experiment";
import type { Extension } from "./commands";

export function registerExperiments({ context, server }: Extension): void {
  async function run(argument?: unknown, extra?: ExperimentOptions): Promise<unknown> {
    const uri = typeof argument === "string" || argument instanceof vscode.Uri ? argument : await experimentInFront();
    const options = { full: extra?.full === true, restricted: !vscode.workspace.isTrusted };
    return uri && server.execute("walkbench.runExperiment", uri.toString(), options);
  }
  context.subscriptions.push(vscode.commands.registerCommand("walkbench.runExperiment", run));
}

async function experimentInFront(): Promise<vscode.Uri | undefined> {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const uris = [activeTextEditor, ...visibleTextEditors].map((editor) => editor?.document.uri);
  const dialog = { title: "Choose an experiment file", filters: { Experiments: ["json"] } };
  return uris.find((uri) => uri && isExperimentName(uri.path)) ?? (await vscode.window.showOpenDialog(dialog))?.[0];
}
