// A ward from tables of staff, shifts, cover, requests and rules.
import { dateOf, dayNumber } from "../../base/dates";
import { UsageError } from "../../base/errors";
import { times } from "../../base/lists";
import { listed, quoted } from "../../base/words";
import { dateItems, endsOf, weekdaysIn } from "../../instance/sheets/days";
import { type Settings, settingsOf } from "../../instance/sheets/settings";
import { type Cell, refuse } from "../../instance/sheets/sheet";
import { datesIn, loosely, numberIn, timeOf } from "../../instance/sheets/spellings";
import {
  flagOf,
  type Importer,
  type ImportOptions,
  itemsOf,
  NameList,
  numberOf,
  orNone,
  type Tables,
} from "../../instance/sheets/tables";
import { FORMS, RULES, SETTINGS } from "./import-forms";
import { WEEK } from "./schema";

/** For a ward without a table of shifts. */
const USUAL_SHIFTS: Readonly<Record<string, readonly [string, string]>> = {
  early: ["06:00", "14:00"],
  day: ["08:00", "16:00"],
  late: ["14:00", "22:00"],
  night: ["22:00", "06:00"],
};
/** Levels with these names need no stated order. */
const USUAL_LEVELS = [
  "student",
  "trainee",
  "assistant",
  "enrolled",
  "junior",
  "registered",
  "senior",
  "charge",
  "head",
];
const USUAL_DAYS = 28;

export const importer: Importer = { forms: FORMS, build };

function build(tables: Tables, options: ImportOptions): object {
  const { rows, placed, warn } = tables;
  if (rows("Staff").length === 0)
    throw new UsageError('a roster needs a table of staff, with a column "Name"; --template writes one');
  if (rows("Cover").length === 0) warn("there is no table of cover, so no shift needs anybody yet");
  const settings = settingsOf(rows("Rules"), SETTINGS);
  const [nurses, shifts, skills] = ["nurse", "shift", "skill"].map((noun) => new NameList(noun));
  const shiftList = shiftsOf(tables, shifts);
  const levels = levelsOf(tables, settings("Levels"));
  const { calendar, spanOf } = calendarOf(tables, settings, options);
  const first = dayNumber(calendar.start) ?? 0;
  /** The days of the roster that a cell's dates name. */
  function daysIn(cell: Cell): string[] {
    const [from, to] = spanOf(cell).map((date) => (dayNumber(date) ?? 0) - first);
    const days = times(Math.max(0, Math.min(to + 1, calendar.days) - Math.max(0, from)), (d) =>
      dateOf(first + Math.max(0, from) + d),
    );
    if (days.length === 0) warn(`${cell.place}: ${quoted(cell.text)} is outside the roster, and is left out`);
    return days;
  }

  const staff = rows("Staff").map((row) => {
    const level = row("Level");
    const nurse = {
      name: nurses.define(row.needed("Name")),
      level: level && levels.find(level),
      skills: orNone([...new Set(itemsOf(row("Skills")).map((skill) => skills.take(skill)))]),
      ...rulesOf(row, shifts, settings),
      leave: orNone(
        dateItems(row("Leave"))
          .map(spanOf)
          .map(([from, to]) => ({ from, to })),
      ),
      previous: orNone(
        itemsOf(row("Previous")).map((day) => (/^(-|–|off)$/i.test(day.text) ? null : shifts.find(day))),
      ),
      unavailable: [] as object[],
      requests: [] as object[],
    };
    return placed(nurse, row);
  });
  for (const row of rows("Requests")) {
    const nurse = staff[nurses.names.indexOf(nurses.find(row.needed("Name")))];
    const [shiftCell, want] = [row("Shift"), wantOf(row("Want"))];
    const shift = shiftCell && shifts.find(shiftCell);
    for (const day of dateItems(row.needed("Date")).flatMap(daysIn)) {
      if (want === "unavailable") nurse.unavailable.push(placed({ day, shift }, row));
      else nurse.requests.push(placed({ day, shift, want, weight: numberOf(row("Weight")) }, row));
    }
  }
  const cover = rows("Cover").flatMap((row) => {
    const [level, skill] = [row("Level"), row("Skill")];
    const who = {
      shift: shifts.find(row.needed("Shift")),
      level: level && levels.find(level),
      skill: skill && skills.find(skill),
    };
    const [min, max, under, over] = ["Min", "Max", "Under", "Over"].map((column) => numberOf(row(column)));
    const items = dateItems(row("Days")).filter(({ text }) => !/^(all|daily|every ?day)$/i.test(text));
    const weekdays = orNone([...new Set(items.flatMap((item) => weekdaysOf(item) ?? []))]);
    const days = orNone([...new Set(items.flatMap((item) => (weekdaysOf(item) ? [] : daysIn(item))))]);
    const whens =
      items.length === 0 ? [{}] : [weekdays && { weekdays }, days && { days }].filter((when) => when !== undefined);
    return whens.map((when) => placed({ ...who, ...when, min, max, under, over }, row));
  });
  const [nights, weekends] = ["Fair nights", "Fair weekends"].map((name) => numberOf(settings(name)));
  const barred = rows("Shifts").flatMap((row) => {
    const next = orNone(itemsOf(row("Not followed by")).map((shift) => shifts.find(shift)));
    return next ? [placed({ shift: shifts.find(row.needed("Shift")), next }, row)] : [];
  });
  return {
    calendar,
    shifts: shiftList,
    levels: orNone(levels.names),
    skills: orNone(skills.names),
    fair: (nights ?? weekends) === undefined ? undefined : { nights, weekends },
    rules: placed(
      { ...rulesOf(settings, shifts), forbiddenSuccessions: orNone(barred) },
      rows("Rules")[0] ?? rows("Staff")[0],
    ),
    cover,
    nurses: staff.map((nurse) =>
      Object.assign(nurse, { unavailable: orNone(nurse.unavailable), requests: orNone(nurse.requests) }),
    ),
  };
}

/** A nurse's range replaces the ward's whole, so an end that the nurse's row leaves empty is taken from the ward. */
function rulesOf(own: Settings, shifts: NameList, ward?: Settings): object {
  const rules = RULES.map(([field, ...columns]) => {
    if (columns.length === 1)
      return [field, field === "wholeWeekends" ? flagOf(own(columns[0])) : numberOf(own(columns[0]))];
    const [min, max] = columns.map((column) => numberOf(own(column) ?? ward?.(column)));
    return [field, columns.some(own) ? { min, max } : undefined];
  });
  const shiftLimits = itemsOf(own("Shift limits")).map((item) => {
    const [shift, most] = itemsOf(item, /[=:]/);
    return most ? { shift: shifts.find(shift), max: numberIn(most) } : refuse(item, 'write a limit like "Night=4"');
  });
  return { ...Object.fromEntries(rules), shiftLimits: orNone(shiftLimits) };
}

function shiftsOf({ rows, placed, warn }: Tables, names: NameList): object[] {
  const time = (cell?: Cell): string | undefined =>
    cell && (timeOf(cell.text) ?? refuse(cell, `expected a time such as 07:30, not ${quoted(cell.text)}`));
  const listedShifts = rows("Shifts").map((row) =>
    placed(
      {
        name: names.define(row.needed("Shift")),
        start: time(row("Start")),
        end: time(row("End")),
        hours: numberOf(row("Hours")),
        night: flagOf(row("Night")),
      },
      row,
    ),
  );
  if (listedShifts.length > 0) return listedShifts;
  for (const row of rows("Cover")) names.take(row.needed("Shift"));
  if (names.names.length === 0) for (const text of ["Early", "Late", "Night"]) names.take({ text });
  const guessed = names.names.map((name) => {
    const [start, end] = Object.hasOwn(USUAL_SHIFTS, loosely(name)) ? USUAL_SHIFTS[loosely(name)] : [];
    return start ? { name, start, end } : { name, hours: 8 };
  });
  const told = guessed.map(({ name, start, end }) => `${quoted(name)} ${start ? `${start} to ${end}` : "8 hours"}`);
  warn(`there is no table of shifts, so they are taken as ${listed(told)}`);
  return guessed;
}

function levelsOf({ rows, warn }: Tables, stated: Cell | undefined): NameList {
  const levels = new NameList("level");
  for (const level of itemsOf(stated, /[;,|<\n]/)) levels.define(level);
  if (stated) return levels;
  const met = new NameList("level");
  for (const row of rows("Staff")) if (row("Level")) met.take(row.needed("Level"));
  const rankOf = (name: string): number => Number(/\d+$/.exec(name)?.[0] ?? USUAL_LEVELS.indexOf(loosely(name)));
  const ordered = met.names.sort((a, b) => rankOf(a) - rankOf(b));
  const asked = rows("Cover").find((row) => row("Level"));
  if (
    ordered.length > 1 &&
    (ordered.some((name) => rankOf(name) < 0) || new Set(ordered.map(rankOf)).size < ordered.length)
  ) {
    const message = `which of the levels ${listed(ordered.map(quoted))} is the higher is ambiguous; give the rule "Levels", from the lowest to the highest`;
    if (asked) refuse(asked.needed("Level"), message);
    warn(message);
  }
  for (const text of ordered) levels.take({ text });
  return levels;
}

function wantOf(cell: Cell | undefined): "on" | "off" | "unavailable" {
  if (!cell || /^((day )?off|free|no)$/i.test(cell.text)) return "off";
  if (/^(on|work|yes)$/i.test(cell.text)) return "on";
  return /^(unavailable|leave|ill|sick|holiday)$/i.test(cell.text)
    ? "unavailable"
    : refuse(cell, `expected off, on or unavailable, not ${quoted(cell.text)}`);
}

/** Nothing for an item with digits, which is dates. */
function weekdaysOf(item: Cell): string[] | undefined {
  if (/\d/.test(item.text)) return undefined;
  const weekdays = weekdaysIn(item.text)?.map((day) => WEEK[day]);
  return weekdays ?? refuse(item, `expected dates, or days like "Mon-Fri", not ${quoted(item.text)}`);
}

/** The roster's days, and a way to read the first and last date of a cell. All tables share one spelling of dates. */
function calendarOf(
  { rows, warn }: Tables,
  settings: Settings,
  options: ImportOptions,
): { calendar: { start: string; days: number }; spanOf(cell: Cell): string[] } {
  const dated = (table: string, column: string): Cell[] =>
    rows(table)
      .flatMap((row) => dateItems(row(column)).filter(({ text }) => table !== "Cover" || /\d/.test(text)))
      .flatMap(endsOf);
  const [ofCover, stated] = [dated("Cover", "Days"), settings("Start")];
  const cells = [...(stated ? [stated] : []), ...ofCover, ...dated("Requests", "Date"), ...dated("Staff", "Leave")];
  const length = options.days ?? numberOf(settings("Days"));
  const opening = dayNumber(options.start ?? stated?.text ?? "");
  if (options.start !== undefined && opening === undefined)
    throw new UsageError("--start takes a date such as 2027-02-01");
  const isNear = (date: string): boolean => {
    const day = (dayNumber(date) ?? NaN) - (opening ?? NaN);
    return day >= 0 && day < (length ?? 31);
  };
  const dates = new Map(datesIn(cells, isNear).map((date, i) => [cells[i].text, date]));
  const dateIn = (cell: Cell): string =>
    dates.get(cell.text) ?? refuse(cell, `expected a date such as 2027-02-08, not ${quoted(cell.text)}`);
  function spanOf(cell: Cell): string[] {
    const [from, to = from, more] = endsOf(cell).map(dateIn);
    return more === undefined && from <= to
      ? [from, to]
      : refuse(cell, `${quoted(cell.text)} is no range from an earlier date to a later one`);
  }

  // Without a stated calendar, a cover by dates gives it. Else it is the months that the other dates fall in.
  const all = (ofCover.length >= 7 ? ofCover : cells).map(dateIn).sort();
  const start =
    options.start ?? (stated && dateIn(stated)) ?? (ofCover.length >= 7 ? all[0] : all[0]?.replace(/\d\d$/, "01"));
  if (start === undefined)
    throw new UsageError('no table has a date: give --start and --days, or the rules "Start" and "Days"');
  const [first, last] = [start, all.at(-1) ?? start].map((date) => dayNumber(date) ?? 0);
  const monthEnd = last + times(31, (d) => dateOf(last + d + 1)).findIndex((date) => date.endsWith("-01"));
  const isStated = (options.start ?? stated) !== undefined;
  const days = length ?? (ofCover.length >= 7 ? last - first + 1 : isStated ? USUAL_DAYS : monthEnd - first + 1);
  if (!isStated || length === undefined)
    warn(`the roster is taken to be the ${days} days from ${start}; --start and --days say otherwise`);
  return { calendar: { start, days }, spanOf };
}
