// Lists and ranges of dates and of weekdays in one cell.
import { weekdayOf } from "../../base/dates";
import { times } from "../../base/lists";
import type { Cell } from "./sheet";
import { itemsOf } from "./tables";

/** A comma parts dates, unless it is that of "Feb 8, 2027" or "Monday, 8 February 2027". */
export function dateItems(cell: Cell | undefined): Cell[] {
  return itemsOf(cell, /[;|\n]|(?<=\d{4}|[-/.]\d\d),|(?<=^\D*),(?=\D*$)/);
}

/** Of a range of dates; one for a date alone. */
export function endsOf(cell: Cell): Cell[] {
  return itemsOf(cell, /\.{2,}|…|–|\s(?:-|to|until)\s|(?<=\d[./]\d{4})-/i);
}

/** From 0 for Monday. Nothing if the text is no day of the week or range of them. */
export function weekdaysIn(text: string): number[] | undefined {
  const ends = text
    .replace(/^weekdays?$/i, "Mon-Fri")
    .replace(/^weekends?$/i, "Sat-Sun")
    .split(/\s*(?:-|–|\.\.|\sto\s)\s*/i)
    .map((word) => (/^\p{L}+\.?$/u.test(word) ? weekdayOf(word) : undefined));
  const [from, to = from] = ends;
  if (from === undefined || to === undefined || ends.includes(undefined) || ends.length > 2) return undefined;
  return times(((to - from + 7) % 7) + 1, (i) => (from + i) % 7);
}
