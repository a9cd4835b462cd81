// An allocation instance, from the packaged extension in a real workbench.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { useWindow } from "./harness";

const flights = readFileSync("examples/flights.instance.json", "utf8");
const encode = ["dist/walkbench.js", "encode", "examples/marbles.instance.json", "--model", "modular-sat", "--k", "2"];

const window = useWindow(
  {
    "flights.instance.json": flights.replace('["Heron"]', '["Herron"]'),
    "marbles.cnf": execFileSync(process.execPath, encode),
  },
  { "walkbench.showCurvesOnRun": false },
);

async function hoverAt(line: number, column: number, hasText: string | RegExp) {
  await window.goTo(line, column);
  await window.command("Show or Focus Hover");
  await window.page.locator(".monaco-hover", { hasText }).first().waitFor();
}

test("a misspelt resource is mended by its quick fix", async () => {
  await window.open("flights.instance.json");
  await window.page.locator(".squiggly-error").first().waitFor();
  await window.goTo(19, 42);
  await window.command("Quick Fix...");
  await window.page.locator(".action-widget .monaco-list-row", { hasText: 'Change to "Heron"' }).waitFor();
  await window.page.keyboard.press("Enter");
  await expect.poll(() => window.page.locator(".squiggly-error").count()).toBe(0);
});

test("the instance's hover has a table of the models", async () => {
  await hoverAt(2, 18, "at most 3 tasks can be filled");
  expect(await window.page.locator(".monaco-hover tbody tr").count()).toBe(13);
  await window.screenshot("instance hover");
  await window.page.keyboard.press("Escape");
});

test("the solution stands beside the requirements", async () => {
  await window.press(/Solve$/);
  await window.line("Optimal, cost 1,100").waitFor();
  await window.line(/→\sHeron/).waitFor();
  expect(await window.line("Formation").textContent()).toMatch(/unfilled:\srequirement\s\d\slacks/);
  await window.screenshot("instance solution");
});

test("an encoded file says what a variable means, and has γ and K_c on its header", async () => {
  await window.open("marbles.cnf");
  const lines = window.read("marbles.cnf").split("\n");
  await hoverAt(lines.findIndex((line) => line.startsWith("p cnf")) + 1, 3, /γ.*K_c/s);
  await window.screenshot("encoded header");
  await window.page.keyboard.press("Escape");
  await hoverAt(lines.indexOf("-1 4 5 0") + 1, 4, "resource A serves requirement 1 of T1");
  expect(lines[0]).toContain("modular-sat");
  await window.command("Walkbench: Solve");
  await window.status("Satisfiable").waitFor();
});

test("k is offered only to a model that has it, a sweep fills the chart, and a zoom stays with its file", async () => {
  await window.open("flights.instance.json");
  await window.press("Solve with…");
  await window.pick("max-sat4");
  await window.pick("cdcl");
  await window.row("atMostOne").waitFor();
  expect(await window.row("k").count()).toBe(0);
  await window.page.keyboard.press("Escape");
  await window.press("Solve with…");
  await window.pick("modular-sat");
  await window.pick("cdcl");
  await window.row("k").waitFor();
  await window.row("Solve").click();
  await window.status("(cdcl").waitFor();

  await window.command("Walkbench: Show Curves");
  await window.openView("Cost against K");
  await window.panel.getByRole("button", { name: "Sweep K" }).click();
  const chart = window.figure("cost-by-k");
  const reading = async (key: string) => {
    await chart.getByRole("application").press(key);
    return chart.locator("[aria-live]").textContent();
  };
  await expect.poll(async () => [await reading("Home"), await reading("End")].join()).toMatch(/K 1,.*K 3$/);
  await window.screenshot("sweep");

  await window.openView("Run lengths");
  await window.figure("run-lengths").getByRole("application").press("+");
  await window.panel.getByText("Reset zoom").waitFor();
  await window.page.locator(".tab", { hasText: "marbles.cnf" }).click();
  await window.panel.getByRole("heading", { name: "marbles.cnf" }).waitFor();
  await window.figure("run-lengths").waitFor();
  expect(await window.panel.getByText("Reset zoom").count()).toBe(0);
});
