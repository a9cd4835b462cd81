// Everything that is under way on the user's files: searches, checks from disk, and solutions being loaded.
import type { Diagnostic } from "vscode-languageserver";
import { InputError } from "../base/errors";
import type { Input } from "../formats/input";
import type { RunRecord } from "../protocol/curves";
import type { Settings } from "../protocol/editor";
import type { Pin } from "../protocol/questions";
import type { Progress, RunRequest } from "../protocol/run";
import { weighAgainst } from "../run/answers";
import { externalId } from "../run/external";
import { parsePins } from "../run/pins";
import { endedRecord, newRecord } from "../run/record";
import { type Checked, unitsOf } from "../run/result";
import { countsText } from "./diagnostics";
import { startOnDisk } from "./disk/job";
import type { Files } from "./files";
import { keyOf } from "./results/content";
import type { Results } from "./results/results";
import {
  type Activity,
  type DocumentJob,
  type DocumentTask,
  perform,
  type ProgressSink,
  type Solution,
  type SolveActivity,
} from "./tasks";
import { nameOf, pathOf } from "./uris";

const STATUS_MS = 500;
const RENAME_MS = 30_000;
const IMPROVEMENT_MS = 1000;

/** What work on a file needs of the session. */
export interface Workspace {
  readonly files: Files;
  readonly results: Results;
  readonly questions: { pinsOf(uri: string, input: Input): Pin[] };
  readonly settings: Settings;
  readonly isExtension: boolean;
  /** Has everything shown for a file drawn again, although its text is the same. */
  refresh(uri: string): void;
  sendStatus(uri: string): void;
  /** Publishes what was found in a file on disk that is not open. */
  markOnDisk(uri: string, diagnostics: Diagnostic[]): void;
}

export interface StartOptions {
  /** One of several runs. It is not shown in the file, and it solves `input` if there is one. */
  readonly batch?: { readonly id: string; readonly input?: Input };
  /** A past run that this one is to repeat. */
  readonly repeats?: RunRecord;
}

export class Runs {
  private readonly active = new Set<Activity | SolveActivity>();
  /** Until when the work on each file outlasts that file, because it is being renamed. */
  private readonly spared = new WeakMap<Activity, number>();
  private readonly runListeners: ((run: SolveActivity) => void)[] = [];
  private readonly activityListeners: ((activity: Activity) => void)[] = [];

  constructor(private readonly session: Workspace) {}

  onStart(listener: (run: SolveActivity) => void): void {
    this.runListeners.push(listener);
  }

  onActivity(listener: (activity: Activity) => void): void {
    this.activityListeners.push(listener);
  }

  on(uri: string | undefined): Activity[] {
    return [...this.active].filter((activity) => uri === undefined || activity.uri === uri);
  }

  activityOf(uri: string): string | undefined {
    return this.on(uri).at(-1)?.text;
  }

  /** Stops the work on one file, or on all. */
  stop(uri?: string): void {
    for (const activity of this.on(uri)) activity.stop();
  }

  /** Stops the work on a file that has gone. */
  interrupt(uri: string, cause: NonNullable<Activity["interruption"]>): void {
    for (const activity of this.on(uri)) {
      const isSpared = performance.now() < (this.spared.get(activity) ?? 0);
      if (activity.stopped || isSpared || (activity.lasting && cause === "closed")) continue;
      activity.interruption = cause;
      activity.stop();
    }
  }

  /** A busy editor may take a while between removing a file and telling of its new name. */
  expectRename(uri: string): void {
    for (const activity of this.on(uri)) this.spared.set(activity, performance.now() + RENAME_MS);
  }

  move(from: string, to: string): void {
    for (const activity of this.on(from)) {
      activity.uri = to;
      this.spared.delete(activity);
    }
    for (const uri of [from, to]) this.session.refresh(uri);
  }

  searchesOn(uri: string): SolveActivity[] {
    return this.on(uri).filter((activity): activity is SolveActivity => "record" in activity);
  }

  /** The run that will be shown in the file. */
  inlineOn(uri: string): SolveActivity | undefined {
    return this.searchesOn(uri).findLast(({ inline }) => inline);
  }

  /** Its best solution so far, if it is solving the text that the file has now. */
  soFar(uri: string): Checked | undefined {
    const run = this.inlineOn(uri);
    return run?.input && run.record.sha256 === this.session.results.present(uri)?.key ? run.best?.() : undefined;
  }

  /**
   * Starts a search; the settings fill in what `questions` leaves out. An inline run takes over from the file's last one.
   * Throws, with a message for the user, if the file has errors or the request is bad.
   */
  async start(uri: string, questions: Partial<RunRequest> = {}, options: StartOptions = {}): Promise<SolveActivity> {
    const { batch, repeats } = options;
    const { results, isExtension, settings } = this.session;
    const given = Object.entries(questions).filter(([, value]) => value !== undefined && value !== null);
    const request: RunRequest = {
      solver: "auto",
      seed: settings.seed,
      threads: settings.threads,
      seconds: repeats ? undefined : settings.timeLimit || undefined,
      gap: repeats ? undefined : settings.gap || undefined,
      record: isExtension,
      ...Object.fromEntries(given),
    };
    const external = settings.externalSolvers.find(({ name }) => externalId(name) === request.solver);

    const input = batch ? batch.input : await this.openInput(uri);
    const repeated = input && repeats && parsePins(input, repeats.pins ?? []);
    const pins = repeated ?? (input && !batch ? this.session.questions.pinsOf(uri, input) : []);
    const record: RunRecord = {
      ...newRecord(repeats?.request ?? request),
      batch: batch?.id,
      pins: pins.length > 0 ? pins.map(({ text }) => text) : undefined,
      repeats: repeats && (repeats.repeats ?? repeats.id),
      sha256: input && keyOf(input),
      units: input && unitsOf(input),
    };
    const previous = this.inlineOn(uri);
    const task = { kind: "solve", request, external, pins, pictured: isExtension && !batch } as const;
    const conclude = (solution: Solution): Solution => this.conclude(run, solution, repeats);
    const activity = this.perform(uri, input, task, conclude, batch !== undefined);
    const run: SolveActivity = Object.assign(activity, { request, input, inline: !batch, record });
    if (run.inline) previous?.stop();
    if (run.inline) this.showImprovements(run);
    const text = input && results.about(uri, keyOf(input), input);
    if (input && isExtension) text?.rememberLines(input.bytes);
    run.onProgress((progress) => (run.record = { ...run.record, ...progress }));
    for (const listener of this.runListeners) listener(run);
    return run;
  }

  /** Checks a result, or a solver's output, against the file as it is now, and shows it inline. */
  async show(uri: string, path: string, past?: RunRecord): Promise<Solution> {
    const { results, isExtension } = this.session;
    const input = await this.openInput(uri);
    const activity: Activity<Solution> = this.perform(
      uri,
      input,
      { kind: "load", path, pictured: isExtension },
      (loaded) => {
        const solution = { ...loaded, run: past?.sha256 === loaded.key ? past.id : undefined };
        results.about(activity.uri, solution.key, input);
        if (!isEmpty(solution)) results.show(activity.uri, solution);
        return solution;
      },
    );
    return activity.done;
  }

  /** How many errors and warnings a file has, in words. They are published too. */
  async check(uri: string): Promise<string> {
    const input = await this.openInput(uri);
    if (input) return countsText(input.diagnostics.counts);
    return (await this.track(uri, (report) => this.onDisk(uri, report)).done).counts;
  }

  /** The editor's text of a file, parsed, and safe from later edits; nothing if it has to be read from disk. */
  async openInput(uri: string): Promise<Input | undefined> {
    if (!this.session.files.open.get(uri)) return undefined;
    const parsed = await this.session.files.parsed(uri);
    if (!parsed?.input) throw new InputError(parsed?.failure ?? `${nameOf(uri)} is not a problem file.`);
    parsed.file.text.keep();
    return parsed.input;
  }

  /** Files what a search has found. A run that failed leaves the file's solution in place. */
  private conclude(run: SolveActivity, found: Solution, repeats?: RunRecord): Solution {
    const { results, isExtension } = this.session;
    const { key, result } = found;
    const solution = { ...found, run: run.record.id };
    const wasCutShort = run.stopped || repeats?.state === "stopped";
    run.record = { ...endedRecord(run.record, solution, wasCutShort), sha256: key };
    if (isExtension) results.addRun(run.uri, key, run.record, result);
    const known = results.solutionOf(key);
    const isWorse = result.fault && known && (known.verdict?.valid || !solution.verdict?.valid);
    if (this.inlineOn(run.uri) === run && !isWorse && !isEmpty(solution)) results.show(run.uri, solution);
    return solution;
  }

  private showImprovements(run: SolveActivity): void {
    let shown: { best?: Checked; at: number } = { at: -Infinity };
    run.onProgress(() => {
      if (run.best?.() === shown.best || performance.now() - shown.at < IMPROVEMENT_MS) return;
      shown = { best: run.best?.(), at: performance.now() };
      this.session.refresh(run.uri);
    });
  }

  /** `conclude` is called while the activity is still listed, so that nothing is drawn between the two states. */
  private perform(
    uri: string,
    input: Input | undefined,
    task: DocumentTask,
    conclude: (solution: Solution) => Solution,
    lasting = false,
  ): Activity<Solution> {
    const weigh = (solution: Solution): Solution =>
      weighAgainst(this.session.results.solutionOf(solution.key), solution);
    const start = (report: ProgressSink): DocumentJob<Solution> => {
      if (input) {
        const job = perform(input, task, report);
        return { ...job, done: job.done.then(weigh).then(conclude) };
      }
      const { stop, done } = this.onDisk(uri, report, task);
      return { stop, done: done.then(({ solution }) => conclude(weigh(solution as Solution))) };
    };
    return this.track(uri, start, { lasting });
  }

  private onDisk(uri: string, report: ProgressSink, task?: DocumentTask): ReturnType<typeof startOnDisk> {
    const { session } = this;
    const path = pathOf(uri);
    if (!path) throw new InputError(`${nameOf(uri)} is neither open nor a file on disk.`);
    return startOnDisk({ path, strict: session.settings.strict, task }, report, (diagnostics) =>
      session.markOnDisk(uri, diagnostics),
    );
  }

  /** Lists any job on a file, with its progress and a way to stop it. A lasting one goes on when the file is closed. */
  track<T>(uri: string, start: (report: ProgressSink) => DocumentJob<T>, { lasting = true } = {}): Activity<T> {
    const listeners: ((progress?: Progress) => void)[] = [];
    const state = { uri, lasting, text: "", stopped: false };
    const job = start((text, progress) => {
      state.text = text;
      for (const listener of listeners) listener(progress);
    });
    const activity = Object.assign(state, {
      done: job.done,
      best: job.best,
      onProgress: (listener: (progress?: Progress) => void) => void listeners.push(listener),
      stop(): void {
        state.stopped = true;
        job.stop();
      },
    });
    const finish = (): void => {
      this.active.delete(activity);
      this.session.refresh(activity.uri);
    };
    this.active.add(activity);
    job.done.then(finish, finish);
    let sent = 0;
    activity.onProgress(() => {
      if (performance.now() - sent < STATUS_MS) return;
      sent = performance.now();
      this.session.sendStatus(activity.uri);
    });
    for (const listener of this.activityListeners) listener(activity);
    this.session.refresh(uri);
    return activity;
  }
}

/** Whether it has neither an assignment nor a verdict. A repair that fails says nothing of the file. */
function isEmpty({ values, claim, result }: Solution): boolean {
  return result.replanning ? !result.solution : !values && !claim && result.status === "unknown";
}
