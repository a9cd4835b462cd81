// An experiment file in the real workbench, from its lens to its report.
import { expect, test } from "vitest";
import { randomCnf } from "../support/recording";
import { useWindow } from "./harness";

const NAME = "noise.experiment.json";
const SPEC = {
  instances: ["*.cnf"],
  solvers: [{ name: "<img onerror=alert(1)>", solver: "walksat", set: { noise: [0.2, 0.5] } }],
  seeds: 5,
  budget: { maxFlips: 5000 },
};
const window = useWindow({
  [NAME]: JSON.stringify(SPEC, null, 2),
  "a.cnf": randomCnf(60, 220),
  "b.cnf": randomCnf(50, 190),
});

test("the lens runs the experiment, and the panel shows its report", async () => {
  await window.open(NAME);
  await window.press("Run experiment (20 runs)");
  await window.message("20 of 20 runs done").waitFor();
  const rows = window.panel.locator('[data-figure="solvers"] tbody tr');
  await expect.poll(() => rows.count()).toBe(2);
  expect(await rows.first().innerText()).toContain("<img onerror=alert(1)> noise=0.2");
  await window.panel.locator('[data-figure="cactus"] canvas').waitFor();
  await window.lens("Show report").waitFor();
  expect(window.read("noise.results/runs.csv").trim().split("\n")).toHaveLength(21);
  await window.screenshot("experiment");
});
