// An experiment from start to report: what remains to be run, here or on a cluster, and then the output.
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import path from "node:path";
import { csvOf } from "../base/csv";
import { InputError } from "../base/errors";
import { counted, grouped } from "../base/numbers";
import type { Page } from "../protocol/curves";
import { pageHtml } from "../run/page";
import { defaultFolder, OutputFolder } from "./folder";
import { Journal } from "./journal";
import { runPool } from "./pool";
import { type Experiment, hasFullSize } from "./read";
import { csvRows } from "./report/csv";
import { pageOf } from "./report/page";
import { type Results, resultsOf } from "./report/rows";
import { Cluster } from "./slurm";
import { identify, remainingWork, type Work } from "./work";

export interface ConductOptions {
  readonly out?: string;
  /** All cores if left out. */
  readonly threads?: number;
  readonly slurm?: boolean;
  readonly force?: boolean;
  /** Ends the work here, or the wait for a cluster. What has been saved is still reported. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (text: string) => void;
}

export interface ExperimentEnding {
  readonly output: OutputFolder;
  readonly results: readonly Results[];
  /** Counts of runs. `earlier` were there at the start. */
  readonly total: number;
  readonly saved: number;
  readonly earlier: number;
  readonly cluster?: Cluster;
}

export async function conduct(experiment: Experiment, options: ConductOptions = {}): Promise<ExperimentEnding> {
  const { out, threads = availableParallelism(), slurm, force, signal, onProgress } = options;
  const output = new OutputFolder(out ?? defaultFolder(experiment.file), experiment.file, force);
  const ids = await identify(experiment);
  const journal = new Journal(output.journal);
  const remaining = (): ReturnType<typeof remainingWork> => remainingWork(experiment, ids, journal.refresh().runs);
  const { work, total } = remaining();
  if (total === 0) throw new InputError(`${experiment.file} has nothing to run: none of its files is there`);
  if (!slurm) checkPrograms(work);
  output.prepare();

  const [started, earlier, known] = [performance.now(), total - work.seeds.length, journal.runs.size];
  const tell = (fresh: number): void =>
    onProgress?.(progressText(earlier, fresh, total, (performance.now() - started) / 1000));
  const cluster = slurm && earlier < total ? new Cluster(output.journal) : undefined;
  if (cluster) {
    const poll = (): void => tell(Math.min(total - earlier, journal.refresh().runs.size - known));
    // The jobs of an earlier call may still be at it.
    await cluster.drain(poll, signal);
    const rest = remaining().work;
    if (rest.seeds.length > 0 && !signal?.aborted) await cluster.submit(rest, experiment.spec.slurm);
    await cluster.drain(poll, signal);
  } else {
    await runPool(work, { journal: output.journal, threads, signal, onProgress: tell });
  }

  onProgress?.("Writing the report");
  const saved = total - remaining().work.seeds.length;
  const results = resultsOf(experiment, ids, journal.runs);
  await output.write("runs.csv", csvOf(csvRows(results)));
  await output.write("report.html", await pageHtml(await pageOf(experiment, results)));
  return { output, results, total, saved, earlier, cluster };
}

/** The report of what has been saved so far: at full size if that has more to show. Nothing is run or written. */
export async function savedPage(quick: Experiment, full: Experiment): Promise<Page> {
  const { runs } = new Journal(new OutputFolder(defaultFolder(quick.file), quick.file).journal).refresh();
  const small = resultsOf(quick, await identify(quick), runs);
  const large = hasFullSize(full.spec) ? resultsOf(full, await identify(full), runs) : small;
  const count = (results: readonly Results[]): number => results.reduce((sum, { rows }) => sum + rows.length, 0);
  return pageOf(quick, count(large) > count(small) ? large : small);
}

/** A program that is not there would fail every one of its runs. */
function checkPrograms({ orders }: Work): void {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  for (const command of new Set(orders.flatMap(({ external }) => external?.command ?? []))) {
    const places = path.isAbsolute(command) ? [command] : folders.map((folder) => path.join(folder, command));
    if (places.some((place) => existsSync(place) || existsSync(`${place}.exe`))) continue;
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
