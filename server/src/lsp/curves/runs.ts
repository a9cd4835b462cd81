// Keeps the curves panel told of runs, and carries out its comparisons.
import { randomUUID } from "node:crypto";
import type { Comparison, RunNews } from "../../protocol/curves";
import { endedRecord, newRecord } from "../../run/record";
import { sha256Of } from "../../run/result";
import type { Session } from "../session";
import type { SolveActivity } from "../tasks";
import { messageOf } from "../wording";

const NEWS_INTERVAL_MS = 250;

export function registerCurves(session: Session): void {
  session.runs.onStart((run) => {
    if (session.isExtension && run.inline) follow(session, run);
  });
  session.connection.onRequest("walkbench/compare", (comparison: Comparison) =>
    compare(session, comparison).catch((error: unknown) => session.messages.error(messageOf(error))),
  );
}

function follow({ connection }: Session, run: SolveActivity, batch?: string): void {
  const { uri, request, input } = run;
  const send = (news: Omit<RunNews, "uri">): void =>
    void connection.sendNotification("walkbench/run", { uri, ...news });
  const record = { ...newRecord(request), batch, sha256: input && sha256Of(input) };
  let nextNews = 0;
  send({ record });
  run.onProgress((progress) => {
    if (!progress || performance.now() < nextNews) return;
    nextNews = performance.now() + NEWS_INTERVAL_MS;
    send({ record: { ...record, ...progress } });
  });
  run.done.then(
    (outcome) => send({ record: endedRecord(record, outcome, run.stopped), ended: true, result: outcome.result }),
    () => send({ record, ended: true }),
  );
}

/** One run at a time, so that times compare. Solvers take turns, so that stopping early leaves them level. */
async function compare(session: Session, { uri, solvers, seeds, seconds }: Comparison): Promise<void> {
  const batch = randomUUID();
  const first = session.settings.seed;
  const able = new Set(solvers);
  for (let seed = first; seed < first + seeds; seed++) {
    for (const solver of able) {
      const run = await session.runs.start(uri, { solver, seed, seconds }, { inline: false });
      follow(session, run, batch);
      await run.done.catch((error: unknown) => {
        able.delete(solver);
        if (!run.stopped) session.messages.warn(`${solver} is left out: ${messageOf(error)}`);
      });
      if (run.stopped) return;
    }
  }
}
