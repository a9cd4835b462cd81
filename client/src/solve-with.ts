// "Solve with…": a model for an instance, a solver, then its parameters. Every choice is remembered.
import * as vscode from "vscode";
import type { Choices, SolverChoice } from "../../server/src/protocol/editor";
import type { ParameterInfo, ParameterValue, RunRequest, SolverInfo } from "../../server/src/protocol/run";

type Parameters = Record<string, ParameterValue>;

export async function chooseRun(memory: vscode.Memento, choices: Choices): Promise<Partial<RunRequest> | undefined> {
  const { format, models } = choices;
  let { solvers } = choices;
  let model: string | undefined;
  if (models.length > 0) {
    const direct = {
      label: "Default model",
      description: "Let the solver choose",
      id: "",
      solvers: solvers.map(withoutK),
    };
    const encoded = models.map(({ id, description, solvers: ids, hasK }) => {
      const fitting = solvers.filter((solver) => ids.includes(solver.id));
      return { label: id, description, id, solvers: hasK ? fitting : fitting.map(withoutK) };
    });
    const picked = await pickRemembered(memory, `model.${format}`, "Choose a model", [direct, ...encoded]);
    if (!picked) return undefined;
    [model, solvers] = [picked.id || undefined, picked.solvers];
  }

  const items = solvers.map((info) => ({ label: info.id, description: `${info.title} · ${info.citation}`, ...info }));
  const solver = await pickRemembered(memory, `solver.${format}`, "Choose a solver", items);
  const parameters = solver && (await editParameters(memory, solver));
  return parameters && { solver: solver.id, model, parameters };
}

function withoutK(solver: SolverChoice): SolverChoice {
  const kept = Object.entries(solver.parameters).filter(([name]) => !["k", "kSearch", "kFlips"].includes(name));
  return { ...solver, parameters: Object.fromEntries(kept) };
}

/** Puts a separator, which cannot be picked, before each group. */
export function withHeadings<T extends vscode.QuickPickItem & { group?: string }>(items: readonly T[]): T[] {
  return items.flatMap((item, i) => {
    const heading = { label: item.group, kind: vscode.QuickPickItemKind.Separator } as T;
    return item.group && item.group !== items[i - 1]?.group ? [heading, item] : [item];
  });
}

/** The last choice comes first. */
async function pickRemembered<T extends vscode.QuickPickItem & { id: string; group?: string }>(
  memory: vscode.Memento,
  key: string,
  placeHolder: string,
  items: T[],
): Promise<T | undefined> {
  const last = memory.get(key);
  const again = items
    .filter(({ id }, i) => id === last && i > 0)
    .map((item) => ({ ...item, group: item.group && "Last used" }));
  const sorted = [...again, ...items.filter((item) => !again.some(({ id }) => id === item.id))];
  const picked = await vscode.window.showQuickPick(withHeadings(sorted), {
    title: "Solve with…",
    placeHolder,
    matchOnDescription: true,
  });
  if (picked) await memory.update(key, picked.id);
  return picked;
}

async function editParameters(memory: vscode.Memento, solver: SolverInfo): Promise<Parameters | undefined> {
  const infos = Object.entries(solver.parameters);
  if (infos.length === 0) return {};
  const key = `parameters.${solver.id}`;
  // What an older version stored may no longer fit.
  const stillFits = ([name, value]: [string, ParameterValue]): boolean =>
    Object.hasOwn(solver.parameters, name) && !complaint(solver.parameters[name], String(value));
  let values = Object.fromEntries(Object.entries(memory.get<Parameters>(key, {})).filter(stillFits));

  for (;;) {
    const run = { label: "$(play) Solve" };
    const reset = { label: "$(discard) Restore the defaults" };
    const rows = infos.map(([name, info]) => ({
      label: name,
      description: name in values ? `${values[name]} (default ${info.default})` : String(info.default),
      detail: info.description,
    }));
    const items: vscode.QuickPickItem[] = [run, ...rows, ...(Object.keys(values).length > 0 ? [reset] : [])];
    const picked = await vscode.window.showQuickPick(items, {
      title: `Solve with ${solver.title}`,
      placeHolder: "Press Enter to solve, or choose a parameter to change",
    });
    if (!picked) return undefined;
    if (picked === run) return values;
    if (picked === reset) values = {};
    else {
      const { label: name } = picked;
      const info = solver.parameters[name];
      const value = await askValue(name, info, values[name] ?? info.default);
      const changed = Object.entries({ ...values, [name]: value ?? values[name] ?? info.default });
      values = Object.fromEntries(changed.filter(([other, kept]) => kept !== solver.parameters[other].default));
    }
    await memory.update(key, values);
  }
}

async function askValue(name: string, info: ParameterInfo, now: ParameterValue): Promise<ParameterValue | undefined> {
  if (info.type === "boolean") return !now;
  if (info.type === "choice")
    return vscode.window.showQuickPick(info.choices, { title: name, placeHolder: info.description });
  const validateInput = (text: string): string | undefined => (text.trim() ? complaint(info, text.trim()) : undefined);
  const prompt = `${info.description}. Leave it empty for the default.`;
  const text = (await vscode.window.showInputBox({ title: name, prompt, value: String(now), validateInput }))?.trim();
  if (text === undefined) return undefined;
  return text === "" || text === info.default ? info.default : Number(text);
}

function complaint(info: ParameterInfo, text: string): string | undefined {
  if (text === String(info.default)) return undefined;
  if (info.type === "boolean") return text === String(!info.default) ? undefined : "Enter true or false";
  if (info.type === "choice")
    return info.choices.includes(text) ? undefined : `Enter one of ${info.choices.join(", ")}`;
  const value = Number(text);
  // JSON turns an infinite bound into null.
  const [min, max] = [info.min ?? -Infinity, info.max ?? Infinity];
  if (value >= min && value <= max && (info.type === "number" ? Number.isFinite(value) : Number.isInteger(value)))
    return undefined;
  return `Enter a ${info.type === "integer" ? "whole " : ""}number from ${min}${max < Infinity ? ` to ${max}` : ""}`;
}
