// The `matching` solver. Once the tasks are chosen, allocation is bipartite matching; so it searches only over tasks.
import type { Run, Search } from "../../../portfolio/run";
import { takeTurns } from "../../../portfolio/scheduler";
import type { Allocation } from "../problem";
import { costOfFilling } from "./bounds";
import { BranchAndCut } from "./branch";
import { Goal } from "./goal";
import { Greedy } from "./greedy";
import { improve } from "./improve";
import { Prices } from "./prices";

/** Of pricing: before any search, and beside it where there are too many tasks for branching to find the bound. */
const [FIRST_STEPS, LATER_STEPS] = [150, 600];

export function* solveByMatching(problem: Allocation, run: Run): Search {
  const goal = new Goal(problem, run);
  const prices = new Prices(problem, goal);
  const greedy = (): Greedy => new Greedy(problem);
  run.proveBound(BigInt(costOfFilling(problem)));
  yield* prices.begin(run, greedy());
  yield;
  if (run.finished || run.flipsLeft <= 0) return;
  yield* prices.refine(run, greedy(), FIRST_STEPS);

  const large = problem.tasks > 300;
  const branch = (): Search => new BranchAndCut(problem, run, goal, greedy()).search();
  yield* takeTurns(run, [
    { name: "improve", share: 1, start: () => improve(problem, prices.gains, run) },
    { name: "branch-and-cut", share: large ? 0.5 : 2, once: true, start: branch },
    { name: "prices", share: large ? 3 : 0, once: true, start: () => prices.refine(run, greedy(), LATER_STEPS) },
  ]);
}
