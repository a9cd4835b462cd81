// An experiment as a list of runs, each with a key that stands for everything that decides its result.
import { createHash } from "node:crypto";
import { createReadStream, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { version } from "../../../package.json";
import { fileError } from "../formats/faults";
import type { ExternalSolver } from "../protocol/editor";
import type { RunRequest } from "../protocol/run";
import type { InstanceSource } from "./instances";
import type { Experiment, Trial } from "./read";

/** A trial as a worker needs it. */
export interface RunOrder {
  readonly id: string;
  readonly source: InstanceSource;
  readonly request: Omit<RunRequest, "seed">;
  readonly external?: ExternalSolver;
}

/** Run number i is `orders[orderOf[i]]` with the seed `seeds[i]`. All of it is JSON. */
export interface Work {
  /** Where other programs start. */
  readonly folder: string;
  readonly orders: readonly RunOrder[];
  readonly orderOf: readonly number[];
  readonly seeds: readonly number[];
}

export type TrialIds = ReadonlyMap<Trial, string>;

export const keyOf = (id: string, seed: number): string => `${id} ${seed}`;

/** The same whatever the order of fields. */
export function digest(value: unknown): string {
  const sorted = (_: string, part: unknown): unknown =>
    typeof part === "object" && part !== null && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part;
  return createHash("sha256").update(JSON.stringify(value, sorted)).digest("hex").slice(0, 20);
}

async function contentOf(file: string): Promise<string> {
  const hash = createHash("sha256");
  try {
    const isFolder = statSync(file).isDirectory();
    const files = isFolder ? readdirSync(file).map((name) => path.join(file, name)) : [file];
    for (const one of files.sort()) {
      if (statSync(one).isFile()) for await (const chunk of createReadStream(one)) hash.update(chunk as Buffer);
    }
  } catch (error) {
    throw fileError("read", file, error);
  }
  return hash.digest("hex");
}

function requestOf({ method: { solver, model, parameters }, budget }: Trial): RunOrder["request"] {
  return { solver, model, parameters, ...budget };
}

/** A run is done again if its file, its settings or Walkbench's version has changed, and only then. */
export async function identify({ parts }: Experiment): Promise<TrialIds> {
  const contents = new Map<string, string>();
  const ids = new Map<Trial, string>();
  for (const trial of parts.flatMap(({ trials }) => trials)) {
    const { source, method } = trial;
    if ("file" in source && !contents.has(source.file)) contents.set(source.file, await contentOf(source.file));
    const instance = "file" in source ? [source.name, contents.get(source.file)] : { ...source, name: undefined };
    ids.set(trial, digest([version, instance, requestOf(trial), method.external]));
  }
  return ids;
}

/** The runs that `saved` lacks, each once, and how many there are in all. */
export function remainingWork(
  { file, parts }: Experiment,
  ids: TrialIds,
  saved: { has(key: string): boolean },
): { work: Work; total: number } {
  const keys = new Set<string>();
  const byInstance = new Map<string, [order: RunOrder, seeds: number[]][]>();
  for (const part of parts) {
    for (const trial of part.trials) {
      const id = ids.get(trial) as string;
      const fresh = part.seeds.filter((seed) => keys.size < keys.add(keyOf(id, seed)).size);
      const seeds = fresh.filter((seed) => !saved.has(keyOf(id, seed)));
      if (seeds.length === 0) continue;
      const { source, method } = trial;
      if (!byInstance.has(source.name)) byInstance.set(source.name, []);
      byInstance.get(source.name)?.push([{ id, source, request: requestOf(trial), external: method.external }, seeds]);
    }
  }
  // An instance's runs stay together, so that it is read once. Instances are shuffled, so that the pace foretells the rest.
  const all = [...byInstance.values()].sort(([[a]], [[b]]) => (a.id < b.id ? -1 : 1)).flat();
  const work = {
    folder: path.resolve(path.dirname(file)),
    orders: all.map(([order]) => order),
    orderOf: all.flatMap(([, seeds], i) => seeds.map(() => i)),
    seeds: all.flatMap(([, seeds]) => seeds),
  };
  return { work, total: keys.size };
}
