// Past runs on disk. `texts/KEY/` has the runs of one text, and `files/NAME.json` the texts that one file has had.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import path from "node:path";
import { replaceNow } from "../../formats/save";
import type { RunRecord } from "../../protocol/curves";
import type { Result } from "../../protocol/run";
import type { Solution } from "../tasks";

const FORMAT = 1;
const [RECORD, RESULT] = [".run.json", ".result.json"];
const [PLAN, KEPT] = ["plan.json", "kept.json"];
const isKey = (value: unknown): value is string => typeof value === "string" && /^[0-9a-f]{64}$/.test(value);
/** How long the result of a deleted run is kept, since another window may yet undo that. */
const UNDO_MS = 24 * 3600 * 1000;

export type WorkedPlan = Pick<Solution, "kept" | "edited" | "run">;

export class Store {
  /** `complain` hears of what could not be written. */
  constructor(
    private readonly root: string,
    private readonly complain: (error: unknown) => void,
  ) {
    for (const name of listing(root)) if (/^[0-9a-f]{24}$/.test(name)) this.attempt(() => this.migrate(name));
  }

  textsOf(uri: string): string[] {
    return this.readTexts(nameFor(uri));
  }

  setTexts(uri: string, texts: readonly string[]): void {
    const file = this.listPath(nameFor(uri));
    this.attempt(() => (texts.length > 0 ? writeJson(file, { texts }) : fs.rmSync(file, { force: true })));
  }

  has(key: string): boolean {
    return fs.existsSync(this.pathOf(key));
  }

  /** What is damaged, or from a later version, is passed over. */
  runsOf(key: string): RunRecord[] {
    this.attempt(() => this.purge(this.pathOf(key)));
    return recordsIn(this.pathOf(key));
  }

  resultPath(key: string, run: string): string {
    return this.pathOf(key, run + RESULT);
  }

  /** The record goes last, so that every run in the list has its result. One that was deleted still has it. */
  add(key: string, record: RunRecord, result?: Result): void {
    this.attempt(() => {
      if (result) writeWhole(this.resultPath(key, record.id), JSON.stringify(result));
      writeJson(this.pathOf(key, record.id + RECORD), { record });
    });
  }

  remove(key: string, run: string): void {
    this.attempt(() => {
      fs.rmSync(this.pathOf(key, run + RECORD), { force: true });
      if (fs.existsSync(this.resultPath(key, run))) fs.utimesSync(this.resultPath(key, run), new Date(), new Date());
    });
  }

  /** The run whose solution stands in the text. */
  shownRun(key: string): string | undefined {
    const run = readJson(this.pathOf(key, "shown.json"))?.run;
    return typeof run === "string" && fs.existsSync(this.pathOf(key, run + RECORD)) ? run : undefined;
  }

  setShownRun(key: string, run: string | undefined): void {
    if (this.has(key)) this.attempt(() => writeJson(this.pathOf(key, "shown.json"), { run }));
  }

  /** The plan that the user has changed or locked in the text: its result file, and what was done to it. */
  workedPlan(key: string): (WorkedPlan & { readonly path: string }) | undefined {
    const { kept, edited, run } = (readJson(this.pathOf(key, KEPT)) ?? {}) as Partial<WorkedPlan>;
    const isSound =
      Array.isArray(kept?.locked) &&
      Array.isArray(kept.frozen) &&
      [...kept.locked, ...kept.frozen, kept.freezeUntil ?? "", run ?? ""].every((text) => typeof text === "string");
    return isSound ? { kept, edited: edited === true, run, path: this.pathOf(key, PLAN) } : undefined;
  }

  /** The locks go last, so that they always have a plan. */
  setWorkedPlan(key: string, plan: (WorkedPlan & { readonly result: Result }) | undefined): void {
    this.attempt(() => {
      if (!plan) return [KEPT, PLAN].forEach((name) => fs.rmSync(this.pathOf(key, name), { force: true }));
      writeWhole(this.pathOf(key, PLAN), JSON.stringify(plan.result));
      writeJson(this.pathOf(key, KEPT), { kept: plan.kept, edited: plan.edited, run: plan.run });
    });
  }

  linesOf(key: string): Int32Array | undefined {
    try {
      return new Int32Array(new Uint8Array(fs.readFileSync(this.pathOf(key, "lines"))).buffer);
    } catch {
      return undefined;
    }
  }

  setLines(key: string, lines: Int32Array): void {
    this.attempt(() => writeWhole(this.pathOf(key, "lines"), lines));
  }

  /** Version 0.2.0 had a folder of runs for each URI. Stopped at any point, this goes on at the next start. */
  private migrate(name: string): void {
    const folder = path.join(this.root, name);
    const records = recordsIn(folder).filter(({ sha256 }) => isKey(sha256));
    const keys = records.map(({ sha256 }) => sha256 as string);
    writeJson(this.listPath(name), { texts: [...new Set([...this.readTexts(name), ...keys])] });
    records.forEach(({ id, batch, violated }, i) => {
      fs.mkdirSync(this.pathOf(keys[i]), { recursive: true });
      if (!batch && violated === 0) this.setShownRun(keys[i], id);
      for (const file of [id + RESULT, id + RECORD].filter((file) => fs.existsSync(path.join(folder, file)))) {
        fs.renameSync(path.join(folder, file), this.pathOf(keys[i], file));
      }
    });
    if (listing(folder).length === 0) fs.rmdirSync(folder);
  }

  private purge(folder: string): void {
    const names = new Set(listing(folder));
    for (const name of names) {
      const file = path.join(folder, name);
      const isDeleted = name.endsWith(RESULT) && !names.has(name.replace(RESULT, RECORD));
      if (isDeleted && Date.now() - fs.statSync(file).mtimeMs > UNDO_MS) fs.rmSync(file, { force: true });
    }
  }

  private readTexts(name: string): string[] {
    const texts = readJson(this.listPath(name))?.texts;
    return Array.isArray(texts) ? texts.filter(isKey) : [];
  }

  private listPath(name: string): string {
    return path.join(this.root, "files", `${name}.json`);
  }

  private pathOf(key: string, name = ""): string {
    return path.join(this.root, "texts", key, name);
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.complain(error);
    }
  }
}

const nameFor = (uri: string): string => createHash("sha256").update(uri).digest("hex").slice(0, 24);

function listing(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

/** Oldest first. */
function recordsIn(folder: string): RunRecord[] {
  const records = listing(folder).flatMap((name) => {
    const record = name.endsWith(RECORD) ? (readJson(path.join(folder, name))?.record as RunRecord) : undefined;
    return record?.request && record.id + RECORD === name ? record : [];
  });
  return records.sort((a, b) => a.started - b.started);
}

function readJson(file: string): Record<string, unknown> | undefined {
  try {
    const stored = JSON.parse(fs.readFileSync(file, "utf8"));
    return stored?.format === FORMAT ? stored : undefined;
  } catch {
    return undefined;
  }
}

function writeJson(file: string, value: object): void {
  writeWhole(file, JSON.stringify({ format: FORMAT, ...value }));
}

function writeWhole(file: string, content: string | Int32Array): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  replaceNow(file, content);
}
