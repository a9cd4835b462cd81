// Slurm's commands: what to ask, and how to read their options and answers. See sbatch(1), squeue(1) and slurm.conf(5).
import { execFile } from "node:child_process";
import { InputError } from "../../base/errors";

/** Each of these would hide jobs from `squeue`, send it elsewhere, or make `sbatch` wait. */
const MISLEADING = /^(SQUEUE_\w+|SLURM_CLUSTERS|SBATCH_(CLUSTERS|ARRAY_INX|WAIT))$/;
const ENDED = /^(BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|REVOKED|TIMEOUT)$/;

export function call(program: string, args: readonly string[], cwd: string): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !MISLEADING.test(name)));
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd, env, maxBuffer: Infinity }, (error, output, complaint) => {
      if (!error) return resolve(output);
      const absent = `there is no ${program} on PATH; --slurm works on a cluster's login node`;
      reject(new InputError(error.code === "ENOENT" ? absent : complaint.trim() || error.message));
    });
  });
}

/** No name is the cluster of this machine. */
export const onClusters = (names: string): string[] => (names ? [`--clusters=${names}`] : []);

export interface SbatchOptions {
  /** With commas between them. */
  readonly clusters: string;
  /** What the user's own `--array` allows: in all, and at a time. */
  readonly size: number;
  readonly throttle?: number;
  readonly rest: readonly string[];
}

/** As for `sbatch`, the last of an option counts, and an option overrides the environment. */
export function readOptions(options: readonly string[], env: NodeJS.ProcessEnv): SbatchOptions {
  const values = { clusters: env.SBATCH_CLUSTERS ?? env.SLURM_CLUSTERS ?? "", array: env.SBATCH_ARRAY_INX ?? "" };
  const rest: string[] = [];
  for (let i = 0; i < options.length; i++) {
    const [, name, value] = /^(-[aM]|--(?:arr(?:ay?)?|clusters?)(?=[= ]|$))[= ]?(.*)$/s.exec(options[i]) ?? [];
    if (name === undefined) rest.push(options[i]);
    else values[/^-+a/.test(name) ? "array" : "clusters"] = value || (options[++i] ?? "");
  }
  const [, indices, throttle] = /^((?:\d+(?:-\d+(?::\d+)?)?,?)*)(?:%(\d+))?$/.exec(values.array) ?? [];
  if (indices === undefined) throw new InputError(`--array=${values.array} is not of the form 0-99, 0-99%10 or %10`);
  const sizes = [...indices.matchAll(/(\d+)(?:-(\d+)(?::(\d+))?)?/g)].map(([, first, last = first, step = "1"]) =>
    Math.max(1, Math.floor((Number(last) - Number(first)) / Number(step)) + 1),
  );
  const size = sizes.reduce((sum, one) => sum + one, 0) || Infinity;
  return { clusters: values.clusters, size, throttle: Number(throttle) || undefined, rest };
}

/** The most tasks in an array on any of the clusters: 0 if one has no arrays, and no limit if none will say. */
export async function largestArray(clusters: string, cwd: string): Promise<number> {
  const limits: number[] = [];
  // `scontrol` takes one cluster at a time.
  for (const cluster of clusters.split(",")) {
    const config = await call("scontrol", [...onClusters(cluster), "show", "config"], cwd).catch(() => "");
    for (const [, limit] of config.matchAll(/\b(?:MaxArraySize|max_array_tasks) *= *(\d+)/g))
      limits.push(Number(limit));
  }
  return Math.min(...limits);
}

export interface QueuedTask {
  /** The array's ID. */
  readonly job: string;
  readonly state: string;
  readonly reason: string;
  readonly ended: boolean;
}

/** Every task of that name, in hidden partitions too. Slurm lists those that have ended for some minutes. */
export async function queuedTasks(name: string, clusters: string, cwd: string): Promise<QueuedTask[]> {
  const query = ["--noheader", "--all", "--array", "--states=all", `--name=${name}`, "--format=%F|%T|%r"];
  const lines = await call("squeue", [...onClusters(clusters), ...query], cwd);
  return [...lines.matchAll(/^(\d+)\|(\w+)\|(.*)$/gm)].map(([, job, state, reason]) => {
    return { job, state, reason, ended: ENDED.test(state) };
  });
}

const REASONS: readonly (readonly [RegExp, string])[] = [
  [/^Priority/, "other jobs come first"],
  [/^Resources/, "no node is free"],
  [/^JobArrayTaskLimit/, "the array's throttle"],
  [/^JobHeld/, "held until `scontrol release`"],
  [/^Partition(Down|Inactive)/, "the partition is not up"],
  [/^Partition\w*(Limit|Config)/, "it asks for more than the partition allows, and may never start"],
  [/^DependencyNeverSatisfied/, "it will never start"],
  [/^(QOS|Assoc)/, "a limit of your account"],
];

/** Such as `2 running, 8 pending (Priority: other jobs come first)`. */
export function queueText(tasks: readonly QueuedTask[]): string {
  const counts = new Map<string, number>();
  for (const { state, reason } of tasks) {
    const meaning = REASONS.find(([pattern]) => pattern.test(reason))?.[1];
    const why = state === "PENDING" && reason !== "None" ? ` (${reason}${meaning ? `: ${meaning}` : ""})` : "";
    const text = state.toLowerCase().replaceAll("_", " ") + why;
    counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  return [...counts].map(([text, count]) => `${count} ${text}`).join(", ");
}
