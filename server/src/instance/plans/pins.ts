// Pins as locks on a plan, and the pins that an instance's file holds.
import { UsageError } from "../../base/errors";
import { quoted } from "../../base/words";
import type { Pin } from "../../protocol/questions";
import type { Revision } from "../../protocol/run";
import type { Findings } from "../findings";
import type { Instance } from "../formulation";
import type { Kind } from "../kind";
import { parsePin } from "./decisions";
import { OPEN } from "./draft";

/** The revision of a run that has no plan to stay close to. */
export function emptyPlan(entries: number): Revision {
  return { plan: new Array<number>(entries).fill(OPEN), locked: [], floors: [], price: 0 };
}

export function withLocks(revision: Revision, pins: readonly Pin[]): Revision {
  const plan = [...revision.plan];
  const settings = pins.flatMap((pin) => pin.settings);
  for (const [entry, value] of settings) plan[entry] = value;
  return { ...revision, plan, locked: [...new Set([...revision.locked, ...settings.map(([entry]) => entry)])] };
}

/** The instance with its `pins` field read. A pin that names nothing, or contradicts another, is an error. */
export function withFilePins(kind: Kind, instance: Instance, findings: Findings): Instance {
  const { pins: texts = [] } = instance.json as { readonly pins?: readonly string[] };
  if (texts.length === 0) return instance;
  const decisions = kind.decisions(instance);
  const earlier = new Map<number, Pin>();
  const pins = texts.flatMap((text, i): Pin[] => {
    try {
      const { entry, value } = parsePin(decisions, text.trim());
      const pin: Pin = { text, settings: [[entry, value]] };
      const other = earlier.get(entry) ?? pin;
      if (other.settings[0][1] !== value) throw new UsageError(`this pin contradicts ${quoted(other.text)}`);
      earlier.set(entry, other);
      return [pin];
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      findings.error("bad-value", ["pins", i], error.message);
      return [];
    }
  });
  const pinned = withLocks(emptyPlan(decisions.list.length), pins);
  const problem = kind.methods.around?.(instance.problem, pinned) ?? instance.problem;
  return { ...instance, problem: { ...(problem as object), pinned }, pins };
}
