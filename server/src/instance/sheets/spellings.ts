// Names, numbers, times and dates as people and spreadsheet programs write them.
import { dateOf, dayNumber, weekdayOf } from "../../base/dates";
import { quoted } from "../../base/words";
import { type Cell, refuse } from "./sheet";

/** Equal for texts that differ only in letter case, spacing, or how a time of day is written. */
export function loosely(text: string): string {
  const plain = text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_]+/g, " ")
    .replace(/[‘’]/g, "'")
    .replace(/[–−]/g, "-")
    .trim();
  return plain
    .replace(/\b\d{1,2}:\d\d(:00)?( ?[ap]m)?\b/g, (time) => timeOf(time) ?? time)
    .replace(/^(\d+)[.,]00?$/, "$1");
}

/** Makes a function that gives a name's position: as written, or else loosely if only one name fits. */
export function finder(names: readonly string[]): (text: string) => number | undefined {
  let exact: Map<string, number> | undefined;
  let loose: Map<string, number | undefined> | undefined;
  return (text) => {
    exact ??= new Map(names.map((name, i) => [name, i]));
    if (exact.has(text)) return exact.get(text);
    loose ??= names.reduce((keys, name, i) => {
      const key = loosely(name);
      return keys.set(key, keys.has(key) ? undefined : i);
    }, new Map<string, number | undefined>());
    return loose.get(loosely(text));
  };
}

/** As HH:MM. */
export function timeOf(text: string): string | undefined {
  const match = /^(\d{1,2})(?:[:.h]([0-5]\d)(?::00)?)? ?(?:([ap])\.?m\.?)?$/i.exec(text.normalize("NFKC"));
  if (!match) return undefined;
  const [, given, minutes = "00", half] = match;
  const hours = half ? (Number(given) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(given);
  return hours * 60 + Number(minutes) > 24 * 60 ? undefined : `${String(hours).padStart(2, "0")}:${minutes}`;
}

/** Either mark may be the decimal one, so three digits after the only mark are refused as ambiguous. */
export function numberIn(cell: Cell): number {
  const text = cell.text
    .normalize("NFKC")
    .replace(/(?<=\d)[ '’](?=\d{3}\b)/g, "")
    .replace("−", "-");
  if (/^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text)) {
    const readings = `${text.replace(/[.,]/, "")} or ${Number(text.replace(",", "."))}`;
    refuse(cell, `${quoted(cell.text)} is ambiguous: it may be ${readings}; write it without a thousands mark`);
  }
  const grouping = /^[+-]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?$/.exec(text)?.[1];
  const plain = (grouping ? text.replaceAll(grouping, "") : text).replace(",", ".");
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain)) refuse(cell, `expected a number, not ${quoted(cell.text)}`);
  return Number(plain);
}

const MONTHS = "january february march april may june july august september october november december".split(" ");
/** Spreadsheets count days from here. */
const SERIAL_EPOCH = -25_569;

/** The date that a text is if days come before months, and the one that it is if they come after. */
function readingsOf(text: string): (string | undefined)[] {
  const plain = text.toLowerCase().replace(/[t ]0?0:00(:00(\.0+)?)?(z|\+00:?00)?$| 12:00(:00)? am$/, "");
  const words = plain.replace(/(?<=\d)(st|nd|rd|th)\b/, "").match(/\d+|\p{L}+/gu) ?? [];
  if (weekdayOf(words[0] ?? "") !== undefined) words.shift();
  const date = (year: string, month: string | number, day: string): string | undefined => {
    const iso = `${year.length === 2 ? "20" : ""}${year}-${String(month).padStart(2, "0")}-${day.padStart(2, "0")}`;
    return dayNumber(iso) === undefined ? undefined : iso;
  };
  const only = (reading?: string): (string | undefined)[] => [reading, reading];
  if (/^[3-6]\d{4}$/.test(plain)) return only(dateOf(Number(plain) + SERIAL_EPOCH));
  if (/^\d{8}$/.test(plain)) return only(date(plain.slice(0, 4), plain.slice(4, 6), plain.slice(6)));
  if (words.length !== 3) return only();
  const named = words.findIndex((word) => /^\p{L}{3,}$/u.test(word));
  const [a, b, c] = words;
  if (named >= 0) {
    const month = 1 + MONTHS.findIndex((full) => full.startsWith(words[named]));
    return only(a.length === 4 && named === 1 ? date(a, month, c) : date(c, month, named === 0 ? b : a));
  }
  if (a.length === 4) return only(date(a, b, c));
  // Nobody who writes dates with dots puts the month first.
  return plain.includes(".") ? only(date(c, b, a)) : [date(c, b, a), date(c, a, b)];
}

/**
 * The dates in cells that share one spelling, as YYYY-MM-DD; nothing for a cell that has none. Whether the day or the
 * month comes first is settled by all of them together, and by which dates are `expected`. If that leaves both, it
 * throws an `InputError`.
 */
export function datesIn(
  cells: readonly Cell[],
  expected: (date: string) => boolean = () => true,
): (string | undefined)[] {
  const readings = cells.map(({ text }) => readingsOf(text));
  const [dayFirst, monthFirst] = [0, 1].map((order) => readings.map((both) => both[order]));
  const fit = (dates: (string | undefined)[]): number =>
    dates.reduce((sum, date) => sum + (date === undefined ? 0 : cells.length + 1 + Number(expected(date))), 0);
  const lead = fit(dayFirst) - fit(monthFirst);
  const open = readings.findIndex(([first, second]) => first && second && first !== second);
  if (lead !== 0 || open < 0) return lead >= 0 ? dayFirst : monthFirst;
  const both = readings[open].join(" or ");
  return refuse(cells[open], `${quoted(cells[open].text)} is ambiguous: it may be ${both}; write dates as YYYY-MM-DD`);
}
