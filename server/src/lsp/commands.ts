// The LSP commands. A failure reaches the user as a message, and the command then answers null.
import { MessageType } from "vscode-languageserver";
import { InputError } from "../base/errors";
import type { Commands, RunSummary } from "../protocol/editor";
import type { RunRequest } from "../protocol/run";
import { choicesFor } from "./choices";
import { Stopped } from "./disk/job";
import { runExperiment } from "./experiment/runs";
import { explainConflict, suggestRelaxations } from "./explain/commands";
import type { Session } from "./session";
import { loadSolution, saveSolution } from "./solution-files";
import { summaryOf } from "./solutions";
import { nameOf } from "./uris";
import { messageOf } from "./wording";

async function solve(session: Session, uri: string, request?: Partial<RunRequest>): Promise<RunSummary> {
  return summaryOf(await (await session.runs.start(uri, request ?? {})).done);
}

const HANDLERS: { [C in keyof Commands]: (session: Session, ...args: Commands[C]) => unknown } = {
  "walkbench.solve": solve,
  "walkbench.solveWithWsatPb": (session, uri, request) => solve(session, uri, { ...request, solver: "wsat-pb" }),
  "walkbench.solveWith": async (session, uri, request) => {
    if (request?.solver) return solve(session, uri, request);
    const ids = (await choicesFor(session, uri)).solvers.map(({ id }) => id);
    const solver = await session.messages.ask(MessageType.Info, `Solve ${nameOf(uri)} with`, ...ids);
    return solver && solve(session, uri, { ...request, solver });
  },
  "walkbench.runExperiment": runExperiment,
  "walkbench.stop": (session, uri) => session.runs.stop(uri ?? undefined),
  "walkbench.check": async (session, uri) => {
    const counts = await session.runs.check(uri);
    session.messages.info(`${nameOf(uri)} has ${counts}.`);
    return counts;
  },
  "walkbench.saveSolution": (session, uri, target) => saveSolution(session, uri, target),
  "walkbench.loadSolution": async (session, uri, source) => summaryOf(await loadSolution(session, uri, source)),
  "walkbench.clearSolution": (session, uri) => {
    session.solutions.clear(uri);
    session.explanations.clear(uri);
  },
  "walkbench.explainConflict": explainConflict,
  "walkbench.suggestRelaxations": suggestRelaxations,
};

export const COMMANDS = Object.keys(HANDLERS);

function execute(session: Session, command: string, args: unknown[]): unknown {
  if (!COMMANDS.includes(command)) throw new InputError(`There is no command ${command}.`);
  if (typeof args[0] !== "string" && command !== "walkbench.stop") {
    throw new InputError(`The first argument of ${command} must be the URI of a file.`);
  }
  return (HANDLERS[command as keyof Commands] as (session: Session, ...args: unknown[]) => unknown)(session, ...args);
}

export function registerCommands(session: Session): void {
  async function reporting(action: () => unknown): Promise<unknown> {
    try {
      return (await action()) ?? null;
    } catch (error) {
      session.messages.show(error instanceof Stopped ? MessageType.Info : MessageType.Error, messageOf(error));
      return null;
    }
  }

  const { connection } = session;
  connection.onExecuteCommand(({ command, arguments: args }) => reporting(() => execute(session, command, args ?? [])));
  connection.onRequest("walkbench/choices", ({ uri }: { uri: string }) => reporting(() => choicesFor(session, uri)));
}
