import { expect, test } from "vitest";
import { describeRange, resolveParameters } from "../../server/src/base/parameters";
import { KINDS } from "../../server/src/kinds";
import type { ParameterInfo } from "../../server/src/protocol/run";
import { solverInfos } from "../../server/src/run/registry";

const row = (...cells: unknown[]) => `| ${cells.map((cell) => String(cell).replaceAll("|", "\\|")).join(" | ")} |`;
const table = (head: string[], rows: string[]) => [row(...head), row(...head.map(() => "---")), ...rows].join("\n");
const parameterRows = (owner: string, parameters: Record<string, ParameterInfo> = {}) =>
  Object.entries(parameters).map(([name, parameter]) =>
    row(`\`${owner}\``, `\`${name}\``, parameter.default, describeRange(parameter), parameter.description),
  );

test("the docs' table of solvers is the registry", async () => {
  const solvers = solverInfos();
  const columns = ["Parameter", "Default", "Values", "Means"];
  const page = [
    "# Solvers and parameters",
    "This page is made from the solver registry. `walkbench solvers` prints the same. Set a parameter with `--set NAME=VALUE`.",
    table(
      ["ID", "Method", "Source", "Solves"],
      solvers.map(({ id, title, citation, accepts }) => row(`\`${id}\``, title, citation, accepts.join(", "))),
    ),
    "## Parameters of solvers",
    table(
      ["Solver", ...columns],
      solvers.flatMap(({ id, parameters }) => parameterRows(id, parameters)),
    ),
    "## Parameters of kinds\n\nThese go with whichever solver runs on that kind of instance.",
    table(
      ["Kind", ...columns],
      KINDS.flatMap(({ id, parameters }) => parameterRows(id, parameters)),
    ),
  ];
  await expect(`${page.join("\n\n")}\n`).toMatchFileSnapshot("../../docs/parameters.md");
});

test("every default is within its own range, so a result's parameters can be run again", () => {
  for (const { id, parameters } of solverInfos()) {
    const defaults = resolveParameters(id, parameters);
    expect(resolveParameters(id, parameters, defaults)).toEqual(defaults);
  }
});

test("every published solver ID is there, once", () => {
  const published = `auto wsat-pb wsat-oip hill-climb gsat hsat annealing walksat novelty rnovelty tabu minwgt movewgt
    utilwgt arcwgt bestwgt noveltywgt rnoveltywgt tabuwgt wgt-max wgt-min dwa fwa gls cop-solver nb-wsat pnb smv mmv mc
    pefc3 probsat tassat nuwls nupbo cdcl branch-and-bound highs matching`.split(/\s+/);
  const ids = solverInfos().map(({ id }) => id);
  expect(published.filter((id) => ids.filter((other) => other === id).length !== 1)).toEqual([]);
});
