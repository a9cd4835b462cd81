// The two measures of effort, and what counts as a run's success.
import type { RunRecord } from "../../../../server/src/protocol/curves";
import type { Axis } from "../../../../server/src/protocol/figures";
import type { JsonInteger } from "../../../../server/src/protocol/run";
import type { Group } from "../groups";
import type { Scene } from "../store";
import { costText } from "./costs";

export interface EffortPoint {
  readonly name: string;
  readonly field: "seconds" | "flips";
  readonly axis: Axis;
}

const TIME: EffortPoint = { name: "Time", field: "seconds", axis: { label: "Time (s)", log: true } };
const FLIPS: EffortPoint = { name: "Flips", field: "flips", axis: { label: "Flips", log: true, integer: true } };

/** Complete and external solvers make no flips. */
export function usesEffort({ runs }: Group, { field }: EffortPoint): boolean {
  return field === "seconds" || runs.some(({ flips }) => flips > 0);
}

export function effortsOf(groups: readonly Group[]): EffortPoint[] {
  return groups.some((group) => usesEffort(group, FLIPS)) ? [TIME, FLIPS] : [TIME];
}

export function leastCost(runs: readonly RunRecord[]): JsonInteger | undefined {
  const costs = runs.flatMap(({ cost }) => cost ?? []);
  return costs.length > 0 ? costs.reduce((a, b) => (BigInt(b) < BigInt(a) ? b : a)) : undefined;
}

export interface EffortGoal {
  /** Completes "A run succeeds when it". */
  readonly text: string;
  /** What a run had spent when it succeeded; `Infinity` if it never did. */
  effortOf(run: RunRecord, field: EffortPoint["field"]): number;
}

/** With an objective, the runs' own target, or else the best cost that any of them found. */
export function goalOf({ groups, units }: Scene): EffortGoal {
  const runs = groups.flatMap((group) => group.runs);
  const best = leastCost(runs);
  if (best === undefined) {
    return { text: "solves the problem", effortOf: (run, field) => (run.status === "unknown" ? Infinity : run[field]) };
  }
  const { target } = runs[0].request;
  const isShared = target !== undefined && runs.every(({ request }) => request.target === target);
  const goal = BigInt(isShared ? target : best);
  const reaches = ({ cost }: { cost?: JsonInteger }): boolean => cost !== undefined && BigInt(cost) <= goal;
  return {
    text: `reaches ${costText(String(goal), units)}, ${isShared ? "the target" : "the best that any of these runs found"}`,
    effortOf: (run, field) => (reaches(run) ? (run.curve.find(reaches) ?? run)[field] : Infinity),
  };
}
