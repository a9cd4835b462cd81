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

/** A week of one nurse, in Curtois and Qu's format. */
export const WARD =
  "SECTION_HORIZON\r\n7\r\nSECTION_SHIFTS\r\nE,480,\r\nL,600,E\r\nSECTION_STAFF\r\nA,E=7|L=1,2400,960,3,2,2,0\r\nSECTION_DAYS_OFF\r\nA,3\r\nSECTION_SHIFT_ON_REQUESTS\r\nA,0,L,3\r\nSECTION_SHIFT_OFF_REQUESTS\r\nSECTION_COVER\r\n0,E,1,100,1\r\n1,E,-0,100,1\r\n1,L,2,100,1\r\n";
