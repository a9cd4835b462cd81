// Explains a file on the calling thread.
import { UsageError } from "../../base/errors";
import { type Input, isBoolean } from "../../formats/input";
import { formulatedCase } from "../../instance/explain/rule-case";
import type { InstanceInput } from "../../instance/input";
import type { Explanation } from "../../protocol/explain";
import { booleanCase } from "../../query/boolean";
import type { Case } from "../../query/case";
import { Inquiry, type Questions } from "../../query/inquiry";
import { sectionCase } from "../../query/sections";
import { auto } from "../auto";
import { lockingPins } from "../pinned";
import { ExplanationWriter } from "./report";

const REPORT_MS = 100;
/** Reports on a large file are slow, and get at most one part in this many of the time. */
const REPORT_SHARE = 8;

/** Yields the best explanation so far whenever that has changed, a few times a second at most. The last is final. */
export async function* explain(input: Input, questions: Questions): AsyncGenerator<Explanation> {
  const subject = isBoolean(input)
    ? (questions.bySection ? sectionCase : booleanCase)(input)
    : await instanceCase(input as InstanceInput, questions);
  await auto.load?.();
  const awaited: Promise<unknown>[] = [];
  const inquiry = new Inquiry((promise) => void awaited.push(promise));
  const reporter = new ExplanationWriter(input, subject, questions);
  let reported: unknown[] = Object.values(inquiry);
  let due = 0;
  let refuted = false;
  for (const search = subject.investigate(auto, questions, inquiry); !search.next().done;) {
    if (awaited.length > 0) await Promise.all(awaited.splice(0));
    const now = performance.now();
    // That there is a conflict at all is told at once.
    if (now < due && (refuted || !inquiry.conflict)) continue;
    const state = Object.values(inquiry);
    if (state.every((field, i) => field === reported[i])) continue;
    [reported, refuted] = [state, inquiry.conflict !== undefined];
    yield await reporter.report(inquiry);
    due = performance.now() + Math.max(REPORT_MS, REPORT_SHARE * (performance.now() - now));
  }
  yield await reporter.report(inquiry);
}

async function instanceCase(input: InstanceInput, { pins = [], bySection }: Questions): Promise<Case> {
  if (bySection) throw new UsageError("an instance has no comment sections; its conflicts are in its own rules");
  const { around } = input.kind.methods;
  const isPinned = pins.length + input.pins.length > 0;
  if (around && isPinned) return formulatedCase(input, around(input.problem, lockingPins(input, pins)));
  const own = (await input.reading.entry?.loadExplanation?.())?.caseOf(input);
  return own && (own.takesPins || !isPinned) ? own : formulatedCase(input);
}
