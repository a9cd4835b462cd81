// The public rostering and timetabling files, with their records.
import { readFileSync } from "node:fs";
import path from "node:path";
import { DATA } from "./data";

export const SCHEDULING = path.join(DATA, "scheduling");

/** A solution file has the `instance` that it answers. */
export function schedulingAnswers() {
  const rows = readFileSync(path.join(SCHEDULING, "answers.tsv"), "utf8")
    .split("\n")
    .map((line) => line.split("\t"));
  return rows
    .filter(([file, , value]) => /^(rostering|timetabling)\//.test(file) && value)
    .map(([file, , value]) => ({
      file,
      value: Number(value),
      instance: file.includes("/solutions/")
        ? file.replace(/solutions\/(Instance\d+).*/, "$1.txt").replace(/\.sol$/, ".ctt")
        : undefined,
    }));
}
