// `auto` on a formula with costs or linear constraints: searches from above and from below, which share their best
// solution, their bounds and what they learn.
import { lazily } from "../../base/lists";
import { fromAbove, fromBelow } from "../../exact/optimise/cdcl";
import { improveByCuttingPlanes } from "../../exact/optimise/improve";
import { eliminateParities } from "../../exact/parity";
import { recoverCardinality } from "../../formula/cardinality";
import type { Formula } from "../../formula/formula";
import { LARGE_FORMULA } from "../../formula/simplify";
import { nuwls } from "../../local/maxsat/nuwls";
import { nupbo } from "../../local/pb/nupbo";
import { wsatPb } from "../../local/pb/wsat-pb";
import { ClausePool } from "../../portfolio/pool";
import { type Run, type Search, SLICE } from "../../portfolio/run";
import { type Subsolver, takeTurns } from "../../portfolio/scheduler";
import { type ParameterValues, searchWithDefaults, type Solver } from "../../portfolio/solver";
import { refuteByLp } from "../../query/counting";
import { linearMember } from "./linear";

/** On a large formula each search holds much memory, so the next joins when each has done this work for each literal. */
const HEAD_START = 60;

export function optimise(formula: Formula, run: Run): Search {
  const size = formula.literals.length;
  const hasCosts = formula.count > formula.hardCount;
  run.pool ??= new ClausePool();
  const local = (solver: Solver, share: number, given: ParameterValues = {}): Subsolver => ({
    name: [solver.id, ...Object.values(given)].join("-"),
    share,
    start: () => searchWithDefaults(solver, formula, run, given),
  });
  /** Cliques as rows make both the relaxation and cutting planes far stronger. */
  const withCliques = lazily(() => recoverCardinality(formula, { work: 10 * SLICE + 100 * size }) ?? formula);
  function* cut(): Search {
    if (withCliques().linear) yield* improveByCuttingPlanes(withCliques(), run);
  }
  const cuttingPlanes = { name: "cutting-planes", share: formula.linear ? 1.5 : 0.5, start: cut };

  // The likeliest to succeed comes first.
  const members: Subsolver[] = hasCosts
    ? [
        local(nupbo, 2.5, { softWeights: "shared" }),
        fromAbove(formula, 3),
        local(nupbo, 1.5, { softWeights: "apart" }),
        fromBelow(formula, formula.linear ? 1 : 4),
        formula.linear ? local(wsatPb, 0.7) : local(nuwls, 1),
        { ...cuttingPlanes, delay: 50 * SLICE + 300 * size },
      ]
    : [local(wsatPb, 1), fromAbove(formula, 2), local(nupbo, 1), { ...cuttingPlanes, delay: 5 * SLICE }];
  const stagger = size > LARGE_FORMULA ? HEAD_START * size : 0;
  return takeTurns(run, [
    ...members.map((member, i) => ({ ...member, delay: (member.delay ?? 0) + (stagger * i * (i + 1)) / 2 })),
    linearMember(withCliques, size, !hasCosts ? 3 : formula.linear ? 12 : 7),
    refuteByLp(formula),
    {
      name: "parity",
      share: hasCosts ? 0 : 0.1,
      once: true,
      delay: 100 * SLICE + 1000 * size,
      start: () => eliminateParities(formula, run),
    },
  ]);
}
