// What a ward's file says, with its defaults and times worked out.
// Entry `nurse × days + day` of an assignment is 0 for a day off, or else 1 + the position of a shift.
import { positionIn } from "../../base/lists";
import type { Nurse, Shift, Ward } from "./schema";

export const MINUTES_A_DAY = 24 * 60;

export function minutesOf(time: string): number {
  const [hours, minutes] = time.split(":").map(Number);
  return 60 * hours + minutes;
}

/** In minutes from the start of the shift's day. */
export function endOf({ start, end }: Shift): number {
  return minutesOf(end) + (minutesOf(end) > minutesOf(start) ? 0 : MINUTES_A_DAY);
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

export function isAvailable({ unavailable }: Nurse, day: string, shift: string): boolean {
  return !unavailable.some((entry) => entry.day === day && (entry.shift ?? shift) === shift);
}

/** The first letters of the shifts' names: as few as tell them apart. Entry 0 is for a day off. */
export function abbreviations({ shifts }: Ward): string[] {
  for (let length = 1; ; length++) {
    const short = ["·", ...shifts.map(({ name }) => [...name].slice(0, length).join(""))];
    if (new Set(short).size === short.length || length > 20) return short;
  }
}
