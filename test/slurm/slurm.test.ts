import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, readdirSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../support/cli";
import { journalLines, PIGEONS, readRuns, SMALL, timeless } from "../support/experiments";
import { slurm, useCluster } from "./cluster";

const { folder, write, walkbench, start } = workspace();
useCluster();

const at = (name: string) => path.join(folder, name);
const queued = (field = "%F") =>
  slurm("squeue", "--all", "--noheader", `--format=${field}`).split("\n").filter(Boolean);
const AWKWARD = 'it\'s $(touch ran) `touch ran`; 100%j "x"\n#SBATCH --hold';

function listenTo(child) {
  let text = "";
  child.stderr.on("data", (chunk) => (text += chunk));
  return () => text;
}

function spec(name: string, fields: object) {
  const instances = [write("small.cnf", SMALL), write("pigeons.cnf", PIGEONS)];
  const base = { instances, solvers: ["walksat"], seeds: 4, budget: { maxFlips: 2000 }, slurm: { tasks: 2 } };
  return write(`${name}.experiment.json`, JSON.stringify({ ...base, ...fields }));
}

test("with flip budgets the cluster's results are the local ones, and names stay text", () => {
  const file = spec("same", {
    instances: [write(`${AWKWARD}.cnf`, SMALL), "pigeons.cnf", { generate: "allocation", set: { tasks: [8, 12] } }],
    solvers: ["wsat-pb", { name: AWKWARD, solver: "novelty", set: { noise: [0.3, 0.6] } }],
    slurm: { tasks: 3, options: [`--comment=${AWKWARD}`] },
  });
  expect(walkbench(["experiment", file, "--slurm", "--out", AWKWARD])).toMatchObject({ status: 0, stderr: "" });
  expect(walkbench(["experiment", file, "--out", "local"]).status).toBe(0);
  const runs = readRuns(at(AWKWARD));
  expect([runs.length, runs.filter(({ status }) => status === "crashed")]).toEqual([48, []]);
  expect(timeless(runs)).toEqual(timeless(readRuns(at("local"))));
  const names = readdirSync(folder, { recursive: true }).map((name) => path.basename(String(name)));
  expect(names.filter((name) => name.startsWith("slurm-"))).toHaveLength(3);
  expect(names).not.toContain("ran");
});

test("after kill -9 the same command waits for the jobs that it had submitted", async () => {
  const file = spec("killed", { slurm: { tasks: 2, options: ["--hold"] } });
  const first = start(["experiment", file, "--slurm"]);
  await expect.poll(() => queued()).not.toEqual([]);
  first.kill("SIGKILL");
  const second = once(start(["experiment", file, "--slurm"]), "exit");
  await new Promise((resolve) => setTimeout(resolve, 5000));
  expect(new Set(queued()).size).toBe(1);
  slurm("scontrol", "release", queued()[0]);
  expect((await second)[0]).toBe(0);
  expect([journalLines(at("killed.results")).length, readRuns(at("killed.results")).length]).toEqual([8, 8]);
});

test("a cancelled task leaves its runs for the next call", async () => {
  const first = start(["experiment", spec("cut", { slurm: { tasks: 2, options: ["--hold"] } }), "--slurm"]);
  const said = listenTo(first);
  await expect.poll(() => queued()).not.toEqual([]);
  const [job] = queued();
  slurm("scancel", `${job}_0`);
  slurm("scontrol", "release", job);
  expect((await once(first, "close"))[0]).toBe(1);
  expect(said()).toContain("some tasks ended early");
  expect(readRuns(at("cut.results"))).toHaveLength(4);
  expect(walkbench(["experiment", spec("cut", {}), "--slurm"]).stdout).toContain("8 of 8 runs (4 from before)");
});

test("what sbatch refuses is said in its own words", () => {
  const file = spec("refused", { slurm: { options: ["--partition=none"] } });
  const { status, stderr } = walkbench(["experiment", file, "--slurm"]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("invalid partition")]);
});

test("an ordinary user's jobs in a hidden partition are waited for, whatever squeue's variables say", async () => {
  // Root sees every partition. The user "nobody" needs a copy of the programs that it may read.
  chmodSync(folder, 0o777);
  cpSync("dist", at("dist"), { recursive: true });
  cpSync(process.execPath, at("node"));
  const env = { ...process.env, SQUEUE_STATES: "RUNNING", SQUEUE_PARTITION: "p" };
  const user = { cwd: folder, uid: 65534, gid: 65534 };
  const file = spec("hidden", { slurm: { tasks: 2, options: ["--partition=hidden", "--hold"] } });
  const begin = () => spawn(at("node"), ["dist/walkbench.js", "experiment", file, "--slurm"], { ...user, env });
  const first = begin();
  await expect.poll(() => queued()).not.toEqual([]);
  expect(String(spawnSync("squeue", ["--noheader"], user).stdout)).toBe("");
  first.kill("SIGKILL");
  const second = begin();
  await expect.poll(listenTo(second)).toContain("waiting for Slurm: 2 pending (JobHeldUser: held until");
  expect(new Set(queued()).size).toBe(1);
  slurm("scontrol", "release", queued()[0]);
  expect((await once(second, "exit"))[0]).toBe(0);
  expect(journalLines(at("hidden.results"))).toHaveLength(8);
});

test("the array keeps to MaxArraySize and to the user's throttle", async () => {
  const child = start([
    "experiment",
    spec("throttled", { slurm: { options: ["--array=0-99%1", "--hold"] } }),
    "--slurm",
  ]);
  await expect.poll(() => queued("%K")).toEqual(["0-3%1"]);
  slurm("scontrol", "release", queued()[0]);
  expect((await once(child, "exit"))[0]).toBe(0);
  expect(readRuns(at("throttled.results"))).toHaveLength(8);
});

test("a task that is cancelled at work saves no run that was cut short", async () => {
  const solvers = ["walksat", { command: "sh", args: ["-c", "touch begun; exec sleep 1000"] }];
  const fields = { instances: ["pigeons.cnf"], solvers, seeds: 1, budget: { seconds: 1000 } };
  const child = start(["experiment", spec("working", fields), "--slurm"]);
  const said = listenTo(child);
  await expect.poll(() => readdirSync(folder)).toContain("begun");
  await expect.poll(() => queued("%T")).toEqual(["RUNNING", "RUNNING"]);
  slurm("scancel", queued()[0]);
  expect((await once(child, "close"))[0]).toBe(1);
  expect([journalLines(at("working.results")), said()]).toEqual([[], expect.stringContaining("(2 cancelled)")]);
});
