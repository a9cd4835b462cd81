// What to expect of a random graph. Thornton averages 100 generated ones; these formulas are within 2% of his tables.
import type { Counts, GraphMeasures } from "../protocol/recording";

/** For `nodes` nodes with a mean of `degree` neighbours, of which `sample` nodes are looked at. */
export function randomGraph(nodes: number, degree: number, sample: number): GraphMeasures {
  const density = Math.min(1, degree / (nodes - 1));
  return {
    neighbours: binomialCounts(nodes - 1, density, sample),
    clustering: density,
    pathLength: pathLength(nodes, density),
  };
}

/** Each node that has not been reached joins the next ring if it has an edge to the last. */
function pathLength(nodes: number, density: number): number {
  let [ring, reached, total] = [1, 0, 0];
  for (let distance = 1; ring > 1e-3 && distance < nodes; distance++) {
    ring = (nodes - 1 - reached) * (1 - (1 - density) ** ring);
    reached += ring;
    total += distance * ring;
  }
  return total / reached;
}

function binomialCounts(trials: number, chance: number, sample: number): Counts {
  const mean = trials * chance;
  const variance = mean * (1 - chance);
  const deviation = Math.sqrt(variance);
  if (variance === 0) return { range: 0, mean, median: mean, deviation, skewness: 0, kurtosis: 0 };

  // Relative chances of the counts that are at all likely, each from the one before.
  const first = Math.max(0, Math.floor(mean - 8 * deviation - 8));
  const chances = [1];
  for (let k = first; k < Math.min(trials, mean + 8 * deviation + 8); k++) {
    chances.push((chances[k - first] * (trials - k) * chance) / ((k + 1) * (1 - chance)));
  }
  const whole = chances.reduce((sum, part) => sum + part);
  let [below, range, median] = [0, 0, first];
  for (const part of chances) {
    below = Math.min(1, below + part / whole);
    if (below < 0.5) median++;
    // The range covers this step unless the whole sample falls on one side of it.
    range += 1 - below ** sample - (1 - below) ** sample;
  }
  const [skewness, kurtosis] = [(1 - 2 * chance) / deviation, (1 - 6 * chance * (1 - chance)) / variance];
  return { range, mean, median, deviation, skewness, kurtosis };
}
