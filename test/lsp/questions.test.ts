import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { useServer } from "./support";

const server = useServer();
const CHAIN = "c 1 rain\nc 2 wet\nc 3 slip\np cnf 4 3\n-1 2 0\n-2 |3 0\n3 4 0\n";

async function choose(file, title: string) {
  const position = file.document.positionAt(CHAIN.indexOf("|"));
  const actions = await file.ask("codeAction", {
    range: { start: position, end: position },
    context: { diagnostics: [] },
  });
  const { command, arguments: args } = actions.find((action) => action.title === title).command;
  return server.client.request("workspace/executeCommand", { command, arguments: args.slice(0, -1) });
}

test("a pin shows what it forces and why, holds in a run, and outlasts an edit", async () => {
  const { client } = server;
  const file = await client.open("chain.cnf", CHAIN);
  await client.execute("pin", file.uri, "rain");
  expect(await file.withHints()).toMatch(/Pinned: rain\. Forced: 3 values.*\n-2«≡F» 3«≡T» 0\n3«≡T» 4 0/s);
  const marks = file.diagnostics((list) => list.some(({ message }) => message.includes("Step")));
  expect((await choose(file, "Why true?")).conflict.constraints.map(({ line }) => line)).toEqual([5, 6]);
  await marks;

  expect(await choose(file, "Pin false")).toMatchObject({ status: "unsatisfiable" });
  expect(await file.lenses()).toEqual(expect.arrayContaining(["Explain conflict", "Clear 2 pins"]));
  expect(await file.lenses()).not.toContain("Suggest relaxations");
  expect((await client.execute("solve", file.uri)).text).toMatch(/^Unsatisfiable with 2 pins/);
  await client.execute("unpin", file.uri, "rain");
  expect(await file.withHints()).not.toContain("Unsatisfiable");
  await file.replace("3 4 0", "4 3 0");
  await client.execute("solve", file.uri);
  expect(await file.withHints()).toContain("4«=T» 3«≡F» 0");
});

test.each([
  ["a.cnf", "p cnf 2 1\n1 2 0\n", "-1", "p cnf 2 2\n1 2 0\nc Pinned\n-1 0\n"],
  ["a.wcnf", "p wcnf 2 1 9\n3 1 2 0\n", "2", "p wcnf 2 2 9\n3 1 2 0\nc Pinned\n9 2 0\n"],
  [
    "a.opb",
    "* #variable= 1 #constraint= 1\n+1 tea >= 0 ;\n",
    "tea",
    "* #variable= 1 #constraint= 2\n+1 tea >= 0 ;\n* Pinned\n+1 tea = 1 ;\n",
  ],
  [
    "a.lp",
    "Min\n n\nSubject To\n r: n <= 5\nGeneral\n n\nEnd\n",
    "n=3",
    "Min\n n\nSubject To\n \\ Pinned\n n = 3\n r: n <= 5\nGeneral\n n\nEnd\n",
  ],
])("pins are written into %s", async (name, text, pin, written) => {
  const { client } = server;
  const file = await client.open(name, text);
  await client.execute("pin", file.uri, pin);
  const [{ edit }] = await Promise.all([client.next("workspace/applyEdit"), client.execute("writePins", file.uri)]);
  await file.edit(edit.changes[file.uri]);
  expect(await file.withHints()).toBe(written);
});

test("next solutions come cheapest first with their changes marked, until there is no other", async () => {
  const { client } = server;
  const file = await client.open("next.opb", "min: +1 x1 +2 x2 ;\n+1 x1 +1 x2 >= 1 ;\n");
  await client.execute("solve", file.uri);
  expect(await client.execute("showForced", file.uri, { amongOptimal: true })).toMatchObject({
    always: [[1, 1]],
    never: [[2, 1]],
  });
  expect(await client.execute("nextSolution", file.uri)).toBe("Solution 2, cost 2, 2 values changed");
  expect(await file.withHints()).toContain("x1«→0» +1 x2«→1»");
  expect(await client.execute("nextSolution", file.uri)).toMatch(/^Solution 3, cost 3/);
  expect(await client.execute("nextSolution", file.uri)).toBe("There is no other: 3 solutions in all.");
  await client.execute("pin", file.uri, "-x1");
  await client.execute("nextSolution", file.uri);
  expect(await client.execute("nextSolution", file.uri)).toBe("This is the only solution with these pins.");
});

test("an instance is asked in its own words, and an unknown name gets a message", async () => {
  const { client } = server;
  const file = await client.open("ward.instance.json", readFileSync("examples/ward.instance.json", "utf8"));
  const message = client.nextMessage(/Amra/);
  expect(await client.execute("pin", file.uri, "Amra/Mon=Late")).toBeNull();
  await message;
  await client.execute("pin", file.uri, "Amara/Mon=Late");
  await client.execute("solve", file.uri, { target: "1000" });
  expect(await file.withHints()).toMatch(/with 1 pin.*Pinned: Amara.*"Amara"«L/s);
});

test("an expected answer is completed, or refused by its lines, also where two variables share a name", async () => {
  const { client } = server;
  const file = await client.open("expected.cnf", CHAIN.replace("c 3 slip", "c 3 slip\nc 4 slip"));
  await client.execute("pinAnswer", file.uri, client.write("good.txt", "rain -4"));
  await file.replace("3 4 0", "4 3 0");
  await client.execute("solve", file.uri);
  expect(await file.withHints()).toMatch(/4«≡F» 3«.T» 0/);
  const forced = await client.execute("pinAnswer", file.uri, client.write("bad.txt", "rain -3"));
  expect(forced.status).toBe("unsatisfiable");
  expect((await client.execute("why", file.uri)).conflict.constraints.map(({ line }) => line)).toEqual([6, 7]);
});

/** The questions that are offered at the first place of a text. */
async function offeredAt(file, text: string) {
  const position = file.document.positionAt(file.document.getText().indexOf(text) + 1);
  const actions = await file.ask("codeAction", {
    range: { start: position, end: position },
    context: { diagnostics: [] },
  });
  return actions.filter(({ title }) => /^(Pin|Unpin|Why) /.test(title)).map(({ command }) => command);
}

const titlesAt = async (file, text: string) => (await offeredAt(file, text)).map(({ title }) => title);

async function askAt(file, text: string, title: string) {
  const { command, arguments: args } = (await offeredAt(file, text)).find((offer) => offer.title === title);
  return server.client.request("workspace/executeCommand", { command, arguments: args.slice(0, -1) });
}

const DRINKS = JSON.stringify({
  problem: "csp",
  variables: [
    { name: "a", domain: ["tea", "milk"] },
    { name: "b", domain: ["tea", "milk"] },
    { name: "c", domain: ["tea", "milk", "rum"] },
  ],
  constraints: ["b", "c"].map((other) => ({ type: "different", variables: ["a", other] })),
});

test("in an instance a name offers its pins, and shows what they force and why", async () => {
  const file = await server.client.open("drinks.instance.json", DRINKS);
  expect(await titlesAt(file, '"a"')).toEqual(["Pin a=tea", "Pin a=milk"]);
  await askAt(file, '"a"', "Pin a=tea");
  expect(await titlesAt(file, '"a"')).toEqual(["Pin a=milk", "Unpin a=tea"]);
  expect(await file.withHints()).toMatch(/"a"«≡tea».*"b"«≡milk»/);
  expect((await askAt(file, '"b"', "Why b=milk?")).conflict).toMatchObject({
    constraints: [{ constraint: 1 }],
    pins: ["a=tea", "b!=milk"],
  });
  expect((await askAt(file, '"c"', "Why not c=tea?")).conflict).toMatchObject({
    constraints: [{ constraint: 2 }],
    pins: ["a=tea", "c=tea"],
  });
});

test("pins that are written into an instance bind its solutions, and follow a renaming", async () => {
  const { client } = server;
  const file = await client.open("written.instance.json", DRINKS);
  for (const pin of ["a=milk", "c=rum"]) {
    await client.execute("pin", file.uri, pin);
    const [{ edit }] = await Promise.all([client.next("workspace/applyEdit"), client.execute("writePins", file.uri)]);
    await file.edit(edit.changes[file.uri]);
  }
  const position = file.document.positionAt(DRINKS.indexOf('"a"') + 1);
  await file.edit((await file.ask("rename", { position, newName: "Al" })).changes[file.uri]);
  expect(JSON.parse(file.document.getText()).pins).toEqual(["Al=milk", "c=rum"]);
  await client.execute("solve", file.uri);
  expect(await client.execute("nextSolution", file.uri)).toBe("This is the only solution.");
});

test("an LP file is asked about its integers", async () => {
  const text = "Minimize\n obj: m\nSubject To\n r: m + n = 5\nBounds\n m <= 3\n n <= 20\nGeneral\n m n\nEnd\n";
  const file = await server.client.open("sum.lp", text);
  await askAt(file, " m +", "Pin m=2");
  expect(await file.withHints()).toContain("r: m«≡2» + n«≡3» = 5");
  expect((await askAt(file, " n = 5", "Why n=3?")).summary).toBe("This constraint cannot hold with m=2, n!=3.");
});

test("a conflict is told by its sections from a lens", async () => {
  const text = "p cnf 2 3\nc needs\n1 0\nc spare\n1 2 0\nc bans\n-1 0\n";
  const file = await server.client.open("sections.cnf", text);
  await server.client.execute("solve", file.uri);
  expect(await file.lenses()).toContain("Explain by section");
  const answer = JSON.stringify(await server.client.execute("explainConflict", file.uri, { bySection: true }));
  expect(["needs", "spare", "bans"].filter((title) => answer.includes(title))).toEqual(["needs", "bans"]);
});
