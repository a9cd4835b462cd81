// A run in which some pins must hold. The checker holds its solutions to them too.
import { type Input, isBoolean } from "../formats/input";
import type { InstanceInput } from "../instance/input";
import { wholeDraft } from "../instance/plans/draft";
import { emptyPlan, withLocks } from "../instance/plans/pins";
import type { Assignment } from "../model/problem";
import type { Pin } from "../protocol/questions";
import type { Revision, RunRequest } from "../protocol/run";
import { keepsPins } from "./pins";
import { startReplanning } from "./replan";
import { type OnProgress, type RunHandle, startRun } from "./start";

/** These pins and the file's as locks, on top of a revision or of an empty plan. */
export function lockingPins(input: InstanceInput, pins: readonly Pin[], revision?: Revision): Revision {
  return withLocks(revision ?? emptyPlan(input.decisions.list.length), [...input.pins, ...pins]);
}

/** Otherwise as `startRun`. */
export function startPinned(
  input: Input,
  request: RunRequest,
  pins: readonly Pin[],
  onProgress?: OnProgress,
  options?: Parameters<typeof startRun>[3],
): RunHandle {
  if (pins.length === 0) return startRun(input, request, onProgress, options);
  let handle: RunHandle;
  if (isBoolean(input)) {
    const assumed = pins.flatMap(({ settings }) => settings.map(([v, value]) => (value === 1 ? v : -v)));
    const check = (values: Assignment): ReturnType<Input["check"]> => ({
      ...input.check(values),
      ...(!keepsPins(pins, values) && { valid: false }),
    });
    const start =
      request.start && keepsPins(pins, request.start.values)
        ? request.start
        : request.start && { ...request.start, violated: request.start.violated + 1 };
    handle = startRun({ ...input, check }, { ...request, assumed, start }, onProgress, options);
  } else {
    const revision = lockingPins(input as InstanceInput, pins);
    handle = startReplanning(
      input as InstanceInput,
      { ...request, revision },
      wholeDraft(Int32Array.from(revision.plan)),
      onProgress,
      options,
    );
  }
  const texts = pins.map(({ text }) => text);
  return {
    stop: handle.stop,
    done: handle.done.then((outcome) => ({
      ...outcome,
      result: { ...outcome.result, replanning: undefined, pins: texts },
    })),
  };
}
