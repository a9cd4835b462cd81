import { expect, test } from "vitest";
import { useServer } from "../lsp/support";

const server = useServer();

test("an LP file has its errors in place, and its solution in its own units", async () => {
  const text = "max\n 1.5 n + b\nst\n room: 0.2 n + 0.3 b <= 0.7\nbin\n b\ngen\n n\nend\n";
  const faulty = await server.client.open("faulty.lp", text.replace("gen\n n\n", ""));
  expect(await faulty.diagnostics()).toMatchObject([{ code: "continuous-variable", text: "n" }]);
  const file = await server.client.open("shop.lp", text);
  await server.client.execute("solve", file.uri);
  await expect.poll(() => file.withHints(), { timeout: 30_000 }).toContain("objective 4.5");
  expect(await file.withHints()).toMatch(/0\.2 n«=3» \+ 0\.3 b«=0» <= 0\.7« ?left side 0\.6, slack 0\.1»/);
});

test("renaming an array keeps the indices of its uses", async () => {
  const text = (name: string, cursor = "") => `{ "problem": "csp",
    "variables": [{ "name": "${name}", "for": { "i": [1, 2] }, "domain": [0, 1] }],
    "constraints": [{ "type": "equal", "variables": ["${cursor}${name}[1]", "${name}[2]"] }],
    "maximise": { "variables": ["${name}"] } }`;
  const file = await server.client.open("array.instance.json", text("x", "|"));
  await file.edit((await file.ask("rename", { newName: "seat" })).changes[file.uri]);
  expect([file.document.getText(), await file.diagnostics()]).toEqual([text("seat"), []]);
});
