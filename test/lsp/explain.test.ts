import { expect, test } from "vitest";
import { writeProblem } from "../../server/src/formats/write";
import { randomKSat } from "../support/problems";
import { CONTRADICTION, useServer } from "./support";

const server = useServer();
const PLAN = "* #variable= 3 #constraint= 3\n+1 x1 +1 x2 >= 2 ;\n+1 x3 >= 1 ;\n-5 x1 -3 x2 >= -4 ;\n";
const coded = (code: string) => (list) => list.some((diagnostic) => diagnostic.code === code);

function fixesOn(file, line: number) {
  const range = { start: { line, character: 0 }, end: { line, character: 0 } };
  return file.quickFixes(range);
}

test("a solve that ends unsatisfiable offers both commands", async () => {
  const file = await server.client.open("no.cnf", CONTRADICTION);
  expect(await file.lenses()).not.toContain("Explain conflict");
  await server.client.execute("solve", file.uri);
  expect(await file.lenses()).toEqual(expect.arrayContaining(["Explain conflict", "Suggest relaxations"]));
});

test("a conflict is marked on its lines, until the text changes or it is cleared", async () => {
  const { client } = server;
  const file = await client.open("plan.opb", PLAN);
  const [marks, message] = [file.diagnostics(coded("conflict")), client.nextMessage(/^plan/)];
  expect(await client.execute("explainConflict", file.uri)).toMatchObject({ conflict: { minimal: true } });
  expect(await message).toBe("plan.opb: These 2 constraints cannot both hold.");
  await marks;
  expect(await fixesOn(file, 1)).toMatchObject([{ command: { command: "walkbench.suggestRelaxations" } }]);
  expect(await fixesOn(file, 2)).toEqual([]);

  await file.replace("-4", "-6");
  expect(await file.diagnostics()).toEqual([]);
  await file.replace("-6", "-4");
  expect((await file.diagnostics()).map(({ text }) => text)).toEqual(["+1 x1 +1 x2 >= 2 ;", "-5 x1 -3 x2 >= -4 ;"]);
  await Promise.all([file.diagnostics((list) => list.length === 0), client.execute("clearSolution", file.uri)]);
});

test("each relaxation is a quick fix with its cost, and leaves a problem with a solution", async () => {
  const { client } = server;
  const file = await client.open("relax.opb", PLAN);
  await Promise.all([file.diagnostics(coded("relaxation")), client.execute("suggestRelaxations", file.uri)]);
  const fixes = await fixesOn(file, 3);
  expect(fixes.map(({ title }) => title)).toEqual([
    "Line 2: lower the bound from 2 to 1 (cost 1, cheapest)",
    "Line 4: lower the bound from -4 to -8 (cost 4)",
  ]);
  await file.edit(fixes[1].edit.changes[file.uri]);
  expect(await client.execute("explainConflict", file.uri)).toMatchObject({ status: "satisfiable" });
});

test("a file from disk is explained too", async () => {
  const { client } = server;
  const uri = client.write("disk.cnf", CONTRADICTION);
  const marks = client.next(
    "textDocument/publishDiagnostics",
    (params) => params.uri === uri && params.diagnostics.length === 4,
  );
  await client.execute("explainConflict", uri);
  expect((await marks).diagnostics[0].code).toBe("conflict");
});

test("a file with errors is refused with its first", async () => {
  const file = await server.client.open("bad.cnf", "p cnf 1 1\nx 0\n");
  const message = server.client.nextMessage(/errors/);
  expect(await server.client.execute("explainConflict", file.uri)).toBeNull();
  expect(await message).toMatch(/^Fix the errors first\. bad\.cnf:2:1: /);
});

test("a search that is stopped keeps the set that it has", async () => {
  const { client } = server;
  const file = await client.open("hard.cnf", [...writeProblem(randomKSat(260, 2600, 1), "cnf")].join("\n"));
  const [marked, answer] = [file.diagnostics(coded("conflict")), client.execute("explainConflict", file.uri)];
  await marked;
  await client.execute("stop", file.uri);
  expect(await answer).toMatchObject({ conflict: { minimal: false }, summary: expect.stringMatching(/may not be/) });
});
