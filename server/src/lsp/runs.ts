// Everything that is under way on the user's files: searches, checks from disk, and solutions being loaded.
import type { Diagnostic } from "vscode-languageserver";
import { InputError } from "../base/errors";
import type { Input } from "../formats/input";
import type { Settings } from "../protocol/editor";
import type { Progress, Result, RunRequest } from "../protocol/run";
import { weighAgainst } from "../run/answers";
import { externalId } from "../run/external";
import { countsText } from "./diagnostics";
import { startOnDisk } from "./disk/job";
import type { Files } from "./files";
import type { Solutions } from "./solutions";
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

/** What work on a file needs of the session. */
export interface Workspace {
  readonly files: Files;
  readonly solutions: Solutions;
  readonly settings: Settings;
  readonly isExtension: boolean;
  refresh(uri: string): void;
  sendStatus(uri: string): void;
  publish(uri: string, diagnostics: Diagnostic[]): void;
}

export class Runs {
  private readonly active = new Set<Activity>();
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

  /**
   * Starts a search; the settings fill in what `questions` leaves out. An inline run takes over from the file's last one.
   * Throws, with a message for the user, if the file has errors or the request is bad.
   */
  async start(uri: string, questions: Partial<RunRequest> = {}, { inline = true } = {}): Promise<SolveActivity> {
    const { seed, threads, timeLimit, externalSolvers } = this.session.settings;
    const given = Object.entries(questions).filter(([, value]) => value !== undefined && value !== null);
    const request: RunRequest = {
      solver: "auto",
      seed,
      threads,
      seconds: timeLimit || undefined,
      record: this.session.isExtension,
      ...Object.fromEntries(given),
    };
    const external = externalSolvers.find(({ name }) => externalId(name) === request.solver);

    const input = await this.openInput(uri);
    const activity = this.perform(uri, input, { kind: "solve", request, external });
    const run: SolveActivity = Object.assign(activity, { request, input, inline });
    if (inline) this.session.solutions.follow(run);
    for (const listener of this.runListeners) listener(run);
    return run;
  }

  /** Checks a past result, or the solver's output at a path, against the file as it is now, and shows it inline. */
  async show(uri: string, source: Result | string): Promise<Solution> {
    const input = await this.openInput(uri);
    const task: DocumentTask =
      typeof source === "string" ? { kind: "load", path: source } : { kind: "show", result: source };
    const solution = await this.perform(uri, input, task).done;
    this.session.solutions.set(uri, solution, input?.bytes);
    return solution;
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

  private perform(uri: string, input: Input | undefined, task: DocumentTask): Activity<Solution> {
    return this.track(uri, (report) => {
      const weigh = (solution: Solution): Solution => weighAgainst(this.session.solutions.get(uri), solution);
      if (input) {
        const job = perform(input, task, report);
        return { ...job, done: job.done.then(weigh) };
      }
      const { stop, done } = this.onDisk(uri, report, task);
      return { stop, done: done.then(({ solution }) => weigh(solution as Solution)) };
    });
  }

  private onDisk(uri: string, report: ProgressSink, task?: DocumentTask): ReturnType<typeof startOnDisk> {
    const { session } = this;
    const path = pathOf(uri);
    if (!path) throw new InputError(`${nameOf(uri)} is neither open nor a file on disk.`);
    return startOnDisk({ path, strict: session.settings.strict, task }, report, (diagnostics) => {
      if (!session.files.open.get(uri)) session.publish(uri, diagnostics);
    });
  }

  /** Lists any job on a file, with its progress and a way to stop it. */
  track<T>(uri: string, start: (report: ProgressSink) => DocumentJob<T>): Activity<T> {
    const listeners: ((progress?: Progress) => void)[] = [];
    const state = { uri, text: "", stopped: false };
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
      this.session.refresh(uri);
    };
    this.active.add(activity);
    job.done.then(finish, finish);
    let sent = 0;
    activity.onProgress(() => {
      if (performance.now() - sent < STATUS_MS) return;
      sent = performance.now();
      this.session.sendStatus(uri);
    });
    for (const listener of this.activityListeners) listener(activity);
    this.session.refresh(uri);
    return activity;
  }
}
