// Fair shares: the nights and the weekend shifts that the cover needs, divided among the nurses by their contracts.
import { positionIn } from "../../base/lists";
import { total } from "../../base/statistics";
import type { Cover, Nurse, Shift, Ward } from "./schema";
import { daysOf, isAvailable, isNight, lengthOf, minutesAllowed, weekendsOf, withRules } from "./ward";

/** Each shift further from a share costs the price once more, up to this many times the price. */
export const STEEPEST = 4;

export interface FairShares {
  readonly duty: "nights" | "weekends";
  readonly price: number;
  /** By nurse: the share, rounded down and up. */
  readonly shares: readonly { readonly min: number; readonly max: number }[];
}

const known = new WeakMap<Ward, FairShares[]>();

export function fairShares(ward: Ward): readonly FairShares[] {
  const shares =
    known.get(ward) ??
    (["nights", "weekends"] as const).flatMap((duty) => {
      const price = ward.fair?.[duty];
      return price ? [{ duty, price, shares: sharesOf(ward, duty) }] : [];
    });
  known.set(ward, shares);
  return shares;
}

/** The fewest nurses that this cover asks for, by `day × shifts + shift`. */
export function needsOf(ward: Ward, cover: readonly Cover[]): Float64Array {
  const needs = new Float64Array(ward.days.length * ward.shifts.length);
  for (const entry of cover) {
    for (const day of daysOf(ward, entry)) {
      const at = positionIn(ward.days, day) * ward.shifts.length + positionIn(ward.shifts, entry.shift);
      needs[at] = Math.max(needs[at], entry.min ?? 0);
    }
  }
  return needs;
}

function sharesOf(ward: Ward, duty: FairShares["duty"]): FairShares["shares"] {
  const days = duty === "nights" ? [...ward.days.keys()] : weekendsOf(ward).flat();
  const shifts = duty === "nights" ? ward.shifts.filter(isNight) : ward.shifts;
  const needs = needsOf(ward, ward.cover);
  const needOn = (d: number): number =>
    total(shifts.map(({ name }) => needs[d * ward.shifts.length + positionIn(ward.shifts, name)]));
  const nurses = ward.nurses.map((nurse) => withRules(ward, nurse));
  const limits = nurses.map((nurse) => {
    const ruled = duty === "nights" ? nurse.maxNights : nurse.maxWeekends && 2 * nurse.maxWeekends;
    return Math.min(ruled ?? Infinity, mostWorked(ward, nurse, days, shifts));
  });
  const shares = divided(
    total(days.map(needOn)),
    nurses.map((nurse) => workloadOf(ward, nurse)),
    limits,
  );
  return shares.map((share) => ({ min: Math.floor(share + 1e-9), max: Math.max(0, Math.ceil(share - 1e-9)) }));
}

function mostWorked(ward: Ward, nurse: Nurse, days: readonly number[], shifts: readonly Shift[]): number {
  const limitOf = ({ name }: Shift): number => nurse.shiftLimits?.find(({ shift }) => shift === name)?.max ?? Infinity;
  const free = days.filter((d) =>
    shifts.some((shift) => limitOf(shift) > 0 && isAvailable(ward, nurse, ward.days[d], shift.name)),
  );
  return Math.min(free.length, total(shifts.map(limitOf)));
}

/** In shifts: the middle of what the nurse's hours or shifts allow, or else five for each seven days available. */
function workloadOf(ward: Ward, nurse: Nurse): number {
  const middle = ({ min, max }: { min?: number; max?: number } = {}): number | undefined =>
    min === undefined || max === undefined ? (min ?? max) : (min + max) / 2;
  const minutes = middle(minutesAllowed(ward, nurse));
  if (minutes !== undefined) return (minutes * ward.shifts.length) / Math.max(1, total(ward.shifts.map(lengthOf)));
  return middle(nurse.shifts) ?? (5 / 7) * mostWorked(ward, nurse, [...ward.days.keys()], ward.shifts);
}

/** In proportion to the weights. What a limit keeps from one goes to the others. */
function divided(amount: number, weights: readonly number[], limits: readonly number[]): number[] {
  const shares = weights.map(() => 0);
  const open = [...weights.keys()].filter((i) => weights[i] > 0);
  let weight = total(weights);
  for (const i of open.sort((a, b) => limits[a] / weights[a] - limits[b] / weights[b])) {
    shares[i] = Math.min(limits[i], (amount * weights[i]) / weight);
    amount -= shares[i];
    weight -= weights[i];
  }
  return shares;
}
