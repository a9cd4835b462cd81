// The one state behind hints, status, lenses and the panel. A result belongs to the text that was solved, and a file
// only knows which texts it has had.
import { randomUUID } from "node:crypto";
import { MOST_RUNS } from "../../base/past-runs";
import type { Input } from "../../formats/input";
import type { RunRecord } from "../../protocol/curves";
import type { Result } from "../../protocol/run";
import { perform, type Solution } from "../tasks";
import { pathOf } from "../uris";
import { keyOf } from "./content";
import type { Store } from "./store";
import { TextResults } from "./text-results";

/** Of a file's texts, so many keep their solutions in memory, for undoing edits. */
const MOST_SOLUTIONS = 10;
/** A larger text is hashed after an edit only if its size is that of a known one. */
const ALWAYS_HASHED = 1 << 20;

interface FileState {
  /** Stays the same when the file is renamed. */
  readonly id: string;
  /** Its texts that have results, the one it had last at the end. */
  texts: TextResults[];
  /** What the editor has, while the file is open. */
  input?: Input;
  /** The results of that. */
  present?: TextResults;
  /** As the user wrote them. They belong to the file, and so outlast edits. */
  pins: readonly string[];
  /** What each deletion of runs took, the latest last. */
  readonly deleted: RunRecord[][];
}

export class Results {
  /** Absent when the editor keeps no past runs. */
  store?: Store;
  private readonly texts = new Map<string, TextResults>();
  private readonly files = new Map<string, FileState>();

  constructor(private readonly changed: (uri: string) => void) {}

  /** Notes what an open file holds now. Undoing an edit, or opening a copy, finds the results of that text. */
  observe(uri: string, input: Input | undefined): void {
    const file = this.fileAt(uri);
    if (file.input === input) return;
    const isFirst = file.input === undefined;
    file.input = input;
    file.present = input && (isFirst || this.mayBeKnown(file, input)) ? this.known(keyOf(input)) : undefined;
    if (!input || !file.present) return;
    // Every new file starts out empty, so that text says nothing of where a file came from.
    if (input.bytes.length === 0 && !file.texts.includes(file.present)) return void (file.present = undefined);
    this.attach(uri, file.present, input);
    if (this.store?.has(file.present.key)) file.present.rememberLines(input.bytes);
    void this.restore(file.present, input);
  }

  /** The file was closed. One on disk keeps its history, for when it is opened again. */
  release(uri: string): void {
    const file = this.files.get(uri);
    if (file) file.input = file.present = undefined;
  }

  /** Gives a file the history of another. */
  copy(from: string, to: string): void {
    const [source, target] = [this.fileAt(from), this.fileAt(to)];
    const texts = [...new Set([...target.texts, ...source.texts])];
    this.files.set(to, { ...target, id: source.id, texts, pins: source.pins, deleted: [...source.deleted] });
    this.saveTexts(to);
    this.changed(to);
  }

  /** The URI no longer stands for that file. The results of its texts stay, for whichever file has them next. */
  forget(uri: string): void {
    const input = this.files.get(uri)?.input;
    this.files.delete(uri);
    if (pathOf(uri)) this.store?.setTexts(uri, []);
    if (input) this.observe(uri, input);
    this.changed(uri);
  }

  get uris(): string[] {
    return [...this.files.keys()];
  }

  idOf(uri: string): string {
    return this.fileAt(uri).id;
  }

  pinsOf(uri: string): readonly string[] {
    return this.fileAt(uri).pins;
  }

  setPins(uri: string, pins: readonly string[]): void {
    this.fileAt(uri).pins = pins;
  }

  textsOf(uri: string): readonly TextResults[] {
    return this.fileAt(uri).texts;
  }

  /** The results of the text in the editor; for a file that is not open, of the text that it had last. */
  present(uri: string): TextResults | undefined {
    const { input, present, texts } = this.fileAt(uri);
    return input ? present : texts.at(-1);
  }

  /** The solution of the file as it is. */
  current(uri: string): Solution | undefined {
    const { input } = this.fileAt(uri);
    const solution = this.present(uri)?.solution;
    // Under another name, the same text may be read as another format.
    return input && solution?.format !== input.format ? undefined : solution;
  }

  /** That, or else the stale one that the file showed last. */
  latest(uri: string): Solution | undefined {
    return this.current(uri) ?? this.textsOf(uri).findLast(({ solution }) => solution)?.solution;
  }

  isStale(uri: string): boolean {
    return this.current(uri) !== this.latest(uri);
  }

  solutionOf(key: string): Solution | undefined {
    return this.texts.get(key)?.solution;
  }

  /** Where to put what is found out about a text of this file. `input` is that text, if it is at hand. */
  about(uri: string, key: string, input?: Input): TextResults {
    const text = this.textOf(key);
    this.attach(uri, text, input);
    const file = this.fileAt(uri);
    if (file.input && !file.present && keyOf(file.input) === key) file.present = text;
    return text;
  }

  show(uri: string, solution: Solution): void {
    const text = this.about(uri, solution.key);
    text.show(solution);
    const inUse = new Set([...this.files.values()].map(({ present }) => present));
    const solved = this.textsOf(uri).filter((old) => old.solution && !inUse.has(old));
    for (const old of solved.slice(0, -MOST_SOLUTIONS)) old.solution = undefined;
    this.touch(text);
  }

  /** Takes away all that is drawn in the file. Its past runs stay. */
  clear(uri: string): void {
    for (const text of this.textsOf(uri)) {
      text.explained = {};
      text.show(undefined);
      this.touch(text);
    }
  }

  /** Oldest first. */
  runsOf(uri: string): RunRecord[] {
    return this.textsOf(uri)
      .flatMap(({ runs }) => [...runs.values()])
      .sort((a, b) => a.started - b.started);
  }

  addRun(uri: string, key: string, record: RunRecord, result: Result): void {
    const text = this.about(uri, key);
    text.addRun(record, result);
    this.removeRuns(this.runsOf(uri).slice(0, -MOST_RUNS));
    this.touch(text);
  }

  deleteRuns(uri: string, ids: readonly string[]): void {
    const runs = this.runsOf(uri).filter(({ id }) => ids.includes(id));
    if (runs.length > 0) this.fileAt(uri).deleted.push(runs);
    this.removeRuns(runs);
  }

  /** How many runs `undelete` would bring back. */
  deletedCount(uri: string): number {
    return this.fileAt(uri).deleted.at(-1)?.length ?? 0;
  }

  undelete(uri: string): void {
    for (const run of this.fileAt(uri).deleted.pop() ?? []) this.textOf(run.sha256 as string).addRun(run);
    for (const text of this.textsOf(uri)) this.touch(text);
  }

  /** Has every file that has or had this text drawn again. */
  touch(text: TextResults): void {
    for (const [uri, file] of this.files) {
      const { input, present } = file;
      const isCopy = input && !present && input.bytes.length === text.size && keyOf(input) === text.key;
      if (isCopy) this.about(uri, text.key);
      if (file.texts.includes(text)) this.changed(uri);
    }
  }

  private removeRuns(runs: readonly RunRecord[]): void {
    for (const { id, sha256 } of runs) this.textOf(sha256 as string).removeRun(id);
    for (const key of new Set(runs.map(({ sha256 }) => sha256 as string))) this.touch(this.textOf(key));
  }

  private attach(uri: string, text: TextResults, input?: Input): void {
    const file = this.fileAt(uri);
    text.size ??= input?.bytes.length;
    if (file.texts.at(-1) === text) return;
    file.texts = [...file.texts.filter((other) => other !== text), text];
    this.saveTexts(uri);
  }

  private saveTexts(uri: string): void {
    const keys = this.textsOf(uri).map(({ key }) => key);
    if (pathOf(uri)) this.store?.setTexts(uri, keys);
  }

  /** Brings back the solution of an earlier sitting, once the checker has passed it again. */
  private async restore(text: TextResults, input: Input): Promise<void> {
    const stored = text.solution || input.diagnostics.counts.error > 0 ? undefined : text.stored;
    if (!stored) return;
    const job = perform(input, { kind: "load", path: stored.path, pictured: true }, () => undefined);
    const solution = await job.done.catch(() => undefined);
    if (!solution || solution.result.fault || text.solution || text.stored?.path !== stored.path) return;
    text.solution = { ...solution, run: stored.run, kept: stored.kept, edited: stored.edited };
    this.touch(text);
  }

  private mayBeKnown({ texts }: FileState, { bytes: { length } }: Input): boolean {
    if (length <= ALWAYS_HASHED || texts.some(({ size }) => size === undefined)) return true;
    return [...this.texts.values()].some(({ size }) => size === length);
  }

  private known(key: string): TextResults | undefined {
    return this.texts.has(key) || this.store?.has(key) ? this.textOf(key) : undefined;
  }

  private textOf(key: string): TextResults {
    if (!this.texts.has(key)) this.texts.set(key, new TextResults(key, this.store));
    return this.texts.get(key) as TextResults;
  }

  /** An editor gives the URI of a closed untitled file to the next one, so only files on disk have a stored past. */
  private fileAt(uri: string): FileState {
    if (!this.files.has(uri)) {
      const keys = (pathOf(uri) && this.store?.textsOf(uri)) || [];
      this.files.set(uri, { id: randomUUID(), texts: keys.map((key) => this.textOf(key)), pins: [], deleted: [] });
    }
    return this.files.get(uri) as FileState;
  }
}
