// The webview that holds the panel, and the messages to and from it.
import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { FromPanel, ToPanel } from "../../../server/src/protocol/curves";
import { uriOf } from "../targets";

const VIEW_TYPE = "walkbench.curves";

export interface WebviewEvents {
  receive(message: FromPanel): void;
  /** The window was reloaded with the panel open on this file. */
  restored(uri: string | undefined): void;
  /** It was closed, or another tab came in front of it. */
  hidden(): void;
}

export class Webview {
  private panel?: vscode.WebviewPanel;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly events: WebviewEvents,
  ) {
    const deserializeWebviewPanel = async (panel: vscode.WebviewPanel, state?: { uri?: string }): Promise<void> => {
      // A panel in a background tab is restored only when it is first seen, and by then there may be a new one.
      if (this.panel) return void panel.dispose();
      events.restored(state?.uri);
      this.adopt(panel);
    };
    context.subscriptions.push(vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, { deserializeWebviewPanel }));
  }

  get isVisible(): boolean {
    return this.panel?.visible ?? false;
  }

  get isActive(): boolean {
    return this.panel?.active ?? false;
  }

  get column(): vscode.ViewColumn | undefined {
    return this.panel?.viewColumn;
  }

  /** A run never brings the panel in front of its file, nor of the file that the user is in. */
  open(uri: string, preserveFocus: boolean): void {
    const { panel } = this;
    const { all, activeTabGroup } = vscode.window.tabGroups;
    const home = [activeTabGroup, ...all].find(({ activeTab }) => uriOf(activeTab)?.toString() === uri)?.viewColumn;
    const beside = home === undefined ? vscode.ViewColumn.Beside : home + 1;
    if (!panel)
      return this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, "Curves", { viewColumn: beside, preserveFocus }));
    const covers = [home, vscode.window.activeTextEditor?.viewColumn].includes(panel.viewColumn);
    if (!preserveFocus || !covers) panel.reveal(home === panel.viewColumn ? beside : undefined, preserveFocus);
  }

  /** A hidden panel has no page. It asks for everything again when it comes back. */
  send(message: ToPanel): void {
    if (this.panel?.visible) void this.panel.webview.postMessage(message);
  }

  private adopt(panel: vscode.WebviewPanel): void {
    const { webview } = (this.panel = panel);
    const dist = vscode.Uri.joinPath(this.context.extensionUri, "dist");
    const [script, style] = ["panel.js", "panel.css"].map((name) =>
      webview.asWebviewUri(vscode.Uri.joinPath(dist, name)),
    );
    const nonce = randomUUID();
    const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; img-src data:; base-uri 'none'; form-action 'none'`;
    panel.iconPath = vscode.Uri.joinPath(this.context.extensionUri, "media", "icon.png");
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    webview.html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="stylesheet" href="${style}">
</head>
<body><script nonce="${nonce}" src="${script}"></script></body>
</html>`;
    webview.onDidReceiveMessage((message: FromPanel) => this.events.receive(message));
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.events.hidden();
    });
    panel.onDidChangeViewState(() => panel.visible || this.events.hidden());
  }
}
