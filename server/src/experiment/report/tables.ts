// The report's tables of runs, summed up.
import { numberText, secondsText } from "../../base/numbers";
import { mean } from "../../base/statistics";
import type { Cell, Table } from "../../protocol/figures";
import { labelOf } from "../grid";
import type { Budget } from "../schema";
import { type Estimate, meanOf, medianOf, rateOf } from "./estimates";
import {
  columnOf,
  type Effort,
  effortOf,
  groupBy,
  makesFlips,
  measureNames,
  SUCCESS_RULE,
  type SummaryRow,
} from "./rows";

const MOST_ROWS = 1000;
const TEXTS = { flips: numberText, seconds: secondsText };

export const methodOf = ({ trial }: SummaryRow): string => labelOf(trial.method);

const percent = (share: number): string => numberText(Math.round(1000 * share) / 10);

function estimateCell({ value, low, high }: Estimate, text: (value: number) => string): Cell {
  if (!Number.isFinite(value)) return null;
  const interval = Number.isNaN(low) ? "" : ` (${text(low)}–${Number.isFinite(high) ? text(high) : "∞"})`;
  return { text: text(value) + (low === high ? "" : interval), value };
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
  const groups = [...groupBy(all, (row) => keys.map(([, keyOf]) => keyOf(row)).join("\n")).values()];
  const lines = groups.slice(0, MOST_ROWS).map((rows): Cell[] => {
    const rate = rateOf(rows.filter(({ success }) => success).length, rows.length);
    return [
      ...keys.map(([, keyOf]) => keyOf(rows[0])),
      rows.length,
      { text: `${percent(rate.value)}% (${percent(rate.low)}–${percent(rate.high)})`, value: rate.value },
      ...effortCells(rows, "flips"),
      ...effortCells(rows, "seconds"),
      ...par2Cells(rows),
      ...measures.map((name) => columnOf(rows, name)).map((values) => (values.length > 0 ? mean(values) : null)),
      rows.filter(({ run }) => run.status === "crashed").length || null,
    ];
  });
  const columns = [
    ...keys.map(([heading]) => heading),
    ...["Runs", "Success", "Mean flips", "Median flips", "Mean time", "Median time", "PAR2", "PAR2 (flips)"],
    ...measures.map((name) => `Mean ${name}`),
    "Crashed",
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
    "confidence intervals, which take the runs as independent.";
  return { ...summary("solvers", "Solvers", rows, [["Solver", methodOf]]), caption };
}

/** Each cause, with the runs that it ended. */
export function crashesOf(rows: readonly SummaryRow[]): [cause: string, rows: SummaryRow[]][] {
  const crashes = rows.filter(({ run }) => run.status === "crashed");
  return [...groupBy(crashes, ({ run }) => run.error ?? "")];
}

export function crashTable(all: readonly SummaryRow[]): Table[] {
  const rows = crashesOf(all)
    .slice(0, MOST_ROWS)
    .map(([cause, runs]) => [runs.length, methodOf(runs[0]), runs[0].trial.source.name, cause]);
  const columns = ["Runs", "First solver", "First instance", "Cause"];
  return rows.length > 0 ? [{ type: "table", id: "crashes", title: "Crashed runs", wide: true, columns, rows }] : [];
}
