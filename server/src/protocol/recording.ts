// What is recorded of a run. All of it is JSON.
import type { Figure } from "./figures";

/** How heavy a constraint is: the weight that it has learnt, or else the share of flips for which it was violated. */
export type Measure = "weight" | "violations";

export interface Trajectory {
  /** The percentage of constraints that are lighter, at each of `Weights.flips`. */
  readonly orders: readonly number[];
  readonly weights: readonly number[];
}

/** Thornton's measures of a weighting search, section 4.4. */
export interface WeightCurves {
  readonly flips: readonly number[];
  /** Of the heaviest constraints, heaviest first. */
  readonly trajectories: readonly Trajectory[];
  /** Ct. Absent until some constraints stood out half-way through. */
  readonly constancy?: number;
}

/** How a search's trouble is spread over the constraints. */
export interface Spread {
  readonly measure: Measure;
  readonly constraints: number;
  readonly least: number;
  /** The values at evenly spaced places in rising order, scaled so that the least is 0 and the greatest 100. */
  readonly curve: readonly number[];
  readonly weights?: WeightCurves;
}

/** Lines count from 1. Only the first few constraints have their text. */
export type Heavy = readonly [value: number, line: number, lastLine: number, text?: string];

export interface Counts {
  readonly range: number;
  readonly mean: number;
  readonly median: number;
  readonly deviation: number;
  readonly skewness: number;
  readonly kurtosis: number;
}

export interface GraphMeasures {
  readonly neighbours: Counts;
  readonly clustering: number;
  readonly pathLength: number;
}

/** The graph that joins variables which share a constraint, beside a random graph with as many nodes and edges. */
export interface Structure {
  readonly nodes: number;
  readonly graph: GraphMeasures;
  readonly random: GraphMeasures;
  /** Walsh's μ. */
  readonly proximity: number;
  /** The size of the sample, for each measure that is not exact. */
  readonly sampled: { readonly neighbours?: number; readonly clustering?: number; readonly pathLength?: number };
}

export interface Recording {
  readonly spread?: Spread;
  /** Heaviest first. */
  readonly heaviest: readonly Heavy[];
  readonly structure?: Structure;
  /** Pictures of the solution, once the run has ended. */
  readonly figures?: readonly Figure[];
}
