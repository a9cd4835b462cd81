// A roster is changed by hand in the panel and repaired, in a real workbench.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { useWindow } from "./harness";

const window = useWindow({ "february.instance.json": readFileSync("test/instance/cases/february.instance.json") });

test("a cell is changed, what it breaks shows, and the rest is repaired", async () => {
  await window.open("february.instance.json");
  await window.press(/Solve$/);
  await window.openView("Solution");
  const cell = (name: string) => window.figure("roster").locator(`[data-action*="${name}"]`);
  await cell("Amara/2027-02-08").click();
  await window.pick("Night");
  await expect
    .poll(() => window.figure("outcome").textContent())
    .toContain("Amara is unavailable for Night on 2027-02-08");
  await window.screenshot("plan changed");

  await cell("Amara/2027-02-08").click();
  await window.pick("Unlock");
  await expect.poll(() => window.figure("plan").textContent()).not.toContain("decision locked");
  await window.figure("plan").getByText("Repair", { exact: true }).click();
  await expect.poll(() => window.figure("changes").textContent()).toContain("1 change, proved fewest");
  await window.screenshot("plan repaired");

  await window.figure("plan").getByText("Freeze the past…", { exact: true }).click();
  await window.input.fill("2027-02-03");
  await window.page.keyboard.press("Enter");
  await expect.poll(() => window.figure("roster").textContent()).toContain("Locked");
  await window.screenshot("plan frozen");
});
