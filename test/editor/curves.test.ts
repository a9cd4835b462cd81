// The curves panel in the real workbench. The tests follow one another, as one sitting of a user.
import { existsSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { cnfWithCore, CORE_LINES, randomCnf } from "../support/recording";
import { useWindow } from "./harness";

const NAME = "<img onerror=alert(1)>.cnf";
const SETTINGS = { "walkbench.timeLimit": 0, "editor.minimap.enabled": false };
const window = useWindow({ [NAME]: cnfWithCore(), "easy.cnf": randomCnf(60, 220) }, SETTINGS);

const figure = (id: string) => window.figure(id);
const button = (name: string) => window.panel.getByRole("button", { name }).first();
const openTab = (name: string) => window.panel.getByRole("tab", { name }).click();
const rowsOf = (id: string) => figure(id).locator("tbody tr").allInnerTexts();

/** How many of the lines in sight have the shade of a heavy constraint. */
const shadedLines = () =>
  window.page
    .locator(".view-overlays .cdr")
    .evaluateAll(
      (lines) => lines.filter((line) => getComputedStyle(line).backgroundColor.startsWith("rgba(230, 130, 0")).length,
    );

/** Where the curve ends, as the keyboard reads it. */
async function endOfCurve() {
  await figure("violated").getByRole("application").press("End");
  const reading = await figure("violated").locator("[aria-live]").textContent();
  return Number(/Time \(s\) ([\d.]+)/.exec(reading)?.[1]);
}

test("a run opens the panel, and its curve grows", async () => {
  await window.open(NAME);
  await window.press(/^\s*Solve with…/);
  await window.pick("movewgt");

  await expect.poll(endOfCurve).toBeGreaterThan(0);
  const [early, picture] = [
    await endOfCurve(),
    () =>
      figure("violated")
        .locator("canvas")
        .evaluate((canvas) => canvas.toDataURL()),
  ];
  const before = await picture();
  await expect.poll(endOfCurve).toBeGreaterThan(early);
  await expect.poll(picture).not.toBe(before);
  expect(await window.panel.locator("h1").textContent()).toBe(NAME);
  expect(await window.panel.locator("img").count()).toBe(0);
});

test("a click on a heavy constraint goes to its line, which is shaded, also after lines are added", async () => {
  await openTab("Weights");
  await figure("trajectories").waitFor();
  await button("Stop").click();
  await button("Solve with…").waitFor();
  await window.status("No solution found").waitFor();
  const heaviest = figure("heaviest").locator("tbody tr").first();
  const line = Number(await heaviest.locator("td").first().textContent());
  expect(CORE_LINES).toContain(line);
  await heaviest.getByRole("button").click();
  await window.status(`Ln ${line}, Col 1`).waitFor();
  await expect.poll(shadedLines).toBeGreaterThanOrEqual(CORE_LINES.length);
  await window.screenshot("curves shading");

  await window.page.keyboard.insertText("c one\nc two\n");
  await window.panel.getByText("These runs are of earlier text").waitFor();
  await expect.poll(() => heaviest.locator("td").first().textContent()).toBe(String(line + 2));
  await window.goTo(1);
  await heaviest.getByRole("button").click();
  await window.status(`Ln ${line + 2}, Col 1`).waitFor();
  await expect.poll(shadedLines).toBeGreaterThanOrEqual(CORE_LINES.length);
  await window.page.keyboard.press("Control+S");
});

test("a chart exports to a file", async () => {
  await button("Export Weight curve as SVG").click();
  await expect.poll(() => window.input.inputValue()).toMatch(/weight-curve\.of_earlier_text\.svg$/);
  const file = path.basename(await window.input.inputValue());
  await window.page.keyboard.press("Enter");
  await expect
    .poll(() => existsSync(path.join(window.folder, file)) && window.read(file))
    .toMatch(/^<svg .*movewgt.*<\/svg>$/);
});

test("a comparison fills the table", async () => {
  await window.page.locator(".editor-instance .view-lines").first().click();
  await window.open("easy.cnf");
  await figure("empty").waitFor();
  await button("Compare solvers…").click();
  for (const solver of ["walksat", "movewgt"]) await window.pick(solver);
  await window.page.getByRole("button", { name: "OK" }).click();
  for (const [prompt, answer] of [
    ["Seeds", "3"],
    ["Seconds", "30"],
  ]) {
    await window.page.locator(".quick-input-message", { hasText: prompt }).waitFor();
    await window.input.fill(answer);
    await window.page.keyboard.press("Enter");
  }
  await openTab("Run lengths");
  const row = (solver: string) =>
    expect.stringMatching(new RegExp(`^${solver}\\s+3\\s+100%\\s+[\\d,]+\\s+[\\d.]+ m?s$`));
  await expect.poll(() => rowsOf("solvers")).toEqual([row("walksat"), row("movewgt")]);
});

test.each([
  ["Default Dark Modern", "vscode-dark", "86,180,233"],
  ["Default High Contrast Light", "vscode-high-contrast-light", "0,114,178"],
  ["Default High Contrast", "vscode-high-contrast", "86,180,233"],
  ["Default Light Modern", "vscode-light", "0,114,178"],
])("curves follow the theme %s", async (theme, kind, colour) => {
  window.configure({ ...SETTINGS, "workbench.colorTheme": theme });
  await window.panel.locator(`body[data-vscode-theme-kind="${kind}"]`).waitFor();
  const colours = () =>
    figure("run-lengths")
      .locator("canvas")
      .evaluate((canvas) => {
        const pixels = new Uint32Array(
          canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer,
        );
        return [...new Set(pixels)].map((pixel) => [0, 8, 16].map((shift) => (pixel >> shift) & 255).join());
      });
  await expect.poll(colours).toContain(colour);
  for (const tab of ["Anytime", "Weights", "Runs", "Run lengths"]) {
    await openTab(tab);
    await window.panel.getByRole("tabpanel", { name: tab }).waitFor();
    await window.screenshot(`curves ${kind} ${tab}`);
  }
});

test("past runs outlast a reload, to show inline, rerun or delete", async () => {
  await window.page.reload();
  // The panel comes back by itself, on the same file.
  await window.panel.getByRole("heading", { name: "easy.cnf" }).waitFor();
  await openTab("Runs");
  await expect.poll(() => rowsOf("runs")).toHaveLength(6);
  await figure("runs").getByTitle("Show walksat, seed 2 in the file").click();
  await window.line("Satisfiable (walksat").waitFor();

  await figure("runs").getByTitle("Rerun walksat, seed 2").click();
  const flips = () =>
    figure("runs")
      .locator("tr", { has: window.panel.getByTitle("Rerun walksat, seed 2") })
      .locator("td:nth-child(5)")
      .allInnerTexts();
  await expect.poll(flips).toHaveLength(2);
  expect(new Set(await flips()).size).toBe(1);

  await figure("runs").getByTitle("Delete movewgt, seed 1").click();
  await expect.poll(() => rowsOf("runs")).toHaveLength(6);
  await window.screenshot("curves runs");
  await button("Undo deleting 1 run").click();
  await expect.poll(() => rowsOf("runs")).toHaveLength(7);
});
