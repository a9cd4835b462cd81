// The report: a tab for each part of an experiment. The panel and report.html draw the same page.
import path from "node:path";
import { counted, grouped } from "../../base/numbers";
import type { Page } from "../../protocol/curves";
import type { Figure } from "../../protocol/figures";
import { labelOf } from "../grid";
import type { Experiment } from "../read";
import { anytime, cactus, runLengths } from "./charts";
import { comparisons } from "./compare";
import { graphTable } from "./graphs";
import { noticesOf } from "./notices";
import { groupBy, instanceOf, methodOf, type Results, type SummaryRow } from "./rows";
import { sweepCharts } from "./sweeps";
import { faultTables, solverTable, summary } from "./tables";

/** With more lines than this in a chart, the points of each solver's grid are taken together. */
const MOST_SOLVERS = 12;

export async function pageOf({ file, spec }: Experiment, results: readonly Results[]): Promise<Page> {
  const sections = [];
  for (const one of results) sections.push({ title: one.part.name ?? "Results", figures: await figuresOf(one) });
  if (spec.parts && spec.description) {
    const about: Figure = { type: "note", id: "about", title: "About", caption: spec.description, wide: true };
    sections.push({ title: "About this experiment", figures: [about] });
  }
  return { title: path.basename(file), runs: [], sections };
}

function overview({ part, rows }: Results): Figure {
  const planned = part.trials.length * part.seeds.length;
  const instances = groupBy(part.trials, ({ source }) => source.name).size;
  const done = `${rows.length < planned ? `${grouped(rows.length)} of ` : ""}${counted(planned, "run")}`;
  const title = `${done}: ${counted(instances, "instance")}, ${counted(part.seeds.length, "seed")}`;
  const missing = part.missing.map((text) => text.replace(/^no/, "No").replace(/\.?$/, "."));
  const caption = [part.description, ...missing, ...noticesOf([{ part, rows }])].join(" ").trim();
  return { type: "note", id: "overview", title, caption, wide: true };
}

async function figuresOf(results: Results): Promise<Figure[]> {
  const { part, rows } = results;
  if (rows.length === 0) return [overview(results)];
  const setOf = ({ trial }: SummaryRow): string => labelOf(trial.set);
  const pooled = groupBy(rows, methodOf).size > MOST_SOLVERS;
  const solvers = [...groupBy(rows, (row) => (pooled ? row.trial.method.family : methodOf(row)))];
  const [sets, instances] = [groupBy(rows, setOf).size, groupBy(rows, instanceOf).size];
  const files = rows.filter(({ trial }) => "file" in trial.source);

  // Runs at different K answer different questions.
  const rivals = !pooled && solvers.length > 1 && rows.every(({ run }) => run.answered === undefined);
  const solver = ["Solver", methodOf] as const;
  const sweeps = await sweepCharts(results);
  const charts = [...(instances > 1 ? [cactus(solvers, rivals)] : []), runLengths(solvers), anytime(solvers)].filter(
    ({ plots }) => plots.some(({ series }) => series.some(({ x }) => x.length > 0)),
  );
  const table = solverTable(rows);
  return [
    overview(results),
    ...faultTables(rows),
    // The charts that the file asks for are what the experiment is about, and a long table would hide the others.
    ...(part.plots || pooled ? [...sweeps, ...charts, table] : [table, ...sweeps, ...charts]),
    ...comparisons(results, rivals),
    ...(sets > 1 ? [summary("sets", "By set of instances", rows, [["Set", setOf], solver])] : []),
    ...(instances > sets && files.length > 0
      ? [summary("instances", "By file", files, [["File", instanceOf], solver])]
      : []),
    ...(part.graphs ? await graphTable(rows) : []),
  ];
}
