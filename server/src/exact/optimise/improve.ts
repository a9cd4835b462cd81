// Clause learning from above: find a solution, then ask for a cheaper one, until there is none.
import type { Formula } from "../../formula/formula";
import type { Run, Search } from "../../portfolio/run";
import { takeTurns } from "../../portfolio/scheduler";
import { IncrementalSolver } from "../sat/incremental";
import type { SearchResult } from "../sat/solver";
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

  /** Looks for a cheaper solution in the whole problem, or in the neighbourhood that has these literals. */
  function* attempt(fixed?: readonly number[]): Search<SearchResult> {
    objective.update();
    const best = run.solution?.values();
    solver.confine(fixed ?? []);
    const guided = best && (fixed || run.random.chance(0.5));
    const optimistic = run.random.chance(0.5);
    solver.setPhases(guided ? incremental.phasesOf(best, optimistic) : [], true);
    // Deciding the soft literals first takes all that a neighbourhood has to give, not the least that will do.
    if (guided && optimistic) solver.prefer(wanted);

    const conflicts = fixed ? LOCAL_CONFLICTS : best ? 10 * LOCAL_CONFLICTS : Infinity;
    const answer = yield* incremental.solve(conflicts, () => best === undefined && objective.outdated);
    if (solver.refuted) run.proveExhausted();
    else if (answer === "satisfiable") incremental.offerModel();
    run.work += 10 * formula.variables;
    return answer;
  }

  function* whole(): Search {
    yield* attempt();
  }

  /** A neighbourhood that has had one improvement mostly has more. */
  function* exhaust(neighbourhood: Neighbourhood): Search {
    if (!run.solution) return;
    const fixed = neighbourhood.around(run.solution.values());
    let answer: SearchResult;
    while ((answer = yield* attempt(fixed)) === "satisfiable" && !run.finished) yield;
    neighbourhood.adapt(answer === "unsatisfiable");
  }

  if (softLiterals.length > 0) solver.setPhases(incremental.phasesOf(new Uint8Array(formula.variables + 1), true));
  while (!run.solution && !run.finished && run.flipsLeft > 0) yield* attempt();
  if (run.finished || run.flipsLeft <= 0) return;
  const arms = NEIGHBOURHOODS.map(([hold, connected]) => {
    const neighbourhood = new Neighbourhood(incremental, hold, connected);
    const name = `${hold}-${connected ? "connected" : "random"}`;
    return { name, share: 1, repeats: true, start: () => exhaust(neighbourhood) };
  });
  yield* takeTurns(run, [{ name: "whole", share: 2, repeats: true, start: whole }, ...arms]);
}

/** The same without neighbourhoods, and learning inequalities: for proofs that count. */
export function* improveByCuttingPlanes(formula: Formula, run: Run): Search {
  const incremental = new IncrementalSolver(formula, run, { options: { cuttingPlanes: 1, eliminateGap: 0 } });
  yield* incremental.load();
  const objective = new ObjectiveBound(incremental);
  incremental.solver.setPhases(incremental.phasesOf(new Uint8Array(incremental.solver.variables + 1), true));
  while (!run.finished && run.flipsLeft > 0) {
    objective.update();
    const answer = yield* incremental.solve(Infinity, () => objective.outdated);
    if (answer === "unsatisfiable") return run.proveExhausted();
    if (answer === "satisfiable") incremental.offerModel();
    yield;
  }
}
