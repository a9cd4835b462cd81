// The commands. They find the file and ask the user; the server does the work.
import { readdir, readFile } from "node:fs/promises";
import * as vscode from "vscode";
import type { Choices } from "../../server/src/protocol/editor";
import type { RunRequest } from "../../server/src/protocol/run";
import { suggestRelaxations } from "./explain";
import type { Server } from "./server";
import { chooseRun } from "./solve-with";
import { inert, labelOf, type Statuses } from "./status";
import { type Targets, uriOf } from "./targets";

/** What a part of the extension is given to work with. */
export interface Extension {
  readonly context: vscode.ExtensionContext;
  readonly server: Server;
  readonly statuses: Statuses;
  readonly targets: Targets;
}

export function registerCommands({ context, server, statuses, targets }: Extension): void {
  function register(command: string, run: (...args: never[]) => unknown): void {
    context.subscriptions.push(vscode.commands.registerCommand(command, run));
  }

  /** `extra` is what a key binding or another extension passes after the file. The explorer passes its selection. */
  function onFile<T>(command: string, find: "reveal" | "resolve", run: (uri: vscode.Uri, extra?: T) => unknown): void {
    register(command, async (argument?: unknown, extra?: T) => {
      const uri = await targets[find](argument);
      const fromMenu = Array.isArray(extra) || (typeof extra === "object" && extra !== null && "groupId" in extra);
      return uri && run(uri, fromMenu ? undefined : extra);
    });
  }

  for (const command of ["walkbench.solve", "walkbench.solveWithWsatPb"] as const) {
    onFile<Partial<RunRequest>>(command, "reveal", (uri, request) => server.execute(command, uri.toString(), request));
  }

  onFile<Partial<RunRequest>>("walkbench.solveWith", "reveal", async (uri, request) => {
    if (!request) {
      const choices = await server.request<Choices | null>("walkbench/choices", { uri: uri.toString() });
      request = choices ? await chooseRun(context.globalState, choices) : undefined;
    }
    return request && server.execute("walkbench.solveWith", uri.toString(), request);
  });

  register("walkbench.stop", async (argument?: unknown) => {
    const uri = argument ? await targets.resolve(argument) : targets.inFront();
    if (!uri || argument || statuses.of(uri)?.activity) return server.execute("walkbench.stop", uri?.toString());
    // Nothing runs in the file in front, so no run ends without being named.
    const items = statuses.busy.map(({ uri, activity }) => ({ label: labelOf(uri), description: activity, uri }));
    const chosen =
      items.length > 0 && (await vscode.window.showQuickPick(items, { title: "Stop a run in another file" }));
    return chosen ? server.execute("walkbench.stop", chosen.uri) : null;
  });

  onFile("walkbench.check", "resolve", (uri) => server.execute("walkbench.check", uri.toString()));
  for (const name of ["explainConflict", "writePins", "showForced", "nextSolution", "why"] as const) {
    const command = `walkbench.${name}` as const;
    onFile<never>(command, "reveal", (uri, extra) =>
      server.request("workspace/executeCommand", { command, arguments: [uri.toString(), extra] }),
    );
  }

  onFile<string>("walkbench.pin", "reveal", async (uri, pin) => {
    const prompt = "A variable, or -variable for false. In an instance, NAME=VALUE";
    pin ??= await vscode.window.showInputBox({ title: "Pin", prompt });
    return pin && server.execute("walkbench.pin", uri.toString(), pin);
  });

  onFile<string>("walkbench.unpin", "reveal", async (uri, pin) => {
    const pins = (statuses.of(uri)?.pins ?? []).map((text) => ({ label: inert(text), text }));
    const choices = [{ label: "All pins", text: "" }, ...pins];
    pin ??= pins.length > 0 ? (await vscode.window.showQuickPick(choices, { title: "Unpin" }))?.text : "";
    return pin === undefined ? undefined : server.execute("walkbench.unpin", uri.toString(), pin);
  });

  onFile("walkbench.suggestRelaxations", "reveal", (uri) => suggestRelaxations(server, uri));
  onFile("walkbench.clearSolution", "resolve", (uri) => server.execute("walkbench.clearSolution", uri.toString()));

  onFile<vscode.Uri | string>("walkbench.saveSolution", "resolve", async (uri, target) => {
    // With nothing to save there is no dialog, only the server's message.
    const { solution, activity } = statuses.of(uri) ?? {};
    if (!target && (solution ?? activity)) {
      const folder = vscode.workspace.workspaceFolders?.[0].uri;
      const inFolder = folder && vscode.Uri.joinPath(folder, "solution.result.json");
      const defaultUri = uri.scheme === "file" ? uri.with({ path: `${uri.path}.result.json` }) : inFolder;
      target = await vscode.window.showSaveDialog({ title: "Save the solution", defaultUri });
      if (!target) return undefined;
    }
    return server.execute("walkbench.saveSolution", uri.toString(), target?.toString());
  });

  for (const [command, title] of [
    ["walkbench.loadSolution", "Load a result file, or any solver's output"],
    ["walkbench.pinAnswer", "Pin the values of an answer, whole or partial"],
  ] as const) {
    onFile<vscode.Uri | string>(command, "reveal", async (uri, source) => {
      const defaultUri = uri.scheme === "file" ? vscode.Uri.joinPath(uri, "..") : undefined;
      source ??= (await vscode.window.showOpenDialog({ title, defaultUri }))?.[0];
      return source && server.execute(command, uri.toString(), source.toString());
    });
  }

  register("walkbench.openExample", () => openExample(context.asAbsolutePath("examples")));
  register("walkbench.openManual", () =>
    vscode.commands.executeCommand("markdown.showPreview", vscode.Uri.joinPath(context.extensionUri, "docs/README.md")),
  );
}

const TOP = new vscode.Position(0, 0);
const LANGUAGES: Record<string, string> = { cnf: "dimacs", wcnf: "dimacs", opb: "opb", wbo: "opb", json: "json" };

/** Opens a copy, so that edits never reach the installed extension. */
async function openExample(folder: string): Promise<void> {
  const names = (await readdir(folder)).filter((name) => /\.(w?cnf|opb|wbo|instance\.json)$/.test(name));
  const name = await vscode.window.showQuickPick(names, { placeHolder: "Choose an example" });
  if (!name) return;
  const content = await readFile(`${folder}/${name}`, "utf8");
  const language = LANGUAGES[name.slice(name.lastIndexOf(".") + 1)];
  // VS Code would also open a document that starts out with text in the group in front, such as the walkthrough's.
  const document = await vscode.workspace.openTextDocument({ language });
  // A page such as that or the manual stays in sight.
  const { activeTab } = vscode.window.tabGroups.activeTabGroup;
  const viewColumn = activeTab && !uriOf(activeTab) ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
  const editor = await vscode.window.showTextDocument(document, { viewColumn });
  await editor.edit((edit) => edit.insert(TOP, content));
  editor.selection = new vscode.Selection(TOP, TOP);
  editor.revealRange(editor.selection);
}
