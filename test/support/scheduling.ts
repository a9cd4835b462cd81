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

/** An ITC-2007 timetable whose optimum is 6. */
export const SCHOOL =
  "Name: Toy\nCourses: 2\nRooms: 1\nDays: 2\nPeriods_per_day: 2\nCurricula: 1\nConstraints: 1\n\nCOURSES:\na t 2 2 12\nb u 1 1 5\n\nROOMS:\nr 10\n\nCURRICULA:\nq 2 a b\n\nUNAVAILABILITY_CONSTRAINTS:\nb 0 0\n\nEND.\n";
