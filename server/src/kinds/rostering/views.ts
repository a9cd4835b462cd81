// A roster: as a table, beside the text, and as a grid.
import { times } from "../../base/lists";
import { counted } from "../../base/numbers";
import type { Breach, Views } from "../../instance/finite/breaches";
import { gridOf, marked, RowBreaches } from "../../instance/finite/grid";
import type { Assignment } from "../../model/problem";
import type { GridBox, Tile } from "../../protocol/figures";
import { linesOf } from "./check";
import type { Ward } from "./schema";
import { abbreviations, rankOf } from "./ward";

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

/** A row for each shift, and one more for each level that its cover names: how many work it on each day. */
function coverTotals(ward: Ward, values: Assignment, breaches: readonly Breach[]): { name: Tile; days: Tile[] }[] {
  const { days, nurses, cover } = ward;
  const missed = new RowBreaches(breaches, "cover");
  return ward.shifts.flatMap(({ name: shift }, s) => {
    const own = [...cover.keys()].filter((c) => cover[c].shift === shift);
    const ranks = [...new Set([0, ...own.map((c) => rankOf(ward, cover[c]))])].sort((a, b) => a - b);
    return ranks.map((rank) => {
      const name = rank === 0 ? shift : `${shift} (${ward.levels[rank]})`;
      const entries = own.filter((c) => rankOf(ward, cover[c]) === rank);
      const qualified = [...nurses.keys()].filter((n) => rankOf(ward, nurses[n]) >= rank);
      const totals = days.map((day, d): Tile => {
        const staff = qualified.filter((n) => values[n * days.length + d] === s + 1).length;
        const found = entries.flatMap((c) => missed.at(c, d));
        const { min = 0, max } = found.length > 0 ? cover[found[0].path[1]] : {};
        const limit = found.length === 0 ? "" : staff < min ? `<${min}` : `>${max}`;
        return { text: `${staff}${limit}`, ...marked(`${name}, ${day}: ${counted(staff, "nurse")}`, found) };
      });
      return { name: { text: name, colour: s }, days: totals };
    });
  });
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
    const [short, lines] = [abbreviations(ward), linesOf(ward, values)];
    const faults = new RowBreaches(breaches, "nurses");
    const shifts = lines.flatMap((line, row) =>
      line.flatMap((shift, column): GridBox[] => {
        const code = values[row * days.length + column];
        const marks = marked(`${nurses[row].name}, ${days[column]}: ${shift?.name ?? "off"}`, faults.at(row, column));
        if (shift) return [{ row, column, text: short[code], colour: code - 1, ...marks }];
        return marks.outline ? [{ row, column, text: "", ...marks }] : [];
      }),
    );
    const totals = coverTotals(ward, values, breaches);
    const counts = totals.flatMap((total, i) =>
      total.days.map((tile, column) => ({ ...tile, row: nurses.length + i, column })),
    );
    return [
      gridOf({
        id: "roster",
        title: "Roster",
        caption: "The last rows count the nurses on each shift. Point at an outline to see what is wrong there.",
        key: ward.shifts.map(({ name, start, end }, s) => ({
          text: `${short[s + 1]}: ${name}, ${start} to ${end}`,
          colour: s,
        })),
        rowNames: [
          ...nurses.map(({ name, level }, n) => faults.name(n, level === undefined ? name : `${name} (${level})`)),
          ...totals.map(({ name }) => name),
        ],
        firstTotal: nurses.length,
        columnNames: days,
        groups: times(Math.ceil(days.length / 7), (week) => ({ columns: Math.min(7, days.length - 7 * week) })),
        boxes: [...shifts, ...counts],
        rows: [
          ["Nurse", ...days],
          ...lines.map((line, n) => [nurses[n].name, ...line.map((shift) => shift?.name ?? "")]),
        ],
      }),
    ];
  },
};
