import { once } from "node:events";
import { appendFileSync, chmodSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../support/cli";
import { journalLines, PIGEONS, readRuns, SMALL, timeless } from "../support/experiments";

const { folder, write, walkbench, start } = workspace();
const at = (...names: string[]) => path.join(folder, ...names);
const spec = (name: string, fields: object) => write(`${name}.experiment.json`, JSON.stringify(fields));

mkdirSync(at("cnf"));
write("cnf/small.cnf", SMALL);
write("cnf/pigeons.cnf", PIGEONS);
const SHORT = { instances: ["cnf/*.cnf"], solvers: ["walksat", "novelty"], seeds: 3, budget: { maxFlips: 500 } };

test("the short form gives a row for each run, as `solve` would find it, and a report", () => {
  const { status, stdout } = walkbench(["experiment", spec("short", SHORT), "--out", "out/short"]);
  expect([status, stdout]).toEqual([0, expect.stringContaining("12 of 12 runs")]);
  const runs = readRuns(at("out/short"));
  expect(runs.map((run) => `${run.instance} ${run.status} ${run.success}`)).toEqual([
    ...Array(6).fill("cnf/pigeons.cnf unknown 0"),
    ...Array(6).fill("cnf/small.cnf satisfiable 1"),
  ]);
  const alone = walkbench("solve cnf/small.cnf --solver novelty --seed 3 --max-flips 500 --json".split(" "));
  expect(runs.at(-1)).toMatchObject({ solver: "novelty", seed: "3", flips: String(JSON.parse(alone.stdout).flips) });
  expect(readFileSync(at("out/short/report.html"), "utf8")).toContain("Cactus plot");
});

test("after kill -9 and a torn line, the same command finishes the rest and repeats nothing", async () => {
  const file = spec("killed", { ...SHORT, seeds: 40, budget: { maxFlips: 50_000 } });
  const child = start(["experiment", file, "--threads", "2"]);
  await expect
    .poll(() => journalLines(at("killed.results")).length, { timeout: 100_000, interval: 5 })
    .toBeGreaterThan(0);
  child.kill("SIGKILL");
  await once(child, "exit");
  const before = journalLines(at("killed.results"));
  expect(before.length).toBeLessThan(160);
  const journal = at("killed.results/.walkbench");
  appendFileSync(
    path.join(
      journal,
      readdirSync(journal).find((name) => name.endsWith(".jsonl")),
    ),
    '{"key":"cut sh',
  );

  expect(walkbench(["experiment", file]).stdout).toContain(`160 of 160 runs (${before.length} from before)`);
  const after = journalLines(at("killed.results"));
  expect([after.length, after]).toEqual([160, expect.arrayContaining(before)]);
  walkbench(["experiment", file, "--out", "whole", "--threads", "1"]);
  expect(timeless(readRuns(at("killed.results")))).toEqual(timeless(readRuns(at("whole"))));
});

test("kill -9 leaves neither another solver running nor its copy of the problem", async () => {
  const args = ["-c", 'sleep 0.2; echo "$0" > copy; while :; do echo >> beats; sleep 0.05; done', "{file}"];
  const fields = { instances: ["cnf/small.cnf"], solvers: [{ command: "sh", args }], budget: { seconds: 1000 } };
  const child = start(["experiment", spec("orphan", fields)]);
  await expect.poll(() => existsSync(at("beats")), { timeout: 100_000 }).toBe(true);
  const copy = readFileSync(at("copy"), "utf8").trim();
  expect(existsSync(copy)).toBe(true);
  child.kill("SIGKILL");
  await expect.poll(() => existsSync(copy), { timeout: 100_000 }).toBe(false);
  rmSync(at("beats"));
  await new Promise((resolve) => setTimeout(resolve, 300));
  expect(existsSync(at("beats"))).toBe(false);
});

test("only new seeds and changed files are run again", () => {
  const fields = { ...SHORT, instances: [write("a.cnf", SMALL), write("b.cnf", SMALL)] };
  walkbench(["experiment", spec("grown", fields)]);
  write("b.cnf", PIGEONS);
  expect(walkbench(["experiment", spec("grown", { ...fields, seeds: 4 })]).stdout).toContain("16 runs (6 from before)");
  expect(readRuns(at("grown.results")).filter(({ success }) => success === "1")).toHaveLength(8);
});

test("an interrupted experiment reports what it has, and saves no run that was cut short", async () => {
  const child = start(["experiment", spec("long", { ...SHORT, budget: { seconds: 1000 } }), "--threads", "7"]);
  await expect.poll(() => journalLines(at("long.results")).length, { timeout: 100_000 }).toBeGreaterThan(0);
  child.kill("SIGINT");
  expect((await once(child, "exit"))[0]).toBe(1);
  expect([...new Set(readRuns(at("long.results")).map(({ status }) => status))]).toEqual(["satisfiable"]);
});

test("crashes, wrong answers and broken files are recorded, and the rest go on", () => {
  chmodSync(at(write("solver.sh", '#!/bin/sh\n[ "$1" = die ] && kill -SEGV $$\necho "s $1"\necho "v $2 0"\n')), 0o755);
  const other = (name: string, ...args: string[]) => ({ name, command: "./solver.sh", args });
  const file = spec("crashes", {
    instances: ["cnf/small.cnf", write("=broken.cnf", "p cnf 1 1\n1 x 0\n")],
    solvers: [
      "walksat",
      other("dies", "die"),
      other("lies", "SATISFIABLE", "-1 -2 -3 -4"),
      { ...other("right", "SATISFIABLE", "{first} 2 -3 4"), set: { first: -1 } },
      { name: "denies", command: "sh", args: ["-c", "echo s UNSATISFIABLE"] },
    ],
    budget: { seconds: 60 },
  });
  const { status, stderr } = walkbench(["experiment", file]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/5 runs crashed: =broken.cnf:2:3: error/)]);
  const runs = readRuns(at("crashes.results"));
  expect(runs.slice(0, 6)).toMatchObject([
    { status: "satisfiable", success: "1" },
    { status: "crashed", error: expect.stringContaining("SIGSEGV") },
    { status: "wrong", error: expect.stringContaining("is wrong") },
    { status: "satisfiable", success: "1" },
    { status: "wrong", claim: "unsatisfiable", success: "0" },
    { status: "crashed", instance: "'=broken.cnf" },
  ]);
});

test("a file that it did not write, or that has changed since, is never replaced unasked", () => {
  const run = (name: string, ...flags: string[]) =>
    walkbench(["experiment", spec(name, SHORT), "--out", "own", ...flags]);
  expect(run("first").status).toBe(0);
  expect(run("second")).toMatchObject({ status: 1, stderr: expect.stringContaining("not written by this experiment") });
  appendFileSync(at("own/runs.csv"), "my notes");
  expect(run("first").status).toBe(1);
  expect(readFileSync(at("own/runs.csv"), "utf8")).toContain("my notes");
  expect(run("first", "--force").status).toBe(0);
});

test("a bad file or a missing program is refused before anything is written", () => {
  const file = spec("bad", { ...SHORT, solvers: ["walksta"] });
  const message = /bad.experiment.json:1:39: error: .*did you mean "walksat"/;
  expect(walkbench(["experiment", file])).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(walkbench(["check", file])).toMatchObject({ status: 1, stdout: expect.stringMatching(message) });
  const absent = walkbench(["experiment", spec("bad", { ...SHORT, solvers: [{ command: "./absent" }] })]);
  expect([absent.status, absent.stderr]).toEqual([1, expect.stringContaining("there is no program")]);
  expect(existsSync(at("bad.results"))).toBe(false);
});
