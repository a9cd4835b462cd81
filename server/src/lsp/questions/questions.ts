// The questions after the first solve: what if this held, what is forced, and is there another solution.
import { InputError } from "../../base/errors";
import { counted, grouped } from "../../base/numbers";
import { type Input, isBoolean } from "../../formats/input";
import { shownVariables } from "../../formats/names";
import { integerToJson } from "../../model/integers";
import type { Assignment } from "../../model/problem";
import type { Forced, Pin } from "../../protocol/questions";
import { readExpected } from "../../run/expected";
import { after } from "../../run/host";
import { keepsPins, parsePins } from "../../run/pins";
import { type Asked, QuestionSession } from "../../run/questions/session";
import { type Checked, outcomeOf } from "../../run/result";
import { keyOf } from "../results/content";
import type { Runs, Workspace } from "../runs";
import { type Activity, type ProgressSink, refuseErrors, solutionOf } from "../tasks";
import { nameOf } from "../uris";
import { costText } from "../wording";
import type { Answers } from "./answers";

const IDLE_MS = 5 * 60_000;

/** One version of a file, with its solver. */
interface Desk {
  readonly input: Input;
  readonly solver: QuestionSession;
  answers: Answers;
  asking?: Activity;
  idle?: NodeJS.Timeout;
}

export class Questions {
  private readonly desks = new Map<string, Desk>();

  constructor(private readonly session: Workspace & { readonly runs: Runs }) {}

  /** An edit drops the solver and its answers. Pins are names, so those that still name something stay. */
  observe(uri: string, input: Input | undefined): void {
    const desk = this.desks.get(uri);
    if (!desk || desk.input === input) return;
    desk.asking?.stop();
    desk.solver.close();
    clearTimeout(desk.idle);
    this.desks.delete(uri);
  }

  answersFor(uri: string, input: Input): Answers {
    return this.desks.get(uri)?.answers ?? { pins: this.pinsOf(uri, input), seen: [] };
  }

  pinsOf(uri: string, input: Input): Pin[] {
    const pins: Pin[] = [];
    const taken = new Map<number, number>();
    for (const text of input.diagnostics.counts.error > 0 ? [] : this.session.results.pinsOf(uri)) {
      try {
        const [pin] = parsePins(input, [text]);
        if (pin.settings.some(([entry, value]) => (taken.get(entry) ?? value) !== value)) continue;
        for (const [entry, value] of pin.settings) taken.set(entry, value);
        pins.push(pin);
      } catch {
        // It names nothing in this version of the file.
      }
    }
    return pins;
  }

  /** The values of an answer in a file become the only pins. */
  async pinAnswer(uri: string, file: string): Promise<Forced | undefined> {
    const desk = await this.deskOf(uri);
    return this.setPins(uri, desk, await readExpected(desk.input, file));
  }

  /** A pin replaces any other on the same variable. What the pins force is shown at once. */
  async pin(uri: string, text: string): Promise<Forced | undefined> {
    const desk = await this.deskOf(uri);
    const [pin] = parsePins(desk.input, [text]);
    const entries = new Set(pin.settings.map(([entry]) => entry));
    const others = desk.answers.pins.filter(({ settings }) => !settings.some(([entry]) => entries.has(entry)));
    return this.setPins(uri, desk, [...others, pin]);
  }

  /** Without a `text`, all of them. */
  async unpin(uri: string, text?: string): Promise<Forced | undefined> {
    const desk = await this.deskOf(uri);
    return this.setPins(uri, desk, text ? desk.answers.pins.filter((pin) => pin.text !== text) : []);
  }

  async findForced(uri: string, amongOptimal = false): Promise<Forced> {
    const desk = await this.deskOf(uri);
    const { answers } = desk;
    const shown = this.session.results.current(uri)?.result;
    if (amongOptimal && shown?.status !== "optimal") throw new InputError(`Solve ${nameOf(uri)} to its optimum first.`);
    const question = {
      pins: answers.pins,
      atMost: amongOptimal ? String(shown?.cost) : undefined,
      known: this.solutionUnder(uri, answers.pins),
    };
    const show = (forced: Forced): Forced => {
      Object.assign(answers, { forced, amongOptimal });
      this.session.refresh(uri);
      return forced;
    };
    return show(await this.ask(uri, desk, "Finding what is forced", () => desk.solver.forced(question, show)));
  }

  /** Shows a solution that has not been shown; with an objective, the cheapest. Says what came of it. */
  async next(uri: string): Promise<string> {
    const { results, isExtension } = this.session;
    const desk = await this.deskOf(uri);
    const { input, answers } = desk;
    const { pins } = answers;
    const last = this.solutionUnder(uri, pins);
    if (last !== answers.seen.at(-1)) answers.seen = last ? [last] : [];
    const projection = isBoolean(input) ? shownVariables(input) : undefined;
    const found: Checked[] = [];
    const question = { pins, projection, known: answers.seen, count: 1 };
    const take = (some: Checked[]): void => void found.push(...some);
    const complete = await this.ask(uri, desk, "Looking for another solution", () =>
      desk.solver.solutions(question, take),
    );
    const [best] = found;
    const condition = pins.length > 0 ? " with these pins" : "";
    if (!best)
      return complete ? noOther(answers.seen.length, condition) : "No other solution was found, but there may be one.";

    answers.seen.push(best.values);
    const { cost } = best.verdict;
    const ending = { status: "satisfiable", seconds: 0, flips: 0, curve: [], best } as const;
    const outcome = outcomeOf(
      input,
      { solver: "next", seed: 0 },
      { ...ending, cost: cost === undefined ? cost : integerToJson(cost) },
    );
    const program = isBoolean(input) ? input.program : undefined;
    const changed = [...best.values.keys()].filter((entry) => last && best.values[entry] !== last[entry]);
    const changes = new Set(changed.map((entry) => program?.columnOf(entry) ?? entry)).size;
    const facts = [
      `Solution ${grouped(answers.seen.length)}${condition}`,
      cost !== undefined && costText(input, cost),
      changes && `${counted(changes, "value")} changed`,
    ];
    const text = facts.filter(Boolean).join(", ");
    results.about(uri, keyOf(input), input);
    results.show(uri, { ...solutionOf(input, outcome, isExtension), text, previous: last });
    return "";
  }

  /** Takes the answers away. The pins stay. */
  clear(uri: string): void {
    const desk = this.desks.get(uri);
    desk?.asking?.stop();
    if (desk) desk.answers = { pins: desk.answers.pins, seen: [] };
    this.session.refresh(uri);
  }

  /** The solution on show, if it keeps these pins. */
  private solutionUnder(uri: string, pins: readonly Pin[]): Assignment | undefined {
    const { values, verdict } = this.session.results.current(uri) ?? {};
    return verdict?.valid && values && keepsPins(pins, values) ? values : undefined;
  }

  private async setPins(uri: string, desk: Desk, pins: readonly Pin[]): Promise<Forced | undefined> {
    const { results, runs } = this.session;
    runs.stop(uri);
    await runs.inlineOn(uri)?.done.catch(() => undefined);
    results.setPins(
      uri,
      pins.map(({ text }) => text),
    );
    desk.answers = { pins, seen: [] };
    const stillHolds = !results.current(uri)?.result.pins && this.solutionUnder(uri, pins);
    const text = results.present(uri);
    if (text) text.explained = {};
    if (!stillHolds) results.clear(uri);
    this.session.refresh(uri);
    return pins.length > 0 ? this.findForced(uri) : undefined;
  }

  /** A question takes over from the file's last one. */
  private async ask<T>(uri: string, desk: Desk, doing: string, start: () => Asked<T>): Promise<T> {
    const { runs, settings } = this.session;
    desk.asking?.stop();
    clearTimeout(desk.idle);
    const asked = start();
    function begin(report: ProgressSink): Asked<T> {
      report(doing);
      return asked;
    }
    const activity = runs.track(uri, begin, { lasting: false });
    desk.asking = activity;
    try {
      return await activity.done.finally(after(1000 * (settings.timeLimit || Infinity), asked.stop));
    } finally {
      if (desk.asking === activity) desk.idle = setTimeout(() => desk.solver.close(), IDLE_MS).unref();
    }
  }

  private async deskOf(uri: string): Promise<Desk> {
    const input = await this.session.runs.openInput(uri);
    if (!input) throw new InputError(`Open ${nameOf(uri)} to ask about it.`);
    refuseErrors(input);
    if (!this.desks.has(uri)) {
      const solver = new QuestionSession(input, { isolation: "process" });
      this.desks.set(uri, { input, solver, answers: this.answersFor(uri, input) });
    }
    return this.desks.get(uri) as Desk;
  }
}

function noOther(count: number, condition: string): string {
  if (count === 0) return `There is no solution${condition}.`;
  return count === 1
    ? `This is the only solution${condition}.`
    : `There is no other${condition}: ${counted(count, "solution")} in all.`;
}
