// Changing, locking, repairing, exporting and importing a plan through the language server.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { Client, File } from "./client";
import { useServer } from "./support";

const server = useServer({ extension: true });
const CASES = path.resolve("test/instance/cases");
const textOf = (name: string) => readFileSync(path.join(CASES, `${name}.instance.json`), "utf8");

async function february(name: string) {
  const file = await server.client.open(name, textOf("february"));
  await server.client.execute("loadSolution", file.uri, path.join(CASES, "february.csv"));
  const decision = async (name: string) =>
    (await server.client.request("walkbench/decisions", { uri: file.uri, names: [name] }))[0];
  return { file, decision };
}

test("a changed cell shows what it breaks, and the repair keeps it", async () => {
  const { client } = server;
  const { file, decision } = await february("changed.instance.json");
  expect(await client.execute("changePlan", file.uri, { set: ["Bo/2027-02-16=off"] })).toMatchObject({ violated: 2 });
  const messages = (await file.diagnostics((list) => list.length > 0)).map(({ message }) => message);
  expect(messages.join()).toContain("Night on 2027-02-16 has 0 nurses");
  const repaired = await client.execute("repairPlan", file.uri);
  expect(repaired.text).toMatch(/^\d+ changes?, proved fewest/);
  expect(await decision("Bo/2027-02-16")).toMatchObject({
    value: "off",
    locked: true,
    values: ["off", "Early", "Late", "Night"],
  });
});

test("the plan of an earlier text is repaired, with its past frozen, and exported", async () => {
  const { client } = server;
  const { file } = await february("ill.instance.json");
  await file.replace(textOf("february"), textOf("february-ill"));
  await client.execute("changePlan", file.uri, { freezeUntil: "2027-02-14" });
  expect((await client.execute("repairPlan", file.uri)).measures.changes).toBe(8);
  const [saved] = await client.execute("exportPlan", file.uri, "mended.csv");
  expect(readFileSync(saved, "utf8")).toContain("Bo,Early,Early,Early,,,,Early,Early,Early,Late,,,Late,Late,,,,");
});

test("a repair that cannot keep the locks leaves the plan as it is", async () => {
  const { client } = server;
  const { file, decision } = await february("stuck.instance.json");
  await client.execute("changePlan", file.uri, { set: ["Amara/2027-02-08=Early"] });
  const told = client.nextMessage(/no plan that keeps the 1 decision.*: Amara is unavailable for Early/);
  await client.execute("repairPlan", file.uri);
  await told;
  expect(await decision("Amara/2027-02-08")).toMatchObject({ value: "Early", locked: true });
});

test("changes by hand and locks outlast the server, also if the file changes in between", async () => {
  const storage = mkdtempSync(path.join(tmpdir(), "walkbench-storage-"));
  onTestFinished(() => rmSync(storage, { recursive: true }));
  const uri = pathToFileURL(path.join(storage, "ward.instance.json")).href;
  async function sitting(name: string, work: (client: Client, file: File) => Promise<unknown>) {
    const client = await Client.start({ extension: true, storage });
    const file = new File(client, uri, textOf(name), 0);
    await file.open();
    await work(client, file).finally(() => client.close());
  }
  const changed = async (client: Client) =>
    (await client.request("walkbench/decisions", { uri, names: ["Kim/2027-02-24"] }))[0];

  await sitting("february", async (client) => {
    await client.execute("loadSolution", uri, path.join(CASES, "february.csv"));
    await client.execute("changePlan", uri, { set: ["Kim/2027-02-24=Night"], freezeUntil: "2027-02-14" });
  });
  await sitting("february", async (client, file) => {
    await file.diagnostics((list) => list.some(({ message }) => message.includes("Kim")));
    expect(await changed(client)).toMatchObject({ value: "Night", locked: true });
  });
  await sitting("february-ill", async (client) => {
    const { replanning } = await client.execute("repairPlan", uri, { target: 100 });
    expect(replanning.locked).toBe(12 * 14 + 1);
    expect(await changed(client)).toMatchObject({ value: "Night", locked: true });
  });
});

test("a template is written, and imported", async () => {
  const { client } = server;
  const { uri } = await client.open("beside.cnf", "p cnf 1 0\n");
  const [workbook, instance] = ["ward.xlsx", "made.instance.json"].map((name) => new URL(name, uri).href);
  await client.execute("importTables", workbook, { kind: "rostering", tables: [] });
  await client.execute("importTables", instance, { kind: "rostering", tables: [workbook] });
  expect(JSON.parse(readFileSync(fileURLToPath(instance), "utf8")).nurses).toHaveLength(5);
});
