// The main job, from the packaged extension in a real workbench.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { CONTRADICTION, endlessProblem } from "../lsp/support";
import { useWindow } from "./harness";

const liar = { name: "liar", command: process.execPath, args: ["-e", "console.log('s SATISFIABLE\\nv 1 2 0')"] };

const window = useWindow(
  {
    "broken.cnf": "p cnf 2 2\n1 2 0\n-1 7 0\n",
    "projects.opb": readFileSync("examples/projects.opb"),
    "guests.wcnf": readFileSync("examples/guests.wcnf"),
    "contradiction.cnf": CONTRADICTION,
    "endless.opb": endlessProblem(),
    "packed.cnf.gz": gzipSync("p cnf 2 2\n1 2 0\n-1 0\n"),
    "my.cnf": "[mysqld]\nport = 3306\n",
  },
  { "walkbench.externalSolvers": [liar], "walkbench.showCurvesOnRun": false },
);

test("a file is coloured and checked, and a quick fix repairs its header", async () => {
  await window.open("broken.cnf");
  await window.page.locator(".squiggly-warning").first().waitFor();
  const colours = () =>
    window
      .line("-1 7 0")
      .locator("span > span")
      .evaluateAll((spans) => spans.map((span) => span.className));
  await expect.poll(async () => new Set(await colours()).size).toBeGreaterThanOrEqual(3);
  await window.goTo(3, 4);
  await window.command("Quick Fix...");
  await window.page.locator(".action-widget .monaco-list-row", { hasText: /header/i }).waitFor();
  await window.page.keyboard.press("Enter");
  await window.line("p cnf 7 2").waitFor();
  await expect.poll(() => window.page.locator(".squiggly-warning").count()).toBe(0);

  await window.goTo(2, 3);
  await window.page.keyboard.type("oops ");
  await window.page.locator(".squiggly-error").first().waitFor();
  await window.command("File: Revert File");
});

test("the palette solves, and the solution shows inline and in hovers", async () => {
  await window.open("projects.opb");
  await window.command("Walkbench: Solve with WSAT(PB)");
  await window.status("best cost -122").waitFor();
  await window.status("Stop").click();
  await window.line("Satisfiable, cost -122").waitFor();
  await window.line(/x5=[01].*left.side.\d+,.slack.\d+/).waitFor();
  await window.line("-22").getByText("x1", { exact: true }).hover();
  await window.page.locator(".monaco-hover", { hasText: /Variable x1: bridge.*Value in the solution/s }).waitFor();
});

test("the solution is saved, goes stale with an edit, and is loaded again", async () => {
  await window.press("Save solution");
  await expect.poll(() => window.input.inputValue()).toMatch(/projects\.opb\.result\.json$/);
  await window.page.keyboard.press("Enter");
  await window.message("Saved").waitFor();
  expect(JSON.parse(window.read("projects.opb.result.json"))).toMatchObject({
    solver: "wsat-pb",
    status: "satisfiable",
  });

  await window.line("Promises").click();
  await window.page.keyboard.type("!");
  await window.status("Stale solution").waitFor();
  await window.line("slack").waitFor({ state: "detached" });
  await window.command("File: Revert File");
  await window.command("Walkbench: Clear Solution");
  await window.press("Load saved solution");
  await window.line("slack").waitFor();
});

test("a code lens starts a run with live progress, and Stop keeps its best", async () => {
  await window.open("endless.opb");
  await window.press("Solve with WSAT(PB)");
  await window.status(/wsat-pb: best cost [\d,]+,.* flips\/s/).waitFor();
  await window.command("Walkbench: Stop");
  await window.status(/Satisfiable, cost [\d,]+/).waitFor();
  await window.line("slack").waitFor();
});

test("a search that ends short lists what it violates", async () => {
  await window.fromExplorer("contradiction.cnf", "Solve with WSAT(PB)");
  await window.status("best 1 violated").waitFor();
  await window.press(/Stop/);
  await window.line("✗ violated").waitFor();
  await window.press(/1 violated constraint/);
  await window.problem("violates this clause").waitFor();
  await window.command("View: Toggle Panel Visibility");
});

test("an external solver is offered, and its wrong answer is called wrong", async () => {
  await window.open("contradiction.cnf");
  await window.command("Walkbench: Solve with…");
  await window.pick("external:liar");
  await window.message("The answer of liar is wrong").waitFor();
});

test("Solve with… takes parameters and remembers them", async () => {
  await window.open("guests.wcnf");
  await window.press("Solve with…");
  await window.pick("wsat-pb");
  await window.pick("noise");
  await window.page.getByText("Leave it empty for the default").waitFor();
  await window.input.fill("7");
  await window.page.getByText("Enter a number from 0 to 1").waitFor();
  await window.input.fill("0.125");
  await window.page.keyboard.press("Enter");
  await window.row("Solve").click();
  await window.status("best cost 7").waitFor();
  await window.status("Stop").click();
  await window.line("costs 7").waitFor();

  await window.command("Walkbench: Solve with…");
  await window.row("wsat-pb").waitFor();
  await window.page.keyboard.press("Enter");
  await window.page.locator(".quick-input-list", { hasText: "0.125 (default" }).waitFor();
  await window.page.keyboard.press("Escape");
});

test("a compressed file is solved from the explorer", async () => {
  await window.fromExplorer("packed.cnf.gz", "Solve with WSAT(PB)");
  await window.message("packed.cnf.gz: Satisfiable").getByRole("button", { name: "Save Solution" }).click();
  await window.message(/Saved.*packed/).waitFor();
  expect(JSON.parse(window.read("packed.cnf.gz.result.json")).solution).toEqual({ literals: [-1, 2] });
});

test("my.cnf stays a configuration file", async () => {
  await window.open("my.cnf");
  await window.page.locator('[id="status.editor.mode"]', { hasText: "Ini" }).waitFor();
});
