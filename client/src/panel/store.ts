// The runs on the page, and the reader's choices among them.
import type { CostUnits, LineMoves, Page, Present, RunRecord, ToPanel } from "../../../server/src/protocol/curves";
import type { Figure } from "../../../server/src/protocol/figures";
import type { ChartChoices } from "./figures/chart";
import { type Group, groupsOf } from "./groups";

/** What outlasts a reload. */
export interface Memory {
  uri?: string;
  file?: string;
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
  /** The runs on show. They are all of one text. */
  readonly groups: readonly Group[];
  /** The one of them for views that show a single run. */
  readonly focus?: RunRecord;
  /** Whether there is an editor to carry out actions. */
  readonly isEditor: boolean;
  readonly present?: Present;
  /** Whether the runs on show are of an earlier text than the file's. */
  readonly isEarlier: boolean;
  /** Then, where that text's lines are now. */
  readonly moves?: LineMoves;
  readonly units?: CostUnits;
}

export const EARLIER = "of earlier text";

/** A run that reads its file from disk learns of which text it is only at its end. */
export function isEarlier({ sha256 }: RunRecord, present?: Present): boolean {
  return present !== undefined && sha256 !== undefined && sha256 !== present.sha256;
}

/** Pins make another problem of the same text. */
const ofOneText = (a: RunRecord, b: RunRecord): boolean =>
  (!a.sha256 || !b.sha256 || a.sha256 === b.sha256) && String(a.pins) === String(b.pins);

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
      const isSameFile = message.uri === memory.uri || (message.file !== undefined && message.file === memory.file);
      const seen = isSameFile ? runs.findIndex(({ id }) => id === memory.seen) : -1;
      if (seen < 0) memory.shown = [];
      Object.assign(memory, { uri: message.uri, file: message.file });
      if (this.isEditor) runs.slice(seen + 1).forEach((run) => this.welcome(run));
      else memory.shown = runs.map(({ id }) => id);
      this.preferPresent();
    } else if (page.title) {
      const runs = new Map([...page.runs, ...message.runs].map((run) => [run.id, run]));
      for (const id of message.removed) runs.delete(id);
      const present = message.present ?? page.present;
      this.page = { ...page, present, runs: [...runs.values()].sort((a, b) => a.started - b.started) };
      const known = new Set(page.runs.map(({ id }) => id));
      for (const run of message.runs) if (!known.has(run.id)) this.welcome(run);
      memory.seen = this.page.runs.at(-1)?.id;
      if (present?.sha256 !== page.present?.sha256) this.preferPresent();
    }
  }

  /** Shows all of these runs, or hides them if they are all on show. Runs of another text make way for them. */
  toggle(runs: readonly string[]): void {
    const { memory, shown } = this;
    const chosen = this.page.runs.find(({ id }) => id === runs[0]);
    const others = shown.filter((run) => !runs.includes(run.id));
    const kept = others.filter((run) => chosen && ofOneText(run, chosen)).map(({ id }) => id);
    memory.shown = shown.length - others.length === runs.length ? kept : [...kept, ...runs];
  }

  get scene(): Scene {
    const { isEditor } = this;
    const { runs, present } = this.page;
    const last = this.shown.findLast(({ sha256 }) => sha256);
    const shown = this.shown.filter((run) => !last || ofOneText(run, last));
    const focus =
      shown.find(({ id }) => id === this.memory.focus) ?? shown.findLast(({ recording }) => recording?.spread);
    const earlier = last !== undefined && isEarlier(last, present);
    return {
      runs,
      groups: groupsOf(shown),
      focus: focus ?? shown.at(-1),
      isEditor,
      present,
      isEarlier: earlier,
      moves: earlier ? (present?.moves[last.sha256 as string] ?? []) : undefined,
      units: last?.units ?? present?.units,
    };
  }

  private get shown(): RunRecord[] {
    const ids = new Set(this.memory.shown);
    return this.page.runs.filter(({ id }) => ids.has(id));
  }

  /** When the file has a text that was solved before, its runs come back. */
  private preferPresent(): void {
    const { runs, present } = this.page;
    if (!this.shown.some((run) => isEarlier(run, present))) return;
    for (const run of runs) if (run.sha256 === present?.sha256) this.welcome(run);
    this.memory.seen = runs.at(-1)?.id;
  }

  /** A new run joins those of the same text. A comparison starts with a clean page. */
  private welcome(run: RunRecord): void {
    const fits = (other: RunRecord): boolean => (run.batch ? other.batch === run.batch : ofOneText(run, other));
    const shown = [...this.shown.filter(fits), run].map(({ id }) => id);
    Object.assign(this.memory, { shown: [...new Set(shown)], seen: run.id, focus: undefined });
  }
}

export interface PanelView {
  readonly title: string;
  /** Whether it is about `Scene.focus`, which the reader can then choose. */
  readonly showsOneRun?: boolean;
  /** Whether it says itself what is of earlier text. Otherwise all its figures are marked when the runs on show are. */
  readonly marksEarlier?: boolean;
  applies(scene: Scene): boolean;
  figures(scene: Scene): readonly Figure[];
}
