// How a kind is solved that compiles to finite domains and has a faster search of its own. That search leads. The
// general ones join it on small instances, for their proofs, and on large ones only if it finds no solution.
import { DomainBuilder } from "../../model/domains/builder";
import type { Run, Search } from "../../portfolio/run";
import { type Subsolver, takeTurns } from "../../portfolio/scheduler";
import type { Revision } from "../../protocol/run";
import type { Methods } from "../methods";
import type { Compiled } from "./compiled";
import { changePrice } from "./mend";
import { domainMethods } from "./search";

export interface Specialist<P> {
  readonly name: string;
  /** The length of an assignment. */
  entries(problem: P): number;
  /** A lower bound on the size of the compiled tables, worked out without them. */
  leastSize(problem: P): number;
  /** The highest price of a soft rule. */
  dearest(problem: P): number;
  /** It may end at once, on an instance that it cannot take. From a plan, each change costs `price` more. */
  search(problem: P, run: Run, from?: { readonly revision: Revision; readonly price: number }): Search;
}

/** Tables beyond this size are not built just in case. */
const LARGE = 60_000;
/** The general searches wait for this much work for each entry of the tables, and have half their share at this size. */
const DELAY = 5000;
const HALF_SHARE = 5000;
/** An encoding has about this many literals for each entry of the tables' lower bound. */
const LITERALS = 4;

export function specialisedMethods<P extends object>(
  compile: (problem: P) => Compiled,
  own: Specialist<P>,
): Methods<P, P> {
  const general = domainMethods(compile);
  const [linear] = general.formulations;
  const sizes = new WeakMap<P, number>();
  function sizeOf(problem: P): number {
    const size = sizes.get(problem) ?? own.leastSize(problem);
    sizes.set(problem, size);
    new DomainBuilder().expect(size);
    return size;
  }
  const isLarge = (problem: P): boolean => sizeOf(problem) > LARGE;
  /** A general search, as it stands beside the kind's own. */
  const beside = <S extends Subsolver>(problem: P, member: S): S => ({
    ...member,
    share: 1 / (1 + sizeOf(problem) / HALF_SHARE),
    delay: DELAY * sizeOf(problem),
    *start(run) {
      if (!isLarge(problem) || !run.solution) yield* member.start(run);
    },
  });
  return {
    ...general,
    formulations: [
      {
        ...linear,
        size(problem, options) {
          const size = sizeOf(problem);
          return isLarge(problem)
            ? { variables: size >> 2, constraints: size >> 2, literals: LITERALS * size }
            : linear.size(problem, options);
        },
      },
    ],
    shape: (problem) => ({
      size: 200 * own.entries(problem) + sizeOf(problem),
      hasObjective: true,
      assignmentLength: own.entries(problem),
      scopes: isLarge(problem) ? undefined : general.shape(problem).scopes,
    }),
    auto(problem, run, formulated, job) {
      const start = (): Search => general.auto?.(problem, run, formulated, job) as Search;
      return takeTurns(run, [
        { name: own.name, share: 1, start: () => own.search(problem, run) },
        beside(problem, { name: "general", share: 1, start }),
      ]);
    },
    menders(problem, revision) {
      const price = changePrice(revision, own.dearest(problem));
      const others = isLarge(problem) ? [] : (general.menders?.(problem, revision) ?? []);
      const start = (run: Run): Search => own.search(problem, run, { revision, price });
      return [{ name: own.name, share: 1, price, start }, ...others.map((mender) => beside(problem, mender))];
    },
  };
}
