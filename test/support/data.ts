// Public problem files with known answers. They live outside the checkout, and may be absent.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";

export const DATA = path.resolve(process.env.WALKBENCH_DATA ?? "../shared/data");
export const hasData = existsSync(path.join(DATA, "answers.tsv"));
export const NO_DATA = `skipped: no answers.tsv in ${DATA}`;

export interface Answer {
  /** Relative to the data folder. */
  file: string;
  path: string;
  status: string;
  cost?: bigint;
  easy: boolean;
}

/** The rows of answers.tsv whose file name matches. Without the data there are none, and it says so: see `testAnswers`. */
export function answers(pattern: RegExp, folder = ""): Answer[] {
  if (!hasData) {
    console.warn(NO_DATA);
    return [];
  }
  return readFileSync(path.join(DATA, folder, "answers.tsv"), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split("\t"))
    .filter(([file]) => pattern.test(file))
    .map(([file, status, value, easy]) => ({
      file,
      path: path.join(DATA, folder, file),
      status,
      cost: value ? BigInt(value) : undefined,
      easy: easy === "yes",
    }));
}
