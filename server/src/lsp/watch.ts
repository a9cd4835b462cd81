// Tells the user how runs go and how they end, and stops those whose file is deleted.
import { existsSync } from "node:fs";
import { MessageType } from "vscode-languageserver";
import type { Session } from "./session";
import { saveSolution } from "./solution-files";
import type { Activity, Solution, SolveActivity } from "./tasks";
import { nameOf, pathOf } from "./uris";
import { messageOf } from "./wording";

export function watchRuns(session: Session): void {
  session.runs.onActivity((activity) => {
    onDeleted(activity, () => session.runs.interrupt(activity.uri, "deleted"));
    if (!session.isExtension) showProgress(session, activity).catch(() => undefined);
  });
  session.runs.onStart((run) => {
    // Whoever started a run reports its failure.
    const ended = (solution: Solution): Promise<void> => announce(session, run, solution);
    if (run.inline) run.done.then(ended, () => undefined).catch((error) => session.messages.error(messageOf(error)));
  });
}

function onDeleted(activity: Activity, react: () => void): void {
  const isThere = (): boolean => existsSync(pathOf(activity.uri) ?? "");
  // Some editors save by replacing the file, and tell of a rename only afterwards, so one miss is not enough.
  let misses = isThere() ? 0 : -Infinity;
  const timer = setInterval(() => {
    misses = isThere() ? 0 : misses + 1;
    if (misses >= 4) react();
  }, 500);
  const finish = (): void => clearInterval(timer);
  activity.done.then(finish, finish);
}

async function showProgress({ connection }: Session, activity: Activity): Promise<void> {
  const reporter = await connection.window.createWorkDoneProgress();
  reporter.begin(nameOf(activity.uri), undefined, activity.text, true);
  reporter.token.onCancellationRequested(() => activity.stop());
  activity.onProgress(() => reporter.report(activity.text));
  await activity.done.finally(() => reporter.done());
}

async function announce(session: Session, run: SolveActivity, solution: Solution): Promise<void> {
  const { uri, input } = run;
  const interruption = run.interruption && `${nameOf(uri)} was ${run.interruption}, so its run was stopped.`;
  const { fault } = solution.result;
  // In the extension an ordinary ending needs no message: the file shows it.
  if (session.isExtension && input && !fault && !interruption) return;
  const shown = session.results.solutionOf(solution.key);
  // Another run has taken over.
  if (shown !== solution && !fault && session.runs.inlineOn(uri)) return;
  const outcome = shown && shown !== solution ? "The earlier solution stays." : `${solution.text}.`;

  const text = [interruption ?? `${nameOf(uri)}:`, fault?.replace(/\.?$/, "."), outcome].filter(Boolean).join(" ");
  const type = fault ? MessageType.Error : interruption ? MessageType.Warning : MessageType.Info;
  const outOfSight = interruption !== undefined || !input;
  if (!outOfSight || !solution.result.solution || !pathOf(uri)) return session.messages.show(type, text);
  if (await session.messages.ask(type, text, "Save Solution")) await saveSolution(session, uri, undefined, solution);
}
