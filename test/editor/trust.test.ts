import { expect, onTestFinished, test } from "vitest";
import { startWorkbench } from "../../scripts/workbench";
import { Window } from "./window";

test("an untrusted folder has our solvers, but gets external solvers only once it is trusted", async () => {
  const settings = {
    "security.workspace.trust.startupPrompt": "never",
    "walkbench.externalSolvers": [{ name: "mine", command: "mine" }],
  };
  const workbench = await startWorkbench({ settings });
  const window = new Window();
  onTestFinished(() => window.close().finally(workbench.stop));
  window.write({ "a.cnf": "p cnf 1 1\n1 0\n" });
  await window.launch();
  await window.visit(workbench.url);
  await window.open("a.cnf");
  await window.status("Restricted Mode").waitFor();

  async function externalsOffered() {
    await window.press("Solve with…");
    await window.row("wsat-pb").waitFor();
    await window.input.fill("external:");
    await window.row("wsat-pb").waitFor({ state: "hidden" });
    const count = await window.row("external:mine").count();
    await window.page.keyboard.press("Escape");
    return count;
  }
  expect(await externalsOffered()).toBe(0);

  await window.status("Restricted Mode").click();
  await window.page
    .getByRole("button", { name: /^Trust\b/ })
    .first()
    .click();
  await window.status("Restricted Mode").waitFor({ state: "detached" });
  await window.command("View: Close Editor");
  // A click can be lost while the window takes in the new trust, so each attempt gives up soon.
  window.page.setDefaultTimeout(15_000);
  await expect.poll(externalsOffered, { timeout: 180_000 }).toBe(1);
});
