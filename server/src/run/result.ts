import { createHash } from "node:crypto";
import path from "node:path";
import { type Input, isBoolean } from "../formats/input";
import type { Verdict } from "../model/check";
import type { Assignment } from "../model/problem";
import type { CostUnits } from "../protocol/curves";
import type { Recording } from "../protocol/recording";
import type { Progress, Result, RunRequest, Status } from "../protocol/run";

export interface Checked {
  readonly values: Assignment;
  readonly verdict: Verdict;
}

/** How a run ended. `values` is the solution or, where `verdict` says that it is none, the closest assignment. */
export interface Outcome extends Partial<Checked> {
  readonly result: Result;
  readonly recording?: Recording;
  readonly units?: CostUnits;
}

export interface Ending extends Progress {
  readonly status: Status;
  readonly best?: Checked;
  readonly fault?: string;
}

const hashes = new WeakMap<Input, string>();

export function sha256Of(input: Input): string {
  let hash = hashes.get(input);
  if (hash === undefined) hashes.set(input, (hash = createHash("sha256").update(input.bytes).digest("hex")));
  return hash;
}

export function unitsOf(input: Input): CostUnits {
  const offset = Number(input.displayCost(0n));
  // Over a long stretch, rounding does not matter.
  const factor = (Number(input.displayCost(10n ** 15n)) - offset) / 1e15;
  return { factor: Number(factor.toPrecision(12)), offset };
}

export function outcomeOf(input: Input, request: RunRequest, ending: Ending): Outcome {
  const { status, cost, bound, flips, seconds, work, members, curve, details, recording, best, fault } = ending;
  const assignment = best && input.solutionToJson(best.values);
  const result: Result = {
    format: 1,
    status,
    cost,
    bound,
    solver: request.solver,
    model: request.model ?? details?.model,
    seed: request.seed,
    parameters: request.parameters ?? {},
    flips,
    seconds,
    work,
    members,
    solution: best?.verdict.valid ? assignment : undefined,
    closest: assignment && !best.verdict.valid ? { violated: best.verdict.violated.length, assignment } : undefined,
    input: { name: path.basename(input.name), sha256: sha256Of(input) },
    curve,
    details,
    measures: best && input.measuresOf?.(best.values),
    warnings: input.caveats?.length ? input.caveats : undefined,
    fault,
  };
  return {
    result,
    ...best,
    units: unitsOf(input),
    recording: recording && {
      ...recording,
      figures: best && !isBoolean(input) ? input.figuresOf?.(best.values) : undefined,
    },
  };
}
