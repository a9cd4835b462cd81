// All that is known of one text, in whichever file it stands.
import type { RunRecord } from "../../protocol/curves";
import type { Result } from "../../protocol/run";
import type { Shown } from "../explain/marks";
import type { Solution } from "../tasks";
import { lineHashes } from "./lines";
import type { Store, WorkedPlan } from "./store";

export class TextResults {
  /** In bytes; unknown until the text has been seen in this sitting. */
  size?: number;
  solution?: Solution;
  explained: Shown = {};
  private knownRuns?: Map<string, RunRecord>;
  private knownLines?: Int32Array;

  constructor(
    readonly key: string,
    private readonly store?: Store,
  ) {}

  /** Those that have ended, by ID. */
  get runs(): ReadonlyMap<string, RunRecord> {
    return this.loadRuns();
  }

  /** For following its lines into a later text. */
  get lines(): Int32Array | undefined {
    return (this.knownLines ??= this.store?.linesOf(this.key));
  }

  /** The result file of what was last shown in this text: a plan that was changed or locked, or else a run. */
  get stored(): (WorkedPlan & { readonly path: string }) | undefined {
    const run = this.store?.shownRun(this.key);
    const ofRun = this.store && run ? { run, path: this.store.resultPath(this.key, run) } : undefined;
    return this.store?.workedPlan(this.key) ?? ofRun;
  }

  resultPath(run: string): string | undefined {
    return this.store?.resultPath(this.key, run);
  }

  rememberLines(bytes: Uint8Array): void {
    if (this.lines) return;
    this.knownLines = lineHashes(bytes);
    this.store?.setLines(this.key, this.knownLines);
  }

  show(solution: Solution | undefined): void {
    this.solution = solution;
    this.store?.setWorkedPlan(this.key, solution?.kept && solution);
    this.store?.setShownRun(this.key, solution?.result.pins ? undefined : solution?.run);
  }

  addRun(record: RunRecord, result?: Result): void {
    this.loadRuns().set(record.id, record);
    this.store?.add(this.key, record, result);
  }

  removeRun(id: string): void {
    if (this.loadRuns().delete(id)) this.store?.remove(this.key, id);
  }

  private loadRuns(): Map<string, RunRecord> {
    // Pictures are drawn from the solution on show. Version 0.2.0 stored them with each run.
    const slim = (run: RunRecord): RunRecord => ({
      ...run,
      recording: run.recording && { ...run.recording, figures: undefined },
    });
    return (this.knownRuns ??= new Map(this.store?.runsOf(this.key).map((run) => [run.id, slim(run)])));
  }
}
