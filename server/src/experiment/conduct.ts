// An experiment from start to report: what remains to be run, here or on a cluster, and then the output.
import { availableParallelism } from "node:os";
import path from "node:path";
import { csvOf } from "../base/csv";
import { InputError } from "../base/errors";
import { counted, grouped } from "../base/numbers";
import { isFile } from "../formats/paths";
import type { Page } from "../protocol/curves";
import { pageHtml } from "../run/page";
import { findProgram } from "../run/program";
import { defaultFolder, OutputFolder } from "./folder";
import { Journal } from "./journal";
import { runPool } from "./pool";
import { type Experiment, hasFullSize } from "./read";
import { Records } from "./records";
import { csvRows } from "./report/csv";
import { resultsOf } from "./report/judge";
import { pageOf } from "./report/page";
import type { Results } from "./report/rows";
import { Cluster } from "./slurm/cluster";
import type { Work } from "./work";

export interface ConductOptions {
  readonly out?: string;
  /** All cores if left out. */
  readonly threads?: number;
  readonly slurm?: boolean;
  readonly force?: boolean;
  /** Runs again what an earlier version ran. */
  readonly redo?: boolean;
  /** Ends the work here, or the wait for a cluster. What has been saved is still reported. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (text: string) => void;
  /** Told why the jobs on a cluster are waiting. */
  readonly onStall?: (queue: string) => void;
}

export interface ExperimentEnding {
  readonly output: OutputFolder;
  readonly results: readonly Results[];
  /** Counts of runs. `earlier` were there at the start. */
  readonly total: number;
  readonly saved: number;
  readonly earlier: number;
  /** Runs of 0.2.0 that no longer count. */
  readonly outdated: number;
  /** Instances and programs that changed while they were run. */
  readonly changed?: readonly string[];
  readonly cluster?: Cluster;
}

const outputOf = ({ file }: Experiment, { out, force }: ConductOptions = {}): OutputFolder =>
  new OutputFolder(out ?? defaultFolder(file), file, force);

export async function conduct(experiment: Experiment, options: ConductOptions = {}): Promise<ExperimentEnding> {
  const { threads = availableParallelism(), slurm, redo, signal, onProgress, onStall } = options;
  const output = outputOf(experiment, options);
  const journal = new Journal(output.journal);
  const records = await Records.of(experiment, journal);
  const remaining = async (): Promise<ReturnType<Records["remaining"]>> => (await records.refresh()).remaining(redo);
  const { work, total } = await remaining();
  if (total === 0) throw new InputError(`${experiment.file} has nothing to run: none of its files is there`);
  if (!slurm) checkPrograms(work);
  output.prepare();

  const [started, earlier, known] = [Date.now(), total - work.seeds.length, journal.size];
  const progress = (fresh: number): string => progressText(earlier, fresh, total, (Date.now() - started) / 1000);
  const cluster = slurm && earlier < total ? new Cluster(output.journal, experiment.spec.slurm) : undefined;
  if (cluster) {
    const onPoll = (queue: string): void =>
      onProgress?.(`${progress(Math.min(total - earlier, journal.refresh().size - known))}; ${queue}`);
    // The jobs of an earlier call may still be at it.
    await cluster.drain({ onPoll, onStall, signal });
    const rest = (await remaining()).work;
    if (rest.seeds.length > 0 && !signal?.aborted) await cluster.submit(rest);
    await cluster.drain({ onPoll, onStall, signal });
  } else {
    await runPool(work, {
      journal: output.journal,
      threads,
      signal,
      onProgress: (done) => onProgress?.(progress(done)),
    });
  }

  onProgress?.("Writing the report");
  const saved = total - (await remaining()).work.seeds.length;
  const { results } = await writeResults(records, output);
  const changed = saved < total ? records.changedSince(started) : [];
  return { output, results, total, saved, earlier, outdated: records.outdated, changed, cluster };
}

async function writeResults(records: Records, output: OutputFolder): Promise<{ results: Results[]; page: Page }> {
  const results = resultsOf(records);
  const page = await pageOf(records.experiment, results);
  await output.write("runs.csv", csvOf(csvRows(results)));
  await output.write("report.html", await pageHtml(page));
  return { results, page };
}

/** Writes the results, and each figure as files of its own, from what has been saved. Nothing is run. */
export async function writeReport(experiment: Experiment, options: ConductOptions): Promise<ExperimentEnding> {
  const output = outputOf(experiment, options);
  const records = await (await Records.of(experiment, new Journal(output.journal))).refresh();
  const { work, total } = records.remaining();
  const saved = total - work.seeds.length;
  if (saved === 0) throw new InputError(`${output.folder} has no runs of ${experiment.file} as its files are now`);
  output.prepare();
  const { results, page } = await writeResults(records, output);
  const { figureFiles } = await import("./report/files");
  await output.writeFigures(figureFiles(page));
  return { output, results, total, saved, earlier: 0, outdated: records.outdated };
}

/** The report of what has been saved so far: at full size if that has more to show. Nothing is run. */
export async function savedPage(quick: Experiment, full: Experiment): Promise<Page> {
  const journal = new Journal(outputOf(quick).journal);
  const resultsAt = async (size: Experiment): Promise<Results[]> =>
    resultsOf(await (await Records.of(size, journal)).refresh());
  const small = await resultsAt(quick);
  const large = hasFullSize(full.spec) ? await resultsAt(full) : small;
  const count = (results: readonly Results[]): number => results.reduce((sum, { rows }) => sum + rows.length, 0);
  return pageOf(quick, count(large) > count(small) ? large : small);
}

/** A program that is not there would fail every one of its runs. */
function checkPrograms({ orders, folder }: Work): void {
  for (const { external, depends = [] } of orders.filter(({ program }) => program === undefined)) {
    if (!external) continue;
    const { command, name } = external;
    const absent = depends.find((file) => !isFile(path.resolve(folder, file)));
    if (absent !== undefined) throw new InputError(`there is no file ${absent}, which ${name} depends on`);
    if (findProgram(command, folder)) continue;
    if (isFile(command)) throw new InputError(`${command} is not executable`);
    throw new InputError(`there is no program ${command}${path.isAbsolute(command) ? "" : " on PATH"}`);
  }
}

export function progressText(earlier: number, fresh: number, total: number, seconds: number): string {
  const done = `${grouped(earlier + fresh)} of ${counted(total, "run")}`;
  if (fresh === 0) return done;
  const left = Math.ceil((seconds / fresh) * (total - earlier - fresh));
  const time =
    left < 100 ? `${left} s` : left < 6000 ? `${Math.round(left / 60)} min` : `${(left / 3600).toFixed(1)} h`;
  return `${done}, about ${time} left`;
}
