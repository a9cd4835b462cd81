// The kinds of instance that can be explained. Only the explaining thread loads this, which keeps the others small.
import { UsageError } from "../../base/errors";
import type { InstanceInput } from "../../instance/input";
import type { Case } from "../../query/case";

/** A radar map is not here: it asks of a cell no more cover than can reach it. */
const CASES: Readonly<Record<string, () => Promise<{ caseOf(input: InstanceInput): Case }>>> = {
  allocation: () => import("../../kinds/allocation/explain"),
  csp: () => import("../../kinds/csp/explain"),
  frequency: () => import("../../kinds/frequency/explain"),
  jobshop: () => import("../../kinds/jobshop/explain"),
  party: () => import("../../kinds/party/explain"),
  rostering: () => import("../../kinds/rostering/explain"),
  timetabling: () => import("../../kinds/timetabling/explain"),
};

export async function instanceCase(input: InstanceInput): Promise<Case> {
  if (Object.hasOwn(CASES, input.format)) return (await CASES[input.format]()).caseOf(input);
  throw new UsageError(`a ${input.format} instance always has a solution, so there is no conflict to explain`);
}
