// What a ward's file says, with its defaults and times worked out.
// Entry `nurse × days + day` of an assignment is 0 for a day off, or else 1 + the position of a shift.
import { dayNumber, SATURDAY, weekdayOf } from "../../base/dates";
import { positionIn } from "../../base/lists";
import { type Cover, type Nurse, type Shift, type Ward, WEEK } from "./schema";

export const MINUTES_A_DAY = 24 * 60;

export function minutesOf(time: string): number {
  const [hours, minutes] = time.split(":").map(Number);
  return 60 * hours + minutes;
}

/** In minutes from the start of the shift's day. One without times lies within its day. */
export function startOf({ start = "0:00" }: Shift): number {
  return minutesOf(start);
}

export function endOf(shift: Shift): number {
  if (shift.end === undefined) return 0;
  return minutesOf(shift.end) + (minutesOf(shift.end) > startOf(shift) ? 0 : MINUTES_A_DAY);
}

/** The minutes that it counts for. */
export function lengthOf(shift: Shift): number {
  return shift.hours === undefined ? endOf(shift) - startOf(shift) : Math.round(60 * shift.hours);
}

export function isNight(shift: Shift): boolean {
  return shift.night ?? endOf(shift) > MINUTES_A_DAY;
}

export function withRules(ward: Ward, nurse: Nurse): Nurse {
  return { ...ward.rules, ...nurse };
}

export function rankOf({ levels }: Ward, { level }: { readonly level?: string }): number {
  return level === undefined ? 0 : positionIn(levels, level);
}

export function qualifies(ward: Ward, nurse: Nurse, cover: Pick<Cover, "level" | "skill">): boolean {
  const hasSkill = cover.skill === undefined || nurse.skills?.includes(cover.skill) === true;
  return hasSkill && rankOf(ward, nurse) >= rankOf(ward, cover);
}

export function daysOf(ward: Ward, { days = ward.days, weekdays }: Cover): string[] {
  return weekdays ? days.filter((day) => weekdays.includes(WEEK[weekdayOf(day) ?? -1])) : days;
}

/** What each nurse too few and too many costs. Without a price, that end is hard. */
export function pricesOf({ weight, under = weight, over = weight }: Cover): { min?: number; max?: number } {
  return { min: under, max: over };
}

export function isOnLeave({ days }: Ward, { leave = [] }: Nurse, day: string): boolean {
  return leave.some(({ from, to = from }) => {
    const [first, last, at] = [from, to, day].map((name) => positionIn(days, name));
    return first >= 0 && last >= 0 ? at >= first && at <= last : day >= from && day <= to;
  });
}

const absences = new WeakMap<Nurse["unavailable"], Map<string, (string | undefined)[]>>();

export function isAvailable(ward: Ward, nurse: Nurse, day: string, shift: string): boolean {
  let byDay = absences.get(nurse.unavailable);
  if (!byDay) {
    byDay = new Map();
    for (const entry of nurse.unavailable) byDay.set(entry.day, [...(byDay.get(entry.day) ?? []), entry.shift]);
    absences.set(nurse.unavailable, byDay);
  }
  return !byDay.get(day)?.some((barred = shift) => barred === shift) && !(nurse.leave && isOnLeave(ward, nurse, day));
}

export function mayFollow({ forbiddenSuccessions = [] }: Nurse, first: Shift, second: Shift): boolean {
  return !forbiddenSuccessions.some(({ shift, next }) => shift === first.name && next.includes(second.name));
}

/** The end of the last roster. */
export function tailOf({ shifts }: Ward, { previous = [] }: Nurse): (Shift | undefined)[] {
  return previous.map((name) => shifts[positionIn(shifts, name)]);
}

/** The minutes that `hours` and the contract together allow. `nurse` has the ward's rules. */
export function minutesAllowed(ward: Ward, nurse: Nurse): { min?: number; max?: number } | undefined {
  const { hours, hoursPerWeek, hoursTolerance } = nurse;
  if (!hours && hoursPerWeek === undefined) return undefined;
  let [min, max] = [60 * (hours?.min ?? 0), 60 * (hours?.max ?? Infinity)];
  if (hoursPerWeek !== undefined) {
    const due = (60 * hoursPerWeek * ward.days.filter((day) => !isOnLeave(ward, nurse, day)).length) / 7;
    const tolerance = hoursTolerance === undefined ? Math.max(...ward.shifts.map(lengthOf)) : 60 * hoursTolerance;
    [min, max] = [Math.max(min, due - tolerance), Math.min(max, due + tolerance)];
  }
  return { min: min > 0 ? Math.round(min) : undefined, max: max < Infinity ? Math.round(max) : undefined };
}

const weekends = new WeakMap<Ward["days"], number[][]>();

/** The positions of each weekend's days: two, or one where the roster lacks the other. */
export function weekendsOf({ days }: Ward): readonly (readonly number[])[] {
  const found = weekends.get(days) ?? [];
  for (const [d, day] of weekends.has(days) ? [] : days.entries()) {
    const weekday = weekdayOf(day) ?? 0;
    const gap = (dayNumber(day) ?? 1) - (dayNumber(days[d - 1] ?? "") ?? 0);
    if (weekday > SATURDAY && gap === 1 && weekdayOf(days[d - 1] ?? "") === SATURDAY) found.at(-1)?.push(d);
    else if (weekday >= SATURDAY) found.push([d]);
  }
  weekends.set(days, found);
  return found;
}

/** The Sundays that a nurse works just if the day before is worked. That may be the last of the previous roster. */
export function pairedSundays(ward: Ward, { wholeWeekends, previous = [] }: Nurse): number[] {
  if (!wholeWeekends) return [];
  const opening = previous.length > 0 && weekdayOf(ward.days[0]) === SATURDAY + 1 ? [0] : [];
  return [...opening, ...weekendsOf(ward).flatMap((days) => days.slice(1))];
}

/** The first letters of the shifts' names: as few as tell them apart. Entry 0 is for a day off. */
export function abbreviations({ shifts }: Ward): string[] {
  for (let length = 1; ; length++) {
    const short = ["·", ...shifts.map(({ name }) => [...name].slice(0, length).join(""))];
    if (new Set(short).size === short.length || length > 20) return short;
  }
}
