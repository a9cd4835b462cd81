// Which file a command is about.
import * as vscode from "vscode";
import { COMPRESSED, isProblemName, mayBeProblem } from "./problem-names";
import type { Statuses } from "./status";

/** VS Code does not pass larger files to extensions. */
const LARGEST_DOCUMENT = 50 * 2 ** 20;

export function uriOf(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  return tab?.input instanceof vscode.TabInputText ? tab.input.uri : undefined;
}

export class Targets {
  /** The problem file that the user was in last. */
  private last?: vscode.Uri;

  constructor(
    context: vscode.ExtensionContext,
    private readonly statuses: Statuses,
  ) {
    const note = (editor?: vscode.TextEditor): void => {
      if (editor && this.isProblem(editor.document.uri)) this.last = editor.document.uri;
    };
    note(vscode.window.activeTextEditor);
    context.subscriptions.push(vscode.window.onDidChangeActiveTextEditor(note));
  }

  /** The problem file in front. Tabs are asked, since a very large or a compressed file has no text editor. */
  inFront(): vscode.Uri | undefined {
    const { activeTabGroup, all } = vscode.window.tabGroups;
    const candidates = [activeTabGroup, ...all].map((group) => uriOf(group.activeTab));
    return candidates.find((uri) => uri && this.isProblem(uri));
  }

  /** A menu passes a URI and a code lens a string. The palette passes nothing: then the file in front, or a dialog. */
  async resolve(argument: unknown): Promise<vscode.Uri | undefined> {
    if (argument instanceof vscode.Uri) return argument;
    if (typeof argument === "string") return vscode.Uri.parse(argument);
    return (
      this.inFront() ?? this.covered() ?? (await vscode.window.showOpenDialog({ title: "Choose a problem file" }))?.[0]
    );
  }

  /** As `resolve`, and shows the file for good, so that its solution has a place. Others stay on disk. */
  async reveal(argument: unknown): Promise<vscode.Uri | undefined> {
    const uri = await this.resolve(argument);
    if (!uri || COMPRESSED.test(uri.path)) return uri;
    const group = vscode.window.tabGroups.all.find(({ activeTab }) => uriOf(activeTab)?.toString() === uri.toString());
    if (group && !group.activeTab?.isPreview) return uri;
    try {
      if (uri.scheme === "file" && (await vscode.workspace.fs.stat(uri)).size > LARGEST_DOCUMENT) return uri;
      await vscode.window.showTextDocument(uri, { preview: false, viewColumn: group?.viewColumn });
    } catch {
      // Binary or missing: the server reads it from disk, or says why it cannot.
    }
    return uri;
  }

  /** The last problem file, if a page such as the walkthrough or the panel has come in front of it. */
  private covered(): vscode.Uri | undefined {
    const { activeTabGroup, all } = vscode.window.tabGroups;
    const isOpen = all.some(({ tabs }) => tabs.some((tab) => uriOf(tab)?.toString() === this.last?.toString()));
    return isOpen && !uriOf(activeTabGroup.activeTab) ? this.last : undefined;
  }

  private isProblem(uri: vscode.Uri): boolean {
    if (this.statuses.of(uri)?.problem) return true;
    const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri.toString());
    return document ? mayBeProblem(document) : isProblemName(uri.path);
  }
}
