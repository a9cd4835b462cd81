// Local search whose moves are calls of a SAT solver, after Nadel, "On Optimizing a Generic Function in SAT". A move
// forces one literal, and keeps the other values as far as the constraints allow. Unlike a neighbourhood search, it
// has no bound on the cost, so it can cross plateaus and climb.
import { times } from "../../base/lists";
import { costOf, costThreshold, type Formula, holds, typicalPrice, withFixed } from "../../formula/formula";
import type { Candidate, Run, Search } from "../../portfolio/run";
import { IncrementalSolver } from "../sat/incremental";

const MOVE_CONFLICTS = 30;
/** In typical prices. */
const TEMPERATURE = 0.1;
/** The chances that a move changes any variable, not one that costs; and that it heads for all soft literals. */
const [AIMLESS, OPTIMISTIC] = [0.4, 0.1];

/** It starts from the run's solution, and goes over to any later one that is cheaper than its own. */
export function* walkSolutions(formula: Formula, run: Run): Search {
  const incremental = new IncrementalSolver(formula, run, { eliminates: true, isolated: true, options: { modes: 1 } });
  yield* incremental.load();
  const { solver, softLiterals } = incremental;
  const { random } = run;
  const wanted = softLiterals.map(({ literal }) => literal);
  const temperature = TEMPERATURE * typicalPrice(formula);
  let current: Uint8Array = new Uint8Array(solver.variables + 1);
  let cost = Infinity;
  let denied: number[] = [];

  /** Moves to a solution with these literals, if there is one nearby and it is not much dearer. */
  function* move(literals: readonly number[], conflicts: number, optimistic: boolean): Search {
    solver.confine(literals);
    solver.setPhases(incremental.phasesOf(current, optimistic), true);
    run.work += 2 * solver.variables;
    if ((yield* incremental.solve(conflicts)) !== "satisfiable") return;
    const model = solver.model();
    const values = withFixed(formula, model.slice(0, formula.variables + 1));
    const exact = costOf(formula, values);
    const next = costThreshold(formula, exact);
    run.work += 4 * (formula.literals.length - formula.offsets[formula.hardCount]);
    if (next > cost && !random.chance(Math.exp((cost - next) / temperature))) return;
    [current, cost, denied] = [model, next, wanted.filter((literal) => !holds(literal, model))];
    run.offer({ violated: 0, cost: exact, values: () => values });
  }

  /** Most variables of an encoding are false, and making one of those true is seldom a small step. */
  function anyChange(): number {
    let variable = 1 + random.below(formula.variables);
    for (let tries = 0; tries < 20 && !current[variable]; tries++) variable = 1 + random.below(formula.variables);
    return current[variable] ? -variable : variable;
  }

  for (let seen: Candidate | undefined; !run.finished && run.flipsLeft > 0; yield) {
    const { solution } = run;
    if (solution && solution !== seen && costThreshold(formula, solution.cost) < cost) {
      current = Uint8Array.from(solution.values());
      const all = times(formula.variables, (i) => (current[i + 1] ? i + 1 : -i - 1));
      yield* move(all, Infinity, true);
    } else {
      const isAimless = denied.length === 0 || random.chance(AIMLESS);
      const literal = isAimless ? anyChange() : denied[random.below(denied.length)];
      yield* move([literal], MOVE_CONFLICTS, random.chance(OPTIMISTIC));
    }
    seen = solution;
    run.flips++;
  }
}
