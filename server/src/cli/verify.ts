import { UsageError } from "../base/errors";
import { counted, grouped } from "../base/numbers";
import { listed, printable } from "../base/words";
import { readAnswer, type SolverOutput } from "../formats/answer";
import { type BooleanInput, type Input, isBoolean } from "../formats/input";
import { Positions } from "../formats/positions";
import { looksLikeProof } from "../formats/proof";
import { readBytes } from "../formats/read";
import { InstanceInput } from "../instance/input";
import { UNASSIGNED, type Verdict } from "../model/check";
import { integerToJson } from "../model/integers";
import type { Assignment } from "../model/problem";
import { nameOf } from "../run/inputs";
import { type PlanFile, readPlan } from "../run/plans";
import { openShowingProgress, usable } from "./open";
import { print } from "./output";
import { verifyProof } from "./verify-proof";

const VIOLATIONS_LISTED = 100;

export async function run(
  file: string,
  solution: string,
  { strict, json, extend }: { strict?: boolean; json?: boolean; extend?: boolean },
): Promise<number> {
  if (file === "-" && solution === "-") throw new UsageError("only one of the two files can be standard input");
  const input = await openShowingProgress(file, strict);
  if (!usable(input)) return 1;
  if (extend) return (await import("./extend")).extend(input, solution, { json, strict });
  const bytes = input.format === "cnf" ? await readBytes(solution) : undefined;
  if (bytes && isBoolean(input) && looksLikeProof(solution, bytes))
    return verifyProof(input, bytes, nameOf(solution), json);
  const answer = bytes ? readAnswer(input, bytes, nameOf(solution)) : await readPlan(input, solution);
  const { values } = answer;
  if (!values) {
    const claim =
      answer.status === "unsatisfiable" ? "; a claim that none exists cannot be checked without its proof" : "";
    const fault = `the answer holds no solution${claim}`;
    await print([json ? JSON.stringify({ format: 1, valid: false, fault }) : `invalid: ${fault}`]);
    return 1;
  }
  const verdict = input.check(values);
  const fault = faultOf(input, answer, verdict);
  const broken = [...(blamedCells(input, answer, values) ?? violations(input, values, verdict))];
  if (json) {
    const cost = verdict.cost === undefined ? undefined : integerToJson(verdict.cost);
    const measures = input.measuresOf?.(values);
    await print([JSON.stringify({ format: 1, valid: !fault, cost, fault, violations: broken, measures })]);
  } else {
    const cost = verdict.cost === undefined ? "" : `, with cost ${input.displayCost(verdict.cost)}`;
    const optimality = answer.status === "optimal" ? "; that it is optimal is not checked" : "";
    const open = isBoolean(input) ? unassigned(input, values) : [];
    await print([...broken, ...open, fault ? `invalid: ${fault}` : `valid${cost}${optimality}`]);
  }
  return fault ? 1 : 0;
}

/** For a table, each broken rule with its cells. */
function blamedCells(input: Input, { placeOf }: PlanFile, values: Assignment): string[] | undefined {
  const blamed = placeOf && input instanceof InstanceInput ? input.blame(values) : undefined;
  const lines = blamed?.slice(0, VIOLATIONS_LISTED).map(({ text, entries }) => {
    const [first = input.name, ...others] = new Set(entries.flatMap((entry) => placeOf?.(entry) ?? []));
    const more = others.length > 0 ? ` (with ${listed(others.map((place) => place.replace(/.* /s, "")))})` : "";
    return `${first}${more}: ${printable(text)}`;
  });
  const rest = (blamed?.length ?? 0) - VIOLATIONS_LISTED;
  return rest > 0 ? lines?.concat(`and ${grouped(rest)} more`) : lines;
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
