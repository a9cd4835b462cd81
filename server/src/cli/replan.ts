// `solve --from`: the start of a run from a plan, and what it changed.
import { InputError, UsageError } from "../base/errors";
import { counted, grouped } from "../base/numbers";
import type { Input } from "../formats/input";
import { InstanceInput } from "../instance/input";
import { type Keeping, revisionOf } from "../instance/plans/revision";
import { sectionLines } from "../instance/sections";
import type { Pin } from "../protocol/questions";
import type { Result, RunRequest } from "../protocol/run";
import { lockingPins, startPinned } from "../run/pinned";
import { readDraft, readPlan } from "../run/plans";
import { startReplanning } from "../run/replan";
import type { OnProgress, RunHandle } from "../run/start";
import { complain } from "./output";

const FAULTS_PRINTED = 5;

export type Starter = (input: Input, request: RunRequest, onProgress: OnProgress) => RunHandle;

export async function starterFrom(
  input: Input,
  file: string,
  keeping: Keeping,
  pins: readonly Pin[],
): Promise<Starter> {
  if (input instanceof InstanceInput) {
    const draft = await readDraft(input, file);
    for (const fault of draft.faults.slice(0, FAULTS_PRINTED)) complain(`warning: ${fault}`);
    if (draft.faults.length > FAULTS_PRINTED)
      complain(`warning: and ${grouped(draft.faults.length - FAULTS_PRINTED)} more`);
    const revision = lockingPins(input, pins, revisionOf(input.decisions, draft, keeping));
    return (_, request, onProgress) => startReplanning(input, { ...request, revision }, draft, onProgress);
  }
  if (Object.values(keeping).some((given) => given !== undefined))
    throw new UsageError("--lock, --freeze-until and --change-price are for instances; --assume pins a variable");
  const { values: given } = await readPlan(input, file);
  if (!given) throw new InputError(`${file} holds no solution to start from`);
  const values = given.map((value) => (value === 1 ? 1 : 0));
  const { violated, cost = 0n } = input.check(values);
  const start = { values: [...values], violated: violated.length, cost: String(cost) };
  return (_, request, onProgress) => startPinned(input, { ...request, start }, pins, onProgress);
}

export function* changeLines({ status, cost = 0, replanning }: Result): Iterable<string> {
  if (!replanning) return;
  const { changes, fewestPossible = 0, price, locked } = replanning;
  if (status === "unsatisfiable" && locked > 0)
    yield `No plan keeps the ${counted(locked, "decision")} that you locked or froze.`;
  if (!changes) return;
  const proof =
    price !== undefined
      ? `at ${grouped(price)} each, ${grouped(BigInt(cost) + BigInt(price) * BigInt(changes.length))} with the cost${status === "optimal" ? ", proved least" : ""}`
      : fewestPossible === changes.length
        ? "proved fewest"
        : `not proved fewest; at least ${grouped(fewestPossible)}`;
  const table = { header: ["Decision", "Was", "Is"], rows: changes.map(({ name, from, to }) => [name, from, to]) };
  yield "";
  yield* sectionLines([
    { title: `${counted(changes.length, "change")}, ${proof}`, table: changes.length > 0 ? table : undefined },
  ]);
}
