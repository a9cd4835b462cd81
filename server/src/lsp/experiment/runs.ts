// Runs experiments for the editor, and answers for their reports.
import { MessageType } from "vscode-languageserver";
import { InputError } from "../../base/errors";
import { counted, grouped } from "../../base/numbers";
import { listed } from "../../base/words";
import type { Experiment } from "../../experiment/read";
import { diagnosticLines } from "../../formats/positions";
import { readBytes } from "../../formats/read";
import type { Page } from "../../protocol/curves";
import type { ExperimentFile, ExperimentOptions } from "../../protocol/experiment";
import type { Session } from "../session";
import { nameOf, pathOf } from "../uris";
import { messageOf } from "../wording";
import { readOpen } from "./service";

/** The editor's text if the file is open. Throws, with a message for the user, if it cannot be run. */
async function experimentAt(session: Session, uri: string, full?: boolean): Promise<Experiment> {
  const [name, file, open] = [nameOf(uri), pathOf(uri), session.files.open.get(uri)];
  if (!file) throw new InputError(`Save ${name} first: its paths are relative to it, and its results go beside it.`);
  const { readExperiment } = await import("../../experiment/read");
  const reading = await (open ? readOpen(open, full) : readExperiment(await readBytes(file), { name, file, full }));
  if (reading.experiment) return reading.experiment;
  const shown = reading.diagnostics.shown.filter(({ severity }) => severity === "error");
  throw new InputError(diagnosticLines({ ...reading, diagnostics: { ...reading.diagnostics, shown } })[0]);
}

export async function runExperiment(session: Session, uri: string, options?: ExperimentOptions): Promise<object> {
  const { conduct } = await import("../../experiment/conduct");
  const { isFromEarlierVersion } = await import("../../experiment/records");
  const experiment = await experimentAt(session, uri, options?.full);
  const name = nameOf(uri);
  if (options?.restricted && experiment.parts.some(({ trials }) => trials.some(({ method }) => method.external))) {
    throw new InputError(`${name} runs other programs, which needs a trusted workspace.`);
  }
  if (session.runs.activityOf(uri)) throw new InputError(`${name} is running already.`);
  const { output, total, saved, results, changed } = await session.runs.track(uri, (onProgress) => {
    const stopper = new AbortController();
    onProgress("Starting");
    const done = conduct(experiment, {
      signal: stopper.signal,
      onProgress,
      force: options?.force,
      redo: options?.redo,
    });
    return { stop: () => stopper.abort(), done };
  }).done;

  const rows = results.flatMap((part) => part.rows);
  const count = (status: string): number => rows.filter(({ run }) => run.status === status).length;
  const [crashed, wrong] = [count("crashed"), count("wrong")];
  const faults = Object.entries({ crashed, wrong }).map(([word, runs]) =>
    runs > 0 ? `, ${grouped(runs)} ${word}` : "",
  );
  const report = output.pathOf("report.html");
  const text = [
    `${name}: ${grouped(saved)} of ${counted(total, "run")} done${faults.join("")}.`,
    ...(changed?.length ? [`Changed meanwhile: ${listed(changed)}.`] : []),
    saved < total ? "Run it again to go on." : `The report is ${report}.`,
  ].join(" ");
  if (crashed + wrong > 0) session.messages.warn(text);
  else session.messages.info(text);
  const old = options?.redo ? 0 : rows.filter(({ run }) => isFromEarlierVersion(run)).length;
  if (old > 0 && saved === total) void offerRedo(session, uri, old, options);
  if (session.isExtension) void session.connection.sendNotification("walkbench/experiment", { uri });
  return { total, saved, crashed, report };
}

async function offerRedo(session: Session, uri: string, runs: number, options?: ExperimentOptions): Promise<void> {
  const question = `${nameOf(uri)} keeps ${counted(runs, "run")} from an earlier version of Walkbench.`;
  if (!(await session.messages.ask(MessageType.Info, question, "Run them again"))) return;
  await runExperiment(session, uri, { ...options, redo: true }).catch((error) =>
    session.messages.error(messageOf(error)),
  );
}

export function registerExperiments(session: Session): void {
  session.connection.onRequest("walkbench/report", async ({ uri }: ExperimentFile): Promise<Page> => {
    try {
      const { savedPage } = await import("../../experiment/conduct");
      const [quick, full] = [await experimentAt(session, uri), await experimentAt(session, uri, true)];
      return await savedPage(quick, full);
    } catch (error) {
      const note = { type: "note", id: "error", title: "No report", caption: messageOf(error) } as const;
      return { title: nameOf(uri), runs: [], sections: [{ title: "Results", figures: [note] }] };
    }
  });
}
