// A solution of a constraint problem: as a table, beside the text, and in the panel.
import type { Views } from "../../instance/finite/breaches";
import { valuesUsed } from "./check";
import { valueAt } from "./domains";
import type { Csp } from "./schema";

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
