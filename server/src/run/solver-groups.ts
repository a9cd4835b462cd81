// The order and the headings under which solvers are offered.
import { MODERN_SOLVERS, THORNTON_SOLVERS } from "../local/solvers";
import type { SolverChoice } from "../protocol/editor";
import type { SolverInfo } from "../protocol/run";
import { externalId } from "./external";
import { SOLVERS } from "./registry";

const isIn = (list: readonly SolverInfo[]) => (id: string) => list.some((solver) => solver.id === id);

/** A solver goes in the first group that it fits. */
const GROUPS: Record<string, (id: string) => boolean> = {
  Recommended: (id) => ["auto", "cdcl", "highs"].includes(id),
  "Your solvers": (id) => id.startsWith(externalId("")),
  "For one kind of problem": (id) => !isIn(SOLVERS)(id),
  "Local search": (id) => id.startsWith("wsat-") || isIn(MODERN_SOLVERS)(id),
  "Complete search": (id) => !isIn(THORNTON_SOLVERS)(id),
  "Classic local search and constraint weighting": () => true,
};

export function inGroups(solvers: readonly SolverInfo[]): SolverChoice[] {
  const groups = Object.keys(GROUPS);
  const placed = solvers.map((solver) => ({
    ...solver,
    group: groups.find((group) => GROUPS[group](solver.id)) ?? "",
  }));
  return groups.flatMap((group) => placed.filter((solver) => solver.group === group));
}
