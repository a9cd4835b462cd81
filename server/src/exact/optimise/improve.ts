// Clause learning from above: find a solution, then ask for a cheaper one, until there is none.
import type { Formula } from "../../formula/formula";
import type { Run, Search } from "../../portfolio/run";
import { IncrementalSolver } from "../sat/incremental";
import { Neighbourhood } from "./neighbourhoods";
import { ObjectiveBound } from "./objective-bound";

const LOCAL_CONFLICTS = 100;

/**
 * Once there is a solution, searches of the whole problem take turns with searches of its neighbourhoods
 * (Shaw's large neighbourhood search). Each gets equal work, and the last to succeed gets more.
 */
export function* improve(formula: Formula, run: Run): Search {
  const incremental = new IncrementalSolver(formula, run);
  yield* incremental.load();
  const { solver, softLiterals } = incremental;
  const objective = new ObjectiveBound(incremental);
  const arms = [
    undefined,
    new Neighbourhood(incremental, "all", true),
    new Neighbourhood(incremental, "true", true),
    new Neighbourhood(incremental, "true", false),
    new Neighbourhood(incremental, "soft", true),
    new Neighbourhood(incremental, "soft", false),
  ].map((neighbourhood) => ({ neighbourhood, spent: 0 }));
  let leader = arms[0];

  /** Heads for the best solution with all soft literals true (Nadel's "target is optimistic, rest is conservative"). */
  function aim(best: ArrayLike<number>, optimistic: boolean): Uint8Array {
    const phases = new Uint8Array(solver.variables + 1).fill(1);
    phases.set(best);
    if (optimistic) for (const { literal } of softLiterals) phases[Math.abs(literal)] = literal > 0 ? 1 : 0;
    return phases;
  }

  if (softLiterals.length > 0) solver.phases.adopt(aim(new Uint8Array(formula.variables + 1), true));
  while (!run.finished && run.flipsLeft > 0) {
    objective.update();
    const best = run.solution?.values();
    const arm = best ? arms.reduce((least, other) => (other.spent < least.spent ? other : least)) : arms[0];
    const start = solver.work;
    solver.confine(best && arm.neighbourhood ? arm.neighbourhood.around(best) : []);
    const guided = best && (arm.neighbourhood || run.random.chance(0.5));
    solver.phases.forced = guided ? aim(best, run.random.chance(0.5)) : undefined;

    const conflicts = arm.neighbourhood ? LOCAL_CONFLICTS : best ? 10 * LOCAL_CONFLICTS : Infinity;
    const answer = yield* incremental.solve(conflicts, () => best === undefined && objective.outdated);
    if (solver.refuted) return incremental.concede(objective.cutoff);
    if (answer === "satisfiable") {
      incremental.offerModel();
      leader = arm;
    } else {
      arm.neighbourhood?.adapt(answer === "unsatisfiable");
    }
    if (best)
      arm.spent += (solver.work - start + 10 * formula.variables) / (arm === leader ? 4 : arm.neighbourhood ? 1 : 2);
    yield;
  }
}
