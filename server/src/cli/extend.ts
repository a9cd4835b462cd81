// `verify --extend`: whether a partial answer can be completed, and if not, what refuses it.
import { InputError } from "../base/errors";
import { type Input, isBoolean } from "../formats/input";
import type { InstanceInput } from "../instance/input";
import { GONE, OPEN } from "../instance/plans/draft";
import { UNASSIGNED } from "../model/check";
import type { Setting } from "../protocol/questions";
import { nameOf } from "../run/inputs";
import { startPinned } from "../run/pinned";
import { settingsIn, settingText } from "../run/pins";
import { readDraft, readPlan } from "../run/plans";
import { explainShowingProgress, explanationLines } from "./explain";
import { within } from "./forced";
import { print } from "./output";

/** Any completion will do. */
const ANY_COST = String(2n ** 200n);

export async function extend(
  input: Input,
  file: string,
  { json, strict }: { json?: boolean; strict?: boolean },
): Promise<number> {
  const pins = (await settingsOf(input, file)).map((setting) => ({
    text: settingText(input, setting),
    settings: [setting],
  }));
  const { result, values } = await within(startPinned(input, { solver: "auto", seed: 1, target: ANY_COST }, pins));
  const { solution, cost, status } = result;
  const explanation =
    status === "unsatisfiable" ? await explainShowingProgress(input, { strict, pins, relaxations: false }) : undefined;
  const fault = solution
    ? undefined
    : explanation
      ? "the answer cannot be completed"
      : (result.fault ?? "the search was cut short");
  if (json)
    await print([JSON.stringify({ format: 1, valid: !fault, cost, fault, solution, conflict: explanation?.conflict })]);
  else if (values && solution)
    await print([
      ...input.solutionLines(values),
      `valid: the answer can be completed${cost === undefined ? "" : `, at cost ${input.displayCost(BigInt(cost))}`}`,
    ]);
  else
    await print([
      ...(explanation ? explanationLines(input.name, explanation) : []),
      `${explanation ? "invalid" : "unknown"}: ${fault}`,
    ]);
  return fault ? 1 : 0;
}

async function settingsOf(input: Input, file: string): Promise<Setting[]> {
  if (isBoolean(input)) {
    const { values } = await readPlan(input, file);
    if (values) return settingsIn(input, values, UNASSIGNED);
    throw new InputError(`${nameOf(file)} holds no values`);
  }
  const { values, faults } = await readDraft(input as InstanceInput, file);
  if (values.includes(GONE)) throw new InputError(faults.find((fault) => fault.includes("is no value")) ?? faults[0]);
  return settingsIn(input, values, OPEN);
}
