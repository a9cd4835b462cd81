// A run that starts from a plan. While it lasts, the checker also holds solutions to the locks and adds the price of
// their changes; what it reports has the instance's own cost again.
import type { Input } from "../formats/input";
import type { InstanceInput } from "../instance/input";
import { type Draft, GONE, OPEN } from "../instance/plans/draft";
import { brokenLocks, countChanges, FIRST_RANK, listChanges, rankOf } from "../instance/plans/revision";
import type { Verdict } from "../model/check";
import { integerToJson } from "../model/integers";
import type { Assignment } from "../model/problem";
import type { JsonInteger, Progress, Revision, RunRequest } from "../protocol/run";
import type { Checked, Outcome } from "./result";
import { type OnProgress, type RunHandle, startRun } from "./start";

const MOST_BROKEN = 10;

/** The first hard rules that the plan breaks with nothing but locked decisions. Nothing if there are none. */
function brokenByLocks({ kind, instance }: InstanceInput, { plan, locked }: Revision): string[] | undefined {
  const values = Int32Array.from(plan, (value) => (value === OPEN || value === GONE ? 0 : value));
  const kept = new Set(locked);
  const broken = (kind.blame?.(instance, values) ?? []).filter(
    ({ entries }) => entries.length > 0 && entries.every((entry) => kept.has(entry)),
  );
  return broken.length > 0 ? broken.slice(0, MOST_BROKEN).map(({ text }) => text) : undefined;
}

/** `revision` is of `draft`. Otherwise as `startRun`. */
export function startReplanning(
  input: InstanceInput,
  request: RunRequest & { readonly revision: Revision },
  draft: Draft,
  onProgress?: OnProgress,
  options?: Parameters<typeof startRun>[3],
): RunHandle {
  const { revision } = request;
  const fewestFirst = revision.price === undefined;
  function check(values: Assignment): Verdict {
    const verdict = input.check(values);
    const cost = (verdict.cost ?? 0n) + rankOf(revision) * BigInt(countChanges(revision, values));
    if (brokenLocks(revision, values).length === 0) return { ...verdict, cost };
    return { ...verdict, cost, valid: false };
  }
  /** Curves show what is minimised first: the changes, or their price and the cost together. */
  const leading = (total?: JsonInteger): JsonInteger | undefined =>
    total === undefined || !fewestFirst ? total : integerToJson(BigInt(total) / FIRST_RANK);
  const restated = <T extends Pick<Progress, "cost" | "bound">>(point: T): T => ({
    ...point,
    cost: leading(point.cost),
    bound: leading(point.bound),
  });
  const own = ({ values }: Checked): Checked => ({ values, verdict: input.check(values) });
  function shown<T extends Progress>(progress: T, solution?: Checked): T {
    const cost = solution?.verdict.cost;
    return {
      ...progress,
      cost: cost === undefined ? undefined : integerToJson(cost),
      bound: undefined,
      curve: progress.curve.map(restated),
      members: progress.members?.map(restated),
    };
  }
  function finish({ result, values, verdict, ...rest }: Outcome): Outcome {
    const best = values && verdict && own({ values, verdict });
    const solution = verdict?.valid ? best : undefined;
    const changes = solution && listChanges(input.decisions, draft, solution.values);
    const fewestPossible =
      fewestFirst && result.status !== "unsatisfiable" ? Number(leading(result.bound) ?? 0) : undefined;
    const broken = result.status === "unsatisfiable" ? brokenByLocks(input, revision) : undefined;
    const replanning = { locked: revision.locked.length, price: revision.price, changes, fewestPossible, broken };
    const measures = changes ? { ...result.measures, changes: changes.length } : result.measures;
    // An assignment that is valid but for a lock is no answer to this question.
    const closest = best?.verdict.valid === false ? best : undefined;
    return {
      ...rest,
      ...(solution ?? closest),
      result: { ...shown(result, solution), closest: closest && result.closest, measures, replanning },
    };
  }

  const target =
    request.target === undefined || !fewestFirst
      ? request.target
      : String((BigInt(request.target) + 1n) * FIRST_RANK - 1n);
  const judged: Input = Object.assign(Object.create(input), { check });
  const hear: OnProgress = (progress, checked) => {
    const solution = checked && own(checked);
    onProgress?.(shown(progress, solution), solution);
  };
  const { stop, done } = startRun(judged, { ...request, target }, onProgress && hear, options);
  return { stop, done: done.then(finish) };
}
