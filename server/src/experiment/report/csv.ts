// runs.csv: a header, then one row for each run.
import type { Value } from "../../protocol/figures";
import { labelOf, settingsText } from "../grid";
import { COLUMNS, measureNames, type Results, type SummaryRow } from "./rows";

type Column = readonly [name: string, valueOf: (row: SummaryRow) => Value | boolean | undefined];

export function csvRows(results: readonly Results[]): (Value | undefined)[][] {
  const all = results.flatMap(({ rows }) => rows);
  const trials = results.flatMap(({ part }) => part.trials);
  const swept = (of: "set" | "method", prefix: string): Column[] =>
    [...new Set(trials.flatMap((trial) => Object.keys(trial[of].swept)))].map((name) => [
      `${prefix}.${name}`,
      ({ trial }) => (of === "set" ? trial.set.generator?.set : trial.method.parameters)?.[name],
    ]);
  const columns: Column[] = [
    ["instance", ({ trial }) => trial.source.name],
    ["solver", ({ trial }) => trial.method.solver],
    ["model", ({ trial }) => trial.method.model],
    ["parameters", ({ trial }) => settingsText(trial.method.parameters)],
    ["seed", ({ seed }) => seed],
    ["status", ({ run }) => run.status],
    ...Object.entries(COLUMNS),
    ["claim", ({ run }) => run.claim],
    ["error", ({ run }) => run.error],
    ["set", ({ trial }) => labelOf(trial.set)],
    ["method", ({ trial }) => labelOf(trial.method)],
    ...swept("set", "instance"),
    ...swept("method", "solver"),
    ...measureNames(all).map((name): Column => [name, ({ run }) => run.measures?.[name]]),
  ];
  const plain = (value: Value | boolean | undefined): Value | undefined =>
    typeof value === "boolean" ? String(value) : value;
  return [
    [...columns.map(([name]) => name), "part"],
    ...results.flatMap(({ part, rows }) =>
      rows.map((row) => [...columns.map(([, valueOf]) => plain(valueOf(row))), part.name]),
    ),
  ];
}
