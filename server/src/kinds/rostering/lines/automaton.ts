// A nurse's rules on what may follow what, as a finite automaton with costs that reads a code for each day
// (Pesant, "A Regular Language Membership Constraint for Finite Sequences of Variables").
import { numbering } from "../../../base/lists";
import type { Nurse, Shift, Ward } from "../schema";
import { endOf, isNight, mayFollow, MINUTES_A_DAY, minutesOf, startOf, tailOf } from "../ward";

export const DEAD = -1;
const MOST_STATES = 4000;

/** It starts in state 0, and may end in any. */
export interface Automaton {
  readonly states: number;
  /** By `state × codes + code`. */
  readonly next: Int32Array;
  readonly costs: Float64Array;
  /** By state: 1 if the last day was worked. */
  readonly working: Uint8Array;
}

interface State {
  /** The last day's code; −1 if no day is known. */
  readonly last: number;
  /** The length of the stretch of work or of days off, as far as a rule can tell it from a longer one. */
  readonly run: number;
  /** The stretch began with the first day known, so it may be short. */
  readonly open: boolean;
  readonly nights: number;
  /** The earliest start, in minutes from the next midnight, of a night shift and of any other. */
  readonly nightFrom: number;
  readonly dayFrom: number;
}

/** `nurse` has the ward's rules, and works only the `allowed` codes. Nothing if there would be too many states. */
export function automatonOf(ward: Ward, nurse: Nurse, allowed: readonly number[]): Automaton | undefined {
  const step = stepper(ward, nurse);
  const codes = ward.shifts.length + 1;
  const unknown: State = { last: -1, run: 0, open: true, nights: 0, nightFrom: 0, dayFrom: 0 };
  const tail = tailOf(ward, nurse).map((shift) => (shift ? 1 + ward.shifts.indexOf(shift) : 0));
  const states = [tail.reduce((state, code) => step(state, code).state, unknown)];
  const numberOf = numbering<string>();
  const keyOf = ({ last, run, open, nights, nightFrom, dayFrom }: State): string =>
    `${last} ${run} ${open} ${nights} ${nightFrom} ${dayFrom}`;
  numberOf(keyOf(states[0]));
  const next: number[] = [];
  const costs: number[] = [];
  for (const from of states) {
    if (states.length > MOST_STATES) return undefined;
    const row = next.length;
    for (let code = 0; code < codes; code++) [next[row + code], costs[row + code]] = [DEAD, 0];
    for (const code of allowed) {
      const { state, cost } = step(from, code);
      if (cost === Infinity) continue;
      next[row + code] = numberOf(keyOf(state));
      costs[row + code] = cost;
      states[next[row + code]] = state;
    }
  }
  return minimised(
    codes,
    next,
    costs,
    states.map(({ last }) => Number(last > 0)),
  );
}

/** Makes the function that reads one more day. It costs Infinity where a hard rule breaks. */
function stepper(ward: Ward, nurse: Nurse): (state: State, code: number) => { state: State; cost: number } {
  const {
    workBlock = {},
    preferredBlock = {},
    minDaysOff = 0,
    maxNightBlock = Infinity,
    rest = 0,
    restAfterNights = 0,
  } = nurse;
  const { endBeforeDaysOff: end, startAfterDaysOff: start } = nurse;
  const { block, daysOff } = ward.weights;
  const horizon = ward.days.length + (nurse.previous?.length ?? 0);
  const binding = (most = Infinity): number => (most < horizon ? most : 0);
  const longest = Math.max(
    1,
    workBlock.min ?? 0,
    preferredBlock.min ?? 0,
    binding(workBlock.max),
    binding(preferredBlock.max),
  );
  const [restMinutes, nightMinutes] = [rest, Math.max(rest, restAfterNights)].map(leastMinutes);
  const shifts = [undefined, ...ward.shifts].map(
    (shift?: Shift) =>
      shift && {
        shift,
        night: isNight(shift),
        start: shift.start ? startOf(shift) : Infinity,
        end: shift.start ? endOf(shift) : -Infinity,
      },
  );

  return (state, code) => {
    const [before, now] = [shifts[state.last], shifts[code]];
    const goesOn = state.last >= 0 && !before === !now;
    const run = goesOn ? state.run + 1 : 1;
    const nights = now?.night && maxNightBlock < horizon ? state.nights + 1 : 0;
    let broken = nights > maxNightBlock;
    let cost = 0;
    if (!goesOn && !state.open) {
      broken ||= state.run < (before ? (workBlock.min ?? 0) : minDaysOff);
      if (before) cost += block * Math.max(0, (preferredBlock.min ?? 0) - state.run);
    }
    if (now) {
      broken ||= run > (workBlock.max ?? Infinity) || now.start < (now.night ? state.nightFrom : state.dayFrom);
      if (before) broken ||= !mayFollow(nurse, before.shift, now.shift);
      if (run > (preferredBlock.max ?? Infinity)) cost += block;
      if (state.last === 0 && start && now.start < minutesOf(start)) cost += daysOff;
    } else if (before && end && before.end > minutesOf(end)) {
      cost += daysOff;
    }
    const from = (earlier: number, pause: number): number =>
      Math.max(0, Math.max(earlier, (now?.end ?? -Infinity) + pause) - MINUTES_A_DAY);
    return {
      cost: broken ? Infinity : cost,
      state: {
        last: code,
        run: Math.min(run, now ? longest : minDaysOff),
        open: state.open && (goesOn || state.last < 0),
        nights: Math.min(nights, maxNightBlock),
        nightFrom: from(state.nightFrom, restMinutes),
        dayFrom: from(state.dayFrom, now?.night ? nightMinutes : restMinutes),
      },
    };
  };
}

/** The fewest whole minutes that are not less than these hours. */
function leastMinutes(hours: number): number {
  const minutes = Math.round(60 * hours);
  return minutes / 60 < hours ? minutes + 1 : minutes;
}

/** Merges the states that no sequence of days tells apart, by Moore's refinement. */
function minimised(
  codes: number,
  next: readonly number[],
  costs: readonly number[],
  working: readonly number[],
): Automaton {
  const refined = (keyOf: (state: number) => string): number[] => {
    const numberOf = numbering<string>();
    return working.map((_, state) => numberOf(keyOf(state)));
  };
  const rowOf = (table: readonly number[], state: number): number[] => table.slice(state * codes, (state + 1) * codes);
  let classes = refined((state) => `${working[state]} ${rowOf(costs, state)}`);
  for (let states = 0; states !== Math.max(...classes) + 1;) {
    const coarser = classes;
    states = Math.max(...coarser) + 1;
    classes = refined((state) => `${coarser[state]} ${rowOf(next, state).map((to) => coarser[to] ?? DEAD)}`);
  }
  const members = [...new Set(classes)].map((own) => classes.indexOf(own));
  return {
    states: members.length,
    next: Int32Array.from(members.flatMap((state) => rowOf(next, state).map((to) => classes[to] ?? DEAD))),
    costs: Float64Array.from(members.flatMap((state) => rowOf(costs, state))),
    working: Uint8Array.from(members, (state) => working[state]),
  };
}
