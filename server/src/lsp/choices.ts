// The ways to solve a file.
import { InputError } from "../base/errors";
import type { Choices, ExternalSolver } from "../protocol/editor";
import type { SolverInfo } from "../protocol/run";
import { externalInfo } from "../run/external";
import { formatOf } from "../run/formats";
import { openInput } from "../run/inputs";
import { solverInfos } from "../run/registry";
import { inGroups } from "../run/solver-groups";
import type { Session } from "./session";
import { nameOf, pathOf } from "./uris";

export function fittingSolvers(format: string, external: readonly ExternalSolver[] = []): SolverInfo[] {
  return [...solverInfos(format), ...external.map(externalInfo)].filter(({ accepts }) => accepts.includes(format));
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
