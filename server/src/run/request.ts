import { UsageError } from "../base/errors";
import { type Parameters, resolveParameters } from "../base/parameters";
import { KINDS } from "../kinds";
import type { ParameterValues } from "../portfolio/solver";
import type { RunRequest } from "../protocol/run";
import { findSolverInfo, solverInfos } from "./registry";

export const MAX_THREADS = 256;

/** A request that has been checked, with its defaults filled in. */
export interface Plan extends RunRequest {
  readonly parameters: ParameterValues;
  readonly threads: number;
}

/** Throws a `UsageError` when the request makes no sense, or none for this format. */
export function planRun(request: RunRequest, format?: string): Plan {
  const solver = findSolverInfo(request.solver, format);
  if (format !== undefined && !solver.accepts.includes(format)) {
    const fitting = solverInfos().filter(({ accepts }) => accepts.includes(format));
    throw new UsageError(
      `${solver.id} does not solve ${format} files; these do: ${fitting.map((s) => s.id).join(", ")}`,
    );
  }
  const { seed, seconds, maxFlips, maxTries, target, threads = 1 } = request;
  checkInteger("the seed", seed, 0);
  checkInteger("the flip limit", maxFlips, 0);
  checkInteger("the work limit", request.maxWork, 0);
  checkInteger("the number of tries", maxTries, 1);
  checkInteger("the number of threads", threads, 1, MAX_THREADS);
  checkSeconds(seconds);
  if (request.gap !== undefined && !(request.gap >= 0 && request.gap <= 100)) {
    throw new UsageError("the gap must be from 0 to 100 per cent");
  }
  if (target !== undefined && !/^[+-]?\d+$/.test(String(target))) {
    throw new UsageError(`the target cost must be an integer, not "${target}"`);
  }
  // Until the format is known, a parameter may be meant for any kind of instance.
  const given = Object.entries(request.parameters ?? {}).filter(
    ([name]) => format !== undefined || !KINDS.some(({ parameters = {} }) => Object.hasOwn(parameters, name)),
  );
  if (
    request.proof !== undefined &&
    (!["auto", "cdcl"].includes(solver.id) || threads > 1 || (format ?? "cnf") !== "cnf")
  ) {
    throw new UsageError("a proof needs a CNF file, the solver auto or cdcl, and one thread");
  }
  if (request.proof !== undefined && request.assumed)
    throw new UsageError("a proof is of the file alone, without pins");
  return {
    ...request,
    threads,
    parameters: resolveParameters(solver.id, solver.parameters as Parameters, Object.fromEntries(given)),
    // A flip limit alone is a budget; beside a time limit it is the length of a try.
    maxTries: maxTries ?? (maxFlips !== undefined && (seconds === undefined || maxFlips === 0) ? 1 : undefined),
  };
}

export function checkSeconds(seconds?: number): void {
  if (seconds === undefined || (seconds > 0 && Number.isFinite(seconds))) return;
  throw new UsageError("the time limit must be a number of seconds above 0");
}

function checkInteger(what: string, value: number | undefined, min: number, max = Number.MAX_SAFE_INTEGER): void {
  if (value === undefined || (Number.isInteger(value) && value >= min && value <= max)) return;
  const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
  throw new UsageError(`${what} must be a whole number ${range}`);
}
