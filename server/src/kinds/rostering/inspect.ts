// What has the right shape in a ward's file but cannot be met.
import { dayNumber, weekdayOf } from "../../base/dates";
import { positionIn } from "../../base/lists";
import { counted } from "../../base/numbers";
import { total } from "../../base/statistics";
import { quoted } from "../../base/words";
import type { Findings } from "../../instance/findings";
import { inspectCosts, inspectRange, inspectRepeats } from "../../instance/finite/fields";
import type { Path } from "../../instance/json/outline";
import type { Nurse, Ward } from "./schema";
import { needsOf, STEEPEST } from "./shares";
import { daysOf, isAvailable, lengthOf, minutesAllowed, pricesOf, qualifies, withRules } from "./ward";

const RANGES = ["shifts", "hours", "workBlock", "preferredBlock"] as const;
const TIMED_RULES = ["rest", "restAfterNights", "endBeforeDaysOff", "startAfterDaysOff"] as const;

export function inspect(ward: Ward, findings: Findings): void {
  inspectDays(ward, findings);
  ward.shifts.forEach(({ start, end, hours }, s) => {
    if ((start === undefined) === (end === undefined) && (start ?? hours) !== undefined) return;
    findings.error(
      "missing-field",
      ["shifts", s, "name"],
      'a shift needs both "start" and "end", or else "hours" alone',
    );
  });
  inspectRules(ward, ward.rules, ["rules"], findings);
  ward.nurses.forEach((nurse, n) => {
    inspectRules(ward, nurse, ["nurses", n], findings);
    inspectNurse(ward, nurse, ["nurses", n], findings);
  });
  ward.cover.forEach((cover, c) => {
    inspectRange(cover, ["cover", c], findings);
    inspectRepeats(cover.days, ["cover", c, "days"], findings);
    if (cover.weekdays) needWeekdays(ward, ["cover", c, "weekdays"], findings);
    const qualified = ward.nurses.filter((nurse) => qualifies(ward, nurse, cover));
    const staffOn = (day: string): number =>
      qualified.filter((nurse) => isAvailable(ward, nurse, day, cover.shift)).length;
    const day = daysOf(ward, cover).find((day) => staffOn(day) < (cover.min ?? 0));
    if (day === undefined) return;
    const message = `${quoted(cover.shift)} on ${quoted(day)} needs ${cover.min}, but only ${staffOn(day)} can work it`;
    findings.warning("cannot-be-met", ["cover", c, "min"], message);
  });
  if (ward.fair?.weekends) needWeekdays(ward, ["fair", "weekends"], findings);
  const { days, nurses, weights } = ward;
  const ofCover = ward.cover.map((cover) => {
    const { min: under = 0, max: over = 0 } = pricesOf(cover);
    return Math.max(under, over) * Math.max(cover.min ?? 0, nurses.length) * days.length;
  });
  const unfair = STEEPEST * ((ward.fair?.nights ?? 0) + (ward.fair?.weekends ?? 0));
  const ofNurses = nurses.map((nurse) => {
    const aDay = weights.block * (1 + (withRules(ward, nurse).preferredBlock?.min ?? 0)) + weights.daysOff;
    return (aDay + unfair) * days.length + total(nurse.requests.map(({ weight }) => weight));
  });
  inspectCosts(total(ofCover) + total(ofNurses), [total(ofCover) > total(ofNurses) ? "cover" : "nurses"], findings);
  const [needed, offered] = [shiftsNeeded(ward), shiftsOffered(ward)];
  if (needed > offered) {
    const message = `the cover needs ${counted(needed, "shift")}, but the nurses work at most ${offered}`;
    findings.warning("cannot-be-met", { path: ["cover"], key: true }, message);
  }
}

function inspectDays({ days, calendar }: Ward, findings: Findings): void {
  const numbers = calendar ? [] : days.map(dayNumber);
  const d = numbers.findIndex((day, i) => i > 0 && (day ?? NaN) - (numbers[i - 1] ?? NaN) !== 1);
  if (d < 0 || numbers.includes(undefined)) return;
  const message =
    `the dates have a gap: ${days[d]} is not the day after ${days[d - 1]}, but counts as that; ` +
    'for a real calendar, replace "days" by "calendar", and give the cover its "weekdays"';
  findings.warning("date-gap", ["days", d], message);
}

function needWeekdays({ days }: Ward, path: Path, findings: Findings): void {
  const unknown = days.find((day) => weekdayOf(day) === undefined);
  if (unknown === undefined) return;
  const message = `this needs days of the week, and ${quoted(unknown)} is none; use "calendar", dates, or names like "Sat 6"`;
  findings.error("needs-calendar", path, message);
}

function inspectRules(ward: Ward, rules: Ward["rules"], path: Path, findings: Findings): void {
  for (const field of RANGES) inspectRange(rules[field], [...path, field], findings);
  rules.shiftLimits?.forEach((limit, i) => inspectRange(limit, [...path, "shiftLimits", i], findings));
  if (rules.maxWeekends !== undefined) needWeekdays(ward, [...path, "maxWeekends"], findings);
  if (rules.wholeWeekends) needWeekdays(ward, [...path, "wholeWeekends"], findings);
  const untimed = ward.shifts.find(({ start }) => start === undefined);
  const timed = TIMED_RULES.find((field) => rules[field]);
  if (untimed && timed)
    findings.error(
      "bad-value",
      [...path, timed],
      `this needs the times of every shift, and ${quoted(untimed.name)} has none`,
    );
}

function inspectNurse(ward: Ward, nurse: Nurse, path: Path, findings: Findings): void {
  for (const field of RANGES) {
    for (const end of ["min", "max"] as const) {
      const dropped = ward.rules[field]?.[end];
      if (!nurse[field] || nurse[field][end] !== undefined || dropped === undefined) continue;
      const message = `a nurse's "${field}" replaces the ward's whole, so its "${end}" of ${dropped} does not hold here; write a "${end}" here too`;
      findings.warning("drops-rule", { path: [...path, field], key: true }, message);
    }
  }
  nurse.leave?.forEach(({ from, to = from }, i) => {
    const isDated = ward.days.every((day) => dayNumber(day) !== undefined);
    const [first, last] = [from, to].map((day) => (isDated ? (dayNumber(day) ?? NaN) : positionIn(ward.days, day)));
    const bad = [first, last].findIndex((day) => (isDated ? Number.isNaN(day) : day < 0));
    const place = [...path, "leave", i, bad === 0 ? "from" : "to"];
    if (bad >= 0 && isDated) findings.error("bad-value", place, 'write a date such as "2027-02-01"');
    else if (bad >= 0) findings.unknown("unknown-name", { path: place }, "day", [from, to][bad], ward.days);
    else if (first > last) findings.error("empty-range", place, `this leave ends before it starts, on ${from}`);
  });

  const bound = withRules(ward, nurse);
  const days = ward.days.filter((day) => ward.shifts.some(({ name }) => isAvailable(ward, nurse, day, name))).length;
  const { min: shifts = 0 } = bound.shifts ?? {};
  const { min: minutes = 0 } = minutesAllowed(ward, bound) ?? {};
  const longest = Math.max(...ward.shifts.map(lengthOf));
  const work =
    shifts > days
      ? counted(shifts, "shift")
      : minutes > days * longest
        ? `${Math.floor(minutes / 60)} hours`
        : undefined;
  if (work)
    findings.warning(
      "cannot-be-met",
      [...path, "name"],
      `${quoted(nurse.name)} must work ${work}, but is available on ${counted(days, "day")}`,
    );
}

/** By the hard cover. */
export function shiftsNeeded(ward: Ward): number {
  return total(
    needsOf(
      ward,
      ward.cover.filter((cover) => pricesOf(cover).min === undefined),
    ),
  );
}

export function shiftsOffered(ward: Ward): number {
  return total(ward.nurses.map((nurse) => Math.min(ward.days.length, withRules(ward, nurse).shifts?.max ?? Infinity)));
}
