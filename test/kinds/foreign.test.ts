import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { openShowingProgress } from "../../server/src/cli/open";
import type { InstanceInput } from "../../server/src/instance/input";
import { findingsIn, solveInstance } from "../support/instances";

const root = mkdtempSync(path.join(tmpdir(), "walkbench-"));
afterAll(() => rmSync(root, { recursive: true }));

async function open(files: Record<string, string | Buffer>, name = "") {
  const folder = mkdtempSync(path.join(root, "case-"));
  for (const [file, content] of Object.entries(files)) writeFileSync(path.join(folder, file), content);
  return (await openShowingProgress(path.join(folder, name))) as InstanceInput;
}

const WHEEL = "c a triangle with a tail\np edge 4 4\ne 1 2\ne 2 3\ne 3 1\ne 3 4\n";

test.each([
  ["as published", WHEEL],
  ["with a byte-order mark and CRLF", `\ufeff${WHEEL.replaceAll("\n", "\r\n")}`],
  ["in UTF-16", Buffer.from(`\ufeff${WHEEL}`, "utf16le")],
  ["with tabs and Ctrl-Z", `${WHEEL.replaceAll(" ", "\t")}\x1a`],
  ["with an edge both ways", `${WHEEL}e 2 1\n`],
])("a graph %s needs 3 colours", async (_, content) => {
  const input = await open({ "g.col": content }, "g.col");
  expect(findingsIn(input)).toEqual([]);
  expect(await solveInstance(input)).toMatchObject({ cost: 3, bound: 3 });
});

test.each([
  ["p edge 2 1\ne 1 3\n", "error bad-edge «e 1 3»: vertex 3 is not from 1 to 2"],
  [
    "p edge 3 3\ne 1 2\n",
    "warning edge-count «p edge 3 3»: the header declares 3 edges, but there are 1; the file may be cut short",
  ],
  ["p edge x 1\ne 1 2\n", 'error bad-header «p edge x 1»: the header must be "p edge VERTICES EDGES"'],
])("a faulty graph is reported: %j", async (content, finding) => {
  expect(findingsIn(await open({ "g.col": content }, "g.col"))).toEqual([finding]);
});

const SCENARIO = {
  "DOM.TXT": " 1 4 10 20\n 110 120\n",
  "VAR.TXT": "1 1\n2 1\n3 1 10 2\n4 1 10 0\n",
  "CTR.TXT": "1 2 D = 100 0\n1 3 C > 200 1\n3 4 C > 5\n",
  "CST.TXT": "Objective: the least cost.\n a1 = 1000\n b2 = 7\n",
};

test("a CELAR folder has its priorities, mobilities and fixed links", async () => {
  expect(await solveInstance(await open(SCENARIO), { seconds: 60 })).toMatchObject({ cost: 1007, bound: 1007 });
});

test("a fault in a CELAR file names its line", async () => {
  await expect(open({ ...SCENARIO, "VAR.TXT": "1 1\n2 9\n" })).rejects.toThrow(/var\.txt:2: dom\.txt has no domain 9/);
  expect(findingsIn(await open({ ...SCENARIO, "CTR.TXT": "" }))).toEqual(["error bad-line «»: the file is empty"]);
  expect(findingsIn(await open({ ...SCENARIO, "CTR.TXT": "1 2 C > 5 3\n" }))).toEqual([
    "error bad-line «1 2 C > 5 3»: cst.txt gives no weight a3 for this priority",
  ]);
});
