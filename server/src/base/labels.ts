// What the server and the client must both call things.
import type { Relaxation } from "../protocol/explain";
import type { GraphMeasures } from "../protocol/recording";

/** As tables list them. */
export const GRAPH_MEASURES: readonly [
  name: string,
  part: keyof GraphMeasures,
  read: (graph: GraphMeasures) => number,
][] = [
  ["Path length, L", "pathLength", ({ pathLength }) => pathLength],
  ["Clustering, C", "clustering", ({ clustering }) => clustering],
  ["Neighbours: mean", "neighbours", ({ neighbours }) => neighbours.mean],
  ["Neighbours: median", "neighbours", ({ neighbours }) => neighbours.median],
  ["Neighbours: range", "neighbours", ({ neighbours }) => neighbours.range],
  ["Neighbours: standard deviation", "neighbours", ({ neighbours }) => neighbours.deviation],
  ["Neighbours: skewness", "neighbours", ({ neighbours }) => neighbours.skewness],
  ["Neighbours: kurtosis", "neighbours", ({ neighbours }) => neighbours.kurtosis],
];

/** A relaxation in one line. */
export function titleOf({ changes }: Relaxation): string {
  const first = changes.slice(0, 2).map(({ line, text }, i) => `${i === 0 ? "Line" : "line"} ${line}: ${text}`);
  return [...first, ...(changes.length > 2 ? [`and ${changes.length - 2} more`] : [])].join("; ");
}

export function priceText({ cost, cheapest }: Relaxation): string {
  return `cost ${cost}${cheapest ? ", cheapest" : ""}`;
}

export function isExperimentName(name: string): boolean {
  return /(^|[./\\])experiment\.json$/i.test(name);
}
