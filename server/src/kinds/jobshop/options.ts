// Mediation (Beck, chapter 6): the ways to make a shop feasible by moving activities and delaying orders, ranked by cost.
import { type BrokenConstraint, check, relaxationsUsed } from "./check";
import { branchAndBound } from "./scheduling/branch";
import type { TemporalNetwork } from "./scheduling/temporal";
import type { JobShopInstance } from "./schema";
import { hasHoldingCosts, lastOf, type Schedule, type Shop, valuesOf } from "./shop";

export interface Option {
  readonly cost: number;
  readonly relaxations: readonly BrokenConstraint[];
  /** A schedule that has passed the checker. */
  readonly values: Int32Array;
}

export interface Ranking {
  /** The cheapest first. None gives up all that an earlier one does. */
  readonly options: readonly Option[];
  /** Whether there are no others. */
  readonly complete: boolean;
}

const MAX_OPTIONS = 8;
const MAX_ACTIVITIES = 60;
/** Nodes times activities: about a tenth of a second. */
const MAX_WORK = 150_000;

const rankings = new WeakMap<Shop, Ranking>();

/** Empty unless the shop is small, cannot run as written, and has no costs but those of relaxations. */
export function rankOptions(instance: JobShopInstance): Ranking {
  const ranking = rankings.get(instance.problem) ?? rank(instance);
  rankings.set(instance.problem, ranking);
  return ranking;
}

function rank(instance: JobShopInstance): Ranking {
  const shop = instance.problem;
  const options: Option[] = [];
  if (shop.activities > MAX_ACTIVITIES || shop.makespanCost > 0 || hasHoldingCosts(shop))
    return { options, complete: false };
  const taken: Schedule[] = [];
  for (let work = 0; options.length < MAX_OPTIONS;) {
    let best: Schedule | undefined;
    const search = branchAndBound(shop, {
      cutoff: () => best?.cost ?? Infinity,
      rejects: (network) => taken.some((schedule) => givesUpAsMuch(shop, network, schedule)),
      found: (schedule) => (best = schedule),
    });
    while (!search.next().done) if ((work += shop.activities) > MAX_WORK) return { options, complete: false };
    if (!best || best.cost === 0) return { options, complete: true };
    const values = valuesOf(shop, best);
    const { valid, cost } = check(instance, values);
    if (!valid || cost !== BigInt(best.cost)) throw new Error("the checker rejects an option's schedule");
    taken.push(best);
    options.push({ cost: best.cost, relaxations: relaxationsUsed(instance, values), values });
  }
  return { options, complete: false };
}

function givesUpAsMuch(shop: Shop, { modes, times }: TemporalNetwork, other: Schedule): boolean {
  const asLate = (cost: number, o: number): boolean => {
    const last = lastOf(shop, o);
    return cost === 0 || times[shop.activities + o] >= other.starts[last] + shop.duration[other.modes[last]];
  };
  return (
    other.modes.every((mode, a) => shop.modeCost[mode] === 0 || modes[a] === mode) && shop.tardinessCost.every(asLate)
  );
}
