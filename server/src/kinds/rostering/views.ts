// A roster: as a table, beside the text, and as a grid.
import type { Views } from "../../instance/finite/breaches";
import { gridDrawing, marksOf } from "../../instance/finite/grid";
import type { Assignment } from "../../model/problem";
import { linesOf } from "./check";
import type { Ward } from "./schema";

/** The first letters of the shifts' names: as few as tell them apart. Entry 0 is for a day off. */
function abbreviations({ shifts }: Ward): string[] {
  for (let length = 1; ; length++) {
    const short = ["·", ...shifts.map(({ name }) => [...name].slice(0, length).join(""))];
    if (new Set(short).size === short.length || length > 20) return short;
  }
}

function legend(ward: Ward): string {
  const short = abbreviations(ward);
  return ward.shifts.map(({ name, start, end }, s) => `${short[s + 1]}: ${name}, ${start} to ${end}`).join("; ");
}

function lineTexts(ward: Ward, values: Assignment): string[] {
  const [short, days] = [abbreviations(ward), ward.days.length];
  const width = Math.max(...short.map(({ length }) => length));
  const dayText = (code: number, d: number): string => (d > 0 && d % 7 === 0 ? " " : "") + short[code].padEnd(width);
  return ward.nurses.map((_, n) => Array.from(values.subarray(n * days, (n + 1) * days), dayText).join(" "));
}

export const views: Views<Ward> = {
  table(ward, values) {
    const rows = lineTexts(ward, values).map((text, n) => [ward.nurses[n].name, text]);
    return [{ table: { header: ["Nurse", `${ward.days[0]} to ${ward.days.at(-1)}`], rows }, note: legend(ward) }];
  },
  inline(ward, values) {
    const tooltip = legend(ward);
    return lineTexts(ward, values).map((label, n) => ({ path: ["nurses", n, "name"], label, tooltip }));
  },
  figures(ward, values, breaches) {
    const { days, nurses } = ward;
    const [short, lines, marks] = [abbreviations(ward), linesOf(ward, values), marksOf(breaches, "nurses")];
    const boxes = lines.flatMap((line, row) =>
      line.flatMap((shift, column) => {
        const code = values[row * days.length + column];
        const box = marks(row, column, `${nurses[row].name}, ${days[column]}: ${shift?.name ?? "off"}`);
        if (!shift && !box.mark) return [];
        return [{ row, column, text: shift ? short[code] : "", colour: shift ? code - 1 : ("paper" as const), ...box }];
      }),
    );
    return [
      gridDrawing({
        id: "roster",
        title: "Roster",
        caption: `${legend(ward)}. A dashed outline marks something given up, and a solid one a broken rule.`,
        rowNames: nurses.map(({ name, level }) => (level === undefined ? name : `${name} (${level})`)),
        columnNames: days,
        columnWidth: 23 + 7 * Math.min(6, short[1].length),
        boxes,
        rows: [
          ["Nurse", ...days],
          ...lines.map((line, n) => [nurses[n].name, ...line.map((shift) => shift?.name ?? "")]),
        ],
      }),
    ];
  },
};
