// The default local search on finite domains: repair until the hard constraints hold, then anneal the soft ones.
import type { Random } from "../../base/random";
import type { DomainProblem } from "../../model/domains/problem";
import type { Run, Search } from "../../portfolio/run";
import { takeTurns } from "../../portfolio/scheduler";
import { type Policy, walk } from "../walk";
import { cooling } from "./cooling";
import { DomainEngine } from "./engine";
import { meltingRegions } from "./regions";
import { Repair } from "./repair";

export function searchDomains(engine: DomainEngine, run: Run): Search {
  const { problem } = engine;
  if (problem.hardCount === problem.count) return satisfy(engine, run);
  const isNetwork = problem.relations.pairs.length > problem.count && problem.swaps.ends.length === 0;
  return takeTurns(run, [
    { name: "repair", share: 2, start: () => satisfy(engine, run) },
    { name: "cooling", share: 1, start: () => optimise(problem, run, cooling) },
    { name: "regions", share: isNetwork ? 3 : 0, start: () => optimise(problem, run, meltingRegions) },
  ]);
}

/** Ends with the run's first solution. */
function* satisfy(engine: DomainEngine, run: Run): Search {
  const repair = new Repair(engine, run.random);
  const policy: Policy = {
    learnsWeights: true,
    step() {
      if (engine.violatedHard.size === 0) return false;
      repair.step();
      return true;
    },
  };
  for (const search = walk(engine, run, () => policy); !run.solution && !search.next().done;) yield;
}

function* optimise(problem: DomainProblem, run: Run, method: (engine: DomainEngine, random: Random) => Policy): Search {
  const engine = new DomainEngine(problem);
  yield* walk(engine, run, () => method(engine, run.random));
}
