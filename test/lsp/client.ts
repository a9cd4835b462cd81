// A small LSP client of the real server process, as `walkbench lsp --stdio` starts it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";

export const EVERYWHERE = { start: { line: 0, character: 0 }, end: { line: 2 ** 31 - 1, character: 0 } };

const ABLE = {
  window: { workDoneProgress: true },
  workspace: { inlayHint: { refreshSupport: true }, codeLens: { refreshSupport: true } },
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    completion: { completionItem: { snippetSupport: true, documentationFormat: ["markdown"] } },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } }, isPreferredSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
  },
};

export class Client {
  readonly folder = realpathSync(mkdtempSync(path.join(tmpdir(), "walkbench-lsp-")));
  readonly process = spawn(process.execPath, ["dist/walkbench.js", "lsp", "--stdio"], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  readonly connection = createMessageConnection(
    new StreamMessageReader(this.process.stdout),
    new StreamMessageWriter(this.process.stdin),
  );

  /** What the server has sent, oldest first. */
  readonly received = [];
  /** The user's answer to the server's questions. */
  answer: string | undefined;
  capabilities;
  private waiting = [];

  /** Without `initialize`. */
  static connect() {
    const client = new Client();
    const { connection } = client;
    connection.onNotification((method, params) => client.receive(method, params));
    // The library keeps progress for itself unless it is asked for by name.
    connection.onNotification("$/progress", (params) => client.receive("$/progress", params));
    connection.onRequest((method, params) => {
      client.receive(method, params);
      if (method === "workspace/applyEdit") return { applied: true };
      return method === "window/showMessageRequest" && client.answer ? { title: client.answer } : null;
    });
    connection.listen();
    return client;
  }

  static async start(initializationOptions = {}, capabilities: object = ABLE) {
    const client = Client.connect();
    const params = { processId: process.pid, rootUri: null, capabilities, initializationOptions };
    ({ capabilities: client.capabilities } = await client.request("initialize", params));
    await client.connection.sendNotification("initialized", {});
    return client;
  }

  async close() {
    if (this.process.exitCode === null && this.process.signalCode === null) {
      const exited = once(this.process, "exit");
      await this.request("shutdown");
      await this.connection.sendNotification("exit");
      await exited;
    }
    this.connection.dispose();
    rmSync(this.folder, { recursive: true, force: true });
  }

  request(method: string, ...params: unknown[]) {
    return this.connection.sendRequest<never>(method, ...params);
  }

  execute(command: string, ...args: unknown[]) {
    return this.request("workspace/executeCommand", { command: `walkbench.${command}`, arguments: args });
  }

  configure(walkbench: object) {
    return this.connection.sendNotification("workspace/didChangeConfiguration", { settings: { walkbench } });
  }

  /** The parameters of the next such message from the server. Call it before whatever causes the message. */
  next(method: string | RegExp, matches = (params) => params !== undefined) {
    return new Promise<never>((resolve) => this.waiting.push({ method, matches, resolve }));
  }

  async nextMessage(pattern = /./) {
    const { message } = await this.next(/^window\/showMessage/, (params) => pattern.test(params.message));
    return message as string;
  }

  nextProgress(pattern: RegExp) {
    return this.next("$/progress", ({ value }) => pattern.test(value.message ?? ""));
  }

  /** Puts a file on disk, and returns its URI. */
  write(name: string, content: string | Uint8Array) {
    writeFileSync(path.join(this.folder, name), content);
    return pathToFileURL(path.join(this.folder, name)).href;
  }

  /** Saves and opens a file. A `|` in the text is taken out, and marks the cursor. */
  async open(name: string, marked: string) {
    const text = marked.replace("|", "");
    const file = new File(this, this.write(name, text), text, Math.max(0, marked.indexOf("|")));
    await file.open();
    return file;
  }

  private receive(method: string, params) {
    this.received.push({ method, params });
    const met = this.waiting
      .filter((wish) => method.match(wish.method) || method === wish.method)
      .filter((wish) => wish.matches(params));
    this.waiting = this.waiting.filter((wish) => !met.includes(wish));
    for (const { resolve } of met) resolve(params);
  }
}

export class File {
  readonly document: TextDocument;

  constructor(
    private readonly client: Client,
    readonly uri: string,
    text: string,
    private readonly cursor: number,
  ) {
    this.document = TextDocument.create(uri, "plaintext", 1, text);
  }

  open() {
    const { uri, languageId, version } = this.document;
    const textDocument = { uri, languageId, version, text: this.document.getText() };
    return this.client.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  close() {
    return this.client.connection.sendNotification("textDocument/didClose", { textDocument: { uri: this.uri } });
  }

  /** Asks for `textDocument/FEATURE`, at the cursor. */
  ask(feature: string, params = {}) {
    const position = this.document.positionAt(this.cursor);
    return this.client.request(`textDocument/${feature}`, { textDocument: { uri: this.uri }, position, ...params });
  }

  async hover(): Promise<string | undefined> {
    return (await this.ask("hover"))?.contents.value;
  }

  /** Applies edits that do not overlap. */
  edit(edits) {
    const lastFirst = edits.toSorted(
      (a, b) => this.document.offsetAt(b.range.start) - this.document.offsetAt(a.range.start),
    );
    const contentChanges = lastFirst.map(({ range, newText }) => ({ range, text: newText }));
    const { uri, version } = TextDocument.update(this.document, contentChanges, this.document.version + 1);
    return this.client.connection.sendNotification("textDocument/didChange", {
      textDocument: { uri, version },
      contentChanges,
    });
  }

  replace(old: string, newText: string) {
    const at = this.document.getText().indexOf(old);
    if (at < 0) throw new Error(`No ${old} in the file`);
    return this.edit([
      { range: { start: this.document.positionAt(at), end: this.document.positionAt(at + old.length) }, newText },
    ]);
  }

  /** The next diagnostics that are published for the present version. */
  async diagnostics(matches = (list) => list !== undefined) {
    const isCurrent = ({ uri, version }) => uri === this.uri && version === this.document.version;
    const { diagnostics } = await this.client.next(
      "textDocument/publishDiagnostics",
      (params) => isCurrent(params) && matches(params.diagnostics),
    );
    return diagnostics.map((diagnostic) => ({ ...diagnostic, text: this.document.getText(diagnostic.range) }));
  }

  /** The text as an editor shows it, with each inlay hint in «». */
  async withHints(range = EVERYWHERE) {
    const hints = (await this.ask("inlayHint", { range })) ?? [];
    const edits = hints.map(({ position, label }) => ({
      range: { start: position, end: position },
      newText: `«${label}»`,
    }));
    return TextDocument.applyEdits(this.document, edits);
  }

  quickFixes(range) {
    return this.ask("codeAction", { range, context: { diagnostics: [], only: ["quickfix"] } });
  }

  async lenses(): Promise<string[]> {
    return ((await this.ask("codeLens")) ?? []).map(({ command }) => command.title);
  }
}
