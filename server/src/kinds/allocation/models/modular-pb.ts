// Bugacov et al., "Pseudo-Boolean Modular Encoding", Eqs. 8 to 10, with the constants moved to the right side.
import type { Encoding, ModelOptions, ModelSize } from "../../../instance/formulation";
import { LinearBuilder, type Term } from "../../../model/builders";
import { type Allocation, lengthAt, range } from "../problem";
import { ModelVariables } from "./variables";

function rowsOf(
  { resources, requirements, firstUse, firstCell }: Allocation,
  { parameters }: ModelOptions,
): { used: number[]; limited: number[] } {
  return {
    used: range(0, resources).filter((r) => lengthAt(firstUse, r) > 0),
    limited: parameters.atMostOne ? range(0, requirements).filter((q) => lengthAt(firstCell, q) > 1) : [],
  };
}

export function size(problem: Allocation, options: ModelOptions): ModelSize {
  const { tasks, requirements, cells, firstCell } = problem;
  const { used, limited } = rowsOf(problem, options);
  return {
    variables: tasks + cells,
    constraints: used.length + requirements + limited.length,
    literals: limited.reduce((sum, q) => sum + lengthAt(firstCell, q), 2 * cells + requirements),
  };
}

export function encode(problem: Allocation, options: ModelOptions): Encoding {
  const variables = new ModelVariables(problem, {});
  const { byResource, byRequirement } = variables;
  const { used, limited } = rowsOf(problem, options);
  const builder = new LinearBuilder();
  const blocks = new Map<number, string>();
  const times = (coefficient: number, literals: number[]): Term[] => literals.map((literal) => [coefficient, literal]);

  if (used.length > 0) blocks.set(0, "a resource serves at most one requirement");
  for (const r of used) builder.add(times(-1, byResource.literals(r)), ">=", -1);
  if (problem.requirements > 0) blocks.set(used.length, "each requirement of an active task has a resource");
  for (let q = 0; q < problem.requirements; q++) {
    builder.add([...times(1, byRequirement.literals(q)), [-1, variables.task(problem.taskOf[q])]], ">=", 0);
  }
  if (limited.length > 0) blocks.set(used.length + problem.requirements, "a requirement has at most one resource");
  for (const q of limited) builder.add(times(-1, byRequirement.literals(q)), ">=", -1);
  builder.setObjective(range(0, problem.tasks).map((t) => [problem.values[t], -variables.task(t)]));
  return variables.encoding(builder.finish(variables.count), blocks);
}
