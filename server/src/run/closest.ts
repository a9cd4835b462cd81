// For an instance that is proved to have no solution: a plan that breaks few of its hard rules.
import type { Input } from "../formats/input";
import type { Outcome } from "./result";
import { type RunHandle, startRun } from "./start";

/** Weighting settles on the few constraints that cannot hold together. The work is about a second's. */
const REQUEST = { solver: "movewgt", seed: 1, seekClosest: true, maxWork: 1e8, seconds: 10 };

/** The proof with that plan; or the proof alone, if none is found. */
export function seekClosest(input: Input, proof: Outcome): RunHandle {
  const run = startRun(input, REQUEST, undefined, { isolation: "process" });
  function join({ result: { closest }, values, verdict }: Outcome): Outcome {
    return closest ? { ...proof, result: { ...proof.result, closest }, values, verdict } : proof;
  }
  return { stop: run.stop, done: run.done.then(join, () => proof) };
}
