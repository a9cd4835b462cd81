// The random families of Bugacov et al. and of Zhang: each resource qualifies for each requirement by chance.
import { UsageError } from "../../base/errors";
import { grouped } from "../../base/numbers";
import { choice, integer, probability, real, type ValuesOf } from "../../base/parameters";
import type { Random } from "../../base/random";
import { range } from "./problem";

export const parameters = {
  family: choice(["bugacov", "zhang", "scarce"], "Which defaults to take for whatever is left at auto"),
  tasks: integer("auto", 1, 1_000_000, "Tasks: 60, or 100 for scarce"),
  resources: integer("auto", 1, 2_000_000, "Resources: as many as tasks, or 4/3 as many for zhang"),
  requirements: integer("auto", 0, 1000, "Requirements of a task, at least: 3, or 1 for scarce"),
  maxRequirements: integer("auto", 0, 1000, "Requirements of a task, at most: no more, or 5 for scarce"),
  density: probability("auto", "Chance that a resource qualifies: 0.1 but at most 20 a requirement, or 3 for scarce"),
  maxValue: integer("auto", 1, 1e9, "Values are drawn from 1 to this: 1000, or 1 for zhang"),
  skew: real("auto", 0, 4, "Resource number i qualifies in proportion to i to the power −skew: 0, or 0.7 for scarce"),
};

const FAMILIES = {
  bugacov: { tasks: 60, supply: 1, fewest: 3, most: 0, choices: 20, maxValue: 1000, skew: 0 },
  zhang: { tasks: 60, supply: 4 / 3, fewest: 3, most: 0, choices: 20, maxValue: 1, skew: 0 },
  scarce: { tasks: 100, supply: 1, fewest: 1, most: 5, choices: 3, maxValue: 1000, skew: 0.7 },
};

const MAX_CELLS = 15_000_000;

const or = (value: number | "auto", fallback: number): number => (value === "auto" ? fallback : value);

export function generate(given: ValuesOf<typeof parameters>, random: Random): object {
  const family = FAMILIES[given.family];
  const tasks = or(given.tasks, family.tasks);
  const count = or(given.resources, Math.round(tasks * family.supply));
  const fewest = or(given.requirements, Math.min(family.fewest, or(given.maxRequirements, Infinity)));
  const most = or(given.maxRequirements, given.requirements === "auto" ? Math.max(fewest, family.most) : fewest);
  const density = or(given.density, Math.min(0.1, family.choices / count));
  const [maxValue, skew] = [or(given.maxValue, family.maxValue), or(given.skew, family.skew)];
  if (most < fewest) throw new UsageError("maxRequirements must not be below requirements");
  const cells = Math.round(((tasks * (fewest + most)) / 2) * Math.max(1, density * count));
  if (cells > MAX_CELLS) {
    throw new UsageError(
      `that would list about ${grouped(cells)} qualified resources; the limit is ${grouped(MAX_CELLS)}`,
    );
  }

  const resources = range(1, count + 1).map((r) => `R${r}`);
  const draw = sampler(count, density, skew, random);
  return {
    problem: "allocation",
    format: 1,
    resources,
    tasks: range(1, tasks + 1).map((t) => ({
      name: `T${t}`,
      value: maxValue > 1 ? 1 + random.below(maxValue) : undefined,
      requirements: range(0, fewest + random.below(most - fewest + 1)).map(() => draw().map((r) => resources[r])),
    })),
  };
}

/** Draws the resources of one requirement, at least one, in time proportional to their number. */
function sampler(count: number, density: number, skew: number, random: Random): () => number[] {
  const shares = range(1, count + 1).map((rank) => rank ** -skew);
  const scale = (density * count) / shares.reduce((sum, share) => sum + share);
  const chance = (r: number): number => Math.min(1, skew === 0 ? density : scale * shares[r]);
  return () => {
    const drawn: number[] = [];
    // Chances only fall, so skip ahead at the present one and thin out at the landing place.
    for (let r = 0; r < count && density > 0; r++) {
      const ceiling = chance(r);
      if (ceiling < 1) r += Math.floor(Math.log(1 - random.fraction()) / Math.log1p(-ceiling));
      if (r < count && random.chance(chance(r) / ceiling)) drawn.push(r);
    }
    return drawn.length > 0 ? drawn : [random.below(count)];
  };
}
