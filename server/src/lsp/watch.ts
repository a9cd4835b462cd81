// Tells the user how runs go and how they end, and stops those whose file has gone.
import { existsSync } from "node:fs";
import { MessageType } from "vscode-languageserver";
import type { Session } from "./session";
import { saveSolution } from "./solution-files";
import type { Activity, Solution, SolveActivity } from "./tasks";
import { nameOf, pathOf } from "./uris";
import { messageOf } from "./wording";

export function watchRuns(session: Session): void {
  const interruptions = new WeakMap<Activity, string>();
  function interrupt(activity: Activity, cause: string): void {
    if (!activity.stopped) interruptions.set(activity, `${nameOf(activity.uri)} was ${cause}, so its run was stopped.`);
    activity.stop();
  }

  session.files.open.onDidClose(({ document }) => {
    for (const activity of session.runs.on(document.uri)) interrupt(activity, "closed");
  });
  session.runs.onActivity((activity) => {
    onDeleted(activity, () => interrupt(activity, "deleted"));
    if (!session.isExtension) showProgress(session, activity).catch(() => undefined);
  });
  session.runs.onStart((run) => {
    // Whoever started a run reports its failure.
    const ended = (solution: Solution): Promise<void> => announce(session, run, solution, interruptions.get(run));
    if (run.inline) run.done.then(ended, () => undefined).catch((error) => session.messages.error(messageOf(error)));
  });
}

function onDeleted({ uri, done }: Activity, react: () => void): void {
  const path = pathOf(uri);
  if (!path || !existsSync(path)) return;
  // Some editors save by replacing the file, so one miss is not enough.
  let misses = 0;
  const timer = setInterval(() => {
    misses = existsSync(path) ? 0 : misses + 1;
    if (misses === 2) react();
  }, 500);
  const finish = (): void => clearInterval(timer);
  done.then(finish, finish);
}

async function showProgress({ connection }: Session, activity: Activity): Promise<void> {
  const reporter = await connection.window.createWorkDoneProgress();
  reporter.begin(nameOf(activity.uri), undefined, activity.text, true);
  reporter.token.onCancellationRequested(() => activity.stop());
  activity.onProgress(() => reporter.report(activity.text));
  await activity.done.finally(() => reporter.done());
}

async function announce(
  session: Session,
  run: SolveActivity,
  solution: Solution,
  interruption?: string,
): Promise<void> {
  const { uri, input } = run;
  const { fault } = solution.result;
  // In the extension an ordinary ending needs no message: the file shows it.
  if (session.isExtension && input && !fault && !interruption) return;
  if (session.solutions.get(uri) !== solution) return;

  const text = [interruption ?? `${nameOf(uri)}:`, fault?.replace(/\.?$/, "."), `${solution.text}.`]
    .filter(Boolean)
    .join(" ");
  const type = fault ? MessageType.Error : interruption ? MessageType.Warning : MessageType.Info;
  const outOfSight = interruption !== undefined || !input;
  if (!outOfSight || !solution.result.solution || !pathOf(uri)) return session.messages.show(type, text);
  if (await session.messages.ask(type, text, "Save Solution")) await saveSolution(session, uri, undefined, solution);
}
