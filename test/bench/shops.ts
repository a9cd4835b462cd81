// Job shops, plain and flexible, against their records.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { mean } from "../../server/src/base/statistics";
import { DATA } from "../support/data";
import { report, SECONDS, SEEDS, solve } from "./harness";

/** The mean gap allowed, in per cent. */
const TARGETS = { flexible: 2, jobshop: 1 };

export async function run(): Promise<void> {
  const table = path.join(DATA, "scheduling/answers.tsv");
  if (!existsSync(table)) return report(undefined, `skipped: there is no ${table}`);
  const rows = readFileSync(table, "utf8")
    .split("\n")
    .map((line) => line.split("\t"));
  for (const [folder, target] of Object.entries(TARGETS)) {
    const gaps: number[] = [];
    for (const [file, , record] of rows.filter(([name]) => name.startsWith(`${folder}/`))) {
      const costs: number[] = [];
      for (const seed of SEEDS) {
        const { result } = await solve(path.join(DATA, "scheduling", file), [
          "--time",
          SECONDS,
          "--seed",
          seed,
          "--target",
          record,
        ]);
        costs.push(Number(result.cost));
      }
      gaps.push(100 * (mean(costs) / Number(record) - 1));
      report(undefined, `${file}: ${costs.join(", ")}; the record is ${record}`);
    }
    report(
      mean(gaps) <= target,
      `${folder}: within ${target}% of the records on average in ${SECONDS} s: ${mean(gaps).toFixed(2)}%`,
    );
  }
}
