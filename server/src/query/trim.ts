// The clauses that a refutation uses, read off its proof (Zhang and Malik, "Extracting Small Unsatisfiable Cores from
// Unsatisfiable Boolean Formula"). Guards tell the same, but they pile up in the learnt clauses of a long search and
// rule out simplification, which makes it some ten times slower.
import { GrowingArray } from "../base/arrays";
import { IncrementalSolver } from "../exact/sat/incremental";
import type { Formula } from "../formula/formula";
import { type ProofStep, trimProof } from "../model/drat";
import type { Run, Search } from "../portfolio/run";
import { groupsIn } from "./groups";

/** A longer proof is given up. With the checker's copy, this many literals take about 400 MB. */
const MOST_LITERALS = 20_000_000;

/** For clauses that cannot all hold. Gives the groups of those that it takes, unless that is more than so much work. */
export function* trim(formula: Formula, run: Run, work: number): Search<number[] | undefined> {
  /** For each step its size, negative for a deletion, and its literals. */
  const log = new GrowingArray((length) => new Int32Array(length));
  const logger = (sign: number) => (clause: readonly number[]) => {
    log.push(sign * clause.length);
    for (const literal of clause) log.push(literal);
  };
  function* steps(): Iterable<ProofStep> {
    for (let at = 0; at < log.length; at += Math.abs(log.data[at]) + 1) {
      yield { deletes: log.data[at] < 0, literals: [...log.data.subarray(at + 1, at + 1 + Math.abs(log.data[at]))] };
    }
  }
  const proof = { add: logger(1), remove: logger(-1) };
  const incremental = new IncrementalSolver(formula, run, { proof, eliminates: true });
  yield* incremental.load();
  const answer = yield* incremental.solve(Infinity, () => run.work > work || log.length > MOST_LITERALS);
  if (answer !== "unsatisfiable") return undefined;
  const verdict = yield* trimProof(formula, steps());
  return verdict.valid ? groupsIn(formula, verdict.core) : undefined;
}
