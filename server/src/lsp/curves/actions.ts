// Carries out what the panel asks for.
import { InputError } from "../../base/errors";
import type { PanelAction, RunRecord } from "../../protocol/curves";
import { repetitionOf } from "../../run/record";
import type { Session } from "../session";
import { loadSolution } from "../solution-files";
import { sweepK } from "./batches";

export async function act(session: Session, { uri, action }: PanelAction): Promise<void> {
  const { results } = session;
  await session.files.parsed(uri);
  if (action.type === "undelete") return results.undelete(uri);
  if (action.type === "delete") return results.deleteRuns(uri, action.runs);
  if (!("run" in action)) return;
  const run = results.runsOf(uri).find(({ id }) => id === action.run);
  if (!run) throw new InputError("That run has been deleted.");
  if (action.type === "rerun") await rerun(session, uri, run);
  if (action.type === "sweep") await sweepK(session, uri, run);
  if (action.type === "inline") {
    const text = results.textsOf(uri).find(({ key }) => key === run.sha256);
    await loadSolution(session, uri, text?.resultPath(run.id), run);
  }
}

/** The same run where that can be had; otherwise a new one with the same request. */
async function rerun({ runs, results, messages }: Session, uri: string, past: RunRecord): Promise<void> {
  const repetition = past.sha256 === results.present(uri)?.key ? repetitionOf(past) : undefined;
  if (past.request.revision && past.sha256 !== results.present(uri)?.key)
    throw new InputError("That run repaired a plan of an earlier text. Repair the plan that the file shows now.");
  const run = await runs.start(uri, repetition ?? past.request, { repeats: repetition && past });
  const { result } = await run.done;
  if (repetition && !run.stopped && !result.fault && (result.cost !== past.cost || result.status !== past.status)) {
    messages.warn("The rerun ended differently: the run was made with another version of Walkbench, or of the file.");
  }
}
