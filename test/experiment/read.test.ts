import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { knownCost } from "../../server/src/experiment/best-known";
import { labelOf } from "../../server/src/experiment/grid";
import { readExperiment, runCount } from "../../server/src/experiment/read";
import { workspace } from "../support/cli";
import { SMALL } from "../support/experiments";

const { folder, write } = workspace();
mkdirSync(path.join(folder, "set [1]"));
for (const name of ["a10.cnf", "a9.cnf", "a9.cnf.result.json", "set [1]/b.cnf"]) write(name, SMALL);

const BASE = { instances: ["a9.cnf"], solvers: ["walksat"], budget: { maxFlips: 10 } };
const read = (fields: object, full = false) =>
  readExperiment(Buffer.from(JSON.stringify({ ...BASE, ...fields })), { name: "x", file: `${folder}/x.json`, full });
const trialsOf = async (fields: object) => (await read(fields)).experiment.parts[0].trials;

test.each([
  [
    ["a*", "a9.cnf"],
    ["a9.cnf", "a10.cnf", "a9.cnf"],
  ],
  [[{ files: ["a*.cnf", "a9.cnf"] }], ["a9.cnf", "a10.cnf"]],
  [["set [1]/b.cnf"], ["set [1]/b.cnf"]],
  [["set [1]"], ["set [1]/b.cnf"]],
  [["**\\b.cnf"], ["set [1]/b.cnf"]],
])("the instances %j are %j", async (instances, names) => {
  expect((await trialsOf({ instances })).map(({ source }) => source.name)).toEqual(names);
});

test("of a folder or a glob, only the problems count", async () => {
  mkdirSync(path.join(folder, "mixed/scenario"), { recursive: true });
  const problems = {
    "broken.cnf": "p cnf 1 1\nx",
    "graph.txt": "p edge 2 1\ne 1 2\n",
    "no-extension": SMALL,
    "scenario/ctr.txt": "1 2 C > 3\n",
    "ward.json": '{ "problem": "rostering" }',
  };
  const others = {
    "README.txt": "Some problems.\n",
    "answer.json": '{ "format": 1, "status": "unknown" }',
    "answer.txt": "s SATISFIABLE\nv 1 2 0\n",
    "chart.svg": "<svg/>",
    "photo.jpg": "\0\0\0",
    proof: "1 2 0\n0\n",
    "table.csv": "1,2\n",
  };
  for (const [name, text] of Object.entries({ ...problems, ...others, "scenario/var.txt": "1 1\n" }))
    write(`mixed/${name}`, text);
  const names = (files: object) => Object.keys(files).map((name) => `mixed/${name.replace("/ctr.txt", "")}`);
  for (const pattern of ["mixed", "mixed/*", "mixed/**"]) {
    const [{ trials, skipped }] = (await read({ instances: [pattern] })).experiment.parts;
    expect([trials.map(({ source }) => source.name), skipped.toSorted()]).toEqual([names(problems), names(others)]);
  }
  write("mixed/bare.sat", "1 2 0\n");
  expect(await trialsOf({ instances: ["mixed/*.sat"] })).toHaveLength(1);
  expect((await read({ instances: ["mixed/*.svg"] })).diagnostics.shown[0].message).toContain("no problem file");
});

async function knownFor(table: string, instances = ["a9.cnf"]) {
  const { experiment, diagnostics } = await read({ instances, bestKnown: write("best.csv", table) });
  const known = experiment?.parts[0].bestKnown.get(instances[0]);
  return known ? knownCost(known, -1) : diagnostics.shown[0].message;
}

test.each([
  ["instance,best\na9.cnf,12\n", -12n],
  ["Results of 2024\n\nName;LB;Best known\r\na9;3;1 234*\r\n", -1234n],
  ["file\tvalue\nelsewhere/a9.cnf.gz\t12.0\n", -12n],
  ['a9,"1,234"\n', -1234n],
  ["instance,cost\na9.cnf,-7\na9.cnf,-12\na9.cnf,\n", -12n],
  ["instance,best\na9.cnf,123456789012345678901\n", -123456789012345678901n],
  ["instance,best\na9.cnf,UNSAT\n", undefined],
  ["instance,best\na9.cnf,1.234\n", expect.stringMatching(/best.csv:2: cell B2: .*thousands or decimals/)],
  ["instance,best\na9.cnf,1.23E+11\n", expect.stringContaining("written out in full")],
  ["instance,best\na9.cnf,2.5\n", expect.stringContaining("whole number")],
  ["instance,best\nx/a9.cnf,1\ny/a9.cnf,2\n", expect.stringContaining("write its path")],
  ["instance,best\nother.cnf,1\n", expect.stringContaining("no row for 1 instance")],
  ["a,b,c\n", expect.stringContaining('a column "instance"')],
])("for a file that maximises, the table %j gives %s", async (table, expected) => {
  expect(await knownFor(table)).toEqual(expected);
});

test("a scenario goes by its folder or its file, and takes no other's value", async () => {
  for (const instance of ["mixed/scenario", "mixed/scenario/ctr.txt"]) {
    for (const row of ["scenario", "scenario/ctr.txt"]) expect(await knownFor(`${row},3\n`, [instance])).toBe(-3n);
    expect(await knownFor("other/ctr.txt,3\n", [instance])).toContain("no row");
  }
});

test("a row that could mean either of two instances is refused", async () => {
  write("b.cnf", SMALL);
  expect(await knownFor("b,1\n", ["b.cnf", "set [1]"])).toContain("may mean b.cnf or set [1]/b.cnf");
  expect(await knownFor("b.cnf,1\nset [1]/b.cnf,2\n", ["b.cnf", "set [1]"])).toBe(-1n);
});

test("grids multiply, namesakes are told apart, and a repeat counts once", async () => {
  const solvers = [
    { solver: ["novelty", "rnovelty"], set: { noise: { from: 0.1, to: 0.3, step: 0.1 } } },
    { solver: "walksat", set: { noise: 0.2 } },
    "walksat",
    "walksat",
  ];
  expect((await trialsOf({ solvers })).map(({ method }) => labelOf(method))).toEqual([
    ...["novelty", "rnovelty"].flatMap((id) => [0.1, 0.2, 0.3].map((noise) => `${id} noise=${noise}`)),
    "walksat noise=0.2",
    "walksat",
  ]);
});

test("parts inherit from the top, budgets merge inwards, and the full size overrides", async () => {
  const instances = [{ generate: "allocation", set: { tasks: [5, 6] }, budget: { maxTries: 2 } }];
  const fields = {
    seeds: 2,
    models: ["sat4", "sat5"],
    full: { seeds: 5, count: 3 },
    parts: [{ name: "A", instances, solvers: [{ solver: "walksat", budget: { maxFlips: 7 } }] }],
  };
  const [{ experiment: quick }, { experiment: full }] = [await read(fields), await read(fields, true)];
  expect([runCount(quick), runCount(full)]).toEqual([8, 60]);
  expect(quick.parts[0].trials[0].budget).toEqual({ maxFlips: 7, maxTries: 2 });
});

test.each([
  [{ seed: 3 }, "unknown-field", '"seed"'],
  [{ instances: ["c*.cnf"] }, "no-files", '"c*.cnf"'],
  [{ instances: [{ generate: "alocation" }] }, "unknown-problem", '"alocation"'],
  [{ instances: [{ generate: "allocation", set: { task: 1 } }] }, "unknown-parameter", '"task"'],
  [{ solvers: [{ solver: "walksat", set: { noise: 2 } }] }, "bad-value", "2"],
  [{ solvers: [{ solver: "walksat", set: { noise: { from: 0, to: 1, step: 1e-9 } } }] }, "too-many-runs", "{"],
  [{ solvers: [{ command: "x", set: { depth: 1 } }] }, "unknown-parameter", '"depth"'],
  [{ solvers: [{ name: "x" }] }, "bad-value", "{"],
  [{ models: ["cop7"] }, "unknown-model", '"cop7"'],
  [{ budget: { maxTries: 3 } }, "missing-field", "{"],
  [{ instances: ["a*.cnf"], seeds: 300_000 }, "too-many-runs", "{"],
  [{ plots: [{ sweep: "noise", y: "flips" }] }, "unknown-parameter", '"noise"'],
  [{ compare: [["walksat", "tabu"]] }, "unknown-solver", '"tabu"'],
  [{ bestKnown: "absent.csv" }, "bad-table", '"absent.csv"'],
  [{ instances: [{ generate: "csp" }], solvers: [{ command: "x" }], budget: { seconds: 1 } }, "bad-value", '"csp"'],
  [{ full: { solvers: ["novelti"] } }, "unknown-solver", '"novelti"'],
  [{ solvers: ["tabuu"], parts: [{ name: "A" }, { name: "B" }] }, "unknown-solver", '"tabuu"'],
])("%j is the one error %s", async (fields, code, text) => {
  const { bytes, diagnostics, experiment } = await read(fields);
  const found = diagnostics.shown.map((one) => [one.code, Buffer.from(bytes).toString("utf8", one.start, one.end)]);
  expect(found).toEqual([[code, expect.stringContaining(text)]]);
  expect([experiment, diagnostics.counts.error]).toEqual([undefined, 1]);
});

test("files with a source may be missing", async () => {
  const { experiment } = await read({ instances: ["a9.cnf", { files: "aim/*", source: "SATLIB" }] });
  expect([runCount(experiment), experiment.parts[0].missing]).toEqual([1, [expect.stringContaining("SATLIB")]]);
});

test.each(readdirSync("examples/papers").filter((name) => name.endsWith(".experiment.json")))(
  "%s has runs even without outside files, and more at full size",
  async (name) => {
    const bytes = readFileSync(`examples/papers/${name}`);
    const file = path.join(folder, "a/b/c", name);
    const [quick, full] = await Promise.all([false, true].map((full) => readExperiment(bytes, { name, file, full })));
    expect(quick.diagnostics.shown.filter(({ severity }) => severity === "error")).toEqual([]);
    expect(runCount(quick.experiment)).toBeGreaterThan(0);
    expect(runCount(full.experiment)).toBeGreaterThan(runCount(quick.experiment));
  },
);
