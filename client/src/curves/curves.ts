// The curves panel's side in the editor: which file it shows, what it is told, and what it asks for.
import path from "node:path";
import * as vscode from "vscode";
import { isExperimentName } from "../../../server/src/base/labels";
import type { Comparison, FromPanel, Page, RunNews } from "../../../server/src/protocol/curves";
import type { Choices } from "../../../server/src/protocol/editor";
import type { ExperimentFile } from "../../../server/src/protocol/experiment";
import type { Extension } from "../commands";
import { mayBeProblem } from "../targets";
import { chooseComparison } from "./compare";
import { History, MOST_RUNS } from "./history";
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
    server.onNotification("walkbench/run", (news: RunNews) => curves.inTurn(() => curves.hear(news))),
    server.onNotification("walkbench/experiment", ({ uri }: ExperimentFile) => curves.show(uri, true)),
    server.onDidStop(() => curves.inTurn(() => curves.abandonRuns())),
    vscode.window.onDidChangeActiveTextEditor((editor) => {
      const document = editor?.document;
      if (document && ["file", "untitled"].includes(document.uri.scheme) && mayBeProblem(document))
        curves.turnTo(document.uri.toString());
    }),
  );
}

class Curves {
  readonly shading = new Shading();
  private readonly history: History;
  private readonly webview: Webview;
  /** The file on show. */
  private uri?: string;
  /** The file of each run that is under way. */
  private readonly running = new Map<string, string>();
  /** Progress that comes while the panel is still drawing is dropped, so that a slow window never falls behind. */
  private drawing = false;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly extension: Extension) {
    const { context } = extension;
    this.history = new History(path.join((context.storageUri ?? context.globalStorageUri).fsPath, "runs"));
    this.webview = new Webview(context, {
      receive: (message) => void this.serve(message).catch(complain),
      restored: (uri) => (this.uri = uri),
      closed: () => this.shading.show(),
    });
  }

  /** The panel's file, while the panel has the focus. */
  get activeUri(): string | undefined {
    return this.webview.isActive ? this.uri : undefined;
  }

  /** The history and the panel change one step at a time, so that the panel hears of things in order. */
  inTurn(step: () => Promise<unknown>): void {
    this.queue = this.queue.then(step).catch(complain);
  }

  show(uri: string, preserveFocus: boolean): void {
    this.turnTo(uri);
    this.webview.open(preserveFocus);
  }

  turnTo(uri: string): void {
    // A report is read afresh each time that it is asked for.
    if (uri === this.uri && !isExperimentName(uri)) return;
    this.uri = uri;
    if (this.webview.isOpen) this.inTurn(() => this.sendPage());
  }

  async compare(uri: string): Promise<void> {
    const { server, context } = this.extension;
    const choices = await server.request<Choices | null>("walkbench/choices", { uri });
    const plan = choices && (await chooseComparison(context.globalState, choices));
    if (!plan) return;
    this.show(uri, true);
    await server.request("walkbench/compare", { uri, ...plan } satisfies Comparison);
  }

  async hear({ uri, record, ended, result }: RunNews): Promise<void> {
    const runs = await this.history.runsOf(uri);
    const opens = vscode.workspace.getConfiguration("walkbench").get("showCurvesOnRun");
    if (!runs.has(record.id) && !record.batch && opens) this.show(uri, true);
    if (ended) this.running.delete(record.id);
    else this.running.set(record.id, uri);
    if (ended && !result) return this.remove(uri, [record.id]);

    const isProgress = runs.has(record.id) && !ended;
    runs.set(record.id, record);
    if (uri === this.uri && !(isProgress && this.drawing)) {
      this.drawing = true;
      this.webview.send({ type: "run", run: record });
    }
    if (!result) return;
    await this.history.store(uri, record, result);
    if (runs.size > MOST_RUNS) await this.remove(uri, [...runs.keys()].slice(0, -MOST_RUNS));
  }

  async abandonRuns(): Promise<void> {
    for (const [id, uri] of this.running) await this.remove(uri, [id]);
    this.running.clear();
  }

  private async remove(uri: string, runs: readonly string[]): Promise<void> {
    await this.history.remove(uri, runs);
    if (uri === this.uri) this.webview.send({ type: "removed", runs });
  }

  private async sendPage(): Promise<void> {
    const { uri } = this;
    if (uri && isExperimentName(uri)) {
      const page = await this.extension.server.request<Page>("walkbench/report", { uri });
      return this.webview.send({ type: "page", uri, page });
    }
    const title = uri ? path.posix.basename(vscode.Uri.parse(uri).path) : "Curves";
    const runs = uri ? [...(await this.history.runsOf(uri)).values()] : [];
    this.webview.send({ type: "page", uri, page: { title, runs } });
  }

  private async serve(message: FromPanel): Promise<unknown> {
    if (message.type === "ready") return this.inTurn(() => this.sendPage());
    const { uri, history } = this;
    if (!uri) return undefined;
    const file = vscode.Uri.parse(uri);
    const run = "run" in message ? (await history.runsOf(uri)).get(message.run ?? "") : undefined;
    const execute = (command: string, extra?: unknown): unknown =>
      vscode.commands.executeCommand(`walkbench.${command}`, file, extra);
    switch (message.type) {
      case "drawn":
        this.drawing = false;
        return this.shading.show(uri, run);
      case "reveal":
        return run && reveal(file, run, message.line, this.webview.column);
      case "rerun":
        return run && execute("solve", run.request);
      case "inline":
        return run && execute("loadSolution", history.resultPath(uri, run.id));
      case "solve":
        return execute("solveWith");
      case "stop":
        return execute("stop");
      case "compare":
        return this.compare(uri);
      case "delete":
        return (await mayDelete(message.runs.length)) && this.inTurn(() => this.remove(uri, message.runs));
      case "save":
        return save(file, message.name, Buffer.from(message.base64, "base64"));
    }
  }
}

function complain(error: unknown): void {
  void vscode.window.showErrorMessage(`Curves: ${error instanceof Error ? error.message : String(error)}`);
}

async function mayDelete(count: number): Promise<boolean> {
  const question = `Delete ${count} runs, with their solutions?`;
  return count === 1 || (await vscode.window.showWarningMessage(question, { modal: true }, "Delete")) !== undefined;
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
