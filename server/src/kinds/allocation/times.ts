// When a task takes place.
import { dayNumber } from "../../base/dates";
import { UsageError } from "../../base/errors";
import { quoted } from "../../base/words";
import type { Findings } from "../../instance/findings";

/** Without its end. In minutes, or in the file's own numbers. */
export interface Interval {
  readonly start: number;
  readonly end: number;
}

interface Timed {
  readonly start?: string | number;
  readonly end?: string | number;
}

const MINUTES_A_DAY = 24 * 60;
const MOMENT = /^(?:(\d{4}-\d\d-\d\d)[T ])?([01]?\d|2[0-3]|24(?=:00)):([0-5]\d)$/;

/** A time of day, or a date with one, in minutes. */
export function momentOf(text: string): number | undefined {
  const [, date = "1970-01-01", hours, minutes] = MOMENT.exec(text) ?? [];
  const day = hours === undefined ? undefined : dayNumber(date);
  return day === undefined ? undefined : day * MINUTES_A_DAY + 60 * Number(hours) + Number(minutes);
}

function formOf(moment: string | number): string {
  return typeof moment === "number" ? "a number" : moment.includes("-") ? "a date and time" : "a time of day";
}

export function isDated({ start }: Timed): boolean {
  return start !== undefined && formOf(start) === "a date and time";
}

/** A task without times takes all the time. */
export function intervalOf({ start = -Infinity, end = Infinity }: Timed): Interval {
  const valueOf = (moment: string | number): number =>
    typeof moment === "number" ? moment : (momentOf(moment) ?? NaN);
  return { start: valueOf(start), end: valueOf(end) };
}

export function overlap(a: Interval, b: Interval): boolean {
  return a.start < b.end && b.start < a.end;
}

/** What `--freeze-until` says, in the tasks' own form of time. A date alone means its last minute. */
export function lastMomentOf(text: string, tasks: readonly Timed[]): number {
  const sample = tasks.find(({ start }) => start !== undefined)?.start ?? 0;
  const moment = dayNumber(text) !== undefined ? `${text} 23:59` : /^-?[\d.]+$/.test(text) ? Number(text) : text;
  const { start } = intervalOf({ start: moment });
  if (formOf(moment) === formOf(sample) && !Number.isNaN(start)) return start;
  throw new UsageError(`these tasks start at ${formOf(sample)}, such as ${sample}, and ${quoted(text)} is not one`);
}

export function inspectTimes(tasks: readonly Timed[], findings: Findings): void {
  const first = tasks.find(({ start }) => start !== undefined)?.start ?? 0;
  tasks.forEach((task, t) => {
    const { start, end } = task;
    if (start === undefined || end === undefined) {
      if (start !== end)
        findings.error("missing-field", ["tasks", t, "name"], 'a task has both "start" and "end", or neither');
    } else if (formOf(start) !== formOf(first) || formOf(end) !== formOf(first)) {
      const field = formOf(start) === formOf(first) ? "end" : "start";
      findings.error(
        "bad-value",
        ["tasks", t, field],
        `all times must have one form, and the first is ${formOf(first)}`,
      );
    } else if (intervalOf(task).end <= intervalOf(task).start) {
      findings.error(
        "empty-range",
        ["tasks", t, "end"],
        "a task must end after it starts; past midnight, give dates too",
      );
    }
  });
}
