import { test } from "vitest";
import { useWindow } from "./harness";

const window = useWindow({ "a.cnf": "p cnf 1 1\n1 0\n" });

test("the manual opens from the palette, and its links lead on", async () => {
  await window.open("a.cnf");
  await window.command("Walkbench: Open Manual");
  await window.panel.getByRole("link", { name: "Plan a roster" }).click();
  await window.panel.getByRole("heading", { name: "Plan a roster" }).waitFor();
  await window.screenshot("manual");
});
