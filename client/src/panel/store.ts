// The runs on the page, and the reader's choices among them.
import type { Page, RunRecord, ToPanel } from "../../../server/src/protocol/curves";
import type { Figure } from "../../../server/src/protocol/figures";
import type { ChartChoices } from "./figures/chart";
import { type Group, groupsOf } from "./groups";

/** What outlasts a reload. */
export interface Memory {
  uri?: string;
  tab?: string;
  /** The runs on show. */
  shown: string[];
  /** The last run that `shown` has taken into account. */
  seen?: string;
  focus?: string;
  unshaded?: boolean;
  charts: Record<string, ChartChoices>;
}

/** What a view draws from. */
export interface Scene {
  /** Every run, oldest first. */
  readonly runs: readonly RunRecord[];
  /** The runs on show. */
  readonly groups: readonly Group[];
  /** The one of them for views that show a single run. */
  readonly focus?: RunRecord;
  /** Whether there is an editor to carry out actions. */
  readonly isEditor: boolean;
}

export class Store {
  page: Page = { title: "", runs: [] };

  constructor(
    readonly isEditor: boolean,
    readonly memory: Memory = { shown: [], charts: {} },
  ) {}

  receive(message: ToPanel): void {
    const { memory, page } = this;
    if (message.type === "page") {
      const { runs } = (this.page = message.page);
      const seen = message.uri === memory.uri ? runs.findIndex(({ id }) => id === memory.seen) : -1;
      if (seen < 0) memory.shown = [];
      memory.uri = message.uri;
      if (this.isEditor) runs.slice(seen + 1).forEach((run) => this.welcome(run));
      else memory.shown = runs.map(({ id }) => id);
    } else if (!page.title) {
      // News that comes before the page is in the page too.
    } else if (message.type === "run") {
      const index = page.runs.findIndex(({ id }) => id === message.run.id);
      this.page = { ...page, runs: index < 0 ? [...page.runs, message.run] : page.runs.with(index, message.run) };
      if (index < 0) this.welcome(message.run);
    } else if (message.type === "removed") {
      this.page = { ...page, runs: page.runs.filter(({ id }) => !message.runs.includes(id)) };
      memory.seen = this.page.runs.at(-1)?.id;
    }
  }

  /** Shows all of these runs, or hides them if they are all on show. */
  toggle(runs: readonly string[]): void {
    const { memory } = this;
    const others = memory.shown.filter((id) => !runs.includes(id));
    memory.shown = memory.shown.length - others.length === runs.length ? others : [...others, ...runs];
  }

  get scene(): Scene {
    const { shown, isEditor } = this;
    const focus =
      shown.find(({ id }) => id === this.memory.focus) ?? shown.findLast(({ recording }) => recording?.spread);
    return { runs: this.page.runs, groups: groupsOf(shown), focus: focus ?? shown.at(-1), isEditor };
  }

  private get shown(): RunRecord[] {
    const ids = new Set(this.memory.shown);
    return this.page.runs.filter(({ id }) => ids.has(id));
  }

  /** A new run joins those of the same text. A comparison starts with a clean page. */
  private welcome(run: RunRecord): void {
    const fits = ({ batch, sha256 }: RunRecord): boolean =>
      run.batch ? batch === run.batch : !sha256 || !run.sha256 || sha256 === run.sha256;
    const shown = [...this.shown.filter(fits), run].map(({ id }) => id);
    Object.assign(this.memory, { shown, seen: run.id, focus: undefined });
  }
}

export interface PanelView {
  readonly title: string;
  /** Whether it is about `Scene.focus`, which the reader can then choose. */
  readonly showsOneRun?: boolean;
  applies(scene: Scene): boolean;
  figures(scene: Scene): readonly Figure[];
}
