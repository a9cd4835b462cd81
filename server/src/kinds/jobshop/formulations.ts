// A shop in linear constraints: a start for each activity, and a variable for which of two rivals comes first.
import { times } from "../../base/lists";
import { total } from "../../base/statistics";
import { gcd } from "../../formula/wide";
import type { Encoding, Formulation, ModelSize } from "../../instance/formulation";
import { EncodingBuilder, ones, type Term } from "../../model/builders";
import type { JobShopJson } from "./schema";
import { dispatch } from "./scheduling/timetable";
import { constraintOf, costOf, lastOf, MAX_TIME, scheduleOf, type Shop, shortestDuration } from "./shop";
import { type Time, TimeCoding, valueOf } from "./times";

/** Past this many literals, times are better written in binary. */
const LARGEST_ORDER = 6_000_000;

export const formulations = [false, true].map((binary): Formulation<JobShopJson, Shop> => ({
  id: binary ? "binary" : "order",
  description: binary ? "start times as binary numbers" : "a variable for each activity and time",
  format: "opb",
  notes: ({ problem }) => [
    `times are multiples of ${unitOf(problem)} up to ${horizonOf(problem)}, which loses no optimum`,
  ],
  size: (shop) => sizeOf(shop, binary, horizonOf(shop)),
  encode: (shop) => encodeShop(shop, binary, horizonOf(shop)),
}));

/** The order encoding is also too large beside the shop: a few activities, timed in seconds, need no million clauses. */
export function prefersBinary(shop: Shop, horizon = horizonOf(shop)): boolean {
  return sizeOf(shop, false, horizon).literals > Math.min(LARGEST_ORDER, 1000 * sizeOf(shop, true, horizon).literals);
}

/** Some best schedule has all its times on the grid of the instance's own. */
function unitOf({ release, due, deadline, duration, anchors = [] }: Shop): number {
  const all = [...release, ...due, ...duration, ...anchors, ...deadline.filter((time) => time < MAX_TIME)];
  return Number(all.reduce((unit, time) => gcd(unit, BigInt(time)), 0n)) || 1;
}

/** The time that it takes to do one thing after another, each in its slowest way. */
export function serialTime({ activities, duration, firstMode }: Shop): number {
  return total(times(activities, (a) => Math.max(...duration.subarray(firstMode[a], firstMode[a + 1]))));
}

/** Some best schedule has ended by then. With anchors, so has one in which any start that can be later is. */
export function horizonOf(shop: Shop): number {
  const serial =
    [...shop.release, ...shop.due, ...(shop.anchors ?? [])].reduce((a, b) => Math.max(a, b), 0) + serialTime(shop);
  const { cost, missed } = dispatch(shop);
  const unit = unitOf(shop);
  if (shop.anchors) return serial + unit;
  return missed > 0 || shop.makespanCost === 0
    ? serial
    : Math.min(serial, unit * Math.floor(cost / shop.makespanCost / unit));
}

export function sizeOf(shop: Shop, binary: boolean, horizon: number): ModelSize {
  const users = new Float64Array(shop.resources);
  const pairs = shop.resource.reduce((sum, resource) => sum + users[resource]++, 0);
  const steps = horizon / unitOf(shop);
  const [precedences, width] = [2 * (pairs + shop.resource.length), binary ? 32 - Math.clz32(steps) : steps];
  return {
    variables: pairs + (shop.activities + 2 * shop.orders) * width,
    constraints: precedences * (binary ? 1 : width),
    literals: 3 * precedences * width,
  };
}

export function encodeShop(shop: Shop, binary: boolean, horizon: number): Encoding<JobShopJson> {
  const { activities, firstMode, resource, duration, orderOf } = shop;
  const rows = new EncodingBuilder();
  const coding = new TimeCoding(rows, unitOf(shop), binary);
  const starts: Time[] = [];
  const modesOf = (a: number): number[] => times(firstMode[a + 1] - firstMode[a], (way) => firstMode[a] + way);
  rows.block("Start times");
  for (let o = 0; o < shop.orders; o++) {
    const lengths = times(lastOf(shop, o) + 1 - shop.first[o], (i) => shortestDuration(shop, shop.first[o] + i));
    const slack = horizon - shop.release[o] - total(lengths);
    lengths.reduce(
      (earliest, length) => starts.push(coding.between(earliest, earliest + slack)) && earliest + length,
      shop.release[o],
    );
  }
  /** By mode: a literal that says that it is not taken, unless it is the only one. */
  const unless = Array.from(resource, (): number[] => []);
  rows.block("An activity is carried out in one way");
  for (const modes of times(activities, modesOf).filter(({ length }) => length > 1)) {
    for (const mode of modes) unless[mode].push(-++rows.variables);
    rows.add(ones(modes.map((mode) => -unless[mode][0])), "=", 1);
  }
  const endsBefore = (a: number, time: Time, origin?: number): void =>
    modesOf(a).forEach((mode) => coding.precede(starts[a], time, duration[mode], unless[mode], origin));
  /** A new time, by which some activities have ended. */
  function after(ended: readonly number[], floor = 0): Time {
    const time = coding.between(
      ended.reduce((t, a) => Math.max(t, starts[a].earliest + shortestDuration(shop, a)), floor),
      horizon,
    );
    for (const a of ended) endsBefore(a, time);
    return time;
  }

  rows.block("The activities of an order follow one another");
  for (let a = 1; a < activities; a++)
    if (orderOf[a - 1] === orderOf[a]) endsBefore(a - 1, starts[a], constraintOf(a, "precedence"));
  rows.block("A resource serves one activity at a time");
  const users = times(shop.resources, (): [activity: number, mode: number][] => []);
  for (let a = 0; a < activities; a++) {
    for (const mode of modesOf(a).filter((own) => duration[own] > 0)) {
      for (const [b, rival] of users[resource[mode]].filter(([other]) => orderOf[other] !== orderOf[a])) {
        const [first, origin] = [++rows.variables, constraintOf(a, "capacity")];
        coding.precede(starts[a], starts[b], duration[mode], [-first, ...unless[mode], ...unless[rival]], origin);
        coding.precede(starts[b], starts[a], duration[rival], [first, ...unless[mode], ...unless[rival]], origin);
      }
      users[resource[mode]].push([a, mode]);
    }
  }

  rows.block("Deadlines, deliveries and the makespan");
  const one = ++rows.variables;
  rows.clause([one]);
  const objective = Array.from(shop.modeCost, (cost, mode): Term => [cost, -(unless[mode][0] ?? -one)]);
  function charge(rate: number, { earliest, terms }: Time): void {
    for (const [amount, variable] of [[earliest, one], ...terms]) objective.push([rate * amount, variable]);
  }
  const lasts = times(shop.orders, (o) => lastOf(shop, o));
  lasts.forEach((last, o) => {
    if (shop.deadline[o] < MAX_TIME) coding.limit(after([last]), shop.deadline[o], constraintOf(last, "deadline"));
    const rate = shop.tardinessCost[o] + shop.orderHoldingCost[o];
    if (rate > 0) charge(rate, after([last], shop.due[o]));
    objective.push([-shop.tardinessCost[o] * shop.due[o], one]);
  });
  starts.forEach((start, a) => charge(-shop.holdingCost[a], start));
  if (shop.makespanCost > 0) charge(shop.makespanCost, after(lasts));

  const decode: Encoding["decode"] = (bits) =>
    Int32Array.from([
      ...starts.map((start) => valueOf(start, bits)),
      ...times(activities, (a) =>
        Math.max(
          0,
          modesOf(a).findIndex((mode) => bits[-unless[mode][0]] === 1),
        ),
      ),
    ]);
  return {
    ...rows.finish(objective.filter(([amount]) => amount !== 0)),
    decode,
    encodeValue: (entry, value) =>
      entry < activities
        ? coding.encodeValue(starts[entry], value)
        : unless[firstMode[entry - activities] + value].map((literal) => [-literal]),
    sumOf: (a) => ({ base: starts[a].earliest, terms: starts[a].terms }),
    assess: (bits) => ({ cost: BigInt(costOf(shop, scheduleOf(shop, decode(bits)))) }),
    *labels({ orders }) {
      const names = orders.flatMap((order) => order.activities.map(({ name }) => name));
      for (const [a, { earliest, terms }] of starts.entries()) {
        yield* terms.map(
          ([amount], i) =>
            `${names[a]} starts ${binary ? `${amount} later` : `at ${earliest + (i + 1) * amount} or later`}`,
        );
      }
      for (const [a, name] of names.entries()) {
        if (modesOf(a).length > 1)
          yield* modesOf(a).map((_, way) => `${name} runs ${way === 0 ? "as written" : `by alternative ${way}`}`);
      }
    },
  };
}
