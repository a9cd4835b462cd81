// An experiment as a list of runs, for workers here or on a cluster.
import type { ExternalSolver } from "../protocol/editor";
import type { RunRequest } from "../protocol/run";
import type { InstanceSource } from "./instances";
import type { Trial } from "./read";

/** A trial as a worker needs it. */
export interface RunOrder {
  readonly id: string;
  readonly source: InstanceSource;
  readonly request: Omit<RunRequest, "seed"> & { readonly megabytes?: number };
  readonly external?: ExternalSolver;
  readonly depends?: readonly string[];
  /** The hash of the other program when the work was planned. */
  readonly program?: string;
}

/** Run number i is `orders[orderOf[i]]` with the seed `seeds[i]`. All of it is JSON. */
export interface Work {
  /** Where other programs start. */
  readonly folder: string;
  readonly orders: readonly RunOrder[];
  readonly orderOf: readonly number[];
  readonly seeds: readonly number[];
}

export const keyOf = (id: string, seed: number): string => `${id} ${seed}`;

export function requestOf({ method: { solver, model, parameters }, budget }: Trial): RunOrder["request"] {
  return { solver, model, parameters, ...budget };
}

export function workOf(folder: string, wanted: readonly (readonly [order: RunOrder, seeds: number[]])[]): Work {
  const firstIds = new Map<string, string>();
  for (const [{ id, source }] of wanted) if (!firstIds.has(source.name)) firstIds.set(source.name, id);
  // An instance's runs stay together, so that it is read once. Instances are shuffled, so that the pace foretells the rest.
  const rank = ({ source }: RunOrder): string => firstIds.get(source.name) as string;
  const all = wanted.toSorted(([a], [b]) => Number(rank(a) > rank(b)) - Number(rank(a) < rank(b)));
  return {
    folder,
    orders: all.map(([order]) => order),
    orderOf: all.flatMap(([, seeds], i) => seeds.map(() => i)),
    seeds: all.flatMap(([, seeds]) => seeds),
  };
}
