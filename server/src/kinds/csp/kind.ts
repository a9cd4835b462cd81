// Constraint satisfaction over finite domains, with the constraints of Thornton's chapter 3.
import { InputError } from "../../base/errors";
import { total } from "../../base/statistics";
import { quoted } from "../../base/words";
import { checking, type Views } from "../../instance/finite/breaches";
import { shown, solutionEntries } from "../../instance/finite/fields";
import { defineKind } from "../../instance/kind";
import { rules, valuesUsed } from "./check";
import { decisions } from "./decisions";
import { domainSize, isSoft, positionOf, scopeOf, valueAt } from "./domains";
import { generate, parameters } from "./generate";
import { inspect } from "./inspect";
import { type Csp, schema } from "./schema";
import { methods } from "./search";

// A solution of a constraint problem: as a table, beside the text, and in the panel.

export const views: Views<Csp> = {
  table(json, values) {
    const rows = json.variables.map(({ name, domain }, v) => [name, String(valueAt(domain, values[v]))]);
    const note = json.minimise && `Different values: ${valuesUsed(json, values)}`;
    return [{ table: { header: ["Variable", "Value"], rows }, note }];
  },
  inline: ({ variables }, values) =>
    variables.map(({ domain }, v) => ({ path: ["variables", v, "name"], label: `= ${valueAt(domain, values[v])}` })),
  figures({ variables, constraints, minimise }, values, breaches) {
    const counts = new Map<string, number>();
    for (const name of breaches.flatMap(({ path }) => constraints[path[1]].variables)) {
      counts.set(name, (counts.get(name) ?? 0) + 1);
    }
    const rows = variables.map(({ name, domain }, v) => {
      const value = valueAt(domain, values[v]);
      return [name, { text: String(value), value, swatch: minimise && values[v] }, counts.get(name) ?? 0];
    });
    return [{ type: "table", id: "values", title: "Values", columns: ["Variable", "Value", "Violations"], rows }];
  },
  measures: (json, values) => ({ values: valuesUsed(json, values) }),
};

export const kind = defineKind({
  schema,
  names: [{ noun: "variable", defined: ["variables/*/name"], used: ["constraints/*/variables/*"] }],
  inspect,
  build: (json): Csp => json,
  ...checking(rules, views),
  solutionToJson: ({ json }, values) => ({
    variables: Object.fromEntries(json.variables.map(({ name, domain }, v) => [name, valueAt(domain, values[v])])),
  }),
  solutionFromJson: ({ json: { variables } }, solution) =>
    Int32Array.from(solutionEntries(solution, "variables", variables), (value, v) => {
      const position = positionOf(variables[v].domain, value);
      if (position >= 0) return position;
      throw new InputError(
        `the solution has ${shown(value)}, which is not in the domain of ${quoted(variables[v].name)}`,
      );
    }),
  statistics({ json: { variables, constraints } }) {
    const sizes = variables.map(({ domain }) => domainSize(domain));
    const types: Record<string, number> = {};
    for (const { type } of constraints) types[type] = (types[type] ?? 0) + 1;
    const [soft, digits] = [constraints.filter(isSoft).length, total(sizes.map(Math.log10))];
    const facts = [
      ["Variables", variables.length],
      ["Values in all domains", total(sizes)],
      ["Assignments", `about 10^${Math.round(digits)}`],
      ["Hard constraints", constraints.length - soft],
      ["Soft constraints", soft],
    ] as const;
    return {
      json: { variables: variables.length, constraints: constraints.length, soft, values: total(sizes), types },
      sections: [{ facts }, { table: { header: ["Type", "Constraints"], rows: Object.entries(types) } }],
    };
  },
  hover({ json }, [field, index]) {
    if (typeof index !== "number") return undefined;
    if (field === "variables") {
      const { name, domain } = json.variables[index];
      const own = json.constraints.filter(({ variables }) => variables.includes(name));
      const neighbours = new Set([name, ...own.flatMap(({ variables }) => variables)]).size - 1;
      const facts = { Values: domainSize(domain), Constraints: own.length, Neighbours: neighbours };
      return [{ title: `Variable ${name}`, facts: Object.entries(facts) }];
    }
    const constraint = json.constraints[index];
    const sizes = scopeOf(json, constraint).map((v) => domainSize(json.variables[v].domain));
    const combinations = sizes.reduce((product, size) => product * size, 1);
    const facts: [string, string | number][] = [["Variables", sizes.length]];
    if (constraint.type === "table") {
      const forbidden = constraint.forbidden?.length ?? combinations - (constraint.allowed?.length ?? 0);
      facts.push(["Combinations", combinations], ["Tightness", (forbidden / combinations).toFixed(2)]);
    }
    return [{ title: `${isSoft(constraint) ? "Soft" : "Hard"} ${constraint.type} constraint`, facts }];
  },
  decisions: ({ json }) => decisions(json),
  generator: { parameters, generate },
  methods,
});
