// Neighbour counts and small-world measures: Thornton, section 4.4.6, after Watts and Strogatz 1998 and Walsh 1999.
import { Random } from "../base/random";
import { mean } from "../base/statistics";
import type { Scopes } from "../model/scopes";
import type { Counts, GraphMeasures, Structure } from "../protocol/recording";
import { Graph } from "./graph";

/** Memory accesses for each of the three measures. One that would take more is sampled. */
const BUDGET = 2e6;
const SMALLEST_SAMPLE = 10;
const LARGEST_SAMPLE = 4000;

interface Estimate {
  readonly value: number;
  readonly sample?: number;
}

/** Nothing for a graph without edges. The sample is the same each time. */
export function structureOf(scopes: Scopes, budget = BUDGET): Structure | undefined {
  const graph = new Graph(scopes);
  const random = new Random(1);
  const nodes = graph.nodes.length;
  random.shuffle(graph.nodes);

  const degrees = draw(
    graph,
    budget,
    Math.min(nodes, 5 * LARGEST_SAMPLE),
    (i) => graph.neighbours(graph.nodes[i]).length,
  );
  if (!degrees.some((degree) => degree > 0)) return undefined;
  const neighbours = countsOf(degrees);
  const listingAll = (graph.work / degrees.length) * nodes;
  const clustering =
    listingAll * neighbours.mean <= budget ? exactClustering(graph) : sampledClustering(graph, random, budget);
  const path = nodes * scopes.items.length <= budget / 2 ? exactPath(graph) : sampledPath(graph, random, budget);

  const expected = randomGraph(nodes, neighbours.mean, degrees.length);
  return {
    nodes,
    graph: { neighbours, clustering: clustering.value, pathLength: path.value },
    random: expected,
    proximity: clustering.value / path.value / (expected.clustering / expected.pathLength),
    sampled: {
      neighbours: degrees.length < nodes ? degrees.length : undefined,
      clustering: clustering.sample,
      pathLength: path.sample,
    },
  };
}

/** Takes up to `most` measurements, while the budget lasts. */
function draw<T>(graph: Graph, budget: number, most: number, measure: (index: number) => T): T[] {
  const values: T[] = [];
  const end = graph.work + budget;
  while (values.length < most && (graph.work < end || values.length < SMALLEST_SAMPLE))
    values.push(measure(values.length));
  return values;
}

function countsOf(degrees: readonly number[]): Counts {
  const sorted = Int32Array.from(degrees).sort();
  const last = sorted.length - 1;
  const centre = mean(degrees);
  const moment = (power: number): number => mean(degrees.map((k) => (k - centre) ** power));
  const deviation = Math.sqrt(moment(2));
  return {
    range: sorted[last] - sorted[0],
    mean: centre,
    median: (sorted[Math.floor(last / 2)] + sorted[Math.ceil(last / 2)]) / 2,
    deviation,
    skewness: deviation && moment(3) / deviation ** 3,
    kurtosis: deviation && moment(4) / deviation ** 4 - 3,
  };
}

/** The share of possible edges between a node's neighbours that exist, judged by those that `choose` picks. */
function clusteringAt(graph: Graph, node: number, choose: (neighbours: number[]) => number[]): number {
  const neighbours = graph.neighbours(node);
  if (neighbours.length < 2) return 0;
  return mean(choose(neighbours).map((other) => graph.neighboursAmong(other, neighbours))) / (neighbours.length - 1);
}

function exactClustering(graph: Graph): Estimate {
  return { value: mean(Array.from(graph.nodes, (node) => clusteringAt(graph, node, (all) => all))) };
}

function sampledClustering(graph: Graph, random: Random, budget: number): Estimate {
  const { nodes } = graph;
  const one = (all: number[]): number[] => [all[random.below(all.length)]];
  const values = draw(graph, budget, LARGEST_SAMPLE, (i) => clusteringAt(graph, nodes[i % nodes.length], one));
  return { value: mean(values), sample: values.length };
}

/** Pairs that no path joins are left out. */
function exactPath(graph: Graph): Estimate {
  let [pairs, total] = [0, 0];
  for (const node of graph.nodes) {
    graph.rings(node).forEach((size, ring) => {
      pairs += size;
      total += size * (ring + 1);
    });
  }
  return { value: total / pairs };
}

function sampledPath(graph: Graph, random: Random, budget: number): Estimate {
  const { nodes } = graph;
  const distances = draw(graph, budget, LARGEST_SAMPLE, () => {
    const from = random.below(nodes.length);
    return graph.distance(nodes[from], nodes[(from + 1 + random.below(nodes.length - 1)) % nodes.length]);
  }).filter((distance) => distance !== undefined);
  // When next to no pairs are joined, the parts are so small that measuring them all is quick.
  return distances.length < SMALLEST_SAMPLE / 2
    ? exactPath(graph)
    : { value: mean(distances), sample: distances.length };
}

// What to expect of a random graph. Thornton averages 100 generated ones; these formulas are within 2% of his tables.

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
