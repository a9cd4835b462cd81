// The constraint graphs of each set of instances beside random ones: Thornton's Tables 4.4 and 4.5.
import { structureOf } from "../../analysis/structure";
import { GRAPH_MEASURES } from "../../base/labels";
import { mean } from "../../base/statistics";
import type { Cell, Table } from "../../protocol/figures";
import type { GraphMeasures, Structure } from "../../protocol/recording";
import { planRun } from "../../run/request";
import { taskFor } from "../../run/task";
import { labelOf } from "../grid";
import { type InstanceSource, openSource } from "../instances";
import { groupBy, type SummaryRow } from "./rows";

const MOST_INSTANCES = 10;

async function measure(source: InstanceSource): Promise<Structure | undefined> {
  const { format, problem } = await openSource(source);
  const task = await taskFor({ format, problem, plan: planRun({ solver: "auto", seed: 1 }, format), thread: 0 });
  return task.scopes && structureOf(task.scopes());
}

export async function graphTable(all: readonly SummaryRow[]): Promise<Table[]> {
  const rows: Cell[][] = [];
  const readable = all.filter(({ run }) => run.status !== "crashed");
  for (const [set, runs] of groupBy(readable, ({ trial }) => labelOf(trial.set))) {
    const found: Structure[] = [];
    for (const [{ trial }] of [...groupBy(runs, ({ trial }) => trial.source.name).values()].slice(0, MOST_INSTANCES)) {
      const structure = await measure(trial.source);
      if (structure) found.push(structure);
    }
    if (found.length === 0) continue;
    const cells = (graphs: GraphMeasures[]): Cell[] => GRAPH_MEASURES.map(([, , read]) => mean(graphs.map(read)));
    rows.push(
      [set, "as given", mean(found.map(({ proximity }) => proximity)), ...cells(found.map(({ graph }) => graph))],
      [set, "random", 1, ...cells(found.map(({ random }) => random))],
    );
  }
  const columns = ["Set", "Graph", "Proximity ratio, μ", ...GRAPH_MEASURES.map(([name]) => name)];
  const caption = `Variables are joined where they share a constraint. Means over up to ${MOST_INSTANCES} instances of each set; on large ones the measures are sampled.`;
  return rows.length > 0
    ? [{ type: "table", id: "graphs", title: "Constraint graphs", caption, wide: true, columns, rows }]
    : [];
}
