// The report's tables of runs, summed up.
import { numberText, secondsText } from "../../base/numbers";
import { mean } from "../../base/statistics";
import type { Cell, Table } from "../../protocol/figures";
import type { Saved } from "../journal";
import type { Budget } from "../schema";
import { type Estimate, meanOf, medianOf, rateOf } from "./estimates";
import { SUCCESS_RULE } from "./judge";
import {
  columnOf,
  type Effort,
  effortOf,
  groupBy,
  instanceOf,
  makesFlips,
  measureNames,
  methodOf,
  type SummaryRow,
} from "./rows";

const MOST_ROWS = 1000;
const TEXTS = { flips: numberText, seconds: secondsText };

const FAILURES = [
  ["crashed", "Crashed"],
  ["wrong", "Wrong"],
  ["memout", "Out of memory"],
] as const;

export const scoreText = (score: number): string => score.toFixed(4);

const percent = (share: number): string => numberText(Math.round(1000 * share) / 10);

function estimateCell({ value, low, high }: Estimate, text: (value: number) => string): Cell {
  if (!Number.isFinite(value)) return null;
  const interval = Number.isNaN(low) ? "" : ` (${text(low)}–${Number.isFinite(high) ? text(high) : "∞"})`;
  const ends = [Number.isFinite(low) ? low : null, Number.isFinite(high) ? high : null] as const;
  return { text: text(value) + (low === high ? "" : interval), value, interval: ends };
}

function meanCell(rows: readonly SummaryRow[], column: string, text: (value: number) => string = numberText): Cell {
  const values = columnOf(rows, column);
  return values.length > 0 ? { text: text(mean(values)), value: mean(values) } : null;
}

function effortCells(rows: readonly SummaryRow[], effort: Effort): Cell[] {
  if (effort === "flips" && !makesFlips(rows)) return [null, null];
  const efforts = rows.map((row) => effortOf(row, effort));
  const text = TEXTS[effort];
  return [estimateCell(meanOf(efforts.filter(Number.isFinite)), text), estimateCell(medianOf(efforts), text)];
}

/** The mean effort, with a failure counted as twice its limit. It is in flips only where there is no time limit. */
function par2Cells(rows: readonly SummaryRow[]): Cell[] {
  const cell = (effort: Effort, limitOf: (budget: Budget) => number): Cell => {
    const value = mean(rows.map((row) => (row.success ? effortOf(row, effort) : 2 * limitOf(row.trial.budget))));
    return Number.isFinite(value) ? { text: TEXTS[effort](value), value } : null;
  };
  if (rows.every(({ trial }) => trial.budget.seconds !== undefined))
    return [cell("seconds", ({ seconds = NaN }) => seconds), null];
  return [null, makesFlips(rows) ? cell("flips", ({ maxFlips = NaN, maxTries = 1 }) => maxFlips * maxTries) : null];
}

type Key = readonly [heading: string, keyOf: (row: SummaryRow) => string];

/** One line for each combination of the keys. Columns with nothing in them are left out. */
export function summary(id: string, title: string, all: readonly SummaryRow[], keys: readonly Key[]): Table {
  const measures = ["cost", ...measureNames(all)];
  const occurs = new Set(all.map(({ run }) => run.status));
  const groups = [...groupBy(all, (row) => keys.map(([, keyOf]) => keyOf(row)).join("\n")).values()];
  const lines = groups.slice(0, MOST_ROWS).map((rows): Cell[] => {
    const rate = rateOf(rows.filter(({ success }) => success).length, rows.length);
    return [
      ...keys.map(([, keyOf]) => keyOf(rows[0])),
      rows.length,
      {
        text: `${percent(rate.value)}% (${percent(rate.low)}–${percent(rate.high)})`,
        value: rate.value,
        interval: [rate.low, rate.high],
      },
      ...effortCells(rows, "flips"),
      ...effortCells(rows, "seconds"),
      ...par2Cells(rows),
      ...measures.map((name) => columnOf(rows, name)).map((values) => (values.length > 0 ? mean(values) : null)),
      meanCell(rows, "gap"),
      meanCell(rows, "score", scoreText),
      meanCell(rows, "seconds", secondsText),
      meanCell(rows, "cpuSeconds", secondsText),
      columnOf(rows, "megabytes").reduce((most, one) => Math.max(most, one), 0) || null,
      ...FAILURES.map(([status]) =>
        occurs.has(status) ? rows.filter(({ run }) => run.status === status).length : null,
      ),
    ];
  });
  const columns = [
    ...keys.map(([heading]) => heading),
    ...["Runs", "Success", "Mean flips", "Median flips", "Mean time", "Median time", "PAR2", "PAR2 (flips)"],
    ...measures.map((name) => `Mean ${name}`),
    ...["Mean gap (%)", "Mean score", "Wall time a run", "CPU time a run", "Most memory (MB)"],
    ...FAILURES.map(([, heading]) => heading),
  ];
  const used = (_: unknown, column: number): boolean => lines.some((line) => line[column] !== null);
  const caption = groups.length > MOST_ROWS ? "Only the first lines are shown; runs.csv has every run." : undefined;
  const rows = lines.map((line) => line.filter(used));
  return { type: "table", id, title, caption, wide: true, columns: columns.filter(used), rows };
}

export function solverTable(rows: readonly SummaryRow[]): Table {
  const caption =
    `${SUCCESS_RULE} Flips and time are those up to success. Means are of the successful runs; medians count ` +
    "failures too, so they need over half to succeed. PAR2 counts a failure as twice its limit. In brackets are 95% " +
    "confidence intervals, which take the runs as independent. Wall and CPU time a run are of whole runs, failed ones too.";
  return { ...summary("solvers", "Solvers", rows, [["Solver", methodOf]]), caption };
}

/** Each cause, with the runs that it ended. A wrong answer is named with its solver and instance. */
export function causesOf(all: readonly SummaryRow[], status: Saved["status"]): [cause: string, rows: SummaryRow[]][] {
  const rows = all.filter(({ run }) => run.status === status);
  const where = (row: SummaryRow): string => (status === "wrong" ? `${methodOf(row)} on ${instanceOf(row)}: ` : "");
  return [...groupBy(rows, (row) => `${where(row)}${row.run.error ?? ""}`)];
}

export function faultTables(all: readonly SummaryRow[]): Table[] {
  const kinds = [
    ["wrong", "wrong", "Wrong answers", ["Runs", "Solver", "Instance", "Evidence"]],
    ["crashed", "crashes", "Crashed runs", ["Runs", "First solver", "First instance", "Cause"]],
  ] as const;
  return kinds.flatMap(([status, id, title, columns]): Table[] => {
    const rows = causesOf(all, status)
      .slice(0, MOST_ROWS)
      .map(([, runs]) => [runs.length, methodOf(runs[0]), instanceOf(runs[0]), runs[0].run.error ?? ""]);
    return rows.length > 0 ? [{ type: "table", id, title, wide: true, columns, rows }] : [];
  });
}
