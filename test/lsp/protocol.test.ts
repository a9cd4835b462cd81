// What LSP 3.17 asks of a server, seen from an editor that can do little.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { CancellationTokenSource } from "vscode-languageserver/node";
import { LensWatch } from "../../server/src/lsp/lens-watch";
import { Client, EVERYWHERE } from "./client";
import { endlessProblem } from "./support";

let client: Client;
beforeAll(async () => void (client = await Client.start({}, { workspace: { applyEdit: true } })));
afterAll(() => client.close());

const actionsOf = (file) => file.ask("codeAction", { range: EVERYWHERE, context: { diagnostics: [] } });
const choose = (action) => client.request("workspace/executeCommand", action);

test("only initialize is answered first, once, and nothing after shutdown", async () => {
  const early = Client.connect();
  const initialize = () => early.request("initialize", { processId: null, rootUri: null, capabilities: {} });
  const file = await early.open("early.cnf", "p cnf 1 1\n1 0\n");
  await expect(file.hover()).rejects.toMatchObject({ code: -32002 });
  await initialize();
  expect(await file.hover()).toBeUndefined();
  await expect(initialize()).rejects.toMatchObject({ code: -32600 });
  await early.request("shutdown");
  await expect(file.hover()).rejects.toMatchObject({ code: -32600 });
  await early.connection.sendNotification("exit");
  expect(await once(early.process, "exit")).toEqual([0, null]);
  await early.close();
});

test("answers have no Markdown, snippets, trees of symbols or options that the editor lacks", async () => {
  expect(client.capabilities).toMatchObject({ renameProvider: true, codeActionProvider: true });
  const file = await client.open("plain.opb", "* Costs\nmin: +1 |flow_a ;\n* Rules\n+1 flow_a >= 1 ;\n");
  expect((await file.ask("hover")).contents).toEqual({
    kind: "plaintext",
    value: expect.stringMatching(/^Variable flow_a\n/),
  });
  const header = await file.ask("hover", { position: { line: 0, character: 1 } });
  expect(header.contents.value).toMatch(/^OPB\nVariables +1\n[^|*\\]*$/);
  expect(await file.ask("documentSymbol")).toContainEqual(
    expect.objectContaining({ name: "Objective", location: expect.objectContaining({ uri: file.uri }) }),
  );
  const ward = await client.open("plain.instance.json", '{ "problem": "rostering", | }');
  const { items } = await ward.ask("completion");
  expect(items.map(({ textEdit }) => textEdit.newText)).toContain('"nurses": []');
  expect(JSON.stringify(items)).not.toMatch(/\$\d|\$\{|markdown|"insertTextFormat":2/);
});

test("a quick fix is a command that has the editor apply its edit", async () => {
  const file = await client.open("fix.cnf", "p cnf 1 1\n1 2 0\n");
  const [fix] = await actionsOf(file);
  const applied = client.next("workspace/applyEdit");
  await choose(fix);
  await file.edit((await applied).edit.changes[file.uri]);
  expect(file.document.getText()).toBe("p cnf 2 1\n1 2 0\n");
});

test("Solve and Stop are code actions, and answer at once", async () => {
  const file = await client.open("actions.opb", endlessProblem());
  const titled = async (title) => (await actionsOf(file)).find((action) => action.title === title);
  expect(await choose(await titled("Solve"))).toBeNull();
  await expect.poll(() => file.withHints(), { timeout: 30_000 }).toContain("Best so far");
  const ended = client.nextMessage(/actions\.opb: Satisfiable/);
  await choose(await titled("Stop"));
  await ended;
});

test("cancelling a request stops its run, and keeps the best so far", async () => {
  const file = await client.open("cancelled.opb", endlessProblem(390));
  const source = new CancellationTokenSource();
  const solving = client.request(
    "workspace/executeCommand",
    { command: "walkbench.solve", arguments: [file.uri] },
    source.token,
  );
  await expect.poll(() => file.withHints(), { timeout: 30_000 }).toContain("Best so far");
  source.cancel();
  await expect(solving).rejects.toMatchObject({ code: -32800 });
  expect(await file.withHints()).toContain("«Satisfiable");
});

test("a message has a button where the command line names a flag", async () => {
  client.write("a.cnf", "p cnf 1 1\n1 0\n");
  const { uri } = await client.open(
    "a.experiment.json",
    '{ "instances": ["a.cnf"], "solvers": ["walksat"], "seeds": 1, "budget": { "maxFlips": 9 } }',
  );
  const { report } = await client.execute("runExperiment", uri);
  client.write("a.results/report.html", "mine");
  client.answer = "Replace";
  const [refusal] = await Promise.all([
    client.nextMessage(/was not written/),
    client.nextMessage(/done/),
    client.execute("runExperiment", uri),
  ]);
  client.answer = undefined;
  expect([refusal.includes("--"), readFileSync(report, "utf8").startsWith("<!doctype")]).toEqual([false, true]);
});

test("lenses are asked for only when they change, and until they are fetched", () => {
  vi.useFakeTimers();
  const ask = vi.fn();
  const watch = new LensWatch(ask);
  const [solve, stop] = ["Solve", "Stop"].map((title) => [{ title, command: title }]);
  watch.serve("a", solve);
  watch.want("a", solve);
  expect(ask).toHaveBeenCalledTimes(0);
  watch.want("a", stop);
  vi.advanceTimersByTime(1000);
  watch.serve("a", stop);
  vi.runAllTimers();
  vi.useRealTimers();
  expect(ask).toHaveBeenCalledTimes(2);
});
