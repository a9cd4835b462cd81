// A roster: as a table, beside the text, and as a grid.
import { dayNumber, WEEKDAYS, weekdayOf } from "../../base/dates";
import { UsageError } from "../../base/errors";
import { counted } from "../../base/numbers";
import type { Views } from "../../instance/finite/breaches";
import { gridOf, marked, RowBreaches } from "../../instance/finite/grid";
import type { Appointment } from "../../instance/kind";
import { nameOf } from "../../instance/plans/decisions";
import type { Assignment } from "../../model/problem";
import type { GridBox } from "../../protocol/figures";
import { inHours, linesOf, totalsOf } from "./check";
import type { Shift, Ward } from "./schema";
import {
  abbreviations,
  endOf,
  isAvailable,
  isNight,
  MINUTES_A_DAY,
  qualifies,
  rankOf,
  startOf,
  weekendsOf,
} from "./ward";

function describe({ name, start, end, hours }: Shift): string {
  return `${name}, ${start === undefined ? `${Number(hours?.toFixed(2))} hours` : `${start} to ${end}`}`;
}

function legend(ward: Ward): string {
  const short = abbreviations(ward);
  return ward.shifts.map((shift, s) => `${short[s + 1]}: ${describe(shift)}`).join("; ");
}

/** Weeks start on Monday, or else with the roster. */
function startsWeek({ days }: Ward, d: number): boolean {
  return d === 0 || (weekdayOf(days[d]) ?? d % 7) === 0;
}

/** Lays rows of one text for each day out in columns. */
function inColumns(ward: Ward, rows: readonly (readonly string[])[]): string[] {
  const width = rows.reduce((most, row) => Math.max(most, ...row.map(({ length }) => length)), 1);
  return rows.map((row) =>
    row.map((text, d) => (d > 0 && startsWeek(ward, d) ? " " : "") + text.padEnd(width)).join(" "),
  );
}

function shortLines(ward: Ward, values: Assignment): string[][] {
  const [short, days] = [abbreviations(ward), ward.days.length];
  return ward.nurses.map((_, n) => Array.from(values.subarray(n * days, (n + 1) * days), (code) => short[code]));
}

/** What stands beside the nurses: a column for each total that the ward has. */
function nurseTotals(ward: Ward, values: Assignment): { name: string; numbers: number[] }[] {
  const totals = linesOf(ward, values).map((line) => totalsOf(ward, line));
  return [
    { name: "Shifts", numbers: totals.map(({ shifts }) => shifts) },
    { name: "Hours", numbers: totals.map(({ minutes }) => inHours(minutes)) },
    ...(ward.shifts.some(isNight) ? [{ name: "Nights", numbers: totals.map(({ nights }) => nights) }] : []),
    ...(weekendsOf(ward).length > 0 ? [{ name: "Weekends", numbers: totals.map(({ weekends }) => weekends) }] : []),
  ];
}

/** A row for each shift, and one more for each level and skill that its cover names: how many work it on each day. */
function coverTotals(
  ward: Ward,
  values: Assignment,
): { name: string; shift: number; entries: number[]; staff: number[] }[] {
  const { days, nurses, cover } = ward;
  return ward.shifts.flatMap(({ name }, shift) => {
    const groups = new Map<string, number[]>([["", []]]);
    const own = [...cover.keys()].filter((c) => cover[c].shift === name);
    for (const c of own.sort((a, b) => rankOf(ward, cover[a]) - rankOf(ward, cover[b]))) {
      const who = [rankOf(ward, cover[c]) > 0 && cover[c].level, cover[c].skill].filter(Boolean).join(", ");
      if (!groups.get(who)?.push(c)) groups.set(who, [c]);
    }
    return Array.from(groups, ([who, entries]) => {
      const qualified = [...nurses.keys()].filter((n) => !who || qualifies(ward, nurses[n], cover[entries[0]]));
      const staff = days.map((_, d) => qualified.filter((n) => values[n * days.length + d] === shift + 1).length);
      return { name: who ? `${name} (${who})` : name, shift, entries, staff };
    });
  });
}

/** The day of the week and the day's number, where the days' names have them. */
function dayHeadings({ days }: Ward): string[][] {
  const weekdays = days.map((day) => WEEKDAYS[weekdayOf(day) ?? -1]?.slice(0, 2));
  const numbers = days.map((day) => /\b\d{1,3}$/.exec(day)?.[0]);
  return [weekdays, numbers].filter((row): row is string[] => row.every((text) => text !== undefined));
}

export function appointments(ward: Ward, values: Assignment): Appointment[] {
  const dates = ward.days.map((day) => dayNumber(day) ?? NaN);
  if (dates.includes(NaN))
    throw new UsageError('a calendar needs dates: give the roster a "calendar", or days like "2027-02-01"');
  return linesOf(ward, values).flatMap((line, n) =>
    line.flatMap((shift, d) => {
      if (!shift) return [];
      const [midnight, allDay] = [dates[d] * MINUTES_A_DAY, shift.start === undefined];
      const [start, end] = [midnight + startOf(shift), midnight + (allDay ? MINUTES_A_DAY : endOf(shift))];
      return { person: ward.nurses[n].name, key: ward.days[d], title: shift.name, start, end, allDay };
    }),
  );
}

export const views: Views<Ward> = {
  table(ward, values) {
    const [headings, beside, under] = [dayHeadings(ward), nurseTotals(ward, values), coverTotals(ward, values)];
    const texts = inColumns(ward, [
      ...headings,
      ...shortLines(ward, values),
      ...under.map(({ staff }) => staff.map(String)),
    ]);
    const names = [...headings.map(() => ""), ...ward.nurses.map(({ name }) => name), ...under.map(({ name }) => name)];
    const title = `${ward.days[0]} to ${ward.days.at(-1)}`;
    const width = Math.max(title.length, texts[0]?.length ?? 0);
    const rows = texts.map((text, i) => [
      names[i],
      text.padEnd(width),
      ...beside.flatMap(({ numbers }) => numbers[i - headings.length] ?? []),
    ]);
    return [
      {
        table: { header: ["Nurse", title.padEnd(width), ...beside.map(({ name }) => name)], rows },
        note: legend(ward),
      },
    ];
  },
  inline(ward, values) {
    const tooltip = legend(ward);
    return inColumns(ward, shortLines(ward, values)).map((label, n) => ({
      path: ["nurses", n, "name"],
      label,
      tooltip,
    }));
  },
  figures(ward, values, breaches) {
    const { days, nurses } = ward;
    const [short, lines] = [abbreviations(ward), linesOf(ward, values)];
    const faults = new RowBreaches(breaches, "nurses");
    const shifts = lines.flatMap((line, row) =>
      line.map((shift, column): GridBox => {
        const code = values[row * days.length + column];
        const isAway = !shift && !ward.shifts.some(({ name }) => isAvailable(ward, nurses[row], days[column], name));
        const duty = shift?.name ?? (isAway ? "away" : "off");
        const marks = marked(`${nurses[row].name}, ${days[column]}: ${duty}`, faults.at(row, column));
        const decisions = [nameOf({ subject: nurses[row].name, aspect: days[column] })];
        return {
          row,
          column,
          text: shift ? short[code] : "",
          colour: isAway ? "faint" : shift && code - 1,
          decisions,
          ...marks,
        };
      }),
    );
    const [beside, under, missed] = [
      nurseTotals(ward, values),
      coverTotals(ward, values),
      new RowBreaches(breaches, "cover"),
    ];
    const sums = nurses.flatMap(({ name }, row) =>
      beside.map(({ name: what, numbers }, i): GridBox => ({
        row,
        column: days.length + i,
        text: String(numbers[row]),
        tooltip: `${name}: ${numbers[row]} ${what.toLowerCase()}`,
      })),
    );
    const counts = under.flatMap(({ name, entries, staff }, i) =>
      staff.map((count, column): GridBox => {
        const found = entries.flatMap((c) => missed.at(c, column));
        const { min = 0, max } = found.length > 0 ? ward.cover[found[0].path[1]] : {};
        const limit = found.length === 0 ? "" : count < min ? `<${min}` : `>${max}`;
        const marks = marked(`${name}, ${days[column]}: ${counted(count, "nurse")}`, found);
        return { row: nurses.length + i, column, text: `${count}${limit}`, ...marks };
      }),
    );
    const weeks = [...days.keys()].filter((d) => startsWeek(ward, d));
    const [weekdays, numbers] = days.every((day) => dayNumber(day) !== undefined) ? dayHeadings(ward) : [];
    return [
      gridOf({
        id: "roster",
        title: "Roster",
        caption: "The last rows count the nurses on each shift. Point at an outline to see what is wrong there.",
        key: [
          ...ward.shifts.map((shift, s) => ({ text: `${short[s + 1]}: ${describe(shift)}`, colour: s })),
          ...(shifts.some(({ colour }) => colour === "faint") ? [{ text: "Away", colour: "faint" } as const] : []),
        ],
        rowNames: [
          ...nurses.map(({ name, level }, n) => faults.name(n, level === undefined ? name : `${name} (${level})`)),
          ...under.map(({ name, shift }) => ({ text: name, colour: shift })),
        ],
        firstTotal: nurses.length,
        columnNames: [
          ...days.map((day, d) => (weekdays ? `${weekdays[d]} ${numbers[d]}` : day)),
          ...beside.map(({ name }) => name),
        ],
        groups: [
          ...weeks.map((d, week) => ({ name: weekdays && days[d], columns: (weeks[week + 1] ?? days.length) - d })),
          { name: "Totals", columns: beside.length },
        ],
        boxes: [...[...shifts, ...sums].sort((a, b) => a.row - b.row), ...counts],
        rows: [
          ["Nurse", ...days],
          ...lines.map((line, n) => [nurses[n].name, ...line.map((shift) => shift?.name ?? "")]),
        ],
      }),
    ];
  },
};
