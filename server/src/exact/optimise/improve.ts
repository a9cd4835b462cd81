// Clause learning from above: find a solution, then ask for a cheaper one, until there is none.
import type { Formula } from "../../formula/formula";
import type { Run, Search } from "../../portfolio/run";
import { takeTurns } from "../../portfolio/scheduler";
import { IncrementalSolver } from "../sat/incremental";
import { Neighbourhood } from "./neighbourhoods";
import { ObjectiveBound } from "./objective-bound";

const LOCAL_CONFLICTS = 100;
const NEIGHBOURHOODS = [
  ["all", true],
  ["true", true],
  ["true", false],
  ["soft", true],
  ["soft", false],
] as const;

/**
 * Once there is a solution, searches of the whole problem take turns with searches of its neighbourhoods
 * (Shaw's large neighbourhood search). They all use one solver, and so share what it learns. What it finds and
 * proves is of the formula together with `clauses`.
 */
export function* improve(formula: Formula, run: Run, clauses: readonly number[][] = []): Search {
  const incremental = new IncrementalSolver(formula, run, { eliminates: true });
  yield* incremental.load();
  const { solver, softLiterals } = incremental;
  for (const clause of clauses) solver.addClause(clause);
  const objective = new ObjectiveBound(incremental);
  const wanted = softLiterals.map(({ literal }) => literal);

  /** Heads for the best solution with all soft literals true (Nadel's "target is optimistic, rest is conservative"). */
  function aim(best: ArrayLike<number>, optimistic: boolean): Uint8Array {
    const phases = new Uint8Array(solver.variables + 1).fill(1);
    phases.set(best);
    if (optimistic) for (const { literal } of softLiterals) phases[Math.abs(literal)] = literal > 0 ? 1 : 0;
    return phases;
  }

  function* round(neighbourhood?: Neighbourhood): Search {
    objective.update();
    const best = run.solution?.values();
    solver.confine(best && neighbourhood ? neighbourhood.around(best) : []);
    const guided = best && (neighbourhood || run.random.chance(0.5));
    const optimistic = run.random.chance(0.5);
    solver.setPhases(guided ? aim(best, optimistic) : [], true);
    // Deciding the soft literals first takes all that a neighbourhood has to give, not the least that will do.
    if (guided && optimistic) solver.prefer(wanted);

    const conflicts = neighbourhood ? LOCAL_CONFLICTS : best ? 10 * LOCAL_CONFLICTS : Infinity;
    const answer = yield* incremental.solve(conflicts, () => best === undefined && objective.outdated);
    if (solver.refuted) run.proveExhausted();
    else if (answer === "satisfiable") incremental.offerModel();
    else neighbourhood?.adapt(answer === "unsatisfiable");
    run.work += 10 * formula.variables;
  }

  if (softLiterals.length > 0) solver.setPhases(aim(new Uint8Array(formula.variables + 1), true));
  while (!run.solution && !run.finished && run.flipsLeft > 0) yield* round();
  if (run.finished || run.flipsLeft <= 0) return;
  const arms = NEIGHBOURHOODS.map(([hold, connected]) => {
    const neighbourhood = new Neighbourhood(incremental, hold, connected);
    const name = `${hold}-${connected ? "connected" : "random"}`;
    return { name, share: 1, repeats: true, start: () => round(neighbourhood) };
  });
  yield* takeTurns(run, [{ name: "whole", share: 2, repeats: true, start: () => round() }, ...arms]);
}

/** The same without neighbourhoods, and learning inequalities: for proofs that count. */
export function* improveByCuttingPlanes(formula: Formula, run: Run): Search {
  const incremental = new IncrementalSolver(formula, run, { options: { cuttingPlanes: 1, eliminateGap: 0 } });
  yield* incremental.load();
  const objective = new ObjectiveBound(incremental);
  const cheapest = new Uint8Array(incremental.solver.variables + 1);
  for (const { literal } of incremental.softLiterals) cheapest[Math.abs(literal)] = Number(literal > 0);
  incremental.solver.setPhases(cheapest);
  while (!run.finished && run.flipsLeft > 0) {
    objective.update();
    const answer = yield* incremental.solve(Infinity, () => objective.outdated);
    if (answer === "unsatisfiable") return run.proveExhausted();
    if (answer === "satisfiable") incremental.offerModel();
    yield;
  }
}
