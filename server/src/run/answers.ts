// Answers that come from outside a run of ours: a solver's output, or a saved result. The checker judges them all.
import path from "node:path";
import { InputError } from "../base/errors";
import { counted } from "../base/numbers";
import { readAnswer, type SolverOutput as Claims } from "../formats/answer";
import type { Input } from "../formats/input";
import { readBytes } from "../formats/read";
import { integerToJson } from "../model/integers";
import type { Progress, Result, RunRequest, Status } from "../protocol/run";
import { isInstance } from "./inputs";
import { readPlan } from "./plans";
import { type Checked, type Outcome, outcomeOf, sha256Of } from "./result";

export interface JudgedOutput extends Outcome {
  /** What the source says beyond what checking can confirm: optimal, or unsatisfiable. */
  readonly claim?: Status;
  /** Something that the user should know, although nothing is wrong. */
  readonly remark?: string;
}

/** The run that an answer came from, as far as it is known. */
interface Origin {
  readonly request: RunRequest;
  readonly progress: Progress;
  readonly fault?: string;
}

const NO_PROGRESS: Progress = { seconds: 0, flips: 0, curve: [] };
const NO_CLAIMS: Claims = { costs: [] };

/** Throws an `InputError` if the file cannot be read as an answer to this input. */
export async function judgeFile(input: Input, file: string): Promise<JudgedOutput> {
  const name = path.basename(file);
  const saved = /\.xlsx$/i.test(name) ? undefined : parseResult(await readBytes(file));
  if (saved) return judgeResult(input, saved, name);
  return judge(input, await readPlan(input, file, name), name, {
    request: { solver: name, seed: 0 },
    progress: NO_PROGRESS,
  });
}

/** What an external solver printed. An answer that cannot be read is a wrong one. */
export async function judgeOutput(input: Input, output: string, name: string, origin: Origin): Promise<JudgedOutput> {
  try {
    return await judge(input, output ? await claimsIn(input, output, name) : NO_CLAIMS, name, origin);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return judge(input, NO_CLAIMS, name, { ...origin, fault: `A wrong answer from ${error.message}` });
  }
}

/** An instance may also be answered in its benchmark's own solution format. */
async function claimsIn(input: Input, output: string, name: string): Promise<Claims> {
  const asText = isInstance(input) && !output.startsWith("{");
  const values = asText ? await input.kind.solutionFiles?.read(input.instance, output, name) : undefined;
  return values ? { costs: [], values } : readAnswer(input, Buffer.from(output), name);
}

/** A result of ours keeps its proof only for the very text that was solved. Its assignment is checked afresh. */
export async function judgeResult(input: Input, saved: Result, name: string): Promise<JudgedOutput> {
  const assignment = saved.solution ?? saved.closest?.assignment;
  const values = assignment && input.solutionFromJson(assignment);
  const origin = { request: saved, progress: { seconds: saved.seconds, flips: saved.flips, curve: saved.curve } };
  if (saved.input.sha256 !== sha256Of(input)) {
    const remark = `${name} was made for another text than this one. ${values ? "Its assignment was checked again." : "It says nothing of this one."}`;
    return { ...(await judge(input, { costs: [], values, status: "unknown" }, name, origin)), remark };
  }
  const costs = saved.cost === undefined ? [] : [BigInt(saved.cost)];
  const answer = await judge(input, { status: saved.status, costs, values }, name, origin);
  if (answer.result.fault) return answer;
  const ofWholeFile = !saved.replanning && !saved.pins;
  const proved = ofWholeFile && answer.claim === (saved.solution ? "optimal" : "unsatisfiable");
  const result = {
    ...answer.result,
    status: proved ? saved.status : answer.result.status,
    bound: ofWholeFile ? saved.bound : undefined,
  };
  return { ...answer, result, claim: undefined };
}

/** A claim that cannot be checked alone is still wrong if a solution of the same text contradicts it. */
export function weighAgainst<A extends JudgedOutput>(known: Outcome | undefined, answer: A): A {
  const { result, claim, verdict } = answer;
  if (!known?.verdict?.valid || known.result.input.sha256 !== result.input.sha256 || result.fault) return answer;
  const beaten = claim === "optimal" && (known.verdict.cost ?? Infinity) < (verdict?.cost ?? -Infinity);
  if (!beaten && claim !== "unsatisfiable") return answer;
  const evidence = `${known.result.solver} gave a ${beaten ? "better " : ""}solution`;
  return {
    ...answer,
    result: { ...result, fault: `The answer of ${result.solver} is wrong: it says ${claim}, but ${evidence}` },
  };
}

/** The file as a result that we wrote; nothing if it is anything else, a result made by hand included. */
export function parseResult(bytes: Uint8Array): Result | undefined {
  let result: Partial<Result> | null;
  try {
    result = JSON.parse(Buffer.from(bytes).toString());
  } catch {
    return undefined;
  }
  if (result?.format !== 1) return undefined;
  const { input, solver, status, seed, flips, seconds, curve, cost, bound } = result;
  const whole =
    [input?.sha256, solver, status].every((field) => typeof field === "string") &&
    [seed, flips, seconds].every(Number.isFinite) &&
    [cost, bound].every((field) => /^-?\d+$/.test(String(field ?? 0))) &&
    Array.isArray(curve);
  return whole ? (result as Result) : undefined;
}

async function judge(
  input: Input,
  claims: Claims,
  name: string,
  { request, progress, fault }: Origin,
): Promise<JudgedOutput> {
  const { values } = claims;
  const best = values && { values, verdict: input.check(values) };
  const cost = best?.verdict.valid ? best.verdict.cost : undefined;
  const mistake = mistakeIn(input, claims, best);
  const outcome = outcomeOf(input, request, {
    ...progress,
    status: best?.verdict.valid ? "satisfiable" : "unknown",
    cost: cost === undefined ? undefined : integerToJson(cost),
    best,
    fault: [fault, mistake && `The answer of ${name} is wrong: ${mistake}`].filter(Boolean).join(". ") || undefined,
  });
  const confirmed = claims.status === outcome.result.status || claims.status === "unknown";
  return { ...outcome, claim: confirmed || mistake ? undefined : claims.status };
}

function mistakeIn(input: Input, { status, costs }: Claims, best: Checked | undefined): string | undefined {
  if (!best) return undefined;
  const { valid, violated, cost } = best.verdict;
  if (valid && status === "unsatisfiable") return "it says unsatisfiable, yet gives a solution";
  const claimed = costs.at(-1);
  if (valid && cost !== undefined && claimed !== undefined && claimed !== cost) {
    return `it claims a cost of ${input.displayCost(claimed)}, but its solution has ${input.displayCost(cost)}`;
  }
  // Where no solution is claimed, an assignment is only the nearest miss.
  if (valid || status === "unknown" || status === "unsatisfiable") return undefined;
  return violated.length > 0
    ? `it violates ${counted(violated.length, "constraint")}`
    : "its cost is not below the top cost";
}
