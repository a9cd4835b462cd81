// The server's state, as the panel is told of it.
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { Store } from "../../client/src/panel/store";
import { movedLine } from "../../server/src/base/past-runs";
import { lineHashes, movesBetween } from "../../server/src/lsp/results/lines";
import { cnfWithCore, CORE_LINES, randomCnf } from "../support/recording";
import { Client, File } from "./client";
import { endlessProblem } from "./support";

const storage = mkdtempSync(path.join(tmpdir(), "walkbench-storage-"));
const start = () => Client.start({ extension: true, storage });
let client: Client;
beforeAll(async () => void (client = await start()));
afterEach(() => client.execute("stop"));
afterAll(async () => {
  await client.close();
  rmSync(storage, { recursive: true });
});

/** Waits until the panel's page of a file satisfies a condition, and gives it. */
async function pageOf(uri: string, isReady = (page) => page !== undefined, from = client) {
  const store = new Store(true);
  const ready = from.next("walkbench/panel", (news) => {
    if (news.uri === uri) store.receive(news.message);
    return store.page.title !== "" && isReady(store.page);
  });
  await from.connection.sendNotification("walkbench/watch", { uri });
  await ready;
  return store.page;
}

const act = (uri: string, action: object) => client.request("walkbench/act", { uri, action });
const hasCost = ({ runs }) => runs.at(-1)?.cost !== undefined;

async function openAt(uri: string, text: string, by = client) {
  const file = new File(by, uri, text, 0);
  await file.open();
  return file;
}

test("a run from disk reports its heaviest lines while it goes on, and its result at the end", async () => {
  const uri = client.write("core.cnf.gz", gzipSync(cnfWithCore()));
  const solving = client.execute("solve", uri, { solver: "movewgt" });
  const isHeavy = ({ runs: [run] }) => run?.flips > 20_000 && CORE_LINES.includes(run.recording?.heaviest[0]?.[1]);
  expect((await pageOf(uri, isHeavy)).runs).toMatchObject([
    { state: "running", recording: { structure: { nodes: 203 } } },
  ]);
  await client.execute("stop", uri);
  await solving;
  const { runs, present } = await pageOf(uri);
  expect(runs).toMatchObject([{ state: "stopped", violated: 1, sha256: present.sha256 }]);
});

test("a comparison gives every solver every seed, in turns, on the text that it started with", async () => {
  const file = await client.open("easy.cnf", randomCnf(20, 40));
  const { uri } = file;
  const begun = client.next("walkbench/status", (status) => status.uri === uri && status.activity);
  const compared = client.request("walkbench/compare", { uri, solvers: ["walksat", "cdcl"], seeds: 2, seconds: 60 });
  await begun;
  await file.replace("p cnf", "nonsense");
  await file.close();
  await compared;
  const { runs } = await pageOf(uri);
  expect(runs.map(({ request, status }) => `${request.solver} ${request.seed} ${status}`)).toEqual(
    ["walksat 1", "cdcl 1", "walksat 2", "cdcl 2"].map((name) => `${name} satisfiable`),
  );
  expect(new Set(runs.map(({ batch, sha256 }) => batch + sha256)).size).toBe(1);
});

test("Stop ends the whole comparison", async () => {
  const { uri } = await client.open("endless.cnf", `c endless\n${cnfWithCore()}`);
  const compared = client.request("walkbench/compare", { uri, solvers: ["walksat"], seeds: 50, seconds: 600 });
  await pageOf(uri, ({ runs }) => runs.length > 0);
  await client.execute("stop", uri);
  await compared;
  expect((await pageOf(uri)).runs).toHaveLength(1);
});

test("a file with errors is refused once, with a button", async () => {
  const { uri } = await client.open("bad.cnf", "p cnf 1 1\n1 x 0\n");
  const message = client.next("window/showMessageRequest");
  await client.request("walkbench/compare", { uri, solvers: ["walksat"], seeds: 5, seconds: 1 });
  expect(await message).toMatchObject({ message: /Fix the errors first/, actions: [{ title: "Show Problems" }] });
  expect((await pageOf(uri)).runs).toEqual([]);
});

test.each(["closing first", "opening first"])(
  "Save As takes along past runs and a run in progress, %s",
  async (order) => {
    const text = `* ${order}\n${endlessProblem()}`;
    const untitled = await openAt("untitled:Untitled-1", text);
    await client.execute("solve", untitled.uri, { solver: "wsat-pb", maxFlips: 100, maxTries: 1 });
    await untitled.replace(order, `${order}, edited`);
    const solving = client.execute("solve", untitled.uri, { solver: "wsat-pb" });
    await pageOf(untitled.uri, ({ runs }) => runs.length === 2 && hasCost({ runs }));
    if (order === "closing first") await untitled.close();
    const saved = await client.open(`${order}.opb`, "");
    await saved.replace("", untitled.document.getText());
    if (order === "opening first") await untitled.close();

    const next = await openAt(untitled.uri, "p cnf 1 1\n1 0\n");
    expect(await pageOf(next.uri)).toMatchObject({ runs: [], present: { sha256: "" } });
    expect(await next.withHints()).not.toContain("«");
    await next.close();
    expect(await saved.withHints()).toContain("Best so far");
    await client.execute("stop", saved.uri);
    await solving;
    expect((await pageOf(saved.uri)).runs.map(({ state }) => state).slice(-2)).toEqual(["done", "stopped"]);
    expect(await saved.withHints()).toContain("«Satisfiable");
    await client.execute("clearSolution", saved.uri);
    await saved.close();
  },
);

test("a renamed folder's files keep the runs of their earlier texts, and a deleted file's name keeps none", async () => {
  mkdirSync(path.join(client.folder, "old"));
  const file = await client.open("old/a.cnf", "p cnf 2 1\n-2 0\n");
  await client.execute("solve", file.uri);
  await file.replace("-2", "-1");
  const [from, to] = ["old", "new"].map((name) => path.join(client.folder, name));
  renameSync(from, to);
  const [oldUri, newUri] = [from, to].map((folder) => pathToFileURL(folder).href);
  await file.close();
  await client.connection.sendNotification("workspace/didRenameFiles", { files: [{ oldUri, newUri }] });
  expect((await pageOf(`${newUri}/a.cnf`)).runs).toHaveLength(1);
  expect((await pageOf(file.uri)).runs).toEqual([]);
  await client.connection.sendNotification("workspace/didDeleteFiles", { files: [{ uri: newUri }] });
  expect((await pageOf(`${newUri}/a.cnf`)).runs).toEqual([]);
});

test("the problems of a file on disk go when it is deleted", async () => {
  const uri = client.write("doomed.cnf", "p cnf 1 1\n1 ? 0\n");
  await client.execute("check", uri);
  const cleared = client.next("textDocument/publishDiagnostics", (params) => params.uri === uri);
  rmSync(fileURLToPath(uri));
  expect((await cleared).diagnostics).toEqual([]);
});

test("a run that was cut short is repeated by its work, and its deletion can be undone", async () => {
  const { uri } = await client.open("timed.opb", endlessProblem(300));
  const solving = client.execute("solve", uri);
  await pageOf(uri, hasCost);
  await client.execute("stop", uri);
  await solving;
  const [first] = (await pageOf(uri)).runs;
  await act(uri, { type: "rerun", run: first.id });
  const { cost, flips, work, request } = first;
  expect((await pageOf(uri)).runs[1]).toMatchObject({ cost, flips, work, request, repeats: first.id });

  await act(uri, { type: "delete", runs: [first.id] });
  expect(await pageOf(uri)).toMatchObject({ runs: [{ repeats: first.id }], present: { deleted: 1 } });
  await act(uri, { type: "undelete" });
  await act(uri, { type: "inline", run: first.id });
  expect(await pageOf(uri)).toMatchObject({ runs: [first, {}], present: { deleted: 0, solution: { run: first.id } } });
});

test.each([3, 9])(
  "a roster that needs %i on every night shows the closest plan, which is saved and loaded",
  async (min) => {
    const text = readFileSync("examples/ward.instance.json", "utf8").replace('"min": 1, "max": 1', `"min": ${min}`);
    const { uri } = await client.open(`ward${min}.instance.json`, text);
    expect(await client.execute("solve", uri)).toMatchObject({ status: "unsatisfiable" });
    const { solution } = (await pageOf(uri)).present;
    expect([solution.violated > 0, solution.figures[0].id, solution.breaches.length > 0]).toEqual([
      true,
      "roster",
      true,
    ]);
    await client.execute("saveSolution", uri);
    const loaded = await client.execute("loadSolution", uri);
    expect([loaded.status, loaded.fault, loaded.violated]).toEqual(["unsatisfiable", undefined, solution.violated]);
  },
);

test("a sweep asks about each K", async () => {
  const { uri } = await client.open("marbles.instance.json", readFileSync("examples/marbles.instance.json", "utf8"));
  await client.execute("solve", uri, { solver: "cdcl", model: "modular-sat" });
  const [{ id, details }] = (await pageOf(uri)).runs;
  await act(uri, { type: "sweep", run: id });
  const asked = (await pageOf(uri)).runs.slice(1).map((run) => run.details.byK.steps[0].k);
  expect(asked).toEqual(Array.from({ length: details.byK.maxTasksBound }, (_, i) => i + 1));
});

test("a CELAR scenario is read from its own folder, and its result is stale when a sibling changes", async () => {
  cpSync("test/lsp/celar", path.join(client.folder, "celar"), { recursive: true });
  const file = await client.open("celar/ctr.txt", readFileSync("test/lsp/celar/ctr.txt", "utf8"));
  expect(await client.execute("solve", file.uri)).toMatchObject({ status: "unsatisfiable" });
  expect(await client.execute("explainConflict", file.uri)).toMatchObject({ status: "unsatisfiable" });
  const domains = readFileSync("test/lsp/celar/dom.txt", "utf8");
  client.write("celar/dom.txt", domains.replace(/\d+\s*$/, "9000\n"));
  expect(await file.withHints()).toContain("Stale solution");
});

test("the runs that 0.2.0 stored come back whole, and only for their own text", async () => {
  const text = readFileSync("test/released/0.2.0/ward.instance.json", "utf8");
  const result = JSON.parse(readFileSync("test/released/0.2.0/ward.instance.json.result.json", "utf8"));
  const { status, seconds, flips, cost, curve, input } = result;
  const record = {
    started: 1,
    request: { solver: "auto", seed: 1 },
    state: "done",
    status,
    seconds,
    flips,
    cost,
    curve,
  };
  const uri = client.write("stored.instance.json", text);
  for (const [owner, id, sha256] of [
    [uri, "kept", input.sha256],
    [uri, "earlier", "a".repeat(64)],
    ["untitled:Untitled-1", "example", "b".repeat(64)],
  ]) {
    const folder = path.join(storage, createHash("sha256").update(owner).digest("hex").slice(0, 24));
    mkdirSync(folder, { recursive: true });
    writeFileSync(path.join(folder, `${id}.result.json`), JSON.stringify(result));
    writeFileSync(
      path.join(folder, `${id}.run.json`),
      JSON.stringify({ format: 1, record: { ...record, id, sha256, violated: 0 } }),
    );
    writeFileSync(path.join(folder, "damaged.run.json"), '{"format":1,"rec');
  }
  for (const sitting of [await start(), await start()]) {
    await openAt(uri, text, sitting);
    const { runs, present } = await pageOf(uri, (page) => page.present.solution, sitting);
    expect(runs.toSorted((a, b) => a.id.localeCompare(b.id))).toMatchObject([
      { id: "earlier" },
      { ...record, id: "kept" },
    ]);
    expect([present.solution.run, present.solution.cost, present.solution.figures[1].id]).toEqual([
      "kept",
      cost,
      "roster",
    ]);
    expect((await pageOf("untitled:Untitled-1", undefined, sitting)).runs).toEqual([]);
    await sitting.close();
  }
});

test("every line that is still there is followed to where it is", () => {
  const edits = fc.array(fc.tuple(fc.nat(40), fc.nat(3), fc.nat(3)), { maxLength: 6 });
  const hashes = (lines: string[], ending: string) => lineHashes(Buffer.from(lines.join(ending)));
  const property = fc.property(edits, (changes) => {
    const old = Array.from({ length: 40 }, (_, i) => `${i} -${i + 1} 0`);
    const now = [...old];
    for (const [at, removed, added] of changes) now.splice(at, removed, ...Array(added).fill("c new"));
    const moves = movesBetween(hashes(old, "\n"), hashes(now, " \r\n"));
    expect(old.map((_, i) => movedLine(moves, i + 1) ?? 0)).toEqual(old.map((line) => now.indexOf(line) + 1));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
