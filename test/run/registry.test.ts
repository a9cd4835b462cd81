import { expect, test } from "vitest";
import { resolveParameters } from "../../server/src/base/parameters";
import { KINDS } from "../../server/src/kinds";
import type { ParameterInfo } from "../../server/src/protocol/run";
import { solverInfos } from "../../server/src/run/registry";
import { inGroups } from "../../server/src/run/solver-groups";

const code = (text: string) => `\`${text}\``;
const bound = (value: number) => (value >= 1e6 && /^10+$/.test(`${value}`) ? `10^${Math.log10(value)}` : `${value}`);

function valuesOf(parameter: ParameterInfo) {
  if (parameter.type === "boolean") return [];
  if (parameter.type === "choice") return [`or ${parameter.choices.slice(1).join(", ")}`];
  return [`${parameter.min < 0 ? `−${bound(-parameter.min)}` : parameter.min} to ${bound(parameter.max)}`];
}

/** A list item for each, and a reference in place of parameters that an earlier one has word for word. */
function itemsOf(
  owners: { id: string; heading: string; parameters?: Record<string, ParameterInfo> }[],
  seen = new Map(),
) {
  return owners.map(({ id, heading, parameters = {} }) => {
    const lines = Object.entries(parameters).map(([name, parameter]) => {
      const values = valuesOf(parameter).map((text) => ` (${text})`);
      return `\n  - ${code(`${name}=${parameter.default}`)}${values}: ${parameter.description}`;
    });
    const text = lines.join("");
    if (seen.has(text)) return `- ${heading} Its parameters are those of ${code(seen.get(text))}.`;
    if (text) seen.set(text, id);
    return `- ${heading}${text}`;
  });
}

test("the docs' list of solvers is the registry", async () => {
  const solvers = inGroups(solverInfos());
  const everything = solvers[0].accepts;
  const seen = new Map();
  const sections = [...new Set(solvers.map(({ group }) => group))].flatMap((group) => {
    const members = solvers.filter((solver) => solver.group === group);
    const owners = members.map(({ id, title, citation, accepts, parameters }) => {
      const refused = everything.filter((format) => !accepts.includes(format));
      const scope = refused.length < accepts.length ? `, not for ${refused.join(", ")}` : `, for ${accepts.join(", ")}`;
      return { id, parameters, heading: `${code(id)}: ${title} (${citation})${refused.length > 0 ? scope : ""}.` };
    });
    return [`## ${group}`, itemsOf(owners, seen).join("\n")];
  });
  const kinds = KINDS.filter(({ parameters }) => parameters).map(({ id, parameters }) => ({
    id,
    parameters,
    heading: code(id),
  }));
  const page = [
    "# Solvers and parameters",
    "Choose a solver with `--solver ID`, and set a parameter with `--set NAME=VALUE`. Each is shown with its default. A solver takes every format and kind unless it says otherwise. This page is made from the registry, as `walkbench solvers` is.",
    ...sections,
    "## Kinds of instance",
    "These go with whichever solver runs on that kind.",
    itemsOf(kinds).join("\n"),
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
