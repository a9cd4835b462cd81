// Pins and forced values as the editor shows them, and what can be asked of the variable under the cursor.
import type { Command } from "vscode-languageserver";
import { counted, grouped } from "../../base/numbers";
import { listed } from "../../base/words";
import type { BooleanInput, Input } from "../../formats/input";
import type { Assignment } from "../../model/problem";
import type { Forced, Pin } from "../../protocol/questions";
import { forcedTexts, pinText, ruledOut } from "../../run/pins";

/** What is known under one set of pins. */
export interface Answers {
  readonly pins: readonly Pin[];
  forced?: Forced;
  /** Whether that holds only among the optimal solutions. */
  amongOptimal?: boolean;
  /** The solutions that have been shown, in order. */
  seen: Assignment[];
}

const MOST_LISTED = 40;

const known = new WeakMap<Forced, Map<number, number>>();

/** The value that a Boolean variable is pinned or forced to. */
export function fixedValue({ pins, forced }: Answers, variable: number): number | undefined {
  const pinned = pins.flatMap(({ settings }) => settings).find(([entry]) => entry === variable);
  if (pinned || !forced || forced.status === "unsatisfiable") return pinned?.[1];
  if (!known.has(forced)) {
    const never = forced.never.map(([entry]): [number, number] => [entry, 0]);
    known.set(forced, new Map([...forced.always, ...never]));
  }
  return known.get(forced)?.get(variable);
}

/** For the file's first line. The tooltip has the values by name. */
export function answersText(input: Input, answers: Answers): { label: string; tooltip?: string } | undefined {
  const { pins, forced, amongOptimal } = answers;
  const pinned =
    pins.length > 0 &&
    `Pinned: ${listed(
      pins.map(({ text }) => text),
      5,
    )}`;
  if (!forced) return pinned ? { label: pinned } : undefined;
  if (forced.status === "unknown")
    return { label: [pinned, "No solution found yet, so nothing is known to be forced"].filter(Boolean).join(". ") };
  if (forced.status === "unsatisfiable")
    return { label: pinned ? `${pinned}. No solution has that` : "There is no solution" };
  const every = amongOptimal ? "every optimal solution" : "every solution";
  const never = ruledOut(forced);
  const counts = `${counted(forced.always.length, "value")} in ${every}, ${grouped(never.length)} in none`;
  const names = (settings: Forced["always"]): string => {
    const some = forcedTexts(input, settings.slice(0, MOST_LISTED));
    return [...some, ...(settings.length > MOST_LISTED ? ["…"] : [])].join(", ") || "nothing";
  };
  return {
    label: [pinned, `Forced: ${counts}${forced.complete ? "" : ", and perhaps more"}`].filter(Boolean).join(". "),
    tooltip: `Always: ${names(forced.always)}. Never: ${names(never)}.`,
  };
}

/** Pinning a variable either way or letting it go, and asking why it is forced. */
export function commandsOn(uri: string, input: BooleanInput, answers: Answers, variable: number): Command[] {
  const name = pinText(input, [variable, 1]);
  const ask = (title: string, command: string, text: string): Command => ({ title, command, arguments: [uri, text] });
  const pin = answers.pins.find(({ settings }) => settings.some(([entry]) => entry === variable));
  const value = fixedValue(answers, variable);
  const isForced = !pin && value !== undefined && !answers.amongOptimal;
  return [
    ...(pin && value === 1 ? [] : [ask("Pin true", "walkbench.pin", name)]),
    ...(pin && value === 0 ? [] : [ask("Pin false", "walkbench.pin", `-${name}`)]),
    ...(pin ? [ask("Unpin", "walkbench.unpin", pin.text)] : []),
    ...(isForced
      ? [ask(`Why ${value === 1 ? "true" : "false"}?`, "walkbench.why", value === 1 ? name : `-${name}`)]
      : []),
  ];
}

type Choice = readonly [name: string, value: string];

/** What may be asked of a thing that has values, or of several that go by one name. */
export interface Offer {
  /** What may be pinned. */
  readonly choices: readonly Choice[];
  /** As they were written. */
  readonly pinned: readonly string[];
  /** Neither has what goes without saying: a pin, or the other values of what has just one. */
  readonly always: readonly Choice[];
  readonly never: readonly Choice[];
}

/** More of one sort would crowd a hover. */
export const MOST_OFFERED = 8;

export function commandsOf(uri: string, { amongOptimal }: Answers, offer: Offer): Command[] {
  const ask = (title: string, command: string, text: string): Command => ({ title, command, arguments: [uri, text] });
  const reasons = [
    ...offer.always.map((choice) => ask(`Why ${choice.join("=")}?`, "walkbench.why", choice.join("="))),
    ...offer.never.map((choice) => ask(`Why not ${choice.join("=")}?`, "walkbench.why", choice.join("!="))),
  ];
  return [
    ...offer.choices.map((choice) => ask(`Pin ${choice.join("=")}`, "walkbench.pin", choice.join("="))),
    ...offer.pinned.slice(0, MOST_OFFERED).map((text) => ask(`Unpin ${text}`, "walkbench.unpin", text)),
    ...(amongOptimal ? [] : reasons.slice(0, MOST_OFFERED)),
  ];
}
