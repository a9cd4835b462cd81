// The search for a revision. On its run a solution costs the instance's cost, and `rankOf` for each change.
// Each member searches with a price that suits its own arithmetic.
import { UsageError } from "../../base/errors";
import { cdcl } from "../../exact/optimise/cdcl";
import { innerRun } from "../../portfolio/inner-run";
import type { Candidate, Run, Search } from "../../portfolio/run";
import { type Subsolver, takeTurns } from "../../portfolio/scheduler";
import type { Method } from "../../portfolio/task";
import type { Revision } from "../../protocol/run";
import { searchEncoded } from "../encoded";
import { type Encoding, type Formulation, MAX_LITERALS, refuseIfTooLarge, type SearchJob } from "../formulation";
import { ceilingOf, revised } from "./encoding";
import { countChanges, rankOf } from "./revision";

/** A kind's own search for a revision. Its solutions cost the instance's cost, and `price` for each change. */
export interface Mender extends Subsolver {
  readonly price: number;
}

/** Beside a kind's own searches, an encoding is built only up to this many literals, after so much work for each. */
const LARGEST_BESIDE = MAX_LITERALS / 20;
const DELAY_A_LITERAL = 200;
/** The bound on the changes is what a planner waits for, so its search joins this many times sooner. */
const HEAD_START = 8;

export function revising<J, P>(
  formulation: Formulation<J, P>,
  problem: P,
  job: SearchJob,
  revision: Revision,
  menders: readonly Mender[],
): Method {
  if (!job.general) throw new UsageError(`${job.solver} cannot start from a plan or keep pins; use auto`);
  if (formulation.format !== "opb" || formulation.partial || formulation.needsK)
    throw new UsageError(`the ${formulation.id} model cannot start from a plan or keep pins; leave --model out`);
  const size = formulation.size(problem, job);
  if (menders.length === 0) refuseIfTooLarge(formulation.id, size);
  let encoding: Encoding | undefined;

  function* exact(run: Run, costs: boolean): Search {
    encoding ??= formulation.encode(problem, job);
    const ceiling = ceilingOf(encoding);
    if (ceiling === 0n && !costs && menders.length === 0) return;
    // Beside a kind's own searches, the count of changes lacks only its bound.
    const asked = costs || menders.length === 0 ? job : { ...job, general: cdcl, parameters: {} };
    const price = revision.price === undefined ? ceiling + 1n : BigInt(revision.price);
    const stated = revised(encoding, revision, price, costs);
    yield* atPrice(run, revision, price, true, (inner) => searchEncoded(stated, asked, inner));
  }
  const share = menders.length > 0 && size.literals > LARGEST_BESIDE ? 0 : 2;
  const delay = menders.length > 0 ? DELAY_A_LITERAL * size.literals : 0;
  const members: Subsolver[] = [
    ...menders.map((mender) => ({
      ...mender,
      start: (run: Run) => atPrice(run, revision, BigInt(mender.price), false, mender.start),
    })),
    { name: formulation.id, share, delay, start: (run) => exact(run, true) },
    {
      name: "fewest-changes",
      share: revision.price === undefined ? share : 0,
      delay: delay / HEAD_START,
      start: (run) => exact(run, false),
    },
  ];
  return { search: (run) => takeTurns(run, members), details: () => ({ model: formulation.id }) };
}

/** Runs a search on which a change costs `price`. It `proves` if that price ranks solutions as the run does. */
function* atPrice(run: Run, revision: Revision, price: bigint, proves: boolean, start: (inner: Run) => Search): Search {
  const rank = rankOf(revision);
  const repriced = ({ violated, cost, values }: Candidate, difference: bigint): Candidate => {
    const copy = values().slice();
    const total = violated > 0 ? 0n : cost + difference * BigInt(countChanges(revision, copy));
    return { violated, cost: total, values: () => copy };
  };
  const raised = (bound: bigint): bigint =>
    price === rank || bound < 0n ? bound : (bound / price) * rank + (bound % price);
  function* sharing(inner: Run): Search {
    const search = start(inner);
    let known: Candidate | undefined;
    try {
      do {
        if (run.solution && run.solution !== known) inner.offer(repriced((known = run.solution), price - rank));
        yield;
      } while (!search.next().done);
    } finally {
      search.return();
    }
  }
  yield* innerRun(run, {}, sharing, {
    improved: (best) => run.offer(repriced(best, rank - price)),
    bounded: proves ? (bound) => run.proveBound(raised(bound)) : undefined,
    refuted: () => run.proveUnsatisfiable(),
    originOf: (constraint) => constraint,
  });
}
