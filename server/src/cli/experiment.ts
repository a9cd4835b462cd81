// `experiment` and `report`.
import { UsageError } from "../base/errors";
import { cellText } from "../base/figures/table";
import { counted, grouped } from "../base/numbers";
import { listed, printable } from "../base/words";
import { conduct, type ConductOptions, type ExperimentEnding, writeReport } from "../experiment/conduct";
import { type Experiment, readExperiment } from "../experiment/read";
import { noticesOf } from "../experiment/report/notices";
import { causesOf, solverTable } from "../experiment/report/tables";
import { readBytes } from "../formats/read";
import { sectionLines } from "../instance/sections";
import { nameOf } from "../run/inputs";
import { MAX_THREADS } from "../run/request";
import { usable } from "./open";
import { complain, print, showProgress } from "./output";

interface Options extends Pick<ConductOptions, "out" | "threads" | "slurm" | "force" | "redo"> {
  readonly full?: boolean;
}

const CAUSES_PRINTED = 5;
const LINES_PRINTED = 20;
const COLUMNS_PRINTED = /^(Solver|Runs|Success|Mean (flips|time|cost|score)|PAR2.*|Crashed|Wrong|Out of memory)$/;

async function open(file: string, { out, full }: Options): Promise<Experiment | undefined> {
  if (out === "-" || (file === "-" && out === undefined)) throw new UsageError("--out needs the name of a folder");
  const reading = await readExperiment(await readBytes(file), { name: nameOf(file), file, full });
  return usable(reading) ? reading.experiment : undefined;
}

export async function run(file: string, options: Options): Promise<number> {
  const { threads, slurm } = options;
  if (threads !== undefined && (threads < 1 || threads > MAX_THREADS)) {
    throw new UsageError(`the number of threads must be a whole number from 1 to ${MAX_THREADS}`);
  }
  if (threads !== undefined && slurm) throw new UsageError("with --slurm, a task has as many threads as it has CPUs");
  const experiment = await open(file, options);
  if (!experiment) return 1;
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  // A second Ctrl-C ends the process at once. SIGTERM often comes twice, as from timeout(1).
  process.once("SIGINT", stop).on("SIGTERM", stop);
  const { signal } = stopper;
  const onStall = (queue: string): void => {
    showProgress();
    complain(`waiting for Slurm: ${printable(queue)}`);
  };
  const ending = await conduct(experiment, { ...options, signal, onProgress: showProgress, onStall }).finally(
    showProgress,
  );
  await tell(ending, ["runs.csv", "report.html"]);

  const { cluster, changed = [], results } = ending;
  if (ending.saved === ending.total) {
    return results.every(({ rows }) => rows.every(({ run }) => run.status === "crashed" || run.status === "wrong"))
      ? 1
      : 0;
  }
  if (changed.length > 0) complain(`changed meanwhile, so some runs do not count: ${printable(listed(changed))}`);
  if (cluster && signal.aborted) complain(`the jobs go on; to end them: ${cluster.cancelCommand}`);
  else if (cluster && (cluster.failures || changed.length === 0)) {
    complain(
      `some tasks ended early${cluster.failures && ` (${cluster.failures})`}; their logs are in ${cluster.folder}`,
    );
  }
  complain("the experiment is not finished; the same command goes on with it");
  return 1;
}

export const report = {
  async run(file: string, options: Options): Promise<number> {
    const experiment = await open(file, options);
    if (!experiment) return 1;
    const ending = await writeReport(experiment, options);
    await tell(ending, ["runs.csv", "report.html", "figures"]);
    if (ending.saved < ending.total) complain("some runs are missing; 'walkbench experiment' does them");
    return 0;
  },
};

async function tell(ending: ExperimentEnding, written: readonly string[]): Promise<void> {
  await print(summaryLines(ending, written));
  const rows = ending.results.flatMap((part) => part.rows);
  for (const status of ["crashed", "wrong"] as const) {
    const causes = causesOf(rows, status);
    for (const [cause, runs] of causes.slice(0, CAUSES_PRINTED)) {
      complain(`${counted(runs.length, "run")} ${status}: ${printable(cause)}`);
    }
    if (causes.length > CAUSES_PRINTED) complain(`more runs are ${status}; the report lists them`);
  }
}

function* summaryLines(ending: ExperimentEnding, written: readonly string[]): Iterable<string> {
  const { results, output, total, saved, earlier, outdated } = ending;
  for (const { part, rows } of results) {
    if (rows.length === 0) continue;
    const table = solverTable(rows);
    if (table.rows.length > LINES_PRINTED) continue;
    const shown = (_: unknown, column: number): boolean => COLUMNS_PRINTED.test(table.columns[column]);
    const lines = table.rows.map((row) => row.filter(shown).map(cellText));
    yield* sectionLines([{ title: part.name, table: { header: table.columns.filter(shown), rows: lines } }]);
    yield "";
  }
  yield* noticesOf(results).map(printable);
  if (outdated > 0) {
    yield `Not counted: ${counted(outdated, "run")} of Walkbench 0.2.0, whose program or instance has a newer file.`;
  }
  const reused = earlier > 0 ? ` (${grouped(earlier)} from before)` : "";
  const files = written.map((name) => output.pathOf(name)).join(", ");
  yield printable(`${grouped(saved)} of ${counted(total, "run")}${reused}: ${files}`);
}
