// A plan as a file gives it. It may have been made for an earlier state of the instance, or edited by hand.
import { InputError } from "../../base/errors";
import { dayNumber } from "../../base/dates";
import { nearest } from "../../base/spelling";
import { quoted } from "../../base/words";
import type { Assignment } from "../../model/problem";
import { cellAt, refuse, type Row, type Sheet, sheetTitle } from "../sheets/sheet";
import { datesIn, finder, loosely } from "../sheets/spellings";
import { type Decision, type Decisions, nameOf, noSuchValue } from "./decisions";

/** In place of a value: the plan does not say. */
export const OPEN = -(2 ** 31);
/** In place of a value: the plan has one that the instance no longer has, so it must change. */
export const GONE = OPEN + 1;

export interface Draft {
  readonly values: Int32Array;
  /** By entry: what the plan calls a value that is `GONE`. */
  readonly gone: ReadonlyMap<number, string>;
  /** Of the faults, those that tell of such a value. */
  readonly misfits: readonly string[];
  /** In a table: the cell that holds an entry. */
  readonly placeOf?: (entry: number) => string | undefined;
  /** What keeps it from being a whole plan of this instance, with the place. */
  readonly faults: readonly string[];
}

export function wholeDraft(values: Assignment): Draft {
  return { values: Int32Array.from(values), gone: new Map(), misfits: [], faults: [] };
}

/** Throws an `InputError` with the first fault. */
export function valuesOfDraft({ values, faults }: Draft): Int32Array {
  if (faults.length === 0) return values;
  throw new InputError(faults[0] + (faults.length > 1 ? ` (and ${faults.length - 1} more)` : ""));
}

function draftOf(
  list: readonly Decision[],
  texts: readonly (string | undefined)[],
  placeOf: (entry: number) => string,
): Draft {
  const gone = new Map<number, string>();
  const faults: string[] = [];
  const values = Int32Array.from(list, (decision, entry) => {
    const text = texts[entry];
    const value = text === undefined ? OPEN : (decision.values.parse(text) ?? GONE);
    if (value === GONE) gone.set(entry, text ?? "");
    if (value === GONE) faults.push(`${placeOf(entry)}: ${noSuchValue(decision, text ?? "")}`);
    return value;
  });
  return { values, gone, misfits: faults, faults };
}

/** As much of a result's `solution` as still fits. */
export function draftOfSolution({ list }: Decisions, solution: unknown, file: string): Draft {
  const draft = draftOf(
    list,
    list.map((decision) => decision.inSolution(solution)),
    () => file,
  );
  const open = new Set(list.filter((_, entry) => draft.values[entry] === OPEN).map(({ subject }) => subject));
  return {
    ...draft,
    faults: [...draft.faults, ...Array.from(open, (name) => `${file}: there is nothing for ${quoted(name)}`)],
  };
}

const columnsOf = ({ columns, aspect = "Value" }: Decision): readonly string[] => columns ?? [aspect];

/** The plan in the first sheet that has the subjects' column. Nothing if none has. */
export function draftOfSheets(decisions: Decisions, sheets: readonly Sheet[]): Draft | undefined {
  const heading = loosely(decisions.heading);
  for (const sheet of sheets) {
    for (const [at, { texts }] of sheet.rows.slice(0, 30).entries()) {
      const key = texts.findIndex((text) => loosely(text) === heading);
      if (key >= 0 && texts.filter(Boolean).length > 1) return draftOfTable(decisions, sheet, at, key);
    }
  }
  return undefined;
}

function draftOfTable({ list, heading }: Decisions, sheet: Sheet, at: number, key: number): Draft {
  const header = sheet.rows[at];
  const columns = locateColumns(sheet, header, [...new Set(list.flatMap(columnsOf))]);
  const subjects = [...new Set(list.map(({ subject }) => subject))];
  const findSubject = finder(subjects);
  const rows = new Map<string, Row>();
  const strays: string[] = [];
  for (const row of sheet.rows.slice(at + 1)) {
    const cell = cellAt(sheet, row, key);
    const subject = subjects[findSubject(cell.text) ?? -1] as string | undefined;
    const earlier = subject === undefined ? undefined : rows.get(subject);
    if (earlier) refuse(cell, `${quoted(cell.text)} has a row already, number ${earlier.number}`);
    if (subject !== undefined) rows.set(subject, row);
    else if (!isAside(row, cell.text, heading)) strays.push(`${cell.place}: ${unknown(heading, cell.text, subjects)}`);
    const beyond = row.texts.findIndex((text, c) => c >= header.texts.length && text !== "");
    if (beyond >= 0 && sheet.name === undefined)
      refuse(cellAt(sheet, row, beyond), "this row has more cells than the header");
  }
  const dateIn = dateReader(sheet, [...rows.values()]);
  const texts = list.map((decision) => {
    const row = rows.get(decision.subject);
    const cells = columnsOf(decision).map((name) => columns.get(name));
    if (!row || cells.includes(undefined)) return undefined;
    const words = cells.map((column) => row.texts[column as number] ?? "");
    const text = decision.inColumns?.(words) ?? words.join(" ");
    if (decision.values.parse(text) !== undefined) return text;
    const date = dateIn(decision, cells[0] as number, words[0]);
    return date === undefined ? text : [date, ...words.slice(1)].join(" ");
  });
  const placeOf = (entry: number): string | undefined => {
    const [row, column] = [rows.get(list[entry].subject), columns.get(columnsOf(list[entry])[0])];
    return row && column !== undefined ? cellAt(sheet, row, column).place : undefined;
  };
  const draft = draftOf(list, texts, (entry) => placeOf(entry) ?? nameOf(list[entry]));
  const missing = [
    ...[...columns].flatMap(([name, column]) => (column === undefined ? [`no column ${quoted(name)}`] : [])),
    ...subjects.flatMap((name) => (rows.has(name) ? [] : [`no row for ${quoted(name)}`])),
  ].map((lack) => `${sheetTitle(sheet)}: there is ${lack}`);
  return { ...draft, placeOf, faults: [...strays, ...missing, ...draft.faults] };
}

/** For values that start with a date, which a spreadsheet program writes back in its own way. A column has one spelling. */
function dateReader(
  sheet: Sheet,
  rows: readonly Row[],
): (decision: Decision, column: number, text: string) => string | undefined {
  const known = new Map<number, Map<string, string | undefined>>();
  return ({ values: { names = [] } }, column, text) => {
    if (!known.has(column)) {
      const days = new Set(names.map((name) => name.split(" ")[0]).filter((day) => dayNumber(day) !== undefined));
      const cells = days.size > 0 ? rows.map((row) => cellAt(sheet, row, column)) : [];
      known.set(column, new Map(datesIn(cells, (date) => days.has(date)).map((date, i) => [cells[i].text, date])));
    }
    return known.get(column)?.get(text);
  };
}

/** A total, a note under the table, or the header again. */
function isAside({ texts }: Row, name: string, heading: string): boolean {
  const label = name || (texts.find(Boolean) ?? "");
  return /^(total|sum)\b/i.test(label) || loosely(name) === loosely(heading) || texts.filter(Boolean).length === 1;
}

function unknown(heading: string, name: string, subjects: readonly string[]): string {
  const guess = nearest(name, subjects);
  return `there is no ${heading.toLowerCase()} ${quoted(name)}${guess ? `; did you mean ${quoted(guess)}?` : ""}`;
}

/** A spreadsheet program writes dates in a header back in its own way. */
function locateColumns(sheet: Sheet, header: Row, wanted: readonly string[]): Map<string, number | undefined> {
  const columns = new Map<string, number | undefined>(wanted.map((name) => [name, undefined]));
  const cells = header.texts.map((_, c) => cellAt(sheet, header, c));
  const dates = wanted.some((name) => dayNumber(name) !== undefined) ? datesIn(cells, (date) => columns.has(date)) : [];
  const find = finder(wanted);
  cells.forEach((cell, c) => {
    const name = wanted[find(cell.text) ?? find(dates[c] ?? "") ?? -1] as string | undefined;
    if (name !== undefined && columns.get(name) !== undefined) refuse(cell, `there are two columns ${quoted(name)}`);
    if (name !== undefined) columns.set(name, c);
  });
  return columns;
}
