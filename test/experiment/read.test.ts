import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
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
  [{ instances: ["b*.cnf"] }, "no-files", '"b*.cnf"'],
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
