// The conflict and the relaxations on show for each file. They belong to one text, and are hidden under any other.
import { InputError } from "../../base/errors";
import type { Explanation } from "../../protocol/explain";
import type { Pin } from "../../protocol/questions";
import { progressText, startExplanation } from "../../run/explain/start";
import { isPartOfFolder, keyOf } from "../results/content";
import type { Runs, Workspace } from "../runs";
import type { OpenFile } from "../service";
import type { Activity, DocumentJob, ProgressSink } from "../tasks";
import { nameOf, pathOf } from "../uris";
import { marksOf, type Shown } from "./marks";

export type Question = keyof Shown;

export class Explanations {
  private readonly searches = new WeakSet<Activity>();

  constructor(private readonly session: Workspace & { readonly runs: Runs }) {}

  /** Shows what is found as the search goes. It takes over from the file's last such search. */
  async find(
    uri: string,
    question: Question,
    { bySection, pin }: { bySection?: boolean; pin?: Pin } = {},
  ): Promise<Explanation> {
    const { session } = this;
    const input = await session.runs.openInput(uri);
    const name = input && !isPartOfFolder(input.name) ? nameOf(uri) : pathOf(uri);
    if (!name) throw new InputError(`${nameOf(uri)} is neither open nor a file on disk.`);
    const { strict, timeLimit } = session.settings;
    const pins = [...(input ? session.questions.pinsOf(uri, input) : []), ...(pin ? [pin] : [])];
    if (question === "relaxations" && pins.length > 0)
      throw new InputError("Relaxations are of the file alone. Clear the pins, or write them into the file.");
    const questions = { conflict: question === "conflict", relaxations: question === "relaxations", pins, bySection };
    const text = input && session.results.about(uri, keyOf(input), input);
    function show(news: Shown): void {
      if (!text) return session.markOnDisk(activity.uri, marksOf(news));
      text.explained = { ...text.explained, ...news };
      session.results.touch(text);
    }
    function start(report: ProgressSink): DocumentJob<Explanation> {
      report("Explaining: starting");
      const hear = (soFar: Explanation): void => {
        report(`Explaining: ${progressText(soFar)}`);
        if (!activity.stopped) show({ [question]: soFar });
      };
      const job = { name: name as string, bytes: input?.bytes, strict, seconds: timeLimit || undefined, ...questions };
      return startExplanation(job, hear, { isolation: "process" });
    }

    this.stop(uri);
    const activity: Activity<Explanation> = session.runs.track(uri, start, { lasting: false });
    this.searches.add(activity);
    return activity.done;
  }

  /** Undoing an edit brings them back. */
  of({ uri }: OpenFile): Shown {
    return this.session.results.present(uri)?.explained ?? {};
  }

  stop(uri: string): void {
    for (const activity of this.session.runs.on(uri)) if (this.searches.has(activity)) activity.stop();
  }
}
