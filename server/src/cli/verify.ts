import { UsageError } from "../base/errors";
import { counted, grouped } from "../base/numbers";
import { readAnswer, type SolverOutput } from "../formats/answer";
import { type BooleanInput, type Input, isBoolean } from "../formats/input";
import { Positions } from "../formats/positions";
import { readBytes } from "../formats/read";
import { UNASSIGNED, type Verdict } from "../model/check";
import type { Assignment } from "../model/problem";
import { nameOf } from "../run/inputs";
import { openShowingProgress, usable } from "./open";
import { print } from "./output";

const VIOLATIONS_LISTED = 100;

export async function run(file: string, solution: string, { strict }: { strict?: boolean }): Promise<number> {
  if (file === "-" && solution === "-") throw new UsageError("only one of the two files can be standard input");
  const input = await openShowingProgress(file, strict);
  if (!usable(input)) return 1;
  const answer = readAnswer(input, await readBytes(solution), nameOf(solution));
  if (!answer.values) {
    const claim = answer.status === "unsatisfiable" ? "; a claim that none exists cannot be checked" : "";
    await print([`invalid: the answer holds no solution${claim}`]);
    return 1;
  }
  const verdict = input.check(answer.values);
  const fault = faultOf(input, answer, verdict);
  const cost = verdict.cost === undefined ? "" : `, with cost ${input.displayCost(verdict.cost)}`;
  const optimality = answer.status === "optimal" ? "; that it is optimal is not checked" : "";
  await print([
    ...violations(input, answer.values, verdict),
    ...(isBoolean(input) ? unassigned(input, answer.values) : []),
    fault ? `invalid: ${fault}` : `valid${cost}${optimality}`,
  ]);
  return fault ? 1 : 0;
}

function faultOf(
  input: Input,
  { status, costs }: SolverOutput,
  { valid, violated, cost }: Verdict,
): string | undefined {
  if (violated.length > 0) return `the solution breaks ${counted(violated.length, "constraint")}`;
  if (!valid) return `its cost, ${cost}, is not below the top cost`;
  if (status === "unsatisfiable") return "the answer says that there is no solution, yet its values are one";
  const claimed = costs.at(-1);
  if (claimed === undefined || cost === undefined || claimed === cost) return undefined;
  return `the answer claims cost ${input.displayCost(claimed)}, but its solution has cost ${input.displayCost(cost)}`;
}

function* violations(input: Input, values: Assignment, { violated }: Verdict): Iterable<string> {
  const positions = new Positions(input.bytes);
  for (const constraint of violated.slice(0, VIOLATIONS_LISTED)) {
    const { line, character } = positions.positionAt(input.spanOf(constraint).start);
    yield `${input.name}:${line + 1}:${character + 1}: ${input.violation(constraint, values)}`;
  }
  if (violated.length > VIOLATIONS_LISTED)
    yield `${input.name}: and ${grouped(violated.length - VIOLATIONS_LISTED)} more`;
}

function unassigned({ problem }: BooleanInput, values: Assignment): string[] {
  let open = 0;
  for (let variable = 1; variable <= problem.variables; variable++) if (values[variable] === UNASSIGNED) open++;
  return open === 0
    ? []
    : [`the solution leaves ${counted(open, "variable")} open; constraints and cost are taken at their worst`];
}
