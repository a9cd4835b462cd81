// Several runs of one text, one after another so that their times compare: a comparison of solvers, or a sweep of K.
import { randomUUID } from "node:crypto";
import { InputError } from "../../base/errors";
import { times } from "../../base/lists";
import type { Comparison, RunRecord } from "../../protocol/curves";
import type { RunRequest } from "../../protocol/run";
import type { Session } from "../session";
import type { Activity, ProgressSink } from "../tasks";
import { nameOf } from "../uris";
import { messageOf } from "../wording";

const MOST_KS = 16;
const SECONDS_FOR_A_K = 2;

/** Solvers take turns, so that stopping early leaves them level. */
export function compare(session: Session, { uri, solvers, seeds, seconds }: Comparison): Promise<void> {
  const turns = times(seeds, (i) => solvers.map((solver) => ({ solver, seed: session.settings.seed + i, seconds })));
  return runBatch(session, uri, turns.flat());
}

/** Asks a past run's solver and model about values of K from 1 to the most that could be filled. */
export function sweepK(session: Session, uri: string, { request, details }: RunRecord): Promise<void> {
  const most = details?.byK?.maxTasksBound ?? 0;
  if (most === 0) throw new InputError("No task can be filled, so there is no K to sweep.");
  const count = Math.min(most, MOST_KS);
  const { solver, seed, parameters } = request;
  const requests = times(count, (i) => {
    const k = Math.round(((i + 1) * most) / count);
    return { solver, seed, model: details?.model, parameters: { ...parameters, k }, seconds: SECONDS_FOR_A_K };
  });
  return runBatch(session, uri, requests);
}

/** It goes on with the text that it started with, whatever becomes of the file's tab. */
async function runBatch(session: Session, uri: string, requests: readonly RunRequest[]): Promise<void> {
  const { runs, messages } = session;
  const batch = { id: randomUUID(), input: await runs.openInput(uri) };
  const unable = new Set<string>();
  const keys = new Set<string>();

  async function conduct(report: ProgressSink): Promise<void> {
    for (const [i, request] of requests.entries()) {
      if (whole.stopped) return;
      if (unable.has(request.solver)) continue;
      report(`Run ${i + 1} of ${requests.length}`);
      const run = await runs.start(whole.uri, request, { batch });
      try {
        keys.add((await run.done).key);
      } catch (error) {
        unable.add(request.solver);
        if (!run.stopped) messages.warn(`${request.solver} is left out: ${messageOf(error)}`);
      }
      // A file that is not open is read for each run.
      if (keys.size > 1) throw new InputError(`${nameOf(whole.uri)} has changed on disk, so its runs were stopped.`);
    }
  }

  const whole: Activity<void> = runs.track(uri, (report) => {
    report("Starting");
    return { stop: () => undefined, done: Promise.resolve(report).then(conduct) };
  });
  await whole.done;
  if (whole.interruption) messages.warn(`${nameOf(whole.uri)} was ${whole.interruption}, so its runs were stopped.`);
}
