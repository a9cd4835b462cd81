// One editor's state: its files, settings, runs and solutions. Whatever changes in it is published from here.
import type { ClientCapabilities, Connection, Diagnostic } from "vscode-languageserver";
import type { FileStatus, Settings } from "../protocol/editor";
import { aboutFile, findingsOf, toDiagnostic, violationsOf } from "./diagnostics";
import { Explanations } from "./explain/explanations";
import { marksOf } from "./explain/marks";
import { Files, type Parsed } from "./files";
import { LensWatch } from "./lens-watch";
import { Messages } from "./messages";
import { Questions } from "./questions/questions";
import { Results } from "./results/results";
import { Runs } from "./runs";
import type { LanguageService, View } from "./service";
import { DEFAULT_SETTINGS, readSettings } from "./settings";
import type { Solution } from "./tasks";
import { pathOf, stampOfFile } from "./uris";
import { messageOf } from "./wording";

const DISK_CHECK_MS = 1000;

export class Session {
  readonly files: Files;
  readonly messages: Messages;
  readonly results = new Results((uri) => this.refresh(uri));
  readonly runs: Runs = new Runs(this);
  readonly explanations: Explanations = new Explanations(this);
  readonly questions: Questions = new Questions(this);
  readonly lenses = new LensWatch(() => this.askAgain("codeLens"));
  settings: Settings = DEFAULT_SETTINGS;
  capabilities: ClientCapabilities = {};
  /** Whether the client is our own extension. */
  isExtension = false;

  private readonly pending = new Map<string, NodeJS.Timeout>();
  private readonly listeners: ((uri: string) => void)[] = [];
  /** The watches on files that have marks, but are not open. */
  private readonly marked = new Map<string, NodeJS.Timeout>();
  /** The files that are open and ours. */
  private readonly problems = new Set<string>();

  constructor(
    readonly connection: Connection,
    services: readonly LanguageService[],
  ) {
    this.messages = new Messages(connection);
    this.files = new Files(services, (uri, input) => {
      this.results.observe(uri, input);
      this.questions.observe(uri, input);
    });
    this.files.open.onDidChangeContent(({ document }) => this.validateSoon(document.uri));
    this.files.open.onDidClose(({ document: { uri } }) => {
      this.problems.delete(uri);
      this.lenses.forget(uri);
      this.questions.observe(uri, undefined);
      this.publish(uri, []);
      this.sendStatus(uri);
    });
    this.files.open.listen(connection);
  }

  configure(section: unknown): void {
    const { strict } = this.settings;
    this.settings = readSettings(section, (complaint) => this.messages.warn(complaint));
    this.files.setStrict(this.settings.strict);
    if (strict !== this.settings.strict) for (const uri of this.files.open.keys()) this.refresh(uri);
  }

  /** An open file of ours, as features see it. */
  async view(uri: string): Promise<(View & Parsed) | undefined> {
    const parsed = await this.files.parsed(uri);
    if (!parsed?.input) return parsed;
    const shown: Partial<Solution> = this.runs.soFar(uri) ?? this.results.current(uri) ?? {};
    const { values, verdict, previous } = shown;
    const answers = this.questions.answersFor(uri, parsed.input);
    return { ...parsed, answers, solution: values && verdict && { values, verdict, previous } };
  }

  /** The listener is called when a file's text or results have changed. */
  onChange(listener: (uri: string) => void): void {
    this.listeners.push(listener);
  }

  refresh(uri: string): void {
    this.sendStatus(uri);
    this.validateSoon(uri);
    if (this.files.open.get(uri)) this.askAgain("inlayHint");
  }

  private askAgain(feature: "codeLens" | "inlayHint"): void {
    if (!this.capabilities.workspace?.[feature]?.refreshSupport) return;
    this.connection.sendRequest(`workspace/${feature}/refresh`).catch(() => undefined);
  }

  publish(uri: string, diagnostics: Diagnostic[], version?: number): void {
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }

  /** The marks go when the file changes or is deleted. */
  markOnDisk(uri: string, diagnostics: Diagnostic[]): void {
    const path = pathOf(uri);
    if (!path || this.files.open.get(uri)) return;
    this.publish(uri, diagnostics);
    const stamp = stampOfFile(path);
    const unwatch = (): void => {
      clearInterval(this.marked.get(uri));
      this.marked.delete(uri);
    };
    const check = (): void => {
      if (stamp !== undefined && stampOfFile(path) === stamp) return;
      unwatch();
      if (!this.files.open.get(uri)) this.publish(uri, []);
    };
    unwatch();
    if (diagnostics.length > 0) this.marked.set(uri, setInterval(check, DISK_CHECK_MS).unref());
  }

  sendStatus(uri: string): void {
    if (!this.isExtension) return;
    const solution = this.results.latest(uri);
    const status: FileStatus = {
      uri,
      problem: this.problems.has(uri),
      pins: this.results.pinsOf(uri),
      activity: this.runs.activityOf(uri),
      solution: solution && {
        text: solution.text,
        valid: solution.verdict?.valid ?? solution.result.status !== "unknown",
        stale: this.results.isStale(uri),
      },
    };
    void this.connection.sendNotification("walkbench/status", status);
  }

  /** The short wait lets keystrokes that queued up during one parse share the next. */
  private validateSoon(uri: string): void {
    clearTimeout(this.pending.get(uri));
    const validate = (): void => {
      this.pending.delete(uri);
      this.validate(uri).catch((error) => this.connection.console.error(`${uri}: ${messageOf(error)}`));
    };
    this.pending.set(uri, setTimeout(validate, 5));
  }

  private async validate(uri: string): Promise<void> {
    const view = await this.view(uri);
    const file = view?.file ?? this.files.open.get(uri);
    for (const listener of this.listeners) listener(uri);
    const diagnostics = view ? await diagnose(view) : [];
    if (!file || file !== this.files.open.get(uri)) return;
    const wasProblem = this.problems.delete(uri);
    if (view && !view.service.read) this.problems.add(uri);
    if (!view && !wasProblem) return;
    this.publish(uri, [...diagnostics, ...marksOf(this.explanations.of(file))], file.version);
    this.sendStatus(uri);
  }
}

async function diagnose(view: View & Parsed): Promise<Diagnostic[]> {
  const { file, service, input, failure, solution, diagnostics = input?.diagnostics } = view;
  const findings = diagnostics ? findingsOf({ diagnostics }) : [aboutFile("error", "unreadable", failure as string)];
  if (input && solution) {
    findings.push(...violationsOf(input, solution.verdict.violated, service.violation?.bind(service, view)));
  }
  return [
    ...findings.map((finding) => toDiagnostic(file.text, finding)),
    ...((await service.diagnostics?.(view)) ?? []),
  ];
}
