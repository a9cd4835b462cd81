// npm run screenshot: the README's picture, from the packaged extension in the real workbench.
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

async function main() {
  const workbench = await startWorkbench({ settings, flags: ["--disable-workspace-trust"] });
  const window = new Window();
  try {
    cpSync("examples", window.folder, { recursive: true });
    await window.launch({ width: 1280, height: 680 }, 1.5);
    await window.visit(workbench.url);
    await window.open("projects.opb");
    await window.press(/Solve$/);
    await window.lens("Save solution").waitFor();
    await window.line("slack").waitFor();
    await window.line("min:").getByText("x2", { exact: true }).hover();
    await window.page.locator(".monaco-hover", { hasText: "Value in" }).waitFor();
    await window.page.screenshot({ path: "media/screenshots/solution.png" });
  } finally {
    await window.close();
    await workbench.stop();
  }
}

void main();
