// runs.csv: a header, then one row for each run.
import type { Value } from "../../protocol/figures";
import { labelOf, settingsText } from "../grid";
import { COLUMNS, measureNames, type Results, type SummaryRow } from "./rows";

type Column = readonly [name: string, valueOf: (row: SummaryRow) => Value | boolean | undefined];

/** Scripts may count the columns, so those that 0.2.0 lacked come after all of its own. */
const LAST = ["cpuSeconds", "megabytes", "bestKnown", "gap", "score"];
const CLOSING: readonly Column[] = [
  ...LAST.map((name): Column => [name, COLUMNS[name]]),
  ["version", ({ run }) => run.version],
  ["sha256", ({ run }) => run.sha256],
  ["programSha256", ({ run }) => run.program],
];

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
    ...Object.entries(COLUMNS).filter(([name]) => !LAST.includes(name)),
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
  const cells = (some: readonly Column[], row: SummaryRow): (Value | undefined)[] =>
    some.map(([, valueOf]) => plain(valueOf(row)));
  return [
    [...columns.map(([name]) => name), "part", ...CLOSING.map(([name]) => name)],
    ...results.flatMap(({ part, rows }) =>
      rows.map((row) => [...cells(columns, row), part.name, ...cells(CLOSING, row)]),
    ),
  ];
}
