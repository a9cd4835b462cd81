// The ordinary detours from the straight path: each must leave the editor true to the text in front of the user.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { beforeEach, expect, test } from "vitest";
import { endlessProblem } from "../lsp/support";
import { cnfWithCore } from "../support/recording";
import { SCHOOL, WARD } from "../support/scheduling";
import { useWindow } from "./harness";

const example = (name: string) => readFileSync(`examples/${name}`, "utf8");
const failing = { name: "failing", command: process.execPath, args: ["-e", "process.exit(3)"] };
const celar = ["ctr", "dom", "var"].map((name) => [`celar/${name}.txt`, readFileSync(`test/lsp/celar/${name}.txt`)]);
const experiment = { instances: ["core.cnf"], solvers: ["walksat"], seeds: 4, budget: { seconds: 1 } };
const SETTINGS = { "walkbench.externalSolvers": [failing], "editor.minimap.enabled": false };

const window = useWindow(
  {
    "endless.opb": endlessProblem(),
    "timed.opb": endlessProblem(300),
    "projects.opb": example("projects.opb"),
    "flights.instance.json": example("flights.instance.json"),
    "ward.instance.json": example("ward.instance.json"),
    "core.cnf": cnfWithCore(),
    "slow.experiment.json": JSON.stringify(experiment),
    "school.ctt": SCHOOL,
    "Instance1.txt": WARD,
    ...Object.fromEntries(celar),
  },
  SETTINGS,
);

const results = () => window.figure("runs").locator("tbody td:nth-child(3)").allInnerTexts();
const heading = (name: string | RegExp) => window.panel.getByRole("heading", { name }).first().waitFor();
const ownStatus = () => window.page.locator('[id="walkbench.walkbench.status"]');

async function solve(name: string, ending: string | RegExp) {
  await window.open(name);
  await window.press(/Solve$/);
  await window.status(ending).waitFor();
}

/** Accepts the name that a save dialog suggests, and gives it. */
async function save(suggested: RegExp) {
  await expect.poll(() => window.input.inputValue()).toMatch(suggested);
  const file = await window.input.inputValue();
  await window.page.keyboard.press("Enter");
  await expect.poll(() => existsSync(file)).toBe(true);
  return path.basename(file);
}

async function answer(prompt: string, text: string) {
  await window.page.locator(".quick-input-message", { hasText: prompt }).waitFor();
  await window.input.fill(text);
  await window.page.keyboard.press("Enter");
}

beforeEach(() => window.command("View: Close All Editor Groups"));

test("the walkthrough's buttons, in order, leave a solved example in sight", async () => {
  const step = async (title: string, button: string) => {
    await window.page.locator(".getting-started-step .step-title", { hasText: title }).click();
    await window.page.locator(".getting-started-step.expanded .monaco-button", { hasText: button }).click();
  };
  await window.command("Welcome: Open Walkthrough...");
  await window.pick("Get started with Walkbench");
  await step("Open a problem", "Open an example");
  await window.pick("sensors.opb");
  await window.lens(/Solve$/).waitFor();
  await step("Solve it", "Solve");
  await window.tab("Curves").waitFor();
  await window.line("Best so far").waitFor();
  await window.screenshot("walkthrough");
  await step("Read and keep", "Save the solution");
  await save(/solution\.result\.json$/);
  await step("Try other solvers", "Solve with…");
  await window.pick("cdcl");
  await window.status("cdcl: best cost").waitFor();
  await step("Try other solvers", "Show curves");
  await window.status("Stop").click();
  await window.status("(cdcl").waitFor();
  await window.tab("#variable=").click();
  await window.command("View: Revert and Close Editor");
});

test("a new example shows nothing of the last, and Save As takes its solution and runs along", async () => {
  await window.command("Walkbench: Open Example…");
  await window.pick("queens.cnf");
  await window.lens(/Solve$/).waitFor();
  await window.tab("Untitled-1").waitFor();
  expect(await window.page.locator(".editor-group-container").count()).toBe(1);
  await window.command("Walkbench: Show Curves");
  await window.figure("empty").waitFor();
  expect([await ownStatus().count(), await window.line(/solution/).count()]).toEqual([0, 0]);

  await window.press(/Solve$/);
  await window.lens("Save solution").waitFor();
  await window.command("File: Save As...");
  await heading(await save(/\.cnf$/));
  await window.line("Satisfiable").waitFor();
  await window.openView("Runs");
  await expect.poll(results).toEqual(["satisfiable"]);
});

test("a run goes on under its file's new name, and in another file it is named and left alone", async () => {
  await solve("endless.opb", /auto: best cost/);
  await window.explorerItem("endless.opb").click();
  await window.page.keyboard.press("F2");
  await window.page.locator(".explorer-folders-view input").waitFor();
  await window.page.keyboard.type("renamed");
  await window.page.keyboard.press("Enter");
  await heading("renamed.opb");
  await window.line("Best so far").waitFor();

  await window.open("projects.opb");
  await window.status(/renamed\.opb: auto: best cost/).waitFor();
  expect(await ownStatus().count()).toBe(0);
  await window.command("Walkbench: Stop");
  await window.row("renamed.opb").click();
  await window.open("renamed.opb");
  await window.status("Satisfiable, cost").waitFor();
  await window.openView("Runs");
  await expect.poll(results).toEqual([expect.stringContaining("stopped")]);
});

test("an external solver that fails leaves the solution, and that is what is saved", async () => {
  await solve("projects.opb", "Optimal, cost -122");
  await window.press("Solve with…");
  await window.pick("external:failing");
  await window.message("failing failed with exit code 3").waitFor();
  await window.line("slack").waitFor();
  await window.press("Save solution");
  expect(JSON.parse(window.read(await save(/result\.json$/)))).toMatchObject({ status: "optimal", cost: -122 });
  await window.openView("Solution");
  await window.figure("outcome").waitFor();
  // A Boolean solution is no plan to lock or repair.
  expect(await window.figure("plan").count()).toBe(0);
});

test("the Solution tab has what is inline, and says when the text has changed", async () => {
  await window.open("flights.instance.json");
  await window.press("Solve with WSAT(PB)");
  await window.status("best cost").waitFor();
  await window.status("Stop").click();
  await window.figure("outcome").getByText("From wsat-pb").waitFor();
  await window.press(/Solve$/);
  await window.figure("outcome").getByText("From auto").waitFor();
  await heading("Optimal, cost 1,100");

  await window.goTo(1);
  await window.page.keyboard.type(" ");
  await heading("Optimal, cost 1,100 (of earlier text)");
  await window.panel
    .getByRole("button", { name: /Export .* as CSV/ })
    .first()
    .click();
  const plan = await save(/of_earlier_text\.csv$/);
  await expect.poll(() => window.read(plan)).toContain("Warning: of earlier text");

  await window.press(/Solve$/);
  await window.openView("Anytime");
  await expect.poll(() => window.figure("solvers").locator("tbody td:first-child").allInnerTexts()).toEqual(["auto"]);
  await window.tab("flights").click();
  await window.command("File: Revert File");
  await window.page.locator(".tab.dirty").waitFor({ state: "detached" });
});

test("an impossible roster shows the closest plan, marked as no solution, with what it breaks", async () => {
  window.write({ "ward.instance.json": example("ward.instance.json").replace('"min": 1, "max": 1', '"min": 3') });
  await solve("ward.instance.json", "Unsatisfiable, the closest plan found breaks");
  await heading("Roster (no solution)");
  await window
    .figure("outcome")
    .getByText(/It breaks \d+ hard rule/)
    .waitFor();
  await window.screenshot("impossible roster");
});

test("a comparison and an experiment go on when their preview tab is replaced", async () => {
  await window.explorerItem("slow.experiment.json").click();
  await window.press(/Run experiment/);
  await window.lens(/Stop/).waitFor();
  await window.explorerItem("core.cnf").click();
  await window.status("slow.experiment.json:").waitFor();
  await window.command("Walkbench: Compare Solvers…");
  await window.pick("walksat");
  await window.page.getByRole("button", { name: "OK" }).click();
  await answer("Seeds", "3");
  await answer("Seconds", "1");
  await window.status("walksat:").waitFor();
  await window.explorerItem("timed.opb").click();
  await window.status("core.cnf: walksat").waitFor();
  await window.message("4 of 4 runs done").waitFor();
  await window.status("core.cnf:").waitFor({ state: "detached" });
  await window.open("core.cnf");
  await window.openView("Runs");
  await expect.poll(results).toEqual(Array(3).fill(expect.stringMatching(/^\d+ violated$/)));
});

test("CELAR's files are read from the folder of ctr.txt", () => solve("celar/ctr.txt", "Unsatisfiable"));

test("an ITC-2007 timetable has lenses, though it has no language", () => solve("school.ctt", "Optimal, cost 6"));

test("a problem with a general ending is asked for, and solved", async () => {
  await window.open("Instance1.txt");
  await window.command("Walkbench: Solve");
  await expect.poll(() => window.input.inputValue()).toMatch(/\/$|\.txt$/);
  await window.row("Instance1.txt").click();
  await window.status("cost 103").waitFor();
});

test("a run that ended at its time limit is rerun to the same cost", async () => {
  window.configure({ ...SETTINGS, "walkbench.timeLimit": 2 });
  await solve("timed.opb", "Satisfiable, cost");
  await window.openView("Runs");
  await window.figure("runs").getByTitle("Rerun auto").click();
  const rows = async () => [await results(), await window.figure("runs").locator("td:nth-child(5)").allInnerTexts()];
  const [[cost], [flips]] = (await rows()).map((column) => column.slice(-1));
  await expect.poll(rows).toEqual([
    [cost, cost],
    [flips, flips],
  ]);
});
