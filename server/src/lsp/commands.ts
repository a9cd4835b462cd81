// The LSP commands. A failure reaches the user as a message, and the command then answers null.
import { AsyncLocalStorage } from "node:async_hooks";
import {
  type CancellationToken,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { InputError } from "../base/errors";
import type { Commands, RunSummary } from "../protocol/editor";
import type { RunRequest } from "../protocol/run";
import { exportFormats, isPlanName } from "../run/export";
import { choicesFor } from "./choices";
import { runExperiment } from "./experiment/runs";
import { explainConflict, suggestRelaxations } from "./explain/commands";
import { changePlan, decisionChoices, openPlan, repairPlan } from "./plans/edits";
import { exportPlan, importInto } from "./plans/sheets";
import { why, writePins } from "./questions/commands";
import { reporting } from "./remedies";
import type { Session } from "./session";
import { loadSolution, placeOf, saveSolution } from "./solution-files";
import { summaryOf } from "./tasks";
import { nameOf } from "./uris";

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
  "walkbench.saveSolution": async (session, uri, target) =>
    target && isPlanName(target) ? (await exportPlan(session, uri, target))[0] : saveSolution(session, uri, target),
  "walkbench.loadSolution": async (session, uri, source) => summaryOf(await loadSolution(session, uri, source)),
  "walkbench.changePlan": async (session, uri, edit) => summaryOf(await changePlan(session, uri, edit ?? {})),
  "walkbench.repairPlan": async (session, uri, request) => summaryOf(await repairPlan(session, uri, request)),
  "walkbench.exportPlan": exportPlan,
  "walkbench.importTables": importInto,
  "walkbench.clearSolution": (session, uri) => {
    session.explanations.stop(uri);
    session.questions.clear(uri);
    session.results.clear(uri);
  },
  "walkbench.pin": (session, uri, text) => session.questions.pin(uri, String(text ?? "")),
  "walkbench.pinAnswer": (session, uri, source) => session.questions.pinAnswer(uri, placeOf(uri, source)),
  "walkbench.unpin": (session, uri, text) => session.questions.unpin(uri, text),
  "walkbench.writePins": writePins,
  "walkbench.showForced": (session, uri, options) => session.questions.findForced(uri, options?.amongOptimal),
  "walkbench.nextSolution": async (session, uri) => {
    const remark = await session.questions.next(uri);
    if (remark) session.messages.info(`${nameOf(uri)}: ${remark}`);
    return remark || session.results.current(uri)?.text;
  },
  "walkbench.why": why,
  "walkbench.explainConflict": (session, uri, options) => explainConflict(session, uri, options),
  "walkbench.suggestRelaxations": suggestRelaxations,
};

/** Carries the edit of a quick fix, for editors that take only commands as code actions. */
export const APPLY_EDIT = "walkbench.applyEdit";
/** As the last argument, it has a command answer at once. Some editors give up on a request after a few seconds. */
export const IN_BACKGROUND = { background: true };

export const COMMANDS = [...Object.keys(HANDLERS), APPLY_EDIT];

async function execute(session: Session, command: string, args: unknown[], force: boolean): Promise<unknown> {
  if (!COMMANDS.includes(command)) throw new InputError(`There is no command ${command}.`);
  if (command === APPLY_EDIT) return session.connection.workspace.applyEdit(args[0] as WorkspaceEdit);
  const [uri, options] = args;
  if (typeof uri === "string") await session.files.parsed(uri);
  else if (command !== "walkbench.stop")
    throw new InputError(`The first argument of ${command} must be the URI of a file.`);
  const forced = force && command === "walkbench.runExperiment" ? [uri, { ...(options as object), force }] : args;
  return (HANDLERS[command as keyof Commands] as (session: Session, ...args: unknown[]) => unknown)(session, ...forced);
}

export function registerCommands(session: Session): void {
  const { connection, runs } = session;
  /** The request on whose behalf code is running. Cancelling it stops the work that it started. */
  const requests = new AsyncLocalStorage<CancellationToken>();
  runs.onActivity((activity) => requests.getStore()?.onCancellationRequested(() => activity.stop()));

  connection.onExecuteCommand(async ({ command, arguments: given = [] }, token) => {
    const inBackground = (given.at(-1) as Partial<typeof IN_BACKGROUND> | null)?.background === true;
    const args = inBackground ? given.slice(0, -1) : given;
    const perform = (): Promise<unknown> => reporting(session, (force) => execute(session, command, args, force));
    if (inBackground) return void perform();
    const answer = token.isCancellationRequested ? null : await requests.run(token, perform);
    return token.isCancellationRequested ? new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled") : answer;
  });
  connection.onRequest("walkbench/decisions", ({ uri, names }: { uri: string; names?: string[] }) =>
    reporting(session, () => decisionChoices(session, uri, names)),
  );
  connection.onRequest("walkbench/exports", ({ uri }: { uri: string }) =>
    reporting(session, async () => exportFormats((await openPlan(session, uri)).input)),
  );
  connection.onRequest("walkbench/choices", ({ uri }: { uri: string }) =>
    reporting(session, () => choicesFor(session, uri)),
  );
}
