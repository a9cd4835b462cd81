// Every solver, once. The palette, flags, validation, help and the docs' table all derive from this list.
import { UsageError } from "../base/errors";
import { guessOrList } from "../base/spelling";
import { highs } from "../exact/lp/highs";
import { branchAndBound } from "../exact/optimise/branch-and-bound";
import { cdcl } from "../exact/optimise/cdcl";
import { solversWithKinds } from "../kinds";
import { wsatOip } from "../local/pb/wsat-oip";
import { wsatPb } from "../local/pb/wsat-pb";
import { MODERN_SOLVERS, THORNTON_SOLVERS } from "../local/solvers";
import type { Solver } from "../portfolio/solver";
import type { SolverInfo } from "../protocol/run";
import { auto } from "./auto";

export const SOLVERS: readonly Solver[] = [
  auto,
  wsatPb,
  wsatOip,
  ...THORNTON_SOLVERS,
  ...MODERN_SOLVERS,
  cdcl,
  branchAndBound,
  highs,
];

/** With the solvers of the instance kinds. Given a kind as `format`, each has that kind's parameters too. */
export function solverInfos(format?: string): SolverInfo[] {
  return solversWithKinds(SOLVERS, format);
}

export function findSolverInfo(id: string, format?: string): SolverInfo {
  return find(solverInfos(format), id);
}

/** A solver of Boolean problems. */
export function findSolver(id: string): Solver {
  return find(SOLVERS, id);
}

function find<S extends SolverInfo>(solvers: readonly S[], id: string): S {
  const solver = solvers.find((candidate) => candidate.id === id);
  if (!solver)
    throw new UsageError(
      `there is no solver "${id}"; ${guessOrList(
        id,
        solvers.map((s) => s.id),
        "there are",
      )}`,
    );
  return solver;
}
