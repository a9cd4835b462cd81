import { expect, test } from "vitest";
import { useServer } from "./support";

const server = useServer();

const TEXT = `{
  "problem": "allocation",
  "resources": ["Zoë", "B", "<img onerror=x>"],
  "tasks": [
    { "name": "T1", "value": 300, "requirements": [["Zoë", "B"], ["B"]] },
    { "name": "T2", "requirements": [["Zoë"], ["<img onerror=x>"]] }
  ]
}`;

let files = 0;
/** Opens the text with one part of it replaced. Without a second argument, only the cursor is put in. */
const open = (marked: string, old = marked.replace("|", ""), name = `${++files}.instance.json`) =>
  server.client.open(name, TEXT.replace(old, marked));
const plain = (markdown: string) => markdown.replace(/\\/g, "");

test("a misspelt name is marked, and its quick fix mends it", async () => {
  const file = await open('[["Zoe"]', '[["Zoë"]');
  const [diagnostic] = await file.diagnostics();
  expect(diagnostic).toMatchObject({ code: "unknown-name", text: '"Zoe"' });
  const [fix] = await file.ask("codeAction", { range: diagnostic.range, context: { diagnostics: [] } });
  await file.edit(fix.edit.changes[file.uri]);
  expect([file.document.getText(), await file.diagnostics()]).toEqual([TEXT, []]);
});

test("a .json file is served only when its own problem field is ours", async () => {
  expect(await (await open('"|allocation"', undefined, "plan.json")).hover()).toContain("Allocation");
  expect(
    await (await server.client.open("other.json", `{ "a": ${TEXT.replace("allocation", "|allocation")} }`)).hover(),
  ).toBeUndefined();
});

test("hovers give the models, a task, a resource and a field's documentation", async () => {
  const hover = async (marked: string) => plain(await (await open(marked)).hover());
  expect(await hover('"|problem"')).toMatch(
    /at most 1 task can be filled[^]*K_c[^]*γ[^]*\| modular-pb \| OPB \| 7 \| 7 \|/,
  );
  expect(await hover('"T|1"')).toMatch(/Task T1[^]*competes with 1 task: T2[^]*Share of modular-sat/);
  expect(await hover('[["Z|oë"]')).toMatch(/Resource Zoë[^]*2 requirements of T1, T2[^]*1.50 times over/);
  expect(await hover('"val|ue"')).toContain("What filling the task is worth");
  expect(await (await open('"<i|mg')).hover()).toContain("\\<img onerror\\=x\\>");
});

test("definition, references and rename follow a name", async () => {
  const file = await open('[["Z|oë"]');
  const lines = (places) => places.map(({ range }) => range.start.line);
  expect(lines(await file.ask("definition"))).toEqual([2]);
  expect(lines(await file.ask("references", { context: { includeDeclaration: false } }))).toEqual([4, 5]);
  await expect(file.ask("rename", { newName: "B" })).rejects.toThrow("exists already");
  await file.edit((await file.ask("rename", { newName: 'Z "1"' })).changes[file.uri]);
  expect(file.document.getText()).toBe(TEXT.replaceAll("Zoë", 'Z \\"1\\"'));
});

test("completion offers kinds, fields and names, in broken text too", async () => {
  const labels = async (file) => (await (await file).ask("completion")).items.map(({ label }) => label);
  expect(await labels(server.client.open("new.instance.json", '{ "problem": | }'))).toContain('"allocation"');
  expect(await labels(open('"T2", "|", ', '"T2", '))).toEqual(["value", "skills", "start", "end"]);
  for (const marked of ['["B", "|"]]', '["B" "|"]]', '["B", |]]']) {
    expect(await labels(open(marked, '["B"]]'))).toEqual(["Zoë", "B", "<img onerror=x>"]);
  }
});

test("a solution shows each resource, and who holds what an unfilled task lacks", async () => {
  const file = await open("");
  await server.client.execute("solve", file.uri);
  await expect.poll(() => file.withHints(), { timeout: 30_000 }).toContain('[["Zoë", "B"]«→ Zoë», ["B"]«→ B»]');
  expect(await file.withHints()).toContain('"T2"«unfilled: requirement 1 lacks Zoë (T1)»');
});

test("each model is offered with the solvers that run on it", async () => {
  const { models, solvers } = await server.client.request("walkbench/choices", { uri: (await open("")).uri });
  const on = (id: string) => models.find((model) => model.id === id).solvers;
  expect(models).toHaveLength(14);
  expect(solvers.map(({ id }) => id)).toContain("matching");
  expect(["nb-wsat", "walksat", "matching"].map((id) => [on("csp1").includes(id), on("cop1").includes(id)])).toEqual([
    [true, false],
    [true, true],
    [false, false],
  ]);
});
