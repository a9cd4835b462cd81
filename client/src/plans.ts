// The commands on plans and spreadsheets. They ask the user; the server does the work.
import * as vscode from "vscode";
import type { Action } from "../../server/src/protocol/figures";
import type { DecisionChoice, ImportRequest, PlanEdit } from "../../server/src/protocol/plans";
import type { RunRequest } from "../../server/src/protocol/run";
import type { Extension } from "./commands";
import type { Server } from "./server";

type Choice<T> = vscode.QuickPickItem & { readonly value?: T };

const KINDS: Choice<string>[] = [
  { label: "Roster", description: "staff, shifts, cover, requests and rules", value: "rostering" },
  { label: "Timetable", description: "classes, rooms, teachers, groups and rules", value: "timetabling" },
  { label: "Allocation", description: "resources and tasks", value: "allocation" },
];
const EXPORTS: Choice<{ extensions: string[]; each?: boolean }>[] = [
  { label: "Workbook", description: ".xlsx", value: { extensions: ["xlsx"] } },
  { label: "Table", description: ".csv", value: { extensions: ["csv"] } },
  { label: "A calendar for each person", description: ".ics", value: { extensions: ["ics"], each: true } },
  { label: "One calendar for all", description: ".ics", value: { extensions: ["ics"] } },
  { label: "Curtois and Qu's solution file", description: ".roster", value: { extensions: ["roster"] } },
  { label: "ITC-2007's solution file", description: ".sol", value: { extensions: ["sol"] } },
];

/** Users' names may hold what a list would show as an icon. */
const plain = (text: string): string => text.replaceAll("$(", "\\$(");

async function pick<T>(title: string, choices: Choice<T>[]): Promise<T | undefined> {
  return (await vscode.window.showQuickPick(choices, { title }))?.value;
}

export function registerPlans({ context, server, targets }: Extension): void {
  function onFile<T>(command: string, run: (uri: vscode.Uri, extra?: T) => unknown): vscode.Disposable {
    return vscode.commands.registerCommand(command, async (argument?: unknown, extra?: T) => {
      const uri = await targets.resolve(argument);
      return uri && run(uri, extra);
    });
  }
  context.subscriptions.push(
    onFile<PlanEdit>("walkbench.changePlan", async (uri, given) => {
      const edit = given ?? (await chooseEdit(server, uri.toString()));
      return edit && server.execute("walkbench.changePlan", uri.toString(), edit);
    }),
    onFile<Partial<RunRequest>>("walkbench.repairPlan", (uri, request) =>
      server.execute("walkbench.repairPlan", uri.toString(), request),
    ),
    onFile<vscode.Uri | string>("walkbench.exportPlan", (uri, target) => exportPlan(server, uri, target)),
    vscode.commands.registerCommand(
      "walkbench.importTables",
      (target?: vscode.Uri | string, request?: ImportRequest) =>
        target && request?.kind
          ? server.execute("walkbench.importTables", target.toString(), request)
          : importTables(server),
    ),
  );
}

/** Carries out a click in the panel. */
export async function actOnPlan(server: Server, file: vscode.Uri, action: Action): Promise<unknown> {
  const uri = file.toString();
  const change = (edit?: PlanEdit): unknown => edit && server.execute("walkbench.changePlan", uri, edit);
  if (action.type === "cell") return change(await chooseEdit(server, uri, action.names));
  if (action.type === "unlock") return change({ unlock: "all", freezeUntil: "" });
  if (action.type === "export") return exportPlan(server, file);
  if (action.type !== "freeze") return server.execute("walkbench.repairPlan", uri);
  const prompt =
    "The last day or time that stays as it is, as the instance writes it. Leave it empty to freeze nothing.";
  const freezeUntil = await vscode.window.showInputBox({ title: "Freeze the past", prompt });
  return freezeUntil === undefined ? undefined : change({ freezeUntil: freezeUntil.trim() });
}

async function chooseEdit(server: Server, uri: string, names?: readonly string[]): Promise<PlanEdit | undefined> {
  const decisions = await server.request<DecisionChoice[] | null>("walkbench/decisions", { uri, names });
  if (!decisions?.length) return undefined;
  if (!names) {
    const all = decisions.map(({ name, value }) => ({
      label: plain(name),
      description: plain(value ?? ""),
      value: name,
    }));
    const name = await pick("Change or lock", all);
    return name === undefined ? undefined : chooseEdit(server, uri, [name]);
  }
  const [{ name: first, subject, value: typed, values: listed }] = decisions;
  const locks: Choice<PlanEdit | "type">[] = [
    decisions.some(({ locked }) => locked)
      ? { label: "$(unlock) Unlock", value: { unlock: names } }
      : { label: "$(lock) Lock as it is", value: { lock: names } },
    // A cell with several decisions is all of its subject already.
    ...(decisions.length > 1 ? [] : [{ label: `$(lock) Lock all of ${plain(subject)}`, value: { lock: [subject] } }]),
  ];
  const changes = decisions.flatMap(({ name, value: now, values = [] }): Choice<PlanEdit>[] => [
    { label: plain(name), kind: vscode.QuickPickItemKind.Separator },
    ...values.map((value) => ({
      label: plain(value),
      description: value === now ? "now" : undefined,
      value: { set: [`${name}=${value}`] },
    })),
  ]);
  const title = decisions.length === 1 ? first : subject;
  const chosen = await pick(title, [
    ...locks,
    ...(listed ? changes : [{ label: "Enter a number…", value: "type" as const }]),
  ]);
  if (chosen !== "type") return chosen;
  const number = await vscode.window.showInputBox({ title, value: typed });
  return number === undefined ? undefined : { set: [`${first}=${number}`] };
}

async function exportPlan(server: Server, uri: vscode.Uri, target?: vscode.Uri | string): Promise<unknown> {
  if (target) return server.execute("walkbench.exportPlan", uri.toString(), target.toString());
  const offered = await server.request<string[] | null>("walkbench/exports", { uri: uri.toString() });
  const format =
    offered &&
    (await pick(
      "Export the plan",
      EXPORTS.filter(({ value }) => offered.includes(value?.extensions[0] ?? "")),
    ));
  if (!format) return undefined;
  const path = `${uri.path.replace(/(\.instance)?\.\w+$/, "")}.${format.extensions[0]}`;
  const defaultUri = uri.scheme === "file" ? uri.with({ path }) : undefined;
  const file = await vscode.window.showSaveDialog({
    title: "Export the plan",
    defaultUri,
    filters: { Plan: format.extensions },
  });
  return file && server.execute("walkbench.exportPlan", uri.toString(), file.toString(), format.each);
}

async function importTables(server: Server): Promise<unknown> {
  const kind = await pick("Import tables", KINDS);
  const source =
    kind &&
    (await pick("Import tables", [
      { label: "Choose CSV files or a workbook…", value: "tables" },
      { label: "Write a template to fill in…", value: "template" },
    ]));
  if (!kind || !source) return undefined;
  const filters = { Tables: ["xlsx", "csv", "tsv", "txt"] };
  const tables =
    source === "template"
      ? []
      : await vscode.window.showOpenDialog({ title: "Import tables", canSelectMany: true, filters });
  if (!tables) return undefined;
  const folder = tables[0] ? vscode.Uri.joinPath(tables[0], "..") : vscode.workspace.workspaceFolders?.[0].uri;
  const name = source === "template" ? `${kind}.xlsx` : `${kind}.instance.json`;
  const target = await vscode.window.showSaveDialog({
    title: "Save",
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
  });
  const written =
    target && (await server.execute("walkbench.importTables", target.toString(), { kind, tables: tables.map(String) }));
  if (written && source === "tables") await vscode.window.showTextDocument(target);
  return written;
}
