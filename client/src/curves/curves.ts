// The curves panel's side in the editor: which file it shows, what it is told, and what it asks for.
import * as vscode from "vscode";
import { isExperimentName } from "../../../server/src/base/labels";
import type { Comparison, FromPanel, Page, PanelAction, PanelNews } from "../../../server/src/protocol/curves";
import type { Choices } from "../../../server/src/protocol/editor";
import type { ExperimentFile } from "../../../server/src/protocol/experiment";
import type { Extension } from "../commands";
import { actOnPlan } from "../plans";
import { mayBeProblem } from "../problem-names";
import { chooseComparison } from "./compare";
import { reveal, Shading } from "./source";
import { Webview } from "./webview";

export function registerCurves(extension: Extension): void {
  const { context, server, targets } = extension;
  const curves = new Curves(extension);
  const onFile = (command: string, run: (uri: string) => unknown): vscode.Disposable =>
    vscode.commands.registerCommand(command, async (argument?: unknown) => {
      const uri = (!argument && curves.activeUri) || (await targets.resolve(argument))?.toString();
      return uri && run(uri);
    });
  context.subscriptions.push(
    curves.shading,
    onFile("walkbench.showCurves", (uri) => curves.show(uri, false)),
    onFile("walkbench.compareSolvers", (uri) => curves.compare(uri)),
    server.onNotification("walkbench/panel", (news: PanelNews) => curves.hear(news)),
    server.onNotification("walkbench/started", ({ uri }: { uri: string }) => {
      if (vscode.workspace.getConfiguration("walkbench").get("showCurvesOnRun")) curves.show(uri, true);
    }),
    server.onNotification("walkbench/experiment", ({ uri }: ExperimentFile) => curves.show(uri, true)),
    server.onDidStart(() => curves.watch()),
    vscode.workspace.onDidRenameFiles(({ files }) =>
      files.forEach(({ oldUri, newUri }) => curves.follow(oldUri, newUri)),
    ),
    vscode.window.onDidChangeActiveTextEditor((editor) => {
      const document = editor?.document;
      if (document && ["file", "untitled"].includes(document.uri.scheme) && mayBeProblem(document))
        curves.turnTo(document.uri.toString());
    }),
  );
}

class Curves {
  readonly shading = new Shading();
  private readonly webview: Webview;
  /** The file on show. */
  private uri?: string;

  constructor(private readonly extension: Extension) {
    this.webview = new Webview(extension.context, {
      receive: (message) => void this.serve(message).catch(complain),
      restored: (uri) => (this.uri = uri),
      hidden: () => this.watch(),
    });
  }

  /** The panel's file, while the panel has the focus. */
  get activeUri(): string | undefined {
    return this.webview.isActive ? this.uri : undefined;
  }

  show(uri: string, preserveFocus: boolean): void {
    this.turnTo(uri);
    this.webview.open(uri, preserveFocus);
  }

  turnTo(uri: string): void {
    // A report is read afresh each time that it is asked for.
    if (uri === this.uri && !isExperimentName(uri)) return;
    this.uri = uri;
    this.watch();
  }

  follow(from: vscode.Uri, to: vscode.Uri): void {
    const old = from.toString();
    if (this.uri && `${this.uri}/`.startsWith(`${old}/`)) this.turnTo(to.toString() + this.uri.slice(old.length));
  }

  /** Has the server send the file's page, and then its changes for as long as the panel is in sight. */
  watch(): void {
    const { server } = this.extension;
    const uri = this.webview.isVisible ? this.uri : undefined;
    const isReport = uri !== undefined && isExperimentName(uri);
    this.shading.show();
    if (uri || server.isRunning) server.notify("walkbench/watch", isReport ? {} : { uri }).catch(complain);
    if (!isReport) return;
    const show = (page: Page): void => this.hear({ uri, message: { type: "page", uri, page } });
    server.request<Page>("walkbench/report", { uri }).then(show, complain);
  }

  hear({ uri, message }: PanelNews): void {
    if (uri === this.uri) this.webview.send(message);
  }

  async compare(uri: string): Promise<void> {
    const { server, context } = this.extension;
    const choices = await server.request<Choices | null>("walkbench/choices", { uri });
    const plan = choices && (await chooseComparison(context.globalState, choices));
    if (!plan) return;
    this.show(uri, true);
    await server.request("walkbench/compare", { uri, ...plan } satisfies Comparison);
  }

  private async serve(message: FromPanel): Promise<unknown> {
    const { uri } = this;
    if (!uri) return undefined;
    const file = vscode.Uri.parse(uri);
    switch (message.type) {
      case "ready":
        return this.watch();
      case "shades":
        return this.shading.show(uri, message.shades);
      case "reveal":
        return reveal(file, message.line, this.webview.column);
      case "solve":
        return vscode.commands.executeCommand("walkbench.solveWith", file);
      case "stop":
        return vscode.commands.executeCommand("walkbench.stop", file);
      case "explain":
        return vscode.commands.executeCommand("walkbench.explainConflict", file);
      case "cell":
      case "repair":
      case "freeze":
      case "unlock":
      case "export":
        return actOnPlan(this.extension.server, file, message);
      case "compare":
        return this.compare(uri);
      case "save":
        return save(file, message.name, Buffer.from(message.base64, "base64"));
      default:
        return this.extension.server.request("walkbench/act", { uri, action: message } satisfies PanelAction);
    }
  }
}

function complain(error: unknown): void {
  void vscode.window.showErrorMessage(`Curves: ${error instanceof Error ? error.message : String(error)}`);
}

async function save(beside: vscode.Uri, name: string, content: Uint8Array): Promise<void> {
  const folder =
    beside.scheme === "file" ? vscode.Uri.joinPath(beside, "..") : vscode.workspace.workspaceFolders?.[0].uri;
  const target = await vscode.window.showSaveDialog({
    title: "Export",
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
  });
  if (target) await vscode.workspace.fs.writeFile(target, content);
}
