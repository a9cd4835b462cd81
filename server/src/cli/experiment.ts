import { UsageError } from "../base/errors";
import { counted, grouped, numberText } from "../base/numbers";
import { printable } from "../base/words";
import { conduct, type ConductOptions, type ExperimentEnding } from "../experiment/conduct";
import { readExperiment } from "../experiment/read";
import { crashesOf, solverTable } from "../experiment/report/tables";
import { readBytes } from "../formats/read";
import { sectionLines } from "../instance/sections";
import type { Cell } from "../protocol/figures";
import { nameOf } from "../run/inputs";
import { MAX_THREADS } from "../run/request";
import { usable } from "./open";
import { complain, print, showProgress } from "./output";

interface Options extends Pick<ConductOptions, "out" | "threads" | "slurm" | "force"> {
  readonly full?: boolean;
}

const CAUSES_PRINTED = 5;
const LINES_PRINTED = 20;
const COLUMNS_PRINTED = /^(Solver|Runs|Success|Mean (flips|time|cost)|PAR2.*|Crashed)$/;

export async function run(file: string, { full, ...options }: Options): Promise<number> {
  const { out, threads, slurm } = options;
  if (threads !== undefined && (threads < 1 || threads > MAX_THREADS)) {
    throw new UsageError(`the number of threads must be a whole number from 1 to ${MAX_THREADS}`);
  }
  if (threads !== undefined && slurm) throw new UsageError("with --slurm, a task has as many threads as it has CPUs");
  if (out === "-" || (file === "-" && out === undefined)) throw new UsageError("--out needs the name of a folder");

  const reading = await readExperiment(await readBytes(file), { name: nameOf(file), file, full });
  if (!usable(reading) || !reading.experiment) return 1;
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  process.once("SIGINT", stop).once("SIGTERM", stop);
  const { signal } = stopper;
  const ending = await conduct(reading.experiment, { ...options, signal, onProgress: showProgress }).finally(
    showProgress,
  );
  await print(summaryLines(ending));

  const rows = ending.results.flatMap((part) => part.rows);
  for (const [cause, runs] of crashesOf(rows).slice(0, CAUSES_PRINTED)) {
    complain(`${counted(runs.length, "run")} crashed: ${printable(cause)}`);
  }
  if (ending.saved === ending.total) return rows.every(({ run }) => run.status === "crashed") ? 1 : 0;
  const { cluster } = ending;
  if (cluster && signal.aborted) complain(`the jobs go on; to end them: scancel --name=${cluster.name}`);
  else if (cluster) complain(`some tasks ended early; their logs are in ${cluster.folder}`);
  complain("the experiment is not finished; the same command goes on with it");
  return 1;
}

function textOf(cell: Cell): string {
  if (typeof cell === "number") return numberText(cell);
  return typeof cell === "string" ? cell : cell && "text" in cell ? cell.text : "-";
}

function* summaryLines({ results, output, total, saved, earlier }: ExperimentEnding): Iterable<string> {
  for (const { part, rows } of results) {
    if (rows.length === 0) continue;
    const table = solverTable(rows);
    if (table.rows.length > LINES_PRINTED) continue;
    const shown = (_: unknown, column: number): boolean => COLUMNS_PRINTED.test(table.columns[column]);
    const lines = table.rows.map((row) => row.filter(shown).map(textOf));
    yield* sectionLines([{ title: part.name, table: { header: table.columns.filter(shown), rows: lines } }]);
    yield "";
  }
  const reused = earlier > 0 ? ` (${grouped(earlier)} from before)` : "";
  yield printable(
    `${grouped(saved)} of ${counted(total, "run")}${reused}: ${output.pathOf("runs.csv")}, ${output.pathOf("report.html")}`,
  );
}
