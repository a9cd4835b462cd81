// Small problems for experiments, and ways to read what an experiment leaves.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";

export const SMALL = "p cnf 4 4\n1 2 0\n-1 3 0\n-2 -3 0\n3 4 0\n";
/** Three pigeons and two holes: local search spends its whole budget. */
export const PIGEONS = "p cnf 6 9\n1 2 0\n3 4 0\n5 6 0\n-1 -3 0\n-1 -5 0\n-3 -5 0\n-2 -4 0\n-2 -6 0\n-4 -6 0\n";

/** Its optimum is 1, with only variable 1 true. Only variable 2 true costs 5. */
export const WEIGHTED = "h 1 2 0\n1 -1 0\n5 -2 0\n";

/** An entry of `solvers` that prints these lines, whatever it is given. */
export const saying = (name: string, ...lines: string[]) => ({
  name,
  command: "sh",
  args: ["-c", `printf '%s\\n' ${lines.map((line) => `'${line}'`).join(" ")}`],
});

type Run = Record<string, string>;

/** The rows of an output folder's runs.csv, or of another table in it. */
export function readRuns(folder: string, name = "runs.csv"): Run[] {
  const text = readFileSync(path.join(folder, name), "utf8").replace(/^\ufeff/, "");
  const rows: string[][] = [[]];
  for (const [, quoted, plain, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^,\r]*))(,|\r\n)/g)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
    if (end !== ",") rows.push([]);
  }
  return rows.slice(1, -1).map((row) => Object.fromEntries(row.map((cell, i) => [rows[0][i], cell])));
}

export function timeless(runs: Run[]): Run[] {
  return runs.map((run) => ({ ...run, seconds: "", bestSeconds: "", cpuSeconds: "" }));
}

/** The whole lines that have been saved in an output folder. */
export function journalLines(folder: string): string[] {
  const journal = path.join(folder, ".walkbench");
  const files = existsSync(journal) ? readdirSync(journal).filter((name) => name.endsWith(".jsonl")) : [];
  return files.flatMap((name) => readFileSync(path.join(journal, name), "utf8").split("\n").slice(0, -1));
}
