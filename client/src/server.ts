// The language server, as the rest of the extension sees it. It starts when a problem file or a command needs it.
import path from "node:path";
import * as vscode from "vscode";
import { LanguageClient, State, TransportKind } from "vscode-languageclient/node";
import type { Commands, InitializationOptions, Settings } from "../../server/src/protocol/editor";
import { BY_NAME } from "./problem-names";

function currentSettings(): Partial<Settings> {
  const settings = vscode.workspace.getConfiguration().get<Settings>("walkbench");
  return { ...settings, ...(vscode.workspace.isTrusted ? {} : { externalSolvers: [] }) };
}

export class Server {
  private readonly client: LanguageClient;
  private readonly stopped = new vscode.EventEmitter<void>();
  /** The process has ended, and its runs and solutions with it. */
  readonly onDidStop = this.stopped.event;
  private readonly started = new vscode.EventEmitter<void>();
  readonly onDidStart = this.started.event;

  constructor(context: vscode.ExtensionContext) {
    const module = context.asAbsolutePath("dist/server.js");
    const storage = path.join((context.storageUri ?? context.globalStorageUri).fsPath, "runs");
    this.client = new LanguageClient(
      "walkbench",
      "Walkbench",
      { module, transport: TransportKind.ipc },
      {
        documentSelector: [
          ...["dimacs", "opb", "json"].flatMap((language) =>
            ["file", "untitled"].map((scheme) => ({ language, scheme })),
          ),
          // A pattern heeds letter case, even where the file system does not.
          ...[BY_NAME, BY_NAME.toUpperCase()].map((pattern) => ({ scheme: "file", pattern })),
        ],
        markdown: { isTrusted: { enabledCommands: ["walkbench.pin", "walkbench.unpin", "walkbench.why"] } },
        initializationOptions: (): InitializationOptions => ({ extension: true, storage, settings: currentSettings() }),
      },
    );
    const sendSettings = (): void => {
      if (this.client.state === State.Stopped) return;
      void this.client.sendNotification("workspace/didChangeConfiguration", {
        settings: { walkbench: currentSettings() },
      });
    };
    context.subscriptions.push(
      this.stopped,
      this.started,
      this.client.onDidChangeState(({ newState }) => newState === State.Running && this.started.fire()),
      this.client.onNotification("walkbench/command", ({ command: [id, ...args] }: { command: string[] }) => {
        void vscode.commands.executeCommand(id, ...args);
      }),
      this.client.onDidChangeState(({ newState }) => newState === State.Stopped && this.stopped.fire()),
      vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration("walkbench") && sendSettings()),
      // LSP's own request for this would have every rename wait for the server.
      vscode.workspace.onWillRenameFiles(({ files }) => {
        if (this.isRunning)
          void this.notify("walkbench/renaming", { uris: files.map(({ oldUri }) => oldUri.toString()) });
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(sendSettings),
    );
  }

  get isRunning(): boolean {
    return this.client.isRunning();
  }

  start(): Promise<void> {
    return this.client.start();
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  async request<T>(method: string, params: object = {}): Promise<T> {
    await this.start();
    return this.client.sendRequest<T>(method, params);
  }

  async notify(method: string, params: object): Promise<void> {
    await this.start();
    await this.client.sendNotification(method, params);
  }

  /** The server tells the user of any failure, and then answers null. */
  execute<C extends keyof Commands>(command: C, ...args: Commands[C]): Promise<unknown> {
    return this.request("workspace/executeCommand", { command, arguments: args });
  }

  /** One handler for each method. */
  onNotification<T>(method: string, handler: (params: T) => void): vscode.Disposable {
    return this.client.onNotification(method, handler);
  }
}
