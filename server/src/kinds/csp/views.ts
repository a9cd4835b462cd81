// A solution of a constraint problem: as tables, beside the text, and in the panel.
import { grouped } from "../../base/numbers";
import { listed } from "../../base/words";
import type { Views } from "../../instance/finite/breaches";
import type { Assignment } from "../../model/problem";
import type { Figure } from "../../protocol/figures";
import { brokenIn, objectiveValue, sumOf, valuesIn, valuesUsed } from "./check";
import { modelOf } from "./ground";
import { type CspValue, domainSize, type Model, valueAt, valuesOf } from "./model";
import { baselineOf } from "./objective";
import type { Csp } from "./schema";

interface Table {
  readonly header: string[];
  readonly rows: (string | number)[][];
}

interface Chosen {
  readonly indices: readonly string[];
  readonly value: CspValue;
}

export const views: Views<Csp> = {
  table(json, values) {
    const model = modelOf(json);
    const rows = model.variables.flatMap(({ name, domain, array }, v) =>
      array === undefined ? [[name, String(valueAt(domain, values[v]))]] : [],
    );
    const single = rows.length > 0 || model.variables.length === 0 ? [{ header: ["Variable", "Value"], rows }] : [];
    const tables = [...single, ...arrayTables(json, values).values()];
    return tables.map((table, i) => ({
      table,
      note: i === tables.length - 1 ? objectiveNote(model, values) : undefined,
    }));
  },
  inline: (json, values) =>
    chosenByEntry(json, values).map((chosen, v) => ({
      path: ["variables", v, "name"],
      label: `= ${listed(chosen.map(({ value }) => String(value)))}`,
      tooltip:
        json.variables[v].for &&
        listed(
          chosen.map(({ indices, value }) => `${indices.join(",")}: ${value}`),
          50,
        ),
    })),
  figures(json, values) {
    const model = modelOf(json);
    const counts = new Map<string, number>();
    for (const { constraint, cost } of brokenIn(model, values))
      for (const name of cost === 0 ? [] : constraint.variables) counts.set(name, (counts.get(name) ?? 0) + 1);
    const rows = model.variables.map(({ name, domain }, v) => {
      const value = valueAt(domain, values[v]);
      return [
        name,
        { text: String(value), value, swatch: model.countsValues ? values[v] : undefined },
        counts.get(name) ?? 0,
      ];
    });
    const arrays = [...arrayTables(json, values)].map(([title, table], i): Figure => ({
      type: "table",
      id: `array-${i + 1}`,
      title,
      columns: table.header,
      rows: table.rows,
    }));
    const columns = ["Variable", "Value", "Violations"];
    return [
      { type: "table", id: "values", title: "Values", caption: objectiveNote(model, values), columns, rows },
      ...arrays,
    ];
  },
  measures(json, values) {
    const model = modelOf(json);
    return { values: valuesUsed(model, values), ...(model.objective && { objective: objectiveValue(model, values) }) };
  },
};

function objectiveNote(model: Model, values: Assignment): string | undefined {
  const { objective, countsValues } = model;
  if (!objective) return countsValues ? `Different values: ${valuesUsed(model, values)}` : undefined;
  const baseline = baselineOf(model, objective);
  const counting = objective.maximise ? "falls short of" : "lies above";
  const origin = objective.maximise || baseline !== 0 ? `; it costs what it ${counting} ${grouped(baseline)}` : "";
  return `Objective: ${grouped(objectiveValue(model, values))}${origin}`;
}

/** For each entry of the file's `variables`, its members. */
function chosenByEntry(json: Csp, values: Assignment): Chosen[][] {
  const entries = json.variables.map((): Chosen[] => []);
  modelOf(json).variables.forEach(({ origin, domain, indices = [] }, v) => {
    entries[origin].push({ indices, value: valueAt(domain, values[v]) });
  });
  return entries;
}

function arrayTables(json: Csp, values: Assignment): Map<string, Table> {
  const tables = new Map<string, Table>();
  chosenByEntry(json, values).forEach((chosen, v) => {
    const { name, for: dimensions } = json.variables[v];
    if (!dimensions) return;
    const names = Object.keys(dimensions);
    if (names.length > 1)
      return tables.set(name, grid(name, names, chosen, domainSize(dimensions[names[names.length - 1]])));
    const rows = chosen.map(({ indices, value }) => [indices[0], String(value)]);
    tables.set(name, byValue(json, v, chosen, values) ?? { header: [names[0], name], rows });
  });
  return tables;
}

/** The last dimension runs across. */
function grid(name: string, dimensions: string[], chosen: readonly Chosen[], width: number): Table {
  const rows: string[][] = [];
  for (let start = 0; start < chosen.length; start += width)
    rows.push([
      chosen[start].indices.slice(0, -1).join(","),
      ...chosen.slice(start, start + width).map(({ value }) => String(value)),
    ]);
  const across = chosen.slice(0, width).map(({ indices }) => indices[indices.length - 1]);
  return { header: [`${name}[${dimensions.join(",")}]`, ...across], rows };
}

/** An array whose values are each counted puts things into places, so it is shown place by place. */
function byValue(json: Csp, v: number, chosen: readonly Chosen[], values: Assignment): Table | undefined {
  const { name, domain, for: dimensions = {} } = json.variables[v];
  const origin = json.constraints.findIndex(
    (written) =>
      written.type === "count" &&
      !written.values &&
      written.variables.every((text) => text === name || text === `${name}[*]`),
  );
  if (origin < 0) return undefined;
  const model = modelOf(json);
  const counts = model.constraints.filter((constraint) => constraint.origin === origin);
  const rows = valuesOf(domain).flatMap((place, k) => {
    const contents = chosen.filter(({ value }) => value === place).map(({ indices }) => indices[0]);
    const load = sumOf(counts[k], valuesIn(model, counts[k], values));
    return contents.length > 0 ? [[String(place), load, contents.join(", ")]] : [];
  });
  return { header: [name, counts[0].name ?? "count", Object.keys(dimensions)[0]], rows };
}
