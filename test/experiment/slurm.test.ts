// Several clusters need Slurm's database, which the real cluster of test/slurm lacks. Here scripts stand in for Slurm.
import { chmodSync, mkdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { Cluster } from "../../server/src/experiment/slurm/cluster";
import { readOptions } from "../../server/src/experiment/slurm/commands";
import { workspace } from "../support/cli";

const { folder, write } = workspace();
afterEach(() => vi.unstubAllEnvs());

test.each([
  [["--array=0-49%5", "--mem=1G"], {}, { size: 50, throttle: 5, rest: ["--mem=1G"] }],
  [["-a", "%3", "-Mfar,near"], {}, { size: Infinity, throttle: 3, clusters: "far,near", rest: [] }],
  [["--array", "1,4-10:3", "--cluster=far"], { SLURM_CLUSTERS: "near" }, { size: 4, clusters: "far" }],
  [
    ["--cluster-constraint=x"],
    { SBATCH_ARRAY_INX: "0-9%2", SBATCH_CLUSTERS: "far" },
    { throttle: 2, clusters: "far", rest: ["--cluster-constraint=x"] },
  ],
])("the options %j with the environment %j", (options, env, expected) => {
  expect(readOptions(options, env)).toMatchObject(expected);
});

function pretend(name: string, config: string) {
  const home = path.join(folder, name);
  mkdirSync(home);
  const scripts = {
    scontrol: `echo '${config}'`,
    sbatch: "echo '7;far'",
    squeue: `case "$*" in *--clusters=far*) printf 'CLUSTER: far\\n7|PENDING|QOSMaxJobsPerUserLimit\\n6|TIMEOUT|TimeLimit\\n';; esac`,
  };
  for (const [program, body] of Object.entries(scripts)) {
    chmodSync(
      path.join(folder, write(`${name}/${program}`, `#!/bin/sh\necho ${program} "$@" >> '${home}/calls'\n${body}\n`)),
      0o755,
    );
  }
  vi.stubEnv("PATH", home);
  const calls = (program: string) =>
    readFileSync(path.join(home, "calls"), "utf8")
      .split("\n")
      .filter((line) => line.startsWith(program));
  return { home, calls };
}

const work = { folder, orders: [], orderOf: [], seeds: [1, 2, 3, 4, 5] };

test("jobs on another cluster are waited for, even once the file no longer names it", async () => {
  const { home, calls } = pretend("far", "MaxArraySize = 1001\nSchedulerParameters = defer,max_array_tasks=3");
  await new Cluster(home, { options: ["-M", "far"] }).submit(work);
  expect([...calls("scontrol"), ...calls("sbatch")]).toEqual([
    "scontrol --clusters=far show config",
    expect.stringMatching(/--clusters=far .*--array=0-2 /),
  ]);
  const [cluster, stopper, onStall] = [new Cluster(home), new AbortController(), vi.fn(() => stopper.abort())];
  await cluster.drain({ onPoll: () => undefined, onStall, signal: stopper.signal });
  expect(onStall.mock.calls).toEqual([["1 pending (QOSMaxJobsPerUserLimit: a limit of your account)"]]);
  expect(cluster.cancelCommand).toBe(`scancel --clusters=far --name=${cluster.name}`);
});

test("where arrays are switched off each task is a job, and the throttle is their number", async () => {
  const { home, calls } = pretend("plain", "MaxArraySize = 0");
  await new Cluster(home, { options: ["--array=%2"] }).submit(work);
  expect(calls("sbatch")).toEqual([0, 1].map((task) => expect.stringMatching(`^(?!.*--array).*sh ${task}$`)));
});
