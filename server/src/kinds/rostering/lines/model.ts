// A ward as lines. A line is one nurse's code for each day: 0 for a day off, or 1 + the position of a shift. Every
// rule but the cover concerns one line alone, and is an automaton, a cost for a day's code, or a limit on a total.
import { positionIn, times } from "../../../base/lists";
import { groupBy } from "../../../model/domains/lists";
import type { Nurse, Shift, Ward } from "../schema";
import { fairShares, STEEPEST } from "../shares";
import {
  daysOf,
  isAvailable,
  isNight,
  lengthOf,
  minutesAllowed,
  pairedSundays,
  pricesOf,
  qualifies,
  weekendsOf,
  withRules,
} from "../ward";
import { type Automaton, automatonOf, DEAD } from "./automaton";

/** What a shift adds to a total depends on its context. A symbol is `context × codes + code`. */
export const [WEEKDAY, NEW_WEEKEND, SAME_WEEKEND] = [0, 1, 2];
export const CONTEXTS = 3;

export interface Total {
  /** By symbol. */
  readonly amounts: Int32Array;
  readonly min: number;
  readonly max: number;
  /** Of a fair share; 0 if the limits are hard. */
  readonly price: number;
  readonly countsWeekends?: boolean;
}

export interface LineRules {
  readonly automaton: Automaton;
  /** By `day × codes + code`; Infinity where it cannot be worked. */
  readonly costs: Float64Array;
  /** By day: 1 if it is worked just when the day before is. */
  readonly paired: Uint8Array;
  readonly totals: readonly Total[];
  /** By cover row: 1 if the nurse counts. */
  readonly counts: Uint8Array;
}

/** One row for each entry of the cover and each of its days. The price of a hard end is Infinity. */
export interface CoverRows {
  readonly count: number;
  readonly min: Float64Array;
  readonly max: Float64Array;
  readonly under: Float64Array;
  readonly over: Float64Array;
  readonly origins: Int32Array;
  /** By `day × codes + code`, in `rows`. */
  readonly first: Int32Array;
  readonly rows: Int32Array;
}

export interface LineModel {
  readonly days: number;
  readonly codes: number;
  /** By day: the context of a shift that follows one. */
  readonly contexts: Uint8Array;
  readonly nurses: readonly LineRules[];
  readonly cover: CoverRows;
  /** Of the prices of soft rules; 1 without any. */
  readonly cheapest: number;
  readonly dearest: number;
}

/** `extra` is a further cost of an entry's value. Gives nothing if some nurse's rules need too large an automaton. */
export function* lineModelOf(
  ward: Ward,
  extra?: (entry: number, value: number) => number,
): Generator<void, LineModel | undefined> {
  const [days, codes] = [ward.days.length, ward.shifts.length + 1];
  const contexts = new Uint8Array(days).fill(WEEKDAY);
  for (const weekend of weekendsOf(ward))
    weekend.forEach((d, i) => (contexts[d] = i === 0 ? NEW_WEEKEND : SAME_WEEKEND));
  const cover = coverRowsOf(ward);
  const prices = new Set([...cover.under, ...cover.over]);
  const automata = new Map<string, Automaton | undefined>();
  const nurses: LineRules[] = [];
  for (const [n, own] of ward.nurses.entries()) {
    const nurse = withRules(ward, own);
    const barred = (shift: Shift): boolean =>
      nurse.shiftLimits?.some((limit) => limit.shift === shift.name && limit.max === 0) === true;
    const allowed = [0, ...ward.shifts.flatMap((shift, s) => (barred(shift) ? [] : s + 1))];
    const key = JSON.stringify([allowed, ...SEQUENCE_RULES.map((field) => own[field])]);
    const automaton = automata.get(key) ?? automatonOf(ward, nurse, allowed);
    if (!automaton) return undefined;
    automata.set(key, automaton);
    const costs = dayCostsOf(ward, nurse);
    if (extra) for (const at of costs.keys()) costs[at] += extra(n * days + Math.floor(at / codes), at % codes);
    const paired = new Uint8Array(days);
    for (const d of pairedSundays(ward, nurse)) paired[d] = 1;
    const qualified = ward.cover.map((entry) => Number(qualifies(ward, nurse, entry)));
    const totals = totalsOf(ward, nurse, n);
    nurses.push({ automaton, costs, paired, totals, counts: Uint8Array.from(cover.origins, (c) => qualified[c]) });
    for (const list of [costs, automaton.costs, totals.map(({ price }) => price)])
      for (const price of list) if (price > 0) prices.add(price);
    yield;
  }
  const soft = [...prices].filter((price) => price > 0 && price < Infinity).sort((a, b) => a - b);
  return { days, codes, contexts, nurses, cover, cheapest: soft[0] ?? 1, dearest: soft.at(-1) ?? 1 };
}

const SEQUENCE_RULES = [
  "workBlock",
  "preferredBlock",
  "minDaysOff",
  "maxNightBlock",
  "rest",
  "restAfterNights",
  "endBeforeDaysOff",
  "startAfterDaysOff",
  "forbiddenSuccessions",
  "previous",
] as const;

function coverRowsOf(ward: Ward): CoverRows {
  const codes = ward.shifts.length + 1;
  const rows = ward.cover.flatMap((entry, origin) =>
    daysOf(ward, entry).map((day) => ({
      entry,
      origin,
      cell: positionIn(ward.days, day) * codes + 1 + positionIn(ward.shifts, entry.shift),
    })),
  );
  const { first, items } = groupBy(
    ward.days.length * codes,
    rows.map(({ cell }) => cell),
  );
  return {
    count: rows.length,
    min: Float64Array.from(rows, ({ entry }) => entry.min ?? 0),
    max: Float64Array.from(rows, ({ entry }) => entry.max ?? Infinity),
    under: Float64Array.from(rows, ({ entry }) => pricesOf(entry).min ?? Infinity),
    over: Float64Array.from(rows, ({ entry }) => pricesOf(entry).max ?? Infinity),
    origins: Int32Array.from(rows, ({ origin }) => origin),
    first,
    rows: items,
  };
}

function dayCostsOf(ward: Ward, nurse: Nurse): Float64Array {
  const codes = ward.shifts.length + 1;
  const costs = new Float64Array(ward.days.length * codes);
  ward.days.forEach((day, d) =>
    ward.shifts.forEach(
      ({ name }, s) => (costs[d * codes + s + 1] = isAvailable(ward, nurse, day, name) ? 0 : Infinity),
    ),
  );
  for (const { day, shift, want, weight } of nurse.requests) {
    for (let code = 0; code < codes; code++) {
      const isAsked = code > 0 && (shift ?? ward.shifts[code - 1].name) === ward.shifts[code - 1].name;
      if (isAsked !== (want === "on")) costs[positionIn(ward.days, day) * codes + code] += weight;
    }
  }
  return costs;
}

function totalsOf(ward: Ward, nurse: Nurse, n: number): Total[] {
  const totals: Total[] = [];
  function add(
    limits: { min?: number; max?: number } | undefined,
    amount: (shift: Shift, context: number) => number | boolean,
    more = {},
  ): void {
    const { min = 0, max = Infinity } = limits ?? {};
    const amounts = times(CONTEXTS, (context) => [
      0,
      ...ward.shifts.map((shift) => Number(amount(shift, context))),
    ]).flat();
    if (min > 0 || max < ward.days.length * Math.max(...amounts))
      totals.push({ amounts: Int32Array.from(amounts), min, max, price: 0, ...more });
  }
  add(minutesAllowed(ward, nurse), lengthOf);
  add(nurse.shifts, () => 1);
  add({ max: nurse.maxWeekends }, (_, context) => context === NEW_WEEKEND, { countsWeekends: true });
  add({ max: nurse.maxNights }, isNight);
  // A shift with a limit of 0 is not in the automaton.
  for (const limit of nurse.shiftLimits ?? []) if (limit.max !== 0) add(limit, ({ name }) => name === limit.shift);
  for (const { duty, price, shares } of fairShares(ward))
    add(shares[n], duty === "nights" ? isNight : (_, context) => context !== WEEKDAY, { price });
  return totals;
}

export function symbolOf({ contexts, codes }: LineModel, day: number, wasWorking: number, code: number): number {
  return (contexts[day] === SAME_WEEKEND && wasWorking === 0 ? NEW_WEEKEND : contexts[day]) * codes + code;
}

/** The state after a day, or `DEAD`. */
export function stateAfter(
  { codes }: LineModel,
  { automaton, costs, paired }: LineRules,
  day: number,
  state: number,
  code: number,
): number {
  const splitsWeekend = paired[day] === 1 && automaton.working[state] !== (code > 0 ? 1 : 0);
  return splitsWeekend || costs[day * codes + code] === Infinity ? DEAD : automaton.next[state * codes + code];
}

/** What it costs that a total comes to this; Infinity if it may not. */
export function penaltyOf({ min, max, price }: Total, sum: number): number {
  const missed = Math.max(0, min - sum, sum - max);
  if (missed === 0 || price === 0) return missed && Infinity;
  const steps = Math.min(missed, STEEPEST);
  return price * ((steps * (steps + 1)) / 2 + (missed - steps) * STEEPEST);
}

/** What a line costs, cover aside; Infinity if it breaks a rule. */
export function lineCost(model: LineModel, rules: LineRules, line: Uint8Array): number {
  const { automaton, costs, totals } = rules;
  const uses = new Int32Array(CONTEXTS * model.codes);
  let cost = 0;
  for (let day = 0, state = 0; day < model.days; day++) {
    cost += costs[day * model.codes + line[day]] + automaton.costs[state * model.codes + line[day]];
    uses[symbolOf(model, day, automaton.working[state], line[day])]++;
    state = stateAfter(model, rules, day, state, line[day]);
    if (state === DEAD) return Infinity;
  }
  for (const total of totals)
    cost += penaltyOf(
      total,
      uses.reduce((sum, count, symbol) => sum + count * total.amounts[symbol], 0),
    );
  return cost;
}
