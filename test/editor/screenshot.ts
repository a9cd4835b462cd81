// npm run screenshot: the README's pictures, from the packaged extension in the real workbench.
import { cpSync } from "node:fs";
import { startWorkbench } from "../../scripts/workbench";
import { Window } from "./window";

const settings = {
  "workbench.colorTheme": "Dark Modern",
  "editor.minimap.enabled": false,
  "editor.inlayHints.fontSize": 12,
  "breadcrumbs.enabled": false,
  "walkbench.showCurvesOnRun": false,
};

async function solution(window: Window) {
  await window.open("projects.opb");
  await window.press(/Solve$/);
  await window.lens("Save solution").waitFor();
  await window.line("slack").waitFor();
  await window.line("min:").getByText("x2", { exact: true }).hover();
  await window.page.locator(".monaco-hover", { hasText: "Value in" }).waitFor();
}

async function curves(window: Window) {
  await window.page.setViewportSize({ width: 1280, height: 860 });
  await window.command("View: Close All Editors");
  await window.open("queens-bug.cnf");
  await window.command("View: Toggle Primary Side Bar Visibility");
  await window.command("Walkbench: Compare Solvers…");
  for (const solver of ["minwgt", "movewgt", "utilwgt"]) await window.pick(solver);
  await window.page.getByRole("button", { name: "OK" }).click();
  for (const [prompt, answer] of Object.entries({ Seeds: "5", Seconds: "1" })) {
    await window.page.locator(".quick-input-message", { hasText: prompt }).waitFor();
    await window.input.fill(answer);
    await window.page.keyboard.press("Enter");
  }
  await window.openView("Weights");
  await window.panel.getByText("(5 seeds)").nth(2).waitFor();
  await window.panel.getByRole("button", { name: "Solve with…" }).first().waitFor();
  await window.figure("heaviest").locator("tbody").getByRole("button").first().click();
  await window.page.locator(".view-overlays .cdr").first().waitFor();
}

async function main() {
  const workbench = await startWorkbench({ settings, flags: ["--disable-workspace-trust"] });
  const window = new Window();
  try {
    cpSync("examples", window.folder, { recursive: true });
    await window.launch({ width: 1280, height: 680 }, 1.5);
    await window.visit(workbench.url);
    for (const [name, arrange] of Object.entries({ solution, curves })) {
      await arrange(window);
      await window.page.screenshot({ path: `docs/screenshots/${name}.png` });
    }
  } finally {
    await window.close();
    await workbench.stop();
  }
}

void main();
