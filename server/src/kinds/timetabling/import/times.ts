// The days and periods of a school's week, and the cells that name some of them, such as "Mon-Wed 09:00-11:00".
import { dateOf, dayNumber, weekdayOf, WEEKDAYS } from "../../../base/dates";
import { UsageError } from "../../../base/errors";
import { times } from "../../../base/lists";
import { listed, quoted } from "../../../base/words";
import { dateItems, endsOf, weekdaysIn } from "../../../instance/sheets/days";
import type { Settings } from "../../../instance/sheets/settings";
import { type Cell, refuse } from "../../../instance/sheets/sheet";
import { datesIn, finder, timeOf } from "../../../instance/sheets/spellings";
import { type ImportOptions, itemsOf, type Tables } from "../../../instance/sheets/tables";
import type { Times } from "../schema";
import { clockOf } from "../school";

const USUAL_DAYS = 5;
const USUAL_PERIODS = 8;
/** As in the schema. */
const LONGEST_LIST = 100;
const DASH = /\s*(?:-|–|\.\.|\sto\s)\s*/gi;

export interface WeekReader {
  readonly days: readonly string[];
  readonly periods: readonly string[];
  timesIn(cell: Cell | undefined): Times | undefined;
}

export function weekOf({ warn }: Tables, settings: Settings, options: ImportOptions): WeekReader {
  const [stated, lessons] = [settings("Days"), settings("Periods")];
  const days = daysOf(stated, options);
  if (!stated && options.days === undefined) warn(`there is no rule "Days", so they are taken as ${listed(days)}`);
  if (!lessons) warn(`there is no rule "Periods", so they are taken as 1 to ${USUAL_PERIODS}`);
  const count = lessons ? countIn(lessons) : USUAL_PERIODS;
  const periods = count ? times(count, (p) => `${p + 1}`) : itemsOf(lessons).map(({ text }) => clockName(text));
  const [findDays, findPeriods] = [dayFinder(days), periodFinder(periods)];

  function entriesIn(item: Cell, before: Times): Times {
    const words = item.text.split(/\s+/);
    for (let cut = words.length; cut >= 0; cut--) {
      const [head, tail] = [words.slice(0, cut).join(" "), words.slice(cut).join(" ")];
      const [on, at] = [head ? findDays({ ...item, text: head }) : [], tail ? findPeriods(tail) : undefined];
      if (!on || (tail && !at)) continue;
      if (at?.length === 0) refuse(item, `no period lies within ${quoted(tail)}`);
      if (head) return on.map((day) => ({ day, periods: at }));
      if (before.some(({ day, periods: some }) => day !== undefined && some !== undefined))
        refuse(item, `${quoted(item.text)} is ambiguous after a day's periods: give its day, or put it first`);
      return [{ periods: at }];
    }
    const example = quoted(`${days[0]} ${periods[0]}`);
    const known = `the days are ${listed(days)}, and the periods ${listed(periods)}`;
    return refuse(item, `expected days, periods or both, like ${example}, not ${quoted(item.text)}; ${known}`);
  }
  return {
    days,
    periods,
    timesIn: (cell) => cell && itemsOf(cell).reduce<Times>((all, item) => [...all, ...entriesIn(item, all)], []),
  };
}

function countIn(cell: Cell): number | undefined {
  if (!/^\d+([.,]0+)?$/.test(cell.text)) return undefined;
  const count = parseInt(cell.text);
  return count >= 1 && count <= LONGEST_LIST ? count : refuse(cell, `expected from 1 to ${LONGEST_LIST}, not ${count}`);
}

/** Times of day get one spelling, and any other name stays. */
function clockName(text: string): string {
  const ends = text.split(DASH).map((end) => (/\D/.test(end) ? timeOf(end) : undefined));
  return ends.includes(undefined) ? text : ends.join("-");
}

/** With a first date, weekdays become the dates that they have in the week from there. */
function daysOf(stated: Cell | undefined, { start, days: length }: ImportOptions): string[] {
  const first = start === undefined ? undefined : dayNumber(start);
  if (start !== undefined && first === undefined) throw new UsageError("--start takes a date such as 2027-02-01");
  const count = length ?? (stated ? countIn(stated) : USUAL_DAYS);
  if ((count ?? 0) > LONGEST_LIST) throw new UsageError(`a timetable has at most ${LONGEST_LIST} days`);
  const nameOf = (day: number): string =>
    WEEKDAYS[day % 7].slice(0, 3) + (day < 7 ? "" : ` ${1 + Math.floor(day / 7)}`);
  if (count !== undefined) return times(count, (day) => (first === undefined ? nameOf(day) : dateOf(first + day)));

  const items = dateItems(stated).flatMap((item) => (/\d{4}|\d[-/.]\d/.test(item.text) ? item : itemsOf(item)));
  const ends = items.flatMap(endsOf);
  const dates = new Map(datesIn(ends).map((date, i) => [ends[i].text, dayNumber(date ?? "")]));
  const names = items.flatMap((item) => {
    const [from, to] = [0, -1].map((at) => dates.get(endsOf(item).at(at)?.text ?? ""));
    if (from === undefined || to === undefined) return weekdaysIn(item.text)?.map(nameOf) ?? item.text;
    if (to < from || to - from >= LONGEST_LIST)
      refuse(item, `${quoted(item.text)} is no range of 1 to ${LONGEST_LIST} days`);
    return times(to - from + 1, (day) => dateOf(from + day));
  });
  if (first === undefined) return names;
  const week = times(7, (day) => dateOf(first + day));
  const dated = week.filter((date) => names.some((name) => weekdayOf(name) === weekdayOf(date)));
  if (dated.length !== names.length)
    throw new UsageError('--start needs --days, or a rule "Days" that names each weekday at most once');
  return dated;
}

/** The names from one to another, if the text can be cut into two that way. */
function rangeIn(
  text: string,
  find: (text: string) => number | undefined,
  names: readonly string[],
): string[] | undefined {
  const cuts = Array.from(text.matchAll(DASH), (dash) => [
    text.slice(0, dash.index),
    text.slice(dash.index + dash[0].length),
  ]);
  const [from, to] = [[text, text], ...cuts].map((ends) => ends.map(find)).find(([a = NaN, b = NaN]) => a <= b) ?? [];
  return to === undefined ? undefined : names.slice(from, to + 1);
}

function dayFinder(days: readonly string[]): (cell: Cell) => string[] | undefined {
  const find = finder(days);
  return (cell) => {
    const dated = (text: string): string => datesIn([{ ...cell, text }], (date) => days.includes(date))[0] ?? "";
    const weekdays = weekdaysIn(cell.text);
    const named = rangeIn(cell.text, (text) => find(text) ?? find(dated(text)), days);
    const onWeekdays = days.filter((day) => weekdays?.includes(weekdayOf(day) ?? -1));
    return onWeekdays.length > 0 ? onWeekdays : named;
  };
}

/** Where the periods are times of day, a range is a stretch of time and takes those that it overlaps. */
function periodFinder(periods: readonly string[]): (text: string) => string[] | undefined {
  const find = finder(periods);
  const clock = clockOf(periods);
  return (text) => {
    const ends = text.split(DASH).map((end) => timeOf(end) ?? "");
    if (!clock || find(text) !== undefined || ends.length > 2) return rangeIn(text, find, periods);
    const [[from, until] = []] = clockOf([ends.join("-")]) ?? [];
    if (from === undefined || until === undefined) return undefined;
    const to = ends.length === 1 ? from + 1 : until;
    return periods.filter((_, p) => clock[p][0] < to && clock[p][1] > from);
  };
}
