// A record counts only for what was really run, and a claim only while nothing contradicts it.
import { createHash } from "node:crypto";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { version } from "../../package.json";
import { workspace } from "../support/cli";
import { journalLines, PIGEONS, readRuns, saying, SMALL, WEIGHTED } from "../support/experiments";

const { folder, write, walkbench } = workspace();
const at = (...names: string[]) => path.join(folder, ...names);
const sha256 = (text: string) => createHash("sha256").update(text).digest("hex");

function run(name: string, fields: object, ...flags: string[]) {
  const file = write(`${name}.experiment.json`, JSON.stringify({ budget: { seconds: 60 }, ...fields }));
  return { ...walkbench(["experiment", file, "--threads", "1", ...flags]), runs: readRuns(at(`${name}.results`)) };
}

function script(name: string, text: string) {
  chmodSync(at(write(name, `#!/bin/sh\n${text}\n`)), 0o755);
  return `./${name}`;
}

test("a claim that a checked solution contradicts is wrong, even once its finder has left the file", () => {
  const claimants = [saying("denies", "s UNSATISFIABLE"), saying("boasts", "o 5", "s OPTIMUM FOUND", "v 01")];
  const instances = [write("w.wcnf", WEIGHTED)];
  const solvers = [...claimants, saying("finds", "o 1", "s OPTIMUM FOUND", "v 10")];
  const { runs, stdout, stderr } = run("claims", { instances, solvers });
  expect(runs.map(({ status, success }) => `${status} ${success}`)).toEqual(["wrong 0", "wrong 0", "satisfiable 1"]);
  expect(stderr).toContain("boasts on w.wcnf: it says that 5 is optimal, but finds found a checked solution of cost 1");
  expect(stdout).toContain("Wrong");
  expect(readFileSync(at("claims.results/report.html"), "utf8")).toContain("Wrong answers");
  expect(run("claims", { instances, solvers: claimants }).runs).toMatchObject([
    { status: "wrong" },
    { status: "wrong" },
  ]);
});

test("every file of a scenario counts as the instance", () => {
  mkdirSync(at("celar"));
  write("celar/var.txt", "1 1\n2 1\n");
  write("celar/ctr.txt", "1 2 C > 5\n");
  const statusWith = (domain: string) => {
    write("celar/dom.txt", domain);
    return run("celar", { instances: ["celar/ctr.txt"], solvers: ["cdcl"] }).runs[0].status;
  };
  const [narrow, wide] = ["1 2 10 12\n", "1 2 10 20\n"];
  expect([narrow, wide, narrow].map(statusWith)).toEqual(["unsatisfiable", "optimal", "unsatisfiable"]);
  expect(journalLines(at("celar.results"))).toHaveLength(2);
});

test("the runs on a file that was edited meanwhile are not the original's", () => {
  // Whichever instance comes first, its run edits the other.
  const instances = [write("one.cnf", SMALL), write("two.cnf", SMALL)];
  write("pigeons", PIGEONS);
  const editor = script("edit.sh", "[ -e edited ] || for f in edited one.cnf two.cnf; do cp pigeons $f; done");
  const fields = { instances, solvers: [{ command: editor }, "cdcl"] };
  const first = run("edited", fields);
  expect([first.status, first.runs.length, first.stderr]).toEqual([
    1,
    2,
    expect.stringMatching(/changed meanwhile.*cnf/),
  ]);
  expect(
    journalLines(at("edited.results"))
      .map((line) => JSON.parse(line))
      .at(-1),
  ).toMatchObject({ status: "unsatisfiable", sha256: sha256(PIGEONS) });
  for (const name of instances) write(name, SMALL);
  const own = run("edited", fields).runs.filter(({ solver }) => solver === "cdcl");
  expect(own).toMatchObject(Array(2).fill({ status: "satisfiable", sha256: sha256(SMALL) }));
});

test("a rebuilt program is run again, and one that has gone is still reported", () => {
  const solvers = [
    { command: "./built" },
    { command: "sh", args: ["built.sh"] },
    { command: script("wrapper", "./built"), depends: ["built"] },
  ];
  const claimsAfter = (text: string) => {
    for (const name of ["built", "built.sh"]) script(name, text);
    return run("built", { instances: [write("p.cnf", PIGEONS)], solvers }).runs.map(({ claim }) => claim);
  };
  expect(claimsAfter("echo s UNKNOWN")).toEqual(["", "", ""]);
  expect(claimsAfter("echo s UNSATISFIABLE")).toEqual(Array(3).fill("unsatisfiable"));
  rmSync(at("built"));
  expect(walkbench(["report", "built.experiment.json"]).stdout).toContain("3 of 3 runs");
  expect(readRuns(at("built.results")).map(({ claim }) => claim)).toEqual(Array(3).fill("unsatisfiable"));
});

test("another version's runs are kept until --redo, and stay in the journal after it", () => {
  const fields = { instances: [write("s.cnf", SMALL)], solvers: ["walksat"], seeds: 2 };
  run("old", fields);
  const file = at(
    "old.results/.walkbench",
    readdirSync(at("old.results/.walkbench")).find((name) => name.endsWith("l")),
  );
  writeFileSync(file, readFileSync(file, "utf8").replaceAll(`"${version}"`, '"0.1.9"'));
  const kept = run("old", { ...fields, seeds: 3 });
  expect([kept.runs.map((one) => one.version), kept.stdout]).toEqual([
    ["0.1.9", "0.1.9", version],
    expect.stringContaining("Kept from Walkbench 0.1.9: 2 runs"),
  ]);
  expect(run("old", { ...fields, seeds: 3 }, "--redo").runs.map((one) => one.version)).toEqual(Array(3).fill(version));
  expect(journalLines(at("old.results"))).toHaveLength(5);
});

/** What 0.2.0 wrote for a scenario by its file and by its folder, a generator, a file that maximises and a program. */
function released(name: string) {
  cpSync("test/released/0.2.0/mixed", at(name), { recursive: true });
  const now = new Date();
  for (const file of readdirSync(at(name), { recursive: true })) utimesSync(at(name, String(file)), now, now);
  return () => walkbench(["experiment", `${name}/mixed.experiment.json`]).stdout;
}

test("the runs of 0.2.0 are whole, and from then on are held to their files", () => {
  const again = released("migrated");
  const before = readRuns(at("migrated/mixed.results"));
  const lines = journalLines(at("migrated/mixed.results"));
  expect(again()).toContain("10 of 10 runs (10 from before)");
  expect(readRuns(at("migrated/mixed.results"))).toMatchObject(before);
  expect(journalLines(at("migrated/mixed.results"))).toEqual(expect.arrayContaining(lines));
  write("migrated/scenario/dom.txt", "1 2 10 20\n");
  write("migrated/solver.sh", "echo s UNKNOWN\n");
  expect(again()).toContain("10 of 10 runs (4 from before)");
});

test("a run of 0.2.0 does not count if a file that it kept no hash of is newer", () => {
  const again = released("outdated");
  const later = new Date(Date.now() + 60_000);
  utimesSync(at(write("outdated/scenario/dom.txt", "1 2 10 20\n")), later, later);
  expect(again()).toMatch(/Not counted: 2 runs of Walkbench 0.2.0.*\(6 from before\)/s);
  expect(readRuns(at("outdated/mixed.results")).filter(({ status }) => status === "unsatisfiable")).toEqual([]);
});
