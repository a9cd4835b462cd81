import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { journalLines, PIGEONS, readRuns, SMALL } from "../support/experiments";
import { useServer } from "./support";

const server = useServer();

const TEXT = `{
  "instances": ["small.cnf"],
  "solvers": ["walksat", { "solver": "tabu", "set": {} }],
  "seeds": 3,
  "budget": { "maxFlips": 100 }
}`;

let files = 0;
function open(old = "", marked = "") {
  server.client.write("small.cnf", SMALL);
  return server.client.open(`${++files}.experiment.json`, TEXT.replace(old, marked));
}
const offered = async (old: string, marked: string) =>
  (await (await open(old, marked)).ask("completion")).items.map(({ label }) => label.replaceAll('"', ""));

test("a misspelt solver is marked, and its quick fix mends it", async () => {
  const file = await open("walksat", "walkast");
  const [diagnostic] = await file.diagnostics();
  expect(diagnostic).toMatchObject({ code: "unknown-solver", text: '"walkast"' });
  const [fix] = await file.ask("codeAction", { range: diagnostic.range, context: { diagnostics: [] } });
  await file.edit(fix.edit.changes[file.uri]);
  expect([file.document.getText(), await file.diagnostics()]).toEqual([TEXT, []]);
});

test("fields, solvers, kinds and each one's own parameters are completed and explained", async () => {
  expect(await offered('"seeds": 3', '"|"')).toEqual(expect.arrayContaining(["seeds", "models", "parts"]));
  expect(await offered('"walksat"', '"|"')).toContain("novelty");
  expect(await offered('"small.cnf"', '{ "generate": "|" }')).toContain("allocation");
  expect(await offered('"small.cnf"', '{ "generate": "allocation", "set": { | } }')).toContain("density");
  const parameters = await offered("{}", "{ | }");
  expect([parameters.includes("tabu"), parameters.includes("noise")]).toEqual([true, false]);
  expect(await (await open("maxFlips", "max|Flips")).hover()).toContain("Flips for each try");
});

test("paths are completed with folders and problems, one step at a time", async () => {
  const { client } = server;
  mkdirSync(path.join(client.folder, "sets"));
  for (const name of ["sets/é one.cnf", "sets/chart.svg", "sets/best.csv"])
    client.write(name, name.endsWith("cnf") ? SMALL : "");
  expect(await offered('"small.cnf"', '"s|"')).toEqual(["sets/", "small.cnf"]);
  expect(await offered('"small.cnf"', '{ "files": ["é", "sets/|"] }')).toEqual(["é one.cnf"]);
  expect(await offered('"seeds": 3', '"bestKnown": "sets/|"')).toEqual(["best.csv"]);
  expect(await offered('"small.cnf"', '"absent/|"')).toEqual([]);
  const file = await open('"small.cnf"', '"sets/é|x.cnf"');
  await file.edit([(await file.ask("completion")).items[0].textEdit]);
  expect(file.document.getText()).toContain('["sets/é one.cnf"]');
});

test("the lens runs the experiment, and the report is there for the panel", async () => {
  const { client } = server;
  const file = await open();
  expect(await file.lenses()).toEqual(["Run experiment (6 runs)"]);
  const { saved, report } = await client.execute("runExperiment", file.uri);
  expect([saved, existsSync(report)]).toEqual([6, true]);
  const { sections } = await client.request("walkbench/report", { uri: file.uri });
  expect(sections[0].figures.find(({ id }) => id === "solvers").rows).toHaveLength(2);
});

test("an earlier version's runs are done again only if the user says so", async () => {
  const { client } = server;
  const file = await open();
  const results = path.dirname((await client.execute("runExperiment", file.uri)).report);
  const journal = path.join(results, ".walkbench");
  const saved = path.join(
    journal,
    readdirSync(journal).find((name) => name.endsWith(".jsonl")),
  );
  writeFileSync(saved, readFileSync(saved, "utf8").replace(/"version":"[^"]*"/g, '"version":"0.1.9"'));
  await client.execute("runExperiment", file.uri);
  expect(journalLines(results)).toHaveLength(6);
  client.answer = "Run them again";
  await client.execute("runExperiment", file.uri);
  await expect
    .poll(() => readRuns(results).filter(({ version }) => version === "0.1.9"), { timeout: 60_000 })
    .toEqual([]);
  client.answer = undefined;
});

test("a running experiment shows its progress, and stops", async () => {
  const { client } = server;
  client.write("pigeons.cnf", PIGEONS);
  const text = TEXT.replace("small", "pigeons").replace('"maxFlips": 100', '"seconds": 1000');
  const file = await client.open("long.experiment.json", text);
  const progress = client.nextProgress(/0 of 6 runs/);
  const ended = client.execute("runExperiment", file.uri);
  await progress;
  expect(await file.lenses()).toEqual(["Stop"]);
  await client.execute("stop", file.uri);
  expect(await ended).toMatchObject({ saved: 0, total: 6 });
});

test("other programs are not run in a workspace that is not trusted", async () => {
  const file = await open('"walksat"', '{ "command": "true" }');
  const message = server.client.nextMessage(/trusted workspace/);
  expect(await server.client.execute("runExperiment", file.uri, { restricted: true })).toBeNull();
  await message;
});
