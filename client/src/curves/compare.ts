// "Compare Solvers…": which solvers, how many seeds, and how long for each run. Every choice is remembered.
import * as vscode from "vscode";
import { MOST_RUNS } from "../../../server/src/base/past-runs";
import type { Comparison } from "../../../server/src/protocol/curves";
import type { Choices } from "../../../server/src/protocol/editor";
import { withHeadings } from "../solve-with";

type Plan = Omit<Comparison, "uri">;

const TITLE = "Compare solvers";

export async function chooseComparison(memory: vscode.Memento, choices: Choices): Promise<Plan | undefined> {
  const key = `compare.${choices.format}`;
  const last = memory.get<Plan>(key, { solvers: [], seeds: 10, seconds: 2 });
  const items = choices.solvers.map(({ id, title, citation, group }) => {
    return { label: id, group, description: `${title} · ${citation}`, picked: last.solvers.includes(id) };
  });
  const options = {
    title: TITLE,
    placeHolder: "Tick the solvers",
    canPickMany: true,
    matchOnDescription: true,
  } as const;
  const solvers = (await vscode.window.showQuickPick(withHeadings(items), options))?.map(({ label }) => label);
  if (!solvers?.length) return undefined;

  const most = Math.floor(MOST_RUNS / solvers.length);
  const seeds = await askNumber("Seeds for each solver", Math.min(last.seeds, most), (value) =>
    Number.isInteger(value) && value >= 1 && value <= most ? undefined : `Enter a whole number from 1 to ${most}`,
  );
  if (seeds === undefined) return undefined;
  const seconds = await askNumber(
    `Seconds at most for each of the ${solvers.length * seeds} runs`,
    last.seconds,
    (value) => (value > 0 && Number.isFinite(value) ? undefined : "Enter a number above 0"),
  );
  if (seconds === undefined) return undefined;
  await memory.update(key, { solvers, seeds, seconds });
  return { solvers, seeds, seconds };
}

async function askNumber(
  prompt: string,
  value: number,
  complain: (value: number) => string | undefined,
): Promise<number | undefined> {
  const validateInput = (text: string): string | undefined => complain(Number(text));
  const text = await vscode.window.showInputBox({ title: TITLE, prompt, value: String(value), validateInput });
  return text === undefined ? undefined : Number(text);
}
