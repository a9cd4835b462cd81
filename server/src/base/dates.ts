// Calendar dates, as YYYY-MM-DD and as days since 1970. They have no time zone.

const DAY_MS = 86_400_000;

/** From Monday. */
export const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
export const SATURDAY = 5;

/** Nothing unless the text is a date that exists. */
export function dayNumber(date: string): number | undefined {
  const day = /^\d{4}-\d\d-\d\d$/.test(date) ? Date.parse(date) / DAY_MS : NaN;
  return Number.isNaN(day) || dateOf(day) !== date ? undefined : day;
}

export function dateOf(day: number): string {
  return new Date(day * DAY_MS).toISOString().slice(0, 10);
}

/** 0 for Monday. It takes a date, or a name that starts with a weekday, such as "Sat 2"; else it gives nothing. */
export function weekdayOf(name: string): number | undefined {
  const day = dayNumber(name);
  if (day !== undefined) return (((day + 3) % 7) + 7) % 7;
  const word = /^\p{L}{3,}/u.exec(name)?.[0].toLowerCase();
  const weekday = WEEKDAYS.findIndex((full) => word !== undefined && full.toLowerCase().startsWith(word));
  return weekday < 0 ? undefined : weekday;
}
