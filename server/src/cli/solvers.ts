import type { SolverInfo } from "../protocol/run";
import { solverInfos } from "../run/registry";
import { inGroups } from "../run/solver-groups";
import { print } from "./output";

export async function run({ json }: { json?: boolean }): Promise<number> {
  const lines = inGroups(solverInfos()).flatMap((solver, i, all) => [
    ...(solver.group === all[i - 1]?.group ? [] : [`# ${solver.group}`]),
    ...describe(solver),
  ]);
  await print(json ? [JSON.stringify(solverInfos(), null, 2)] : lines);
  return 0;
}

function describe({ id, title, citation, accepts, parameters }: SolverInfo): string[] {
  return [
    `${id.padEnd(17)} ${title} (${citation}); for ${accepts.join(", ")}`,
    ...Object.entries(parameters).map(
      ([name, parameter]) => `    ${`${name}=${parameter.default}`.padEnd(24)} ${parameter.description}`,
    ),
  ];
}
