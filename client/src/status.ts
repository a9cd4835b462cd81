// What the server says of each file, shown in the status bar and handed to the menus.
import path from "node:path";
import * as vscode from "vscode";
import type { FileStatus } from "../../server/src/protocol/editor";
import type { Server } from "./server";

/** In the status bar `$(name)` is an icon. */
export const inert = (text: string): string => text.replaceAll("$(", "\\$(");

export function labelOf(uri: string): string {
  return inert(path.posix.basename(vscode.Uri.parse(uri).path));
}

export class Statuses {
  private readonly byUri = new Map<string, FileStatus>();
  private readonly item = createItem("status", "Walkbench", -2);
  /** A button of its own: an item whose text changes under the mouse loses the click. */
  private readonly stop = createItem("stop", "Walkbench: Stop", -1);
  private readonly others = createItem("others", "Walkbench: Runs in Other Files", -3);
  private editor?: vscode.TextEditor;
  private stoppable?: string;
  private readonly contexts = new Map<string, string>();

  constructor(context: vscode.ExtensionContext, server: Server) {
    context.subscriptions.push(
      this.item,
      this.stop,
      this.others,
      server.onNotification("walkbench/status", (status: FileStatus) => {
        if (status.problem || status.activity || status.solution) this.byUri.set(status.uri, status);
        else this.byUri.delete(status.uri);
        this.show();
      }),
      server.onDidStop(() => {
        this.byUri.clear();
        this.show();
      }),
      vscode.window.onDidChangeActiveTextEditor(() => this.show()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.show()),
    );
  }

  of(uri: vscode.Uri): FileStatus | undefined {
    return this.byUri.get(uri.toString());
  }

  get busy(): FileStatus[] {
    return [...this.byUri.values()].filter((status) => status.activity);
  }

  private show(): void {
    const { busy } = this;
    const problems = [...this.byUri.values()].filter((status) => status.problem);
    this.setContext("walkbench.runningFiles", busy);
    this.setContext("walkbench.problemFiles", problems);

    // While the panel has the focus there is no active editor, and the file beside it is still the subject.
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const editor = (this.editor = activeTextEditor ?? visibleTextEditors.find((visible) => visible === this.editor));
    const active = editor && this.of(editor.document.uri);
    const running = active?.activity ? active : undefined;
    this.showOthers(busy.filter((status) => status !== running));
    if (running?.activity) {
      display(this.item, `$(pulse) ${inert(running.activity)}`, "Show curves", "walkbench.showCurves", running);
    } else if (active?.solution?.stale) {
      display(this.item, "$(history) Stale solution", "Solve again", "walkbench.solve", active);
    } else if (active?.solution) {
      const { valid, text } = active.solution;
      display(
        this.item,
        `$(${valid ? "pass" : "warning"}) ${inert(text)}`,
        "Show curves",
        "walkbench.showCurves",
        active,
      );
    } else {
      this.item.hide();
    }

    if (running?.uri === this.stoppable) return;
    this.stoppable = running?.uri;
    if (running) display(this.stop, "$(debug-stop) Stop", "Stop", "walkbench.stop", running);
    else this.stop.hide();
  }

  private showOthers([first, ...rest]: FileStatus[]): void {
    if (!first) return this.others.hide();
    const text = `$(pulse) ${labelOf(first.uri)}: ${inert(first.activity ?? "")}${rest.length > 0 ? ` (+${rest.length})` : ""}`;
    display(this.others, text, "Show curves", "walkbench.showCurves", first);
  }

  private setContext(key: string, statuses: FileStatus[]): void {
    // `resourcePath` is a URI's path in a remote window, and the system's form of it in a local one.
    const paths = statuses.map(({ uri }) => vscode.Uri.parse(uri)).flatMap((uri) => [uri.path, uri.fsPath]);
    if (this.contexts.get(key) === paths.join("\n")) return;
    this.contexts.set(key, paths.join("\n"));
    void vscode.commands.executeCommand("setContext", key, paths);
  }
}

function createItem(id: string, name: string, priority: number): vscode.StatusBarItem {
  return Object.assign(vscode.window.createStatusBarItem(id, vscode.StatusBarAlignment.Left, priority), { name });
}

function display(item: vscode.StatusBarItem, text: string, title: string, command: string, { uri }: FileStatus): void {
  const tooltip = `${title}: ${vscode.workspace.asRelativePath(vscode.Uri.parse(uri))}`;
  Object.assign(item, { text, tooltip, command: { title, command, arguments: [uri] } }).show();
}
