// The thirteen models of an allocation.
import { counted } from "../../../base/numbers";
import type { Formulation, ModelOptions } from "../../../instance/formulation";
import { maxTasksBound } from "../matching/bounds";
import { CRITICAL_GAMMA, gamma, predictedK } from "../phase";
import type { Allocation } from "../problem";
import type { AllocationJson } from "../schema";
import { build, sizeOf } from "./blocks";
import { type ClausePlan, directEncoding, modularPlan, plainPlan, type Scheme, zhangPlan } from "./clausal";
import * as modularPb from "./modular-pb";

export interface AllocationModel extends Formulation<AllocationJson, Allocation> {
  /** Absent in the one model that is not made of clauses. */
  plan?(problem: Allocation, options: ModelOptions): ClausePlan;
}

type Heading = Pick<AllocationModel, "id" | "description" | "format" | "needsK" | "notes">;

function clausal(heading: Heading, plan: (problem: Allocation, options: ModelOptions) => ClausePlan): AllocationModel {
  return {
    ...heading,
    plan,
    verbatim: true,
    runs: (solver, acceptsFormat) =>
      acceptsFormat || solver === "cop-solver" || (solver === "nb-wsat" && heading.format === "cnf"),
    size(problem, options) {
      const planned = plan(problem, options);
      return sizeOf(planned.variables.count, directEncoding(planned));
    },
    encode(problem, options) {
      const planned = plan(problem, options);
      return build(planned.variables, directEncoding(planned), heading.format === "wcnf");
    },
  };
}

const SCHEMES: readonly [Scheme, optimisation: string, decision: string, description: string][] = [
  [1, "cop1", "csp1", "requirements as variables"],
  [2, "cop2", "csp2", "resources as variables"],
  [3, "cop3", "csp3", "resources as variables, without waste"],
  [4, "max-sat4", "sat4", "Boolean variables"],
  [5, "max-sat5", "sat5", "Boolean variables, without waste"],
];

function phaseNotes({ problem }: { problem: Allocation }, { k = 0 }: ModelOptions): string[] {
  return [
    `gamma: ${gamma(problem, k)?.toFixed(3) ?? "none"} at K = ${k} (critical at ${CRITICAL_GAMMA})`,
    `predicted K_c: ${predictedK(problem)?.toFixed(1) ?? "none"} (at most ${counted(maxTasksBound(problem), "task")} can be filled)`,
  ];
}

export const MODELS: readonly AllocationModel[] = [
  clausal({ id: "sat", description: "Bugacov: every task must be filled", format: "cnf" }, plainPlan),
  clausal(
    {
      id: "modular-sat",
      description: "Bugacov: K tasks, by activation variables",
      format: "cnf",
      needsK: true,
      notes: phaseNotes,
    },
    modularPlan,
  ),
  {
    id: "modular-pb",
    description: "Bugacov: the most value, by linear constraints",
    format: "opb",
    verbatim: true,
    runs: (_solver, acceptsFormat) => acceptsFormat,
    size: modularPb.size,
    encode: modularPb.encode,
  },
  ...SCHEMES.map(([scheme, id, , text]) =>
    clausal({ id, description: `Zhang: the most value, ${text}`, format: "wcnf" }, (problem) =>
      zhangPlan(problem, scheme),
    ),
  ),
  ...SCHEMES.map(([scheme, , id, text]) =>
    clausal({ id, description: `Zhang: K tasks, ${text}`, format: "cnf", needsK: true }, (problem, { k = 0 }) =>
      zhangPlan(problem, scheme, k),
    ),
  ),
];
