// Instances of any kind, read and solved on this thread.
import { Random } from "../../server/src/base/random";
import type { InstanceInput } from "../../server/src/instance/input";
import { Run } from "../../server/src/portfolio/run";
import type { ParameterValues } from "../../server/src/portfolio/solver";
import type { RunRequest } from "../../server/src/protocol/run";
import { generateInstance } from "../../server/src/run/generate";
import { readInstance } from "../../server/src/run/read-instance";
import { planRun } from "../../server/src/run/request";
import { taskFor } from "../../server/src/run/task";

/** From an instance as JSON, or as its text. */
export function instanceOf(source: object | string) {
  const text = typeof source === "string" ? source : JSON.stringify(source);
  return readInstance(Buffer.from(text), { name: "test.instance.json" });
}

export async function generated(kind: string, parameters: ParameterValues, seed = 1) {
  return instanceOf(await generateInstance(kind, parameters, seed));
}

/** Each diagnostic as `severity code «marked text»: message`. */
export function findingsIn({ bytes, diagnostics }: InstanceInput) {
  return diagnostics.shown.map(
    ({ severity, code, start, end, message }) =>
      `${severity} ${code} «${Buffer.from(bytes.subarray(start, end))}»: ${message}`,
  );
}

/** `cost` is the checker's. Throws when the search has claimed anything else. */
export async function solveInstance(input: InstanceInput, request: Partial<RunRequest> = {}) {
  const plan = planRun({ solver: "auto", seed: 1, ...request }, input.format);
  const task = await taskFor({ format: input.format, problem: input.problem, plan, thread: 0 });
  const started = performance.now();
  const pulse = () => !run.finished && performance.now() - started < 1000 * (plan.seconds ?? Infinity);
  const target = plan.target === undefined ? undefined : BigInt(plan.target);
  const counts = {};
  const awaited = [];
  const run = new Run({
    random: new Random(plan.seed),
    maxFlips: plan.maxFlips,
    maxTries: plan.maxTries,
    target,
    top: task.top,
    counts,
    pulse,
    waitFor: (promise) => void awaited.push(promise),
  });
  for (const search = task.search(run); !search.next().done && pulse();) if (awaited.length > 0) await awaited.pop();

  const seconds = (performance.now() - started) / 1000;
  const values = run.best?.values().slice(0, task.assignmentLength);
  const verdict = values && input.check(values);
  if (run.solution && !(verdict?.valid && (verdict.cost ?? 0n) === run.solution.cost)) {
    throw new Error(`${plan.solver} claimed a solution or a cost that the checker rejects`);
  }
  const cost = run.solution && Number(run.solution.cost);
  const bound = run.bound === undefined ? undefined : Number(run.bound);
  return { run, values, verdict, cost, bound, seconds, flips: run.flips, details: { counts, ...task.details?.() } };
}
