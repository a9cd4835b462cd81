// `verify --extend`: whether a partial answer can be completed, and if not, what refuses it.
import type { Input } from "../formats/input";
import { readExpected } from "../run/expected";
import { startPinned } from "../run/pinned";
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
  const pins = await readExpected(input, file);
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
