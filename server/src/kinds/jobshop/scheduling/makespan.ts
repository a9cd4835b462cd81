// Local improvement of makespan: tabu search, started again and again between two of the best schedules so far.
import type { Run, Search } from "../../../portfolio/run";
import { hasAlternatives, listByTime, type Schedule, type Shop, writtenModes } from "../shop";
import { TabuSearch } from "./tabu";

interface Elite {
  readonly starts: Int32Array;
  readonly modes: Int32Array;
  readonly makespan: number;
}

/** Steps without a gain that end one tabu search. */
const PATIENCE = 10_000;
/** How many times a mode's duration counts beside its resource's load. */
const HASTE = 10;
const FIRST_POOL = 4;
const LARGEST_POOL = 32;

export function* improveMakespan(shop: Shop, initial: Schedule, run: Run, offer: (found: Schedule) => void): Search {
  const { random } = run;
  const search = new TabuSearch(shop, random);
  const { sequences } = search;
  const slice = Math.ceil(100_000 / (shop.activities + 100));
  let record = Infinity;

  function* descend(times: ArrayLike<number>, modes: Int32Array): Generator<void, Elite> {
    sequences.load(listByTime(times), modes);
    let best: Elite | undefined;
    for (let idle = 0; ; idle++) {
      const { makespan } = sequences;
      if (!best || makespan < best.makespan)
        [best, idle] = [{ starts: sequences.starts(), modes: sequences.modes.slice(), makespan }, 0];
      if (makespan < record)
        offer({ starts: best.starts, modes: best.modes, cost: shop.makespanCost * makespan, missed: 0 });
      record = Math.min(record, makespan);
      if (idle >= PATIENCE || run.flipsLeft <= 0) return best;
      if (++run.flips % slice === 0) yield;
      if (!search.step(best.makespan)) return best;
    }
  }

  /** Each order takes its own mix of two sets of times, so what both have in common mostly stays. */
  function between(a: Int32Array, b: Int32Array): Float64Array {
    const shares = Float64Array.from(shop.release, () => 0.5 + 0.6 * (random.fraction() - 0.5));
    return Float64Array.from(shop.orderOf, (order, i) => shares[order] * a[i] + (1 - shares[order]) * b[i]);
  }

  function scattered(): Float64Array {
    let time = 0;
    return Float64Array.from(shop.orderOf, (order, a) => {
      const spread = shop.first[order + 1] - shop.first[order];
      return (time = (a === shop.first[order] ? 0 : time) - Math.log(1 - random.fraction()) / spread);
    });
  }

  function mixed(a: Int32Array, b: Int32Array): Int32Array {
    return a.map((mode, i) => (mode === b[i] || random.chance(0.5) ? mode : b[i]));
  }

  /** In random order, each activity takes the mode in which its resource is done soonest, with a leaning to short ones. */
  function balanced(): Int32Array {
    const modes = writtenModes(shop);
    if (!hasAlternatives(shop)) return modes;
    const loads = new Float64Array(shop.resources);
    const price = (mode: number): number => loads[shop.resource[mode]] + HASTE * shop.duration[mode];
    const activities = [...modes.keys()];
    random.shuffle(activities);
    for (const a of activities) {
      for (let mode = modes[a] + 1; mode < shop.firstMode[a + 1]; mode++)
        if (price(mode) < price(modes[a])) modes[a] = mode;
      loads[shop.resource[modes[a]]] += shop.duration[modes[a]];
    }
    return modes;
  }

  let pool = [yield* descend(initial.starts, initial.modes)];
  for (let size = FIRST_POOL; run.flipsLeft > 0; size = Math.min(2 * size, LARGEST_POOL), pool = []) {
    while (pool.length < size && run.flipsLeft > 0) pool.push(yield* descend(scattered(), balanced()));
    for (let idle = 0; idle < 2 * size && run.flipsLeft > 0; idle++) {
      random.shuffle(pool);
      const child = yield* descend(between(pool[0].starts, pool[1].starts), mixed(pool[0].modes, pool[1].modes));
      if (admit(pool, child)) idle = -1;
    }
  }
}

/** A newcomer competes with a member that it is close to, or else with the worst, so that the pool stays varied. */
function admit(pool: Elite[], child: Elite): boolean {
  const distance = (a: Elite, b: Elite): number =>
    a.starts.reduce((sum, start, i) => sum + Math.abs(start - b.starts[i]), 0);
  const spread = pool.reduce((sum, member, i) => sum + distance(member, pool[(i + 1) % pool.length]), 0) / pool.length;
  const distances = pool.map((member) => distance(member, child));
  const nearest = distances.indexOf(Math.min(...distances));
  const worst = pool.reduce((at, member, i) => (member.makespan > pool[at].makespan ? i : at), 0);
  const rival = distances[nearest] <= spread * 0.4 ? nearest : worst;
  if (child.makespan >= pool[rival].makespan) return false;
  pool[rival] = child;
  return true;
}
