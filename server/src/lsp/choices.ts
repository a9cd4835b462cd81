// The ways to solve a file.
import { InputError } from "../base/errors";
import { MODERN_SOLVERS, THORNTON_SOLVERS } from "../local/solvers";
import type { Choices, ExternalSolver, SolverChoice } from "../protocol/editor";
import type { SolverInfo } from "../protocol/run";
import { externalId, externalInfo } from "../run/external";
import { formatOf } from "../run/formats";
import { openInput } from "../run/inputs";
import { solverInfos, SOLVERS } from "../run/registry";
import type { Session } from "./session";
import { nameOf, pathOf } from "./uris";

export function fittingSolvers(format: string, external: readonly ExternalSolver[] = []): SolverInfo[] {
  return [...solverInfos(format), ...external.map(externalInfo)].filter(({ accepts }) => accepts.includes(format));
}

const isIn = (list: readonly SolverInfo[]) => (id: string) => list.some((solver) => solver.id === id);

/** A solver goes in the first group that it fits. */
const GROUPS: Record<string, (id: string) => boolean> = {
  Recommended: (id) => ["auto", "cdcl", "highs"].includes(id),
  "Your solvers": (id) => id.startsWith(externalId("")),
  "For this kind of problem": (id) => !isIn(SOLVERS)(id),
  "Local search": (id) => id.startsWith("wsat-") || isIn(MODERN_SOLVERS)(id),
  "Complete search": (id) => !isIn(THORNTON_SOLVERS)(id),
  "Classic local search and constraint weighting": () => true,
};

function inGroups(solvers: readonly SolverInfo[]): SolverChoice[] {
  const groups = Object.keys(GROUPS);
  const placed = solvers.map((solver) => ({
    ...solver,
    group: groups.find((group) => GROUPS[group](solver.id)) ?? "",
  }));
  return groups.flatMap((group) => placed.filter((solver) => solver.group === group));
}

export async function choicesFor({ runs, files, settings }: Session, uri: string): Promise<Choices> {
  // A file on disk may be huge, so it goes by its name until the run reads it. Only an instance has to be looked into.
  const named = formatOf(nameOf(uri));
  const instance = named?.id === "instance" ? pathOf(uri) : undefined;
  const input = (await runs.openInput(uri)) ?? (instance ? await openInput(instance) : undefined);
  const format = input?.format ?? named?.solvedAs ?? named?.id;
  if (!format) throw new InputError(`The name ${nameOf(uri)} does not tell its format. Open the file, or use Solve.`);
  const models = (input && (await files.parsed(uri))?.service.models?.(input)) ?? [];
  return { format, solvers: inGroups(fittingSolvers(format, settings.externalSolvers)), models };
}
