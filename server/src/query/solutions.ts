// One solution after another. Those of one cost are walked depth first, by denying the last decision that led to the
// one before (Gebser, Kaufmann and Schaub, "Solution Enumeration for Projected Boolean Search Problems"), which takes
// no memory for those already found. Before the next cost, a clause for each keeps them from coming again.
import type { Assignment } from "../model/problem";
import type { Search } from "../portfolio/run";
import type { SolutionsQuestion } from "../protocol/questions";
import type { SolutionSpace } from "./space";

/** Cheapest first. Returns whether there is no other. */
export function* listSolutions(
  space: SolutionSpace,
  question: SolutionsQuestion,
  found: (values: Assignment) => void,
): Search<boolean> {
  const { solver, hasCosts } = space;
  const entries = question.projection ?? space.entries;
  const guard = space.newGuard();
  const assumptions = [guard.literal, ...space.assumptionsFor(question.pins)];
  const exclude = (atoms: readonly number[]): void => solver.addClause([-guard.literal, ...atoms.map((atom) => -atom)]);
  let left = question.count;

  /** Returns false if there is one more than was asked for. */
  function* walk(given: readonly number[], seen?: number[][]): Search<boolean> {
    const path = [...given];
    /** For each decision on the path, whether it has been denied. */
    const denied: boolean[] = [];
    for (;;) {
      const model = yield* space.solve(path);
      if (model && left-- === 0) return false;
      if (model) {
        const values = space.statement.decode(model);
        const atoms = space.atomsOf(values, entries);
        found(values);
        seen?.push(atoms);
        for (const decision of solver.decisionsAmong(path, atoms)) denied[path.push(decision) - 1] = false;
      }
      while (denied[path.length - 1]) path.pop();
      denied.length = path.length;
      if (path.length === given.length) return true;
      path[path.length - 1] *= -1;
      denied[path.length - 1] = true;
      yield;
    }
  }

  try {
    for (const values of question.known) exclude(space.atomsOf(values, entries));
    if (!hasCosts) return yield* walk(assumptions);
    for (let least = question.atLeast === undefined ? space.floor : BigInt(question.atLeast); ;) {
      if (left === 0) return (yield* space.solve(assumptions)) === undefined;
      const cost = yield* space.leastCost(assumptions, least);
      if (cost === undefined) return true;
      const level = space.costAtMost(cost);
      const seen: number[][] = [];
      try {
        if (!(yield* walk([...assumptions, level.literal], seen))) return false;
      } finally {
        level.lift();
      }
      seen.forEach(exclude);
      least = cost + 1n;
    }
  } finally {
    guard.lift();
  }
}
