// Duplex links between sites on a map, with separations that a hidden plan meets.
import { anyOf, shuffled, times } from "../../base/lists";
import { flag, integer, type ValuesOf } from "../../base/parameters";
import type { Random } from "../../base/random";

export const parameters = {
  links: integer(100, 1, 2000, "Duplex links, each of which has two directions"),
  neighbours: integer(12, 0, 100, "Nearest directions that each one must be kept apart from"),
  channels: integer(8, 1, 20, "Pairs of frequencies that the hidden plan uses, of 20"),
  weighted: flag(false, "Ask for more than can be met, and minimise the interference"),
};

const DUPLEX = 300;
const STEP = 14;
const LOWER = times(20, (i) => 16 + STEP * i);

export function generate(
  { links, neighbours, channels, weighted }: ValuesOf<typeof parameters>,
  random: Random,
): object {
  const hidden = shuffled(LOWER, random).slice(0, channels);
  const sites = times(Math.ceil(links / 3) + 1, () => [random.fraction(), random.fraction()]);
  const directions = times(links, (l) => {
    const low = anyOf(hidden, random);
    const [from, to] = shuffled(sites, random);
    const [there, back] = shuffled([low, low + DUPLEX], random);
    return [
      { name: `L${l + 1}a`, site: from, frequency: there },
      { name: `L${l + 1}b`, site: to, frequency: back },
    ];
  }).flat();
  const constraints: object[] = times(links, (l) => ({ links: [`L${l + 1}a`, `L${l + 1}b`], exactly: DUPLEX }));
  directions.forEach(({ name, site, frequency }, i) => {
    const distanceTo = (j: number): number =>
      Math.hypot(site[0] - directions[j].site[0], site[1] - directions[j].site[1]);
    const distances = directions.map((_, j) => distanceTo(j));
    const nearest = times(directions.length, (j) => j).sort((a, b) => distances[a] - distances[b]);
    for (const j of nearest.slice(0, neighbours + 1).filter((j) => j >> 1 > i >> 1)) {
      const wanted = distances[j] === 0 ? 6 * STEP : STEP * random.below(weighted ? 12 : 4) + 4;
      const moreThan = weighted ? wanted : Math.min(wanted, Math.abs(frequency - directions[j].frequency) - 1);
      const weight = weighted ? 10 ** random.below(4) : undefined;
      if (moreThan >= 0) constraints.push({ links: [name, directions[j].name], moreThan, weight });
    }
  });
  return {
    problem: "frequency",
    format: 1,
    bands: [{ name: "main", frequencies: [...LOWER, ...LOWER.map((low) => low + DUPLEX)] }],
    links: directions.map(({ name }) => ({ name, band: "main" })),
    constraints,
  };
}
