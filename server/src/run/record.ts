// A run as the panel and reports list it.
import { randomUUID } from "node:crypto";
import { isRepeatable } from "../base/past-runs";
import type { RunRecord } from "../protocol/curves";
import type { RunRequest } from "../protocol/run";
import type { Outcome } from "./result";

export function newRecord(request: RunRequest, started = Date.now()): RunRecord {
  return { id: randomUUID(), started, request, state: "running", status: "unknown", seconds: 0, flips: 0, curve: [] };
}

export function endedRecord(record: RunRecord, { result, recording, units }: Outcome, stopped = false): RunRecord {
  const { status, seconds, flips, work, cost, bound, curve, details, solution, closest, input, fault } = result;
  const violated = solution ? 0 : closest?.violated;
  const state = stopped || fault ? "stopped" : "done";
  return {
    ...record,
    state,
    status,
    sha256: input.sha256,
    units,
    seconds,
    flips,
    work,
    violated,
    cost,
    bound,
    curve,
    details,
    recording,
  };
}

/** Longer than any run that is repeated. To have no limit at all would turn a limit on each try into one on the run. */
const NO_HURRY = 1e6;

/** The request that makes the same run again, if there is one. Work stands in for the clock or the user's Stop. */
export function repetitionOf(record: RunRecord): RunRequest | undefined {
  if (!isRepeatable(record)) return undefined;
  const { request, work, status, cost } = record;
  // A run that settled the question ended by itself, and its last step may have counted no work.
  const isSettled = status === "satisfiable" ? cost === undefined : status !== "unknown";
  return { ...request, seconds: request.seconds && NO_HURRY, maxWork: isSettled ? request.maxWork : work };
}
