// A workbench window in Chromium, driven as a user would.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";
import { findChromium } from "../../scripts/tools";

export type Files = Record<string, string | Uint8Array>;

const OFFLINE = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export class Window {
  /** The temporary folder that the window has open. */
  readonly folder = path.join(mkdtempSync(path.join(tmpdir(), "walkbench-window-")), "problems");
  page!: Page;
  private browser?: Browser;

  async launch(viewport = { width: 1280, height: 800 }, deviceScaleFactor = 1) {
    const executablePath = findChromium();
    if (!executablePath) throw new Error("Editor tests need Chromium or Chrome on PATH, or in CHROME_PATH");
    this.browser = await chromium.launch({ executablePath, args: OFFLINE });
    this.page = await this.browser.newPage({ viewport, deviceScaleFactor });
    this.page.setDefaultTimeout(Number(process.env.WALKBENCH_PATIENCE_MS ?? 120_000));
  }

  async visit(url: string, query: Record<string, string> = {}) {
    await this.page.goto(`${url}?${new URLSearchParams({ folder: this.folder, ...query })}`);
  }

  async close() {
    await this.browser?.close();
    rmSync(path.dirname(this.folder), { recursive: true, force: true });
  }

  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(path.dirname(path.join(this.folder, name)), { recursive: true });
      writeFileSync(path.join(this.folder, name), content);
    }
  }

  read(name: string) {
    return readFileSync(path.join(this.folder, name), "utf8");
  }

  /** Replaces the folder's settings. They take effect a moment later. */
  configure(settings: Record<string, unknown>) {
    this.write({ ".vscode/settings.json": JSON.stringify(settings) });
  }

  explorerItem(name: string) {
    return this.page.locator(".explorer-folders-view").getByRole("treeitem", { name, exact: true });
  }

  /** By its path: a new file may shift the explorer's rows under the mouse. */
  async open(name: string) {
    await this.explorerItem(name.split("/")[0]).waitFor();
    await this.page.keyboard.press("F1");
    await this.input.fill(path.join(this.folder, name));
    await this.row(path.basename(name)).click();
    await this.tab(path.basename(name)).waitFor();
  }

  /** A tab that is in front in its group. */
  tab(hasText: string | RegExp) {
    return this.page.locator(".tab.active", { hasText }).first();
  }

  async fromExplorer(name: string, item: string) {
    await this.explorerItem(name).click({ button: "right" });
    await this.menu(item);
  }

  async menu(item: string) {
    // A menu ignores the mouse for a moment after it opens.
    await this.page.getByRole("menuitem", { name: item, exact: true }).click({ delay: 200 });
  }

  /** Runs a command from the palette. */
  async command(title: string) {
    await this.page.keyboard.press("F1");
    await this.input.fill(`>${title}`);
    await this.row(title).click();
  }

  get input() {
    return this.page.locator(".quick-input-box input");
  }

  /** The row of the open quick pick that has exactly this label. */
  row(label: string) {
    return this.page.locator(".quick-input-list .label-name").getByText(label, { exact: true }).first();
  }

  async pick(label: string) {
    await this.page.locator(".quick-input-list .monaco-list-row").first().waitFor();
    await this.input.fill(label);
    await this.row(label).click();
  }

  /** Moves the cursor; both numbers count from 1. */
  async goTo(line: number, column = 1) {
    await this.page.keyboard.press("F1");
    await this.input.fill(`:${line}:${column}`);
    await this.page.locator(".quick-input-list", { hasText: `line ${line}` }).waitFor();
    await this.page.keyboard.press("Enter");
  }

  /** A line of the text editor, with its inlay hints. */
  line(hasText: string | RegExp) {
    return this.page.locator(".editor-instance .view-line", { hasText }).first();
  }

  /** Until the server has answered, a file shows its last lenses as plain text. */
  lens(title: string | RegExp) {
    return this.page.locator(".codelens-decoration a").getByText(title, { exact: true }).first();
  }

  async press(title: string | RegExp) {
    // The palette leaves the mouse on a tab, whose tooltip would cover the lenses.
    await this.page.mouse.move(0, 0);
    await this.lens(title).click();
  }

  status(hasText: string | RegExp) {
    return this.page.locator(".statusbar-item", { hasText }).first();
  }

  message(hasText: string | RegExp) {
    return this.page.locator(".notification-toast", { hasText }).first();
  }

  /** A row of the Problems view, once that is open. */
  problem(hasText: string | RegExp) {
    return this.page.locator(".markers-panel .monaco-list-row", { hasText }).first();
  }

  /** The inside of the webview. */
  get panel() {
    return this.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  figure(id: string) {
    return this.panel.locator(`[data-figure="${id}"]`);
  }

  openView(name: string) {
    return this.panel.getByRole("tab", { name, exact: true }).click();
  }

  /** Writes out/screenshots/NAME.png. */
  async screenshot(name: string) {
    await this.page.screenshot({ path: `out/screenshots/${name.replace(/\W+/g, "-")}.png` });
  }
}
