// Clause learning from above: find a solution, then ask for a cheaper one, until there is none.
import type { Formula } from "../../formula/formula";
import type { Run, Search } from "../../portfolio/run";
import { Session } from "../sat/incremental";
import { Neighbourhood } from "./neighbourhoods";
import { Ceiling } from "./objective-bound";

const LOCAL_CONFLICTS = 100;

/**
 * Once there is a solution, searches of the whole problem take turns with searches of its neighbourhoods
 * (Shaw's large neighbourhood search). Each gets equal work, and the last to succeed gets more.
 */
export function* improve(formula: Formula, run: Run): Search {
  const session = new Session(formula, run);
  yield* session.load();
  const { solver, wishes } = session;
  const ceiling = new Ceiling(session);
  const arms = [
    undefined,
    new Neighbourhood(session, "all", true),
    new Neighbourhood(session, "true", true),
    new Neighbourhood(session, "true", false),
    new Neighbourhood(session, "wishes", true),
    new Neighbourhood(session, "wishes", false),
  ].map((neighbourhood) => ({ neighbourhood, spent: 0 }));
  let leader = arms[0];

  /** Heads for the best solution, but with every wish granted (Nadel's "target is optimistic, rest is conservative"). */
  function aim(best: ArrayLike<number>, optimistic: boolean): Uint8Array {
    const phases = new Uint8Array(solver.variables + 1).fill(1);
    phases.set(best);
    if (optimistic) for (const { literal } of wishes) phases[Math.abs(literal)] = literal > 0 ? 1 : 0;
    return phases;
  }

  if (wishes.length > 0) solver.phases.adopt(aim(new Uint8Array(formula.variables + 1), true));
  while (!run.finished && run.flipsLeft > 0) {
    ceiling.update();
    const best = run.solution?.values();
    const arm = best ? arms.reduce((least, other) => (other.spent < least.spent ? other : least)) : arms[0];
    const start = solver.work;
    solver.confine(best && arm.neighbourhood ? arm.neighbourhood.around(best) : []);
    const guided = best && (arm.neighbourhood || run.random.chance(0.5));
    solver.phases.forced = guided ? aim(best, run.random.chance(0.5)) : undefined;

    const conflicts = arm.neighbourhood ? LOCAL_CONFLICTS : best ? 10 * LOCAL_CONFLICTS : Infinity;
    const answer = yield* session.solve(conflicts, () => best === undefined && ceiling.outdated);
    if (solver.refuted) return session.concede(ceiling.cutoff);
    if (answer === "satisfiable") {
      session.offerModel();
      leader = arm;
    } else {
      arm.neighbourhood?.adapt(answer === "unsatisfiable");
    }
    if (best)
      arm.spent += (solver.work - start + 10 * formula.variables) / (arm === leader ? 4 : arm.neighbourhood ? 1 : 2);
    yield;
  }
}
