import type { GraphMeasures } from "./curves";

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
