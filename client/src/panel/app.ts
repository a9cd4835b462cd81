// The page: a header, a tab for each view that has something to show, and the chosen view's figures.
import type { Action, Figure } from "../../../server/src/protocol/figures";
import { type Child, html, onClick, patch } from "./dom";
import { Card } from "./figures/card";
import { methodOf } from "./groups";
import type { Host } from "./host";
import { shadesOf } from "./places";
import { EARLIER, type PanelView, type Scene, Store } from "./store";
import { onThemeChange, screenTheme } from "./theme";
import { solution } from "./views/solution";
import { VIEWS } from "./views/views";

const TAB_STEPS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

export class App {
  private readonly header = html("header");
  private readonly tabs = html("nav", { role: "tablist", "aria-label": "Views" });
  private readonly tools = html("div", { class: "tools" });
  private readonly main = html("main", { role: "tabpanel" });
  private readonly cards = new Map<string, Card>();
  private readonly store: Store;
  private pending = false;
  private subject?: string;
  /** What the editor was last told to shade by. */
  private shaded?: readonly unknown[];

  constructor(private readonly host: Host) {
    this.store = new Store(host.isEditor, host.memory);
  }

  start(root: HTMLElement): void {
    const { store, tabs } = this;
    root.append(this.header, tabs, this.tools, this.main);
    onClick(root, "action", (action) => this.act(JSON.parse(action) as Action));
    onClick(tabs, "tab", (tab) => {
      store.memory.tab = tab;
      this.refresh();
    });
    tabs.addEventListener("keydown", ({ key }) => {
      if (!Object.hasOwn(TAB_STEPS, key)) return;
      const all = [...tabs.querySelectorAll("button")];
      const next = all.at((all.findIndex((tab) => tab === document.activeElement) + TAB_STEPS[key]) % all.length);
      next?.focus();
      next?.click();
    });
    this.tools.addEventListener("change", ({ target }) => {
      if (target instanceof HTMLSelectElement) this.act({ type: "focus", run: target.value });
    });
    this.host.listen((message) => {
      store.receive(message);
      if (message.type === "page") this.shaded = undefined;
      this.refresh();
    });
    onThemeChange(() => this.refresh());
    new ResizeObserver(() => this.refresh()).observe(this.header);
  }

  private act(action: Action): void {
    const { store } = this;
    if (action.type === "toggle") store.toggle(action.runs);
    else if (action.type === "focus") store.memory.focus = action.run;
    else if (action.type === "shade") store.memory.unshaded = !store.memory.unshaded;
    else this.host.send(action);
    this.refresh();
  }

  /** However many things change, the page is drawn once a frame. */
  private refresh(): void {
    if (this.pending) return;
    this.pending = true;
    requestAnimationFrame(() => {
      this.pending = false;
      this.draw();
    });
  }

  private draw(): void {
    const { scene, memory, page } = this.store;
    if (!page.title) return;
    const sections = (page.sections ?? []).map(({ title, figures }): PanelView => ({
      title,
      applies: () => true,
      figures: () => figures,
    }));
    const views = (page.sections ? sections : VIEWS).filter((view) => view.applies(scene));
    // A bare list of variables says less than the curves do.
    const shown = scene.present?.solution;
    const hasPlan = shown && !shown.running && shown.figures.some(({ id }) => id !== "variables");
    const view = views.find(({ title }) => title === memory.tab) ?? (hasPlan ? solution : views[0]);

    patch(this.header, [
      html("h1", { title: page.title }, [page.title]),
      ...(page.sections ? [] : this.commands(scene)),
    ]);
    patch(
      this.tabs,
      views.map(({ title }) => {
        const chosen = title === view.title;
        return html(
          "button",
          { role: "tab", "data-tab": title, "aria-selected": String(chosen), tabindex: chosen ? 0 : -1 },
          [title],
        );
      }),
    );
    const isEarlier = scene.isEarlier && !view?.marksEarlier;
    const notice = html("p", { class: "warning", role: "status" }, [
      `These runs are ${EARLIER}: the file has changed since.`,
    ]);
    patch(this.tools, [isEarlier && notice, ...(view?.showsOneRun ? this.runTools(scene) : [])]);
    this.main.setAttribute("aria-label", view?.title ?? "");
    const figures = (view?.figures(scene) ?? []).map((one) => (isEarlier ? { ...one, warning: EARLIER } : one));
    this.showFigures(view?.title, figures, view?.marksEarlier ? "" : scene.focus?.sha256);

    this.host.remember(memory);
    this.shade(memory.unshaded ? { ...scene, focus: undefined } : scene);
  }

  private shade(scene: Scene): void {
    const basis = [scene.focus?.recording, JSON.stringify(scene.moves)];
    if (!scene.isEditor || this.shaded?.every((part, i) => part === basis[i])) return;
    this.shaded = basis;
    this.host.send({ type: "shades", shades: shadesOf(scene) });
  }

  private commands({ isEditor, runs }: Scene): Child[] {
    const button = (type: "solve" | "stop" | "compare", text: string): Child =>
      isEditor && html("button", { class: "command", "data-action": JSON.stringify({ type }) }, [text]);
    const running = runs.some(({ state }) => state === "running");
    return [running ? button("stop", "Stop") : button("solve", "Solve with…"), button("compare", "Compare solvers…")];
  }

  private runTools({ groups, focus, isEditor }: Scene): Child[] {
    const options = groups
      .flatMap(({ members }) => members)
      .map((run) =>
        html("option", { value: run.id, selected: run === focus }, [`${methodOf(run)}, seed ${run.request.seed}`]),
      );
    const shade = {
      type: "checkbox",
      checked: !this.store.memory.unshaded,
      "data-action": JSON.stringify({ type: "shade" }),
    };
    return [
      options.length > 1 && html("label", {}, ["Run ", html("select", {}, options)]),
      isEditor && html("label", {}, [html("input", shade), "Shade the file's lines"]),
    ];
  }

  /** A card keeps its zoom for as long as it shows the same text of the same file. */
  private showFigures(tab: string | undefined, figures: readonly Figure[], text?: string): void {
    const { cards, main, store } = this;
    const keys = figures.map(({ type, id }) => `${tab} ${type} ${id}`);
    const subject = `${store.memory.uri} ${text}`;
    const kept = subject === this.subject ? keys : [];
    this.subject = subject;
    for (const [key, card] of cards) if (!kept.includes(key) && cards.delete(key)) card.dispose();
    const events = {
      changed: () => this.refresh(),
      save: (name: string, file: Blob) =>
        this.host.save(`${store.page.title}.${name}`.replace(/[^\p{L}\p{N}._-]+/gu, "_"), file),
    };
    const placed = figures.map((figure, i) => {
      const card = cards.get(keys[i]) ?? new Card(figure, (store.memory.charts[keys[i]] ??= {}), events);
      cards.set(keys[i], card);
      if (main.children[i] !== card.element) main.insertBefore(card.element, main.children[i] ?? null);
      return card;
    });
    // A chart's width is known only when all the cards are in place.
    const theme = screenTheme();
    placed.forEach((card, i) => card.show(figures[i], theme));
  }
}
