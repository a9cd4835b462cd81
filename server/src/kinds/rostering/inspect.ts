// What has the right shape in a ward's file but cannot be met.
import { counted } from "../../base/numbers";
import { total } from "../../base/statistics";
import { quoted } from "../../base/words";
import type { Findings } from "../../instance/findings";
import { inspectCosts, inspectRange, inspectRepeats } from "../../instance/finite/fields";
import type { Path } from "../../instance/json/outline";
import type { Ward } from "./schema";
import { isAvailable, rankOf, withRules } from "./ward";

export function inspect(ward: Ward, findings: Findings): void {
  const inspectRules = (rules: Ward["rules"], path: Path): void => {
    for (const field of ["shifts", "workBlock", "preferredBlock"] as const) {
      inspectRange(rules[field], [...path, field], findings);
    }
  };
  inspectRules(ward.rules, ["rules"]);
  ward.nurses.forEach((nurse, n) => {
    inspectRules(nurse, ["nurses", n]);
    const { min = 0 } = withRules(ward, nurse).shifts ?? {};
    const days = ward.days.filter((day) => ward.shifts.some(({ name }) => isAvailable(nurse, day, name))).length;
    if (days >= min) return;
    const message = `${quoted(nurse.name)} must work ${counted(min, "shift")}, but is available on ${counted(days, "day")}`;
    findings.warning("cannot-be-met", ["nurses", n, "name"], message);
  });
  ward.cover.forEach((cover, c) => {
    inspectRange(cover, ["cover", c], findings);
    inspectRepeats(cover.days, ["cover", c, "days"], findings);
    const qualified = ward.nurses.filter((nurse) => rankOf(ward, nurse) >= rankOf(ward, cover));
    const staffOn = (day: string): number => qualified.filter((nurse) => isAvailable(nurse, day, cover.shift)).length;
    const day = (cover.days ?? ward.days).find((day) => staffOn(day) < (cover.min ?? 0));
    if (day === undefined) return;
    const message = `${quoted(cover.shift)} on ${quoted(day)} needs ${cover.min}, but only ${staffOn(day)} can work it`;
    findings.warning("cannot-be-met", ["cover", c, "min"], message);
  });
  const { days, nurses, weights } = ward;
  const ofCover = ward.cover.map(({ weight = 0, min = 0 }) => weight * Math.max(min, nurses.length) * days.length);
  const ofNurses = nurses.map((nurse) => {
    const aDay = weights.block * (1 + (withRules(ward, nurse).preferredBlock?.min ?? 0)) + weights.daysOff;
    return aDay * days.length + total(nurse.requests.map(({ weight }) => weight));
  });
  inspectCosts(total(ofCover) + total(ofNurses), [total(ofCover) > total(ofNurses) ? "cover" : "nurses"], findings);
  const [needed, offered] = [shiftsNeeded(ward), shiftsOffered(ward)];
  if (needed > offered) {
    const message = `the cover needs ${counted(needed, "shift")}, but the nurses work at most ${offered}`;
    findings.warning("cannot-be-met", { path: ["cover"], key: true }, message);
  }
}

/** By the hard cover. */
export function shiftsNeeded({ cover, days }: Ward): number {
  const needs = new Map<string, number>();
  for (const { shift, days: chosen, min = 0, weight } of cover) {
    for (const day of weight === undefined ? (chosen ?? days) : []) {
      const key = JSON.stringify([day, shift]);
      needs.set(key, Math.max(min, needs.get(key) ?? 0));
    }
  }
  return total(needs.values());
}

export function shiftsOffered(ward: Ward): number {
  return total(ward.nurses.map((nurse) => Math.min(ward.days.length, withRules(ward, nurse).shifts?.max ?? Infinity)));
}
