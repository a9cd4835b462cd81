// The diagram of every kind, and every tab, at half a window and at a whole one, light and dark. The pictures go to out/screenshots.
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Window } from "./window";

const FONT_SIZE = 14;
const LOOKS = [
  [460, "light"],
  [1200, "dark"],
] as const;
const window = new Window();

beforeAll(async () => {
  mkdirSync(window.folder);
  await window.launch();
});
afterAll(() => window.close());

/** What is wrong with the diagrams on the page. It runs in the browser. */
function faultsOnPage(fontSize: number) {
  const faults = document.documentElement.scrollWidth > innerWidth ? ["the page overflows"] : [];
  for (const picture of document.querySelectorAll(".scroller > svg")) {
    const frame = picture.parentElement.getBoundingClientRect();
    const labels = [...picture.querySelectorAll("text")].map((label) => {
      const { left, right, top, bottom } = label.getBoundingClientRect();
      const size = Number(label.getAttribute("font-size")) * label.ownerSVGElement.getScreenCTM().a;
      return { left, right, top, bottom, size, text: label.lastChild.textContent };
    });
    labels.forEach((a, i) => {
      if (a.size < fontSize - 0.1) faults.push(`${a.text} is small`);
      if (a.left < frame.left - 1 || a.right > frame.right + 1) faults.push(`${a.text} is cut off`);
      for (const b of labels.slice(0, i)) {
        const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
        if (across > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1)
          faults.push(`${a.text} is on ${b.text}`);
      }
    });
  }
  return faults;
}

test.for(["ward", "faculty", "workshop", "links", "radar", "rally", "flights"])("%s can be read", async (name) => {
  const { page } = window;
  const report = path.join(window.folder, `${name}.html`);
  spawnSync(process.execPath, [
    "dist/walkbench.js",
    "solve",
    `examples/${name}.instance.json`,
    "--time",
    "0.7",
    "--report",
    report,
  ]);
  await page.goto(pathToFileURL(report).href);
  await page.evaluate((size) => document.body.style.setProperty("--vscode-editor-font-size", `${size}px`), FONT_SIZE);
  for (const tab of name === "flights" ? await page.getByRole("tab").allTextContents() : ["Solution"]) {
    await page.getByRole("tab", { name: tab, exact: true }).click();
    for (const [width, colorScheme] of LOOKS) {
      await page.setViewportSize({ width, height: 700 });
      await page.emulateMedia({ colorScheme });
      await page.getByRole("tabpanel", { name: tab }).waitFor();
      await expect.poll(() => page.evaluate(faultsOnPage, FONT_SIZE), { timeout: 5000 }).toEqual([]);
      await page.screenshot({ path: `out/screenshots/layout-${name}-${tab}-${width}.png`, fullPage: true });
    }
  }
});
