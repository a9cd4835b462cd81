// `solve --from`: the start of a run from a plan, and what it changed.
import { InputError, UsageError } from "../base/errors";
import { counted, grouped } from "../base/numbers";
import type { Input } from "../formats/input";
import { InstanceInput } from "../instance/input";
import { changeSummary, type Keeping, revisionOf } from "../instance/plans/revision";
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

export function* changeLines(result: Result): Iterable<string> {
  const { changes = [], locked = 0, broken } = result.replanning ?? {};
  if (result.status === "unsatisfiable" && locked > 0)
    yield `No plan keeps the ${counted(locked, "decision")} that you locked or froze.`;
  if (broken)
    yield* sectionLines([{ table: { header: ["They break these rules:"], rows: broken.map((text) => [text]) } }]);
  const title = changeSummary(result);
  if (title === undefined) return;
  const table = { header: ["Decision", "Was", "Is"], rows: changes.map(({ name, from, to }) => [name, from, to]) };
  yield "";
  yield* sectionLines([{ title, table: changes.length > 0 ? table : undefined }]);
}
