// The conflict and the relaxations on show for each file. They belong to one text, and are hidden under any other.
import { InputError } from "../../base/errors";
import type { Explanation } from "../../protocol/explain";
import { progressText, startExplanation } from "../../run/explain/start";
import type { Runs, Workspace } from "../runs";
import type { OpenFile } from "../service";
import type { Activity } from "../tasks";
import { nameOf, pathOf } from "../uris";
import { marksOf, type Shown } from "./marks";

export type Question = keyof Shown;

interface Entry {
  /** Absent for a file from disk. */
  readonly bytes?: Uint8Array;
  readonly shown: Shown;
}

export class Explanations {
  private readonly entries = new Map<string, Entry>();
  private readonly running = new Map<string, Activity>();

  constructor(private readonly session: Workspace & { readonly runs: Runs }) {}

  /** Shows what is found as the search goes. It takes over from the file's last such search. */
  async find(uri: string, question: Question): Promise<Explanation> {
    const { session, running } = this;
    const bytes = (await session.runs.openInput(uri))?.bytes;
    const name = bytes ? nameOf(uri) : pathOf(uri);
    if (!name) throw new InputError(`${nameOf(uri)} is neither open nor a file on disk.`);
    const { strict, timeLimit } = session.settings;
    const questions = { conflict: question === "conflict", relaxations: question === "relaxations" };

    running.get(uri)?.stop();
    const activity: Activity<Explanation> = session.runs.track(uri, (report) => {
      report("Explaining: starting");
      const hear = (soFar: Explanation): void => {
        report(`Explaining: ${progressText(soFar)}`);
        if (running.get(uri) === activity && !activity.stopped) this.show(uri, bytes, { [question]: soFar });
      };
      const job = { name, bytes, strict, seconds: timeLimit || undefined, ...questions };
      return startExplanation(job, hear, { isolation: "process" });
    });
    running.set(uri, activity);
    return activity.done.finally(() => running.get(uri) === activity && running.delete(uri));
  }

  /** Undoing an edit brings them back. */
  of({ uri, text }: OpenFile): Shown {
    const entry = this.entries.get(uri);
    return entry?.bytes && Buffer.compare(entry.bytes, text.bytes) === 0 ? entry.shown : {};
  }

  /** Also stops a search that would show more. */
  clear(uri: string): void {
    this.running.get(uri)?.stop();
    if (this.entries.delete(uri)) this.session.refresh(uri);
  }

  private show(uri: string, bytes: Uint8Array | undefined, news: Shown): void {
    const old = this.entries.get(uri);
    const isSameText = bytes && old?.bytes && Buffer.compare(old.bytes, bytes) === 0;
    const shown = { ...(isSameText ? old.shown : {}), ...news };
    this.entries.set(uri, { bytes, shown });
    if (this.session.files.open.get(uri)) this.session.refresh(uri);
    else this.session.publish(uri, marksOf(shown));
  }
}
