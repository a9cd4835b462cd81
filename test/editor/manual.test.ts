import { expect, test } from "vitest";
import { useWindow } from "./harness";

const window = useWindow({ "a.cnf": "p cnf 1 1\n1 0\n" });

test("the manual opens from the palette, and its links and pictures work", async () => {
  await window.open("a.cnf");
  await window.command("Walkbench: Open Manual");
  await window.panel.getByRole("link", { name: "Compare solvers" }).click();
  await window.panel.getByRole("heading", { name: "Compare solvers" }).waitFor();
  await window.panel.getByRole("link", { name: "curves" }).click();
  // Outside the workspace, a preview may load only what is in its page's own folder.
  const picture = window.panel.getByRole("img", { name: "Weight curves" });
  await expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  await window.screenshot("manual");
});
