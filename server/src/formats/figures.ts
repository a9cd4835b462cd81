// A Boolean solution for the panel: a grid for each family of names that have indices, and a list of the variables.
import { times } from "../base/lists";
import { grouped } from "../base/numbers";
import { UNASSIGNED } from "../model/check";
import type { Assignment } from "../model/problem";
import type { Figure, Grid } from "../protocol/figures";
import type { BooleanInput } from "./input";
import { nameOfVariable } from "./names";

const MOST_LISTED = 20_000;
const [MOST_GRIDS, MOST_CELLS] = [6, 10_000];

export function variableFigures(input: BooleanInput, values: Assignment): Figure[] {
  const { program, problem } = input;
  const count = Math.min(program?.digits ?? problem.variables, MOST_LISTED);
  const names = times(count, (i) => program?.columnOf(i + 1) ?? nameOfVariable(input, i + 1));
  const rows = program
    ? Array.from(new Set(names), (name) => [name, program.valueOf(name, values) ?? null])
    : names.map((name, i) => [name, values[i + 1] === UNASSIGNED ? null : values[i + 1] === 1 ? "true" : "false"]);
  const caption =
    count < (program?.digits ?? problem.variables)
      ? `The first ${grouped(count)} of ${grouped(problem.variables)}.`
      : undefined;
  const list: Figure = {
    type: "table",
    id: "variables",
    title: "Variables",
    caption,
    columns: ["Variable", "Value"],
    rows,
    searchable: true,
  };
  const marks = new Map(
    rows.map(([name, value]) => [
      name as string,
      value === "true" || value === "1" ? "●" : value === "false" || value === "0" ? null : value,
    ]),
  );
  return [...(caption ? [] : gridsOf(marks)), list];
}

/** `q[2,5]` marks a cell. `r2c5=7` and `x[2][5][7]` write their third index into it. */
function gridsOf(marks: ReadonlyMap<string, string | null>): Grid[] {
  const families = new Map<string, { indices: string[]; mark: string | null }[]>();
  for (const [name, mark] of marks) {
    const [, place, value] = /^(.*?)(?:=\s*([^=]*))?$/s.exec(name) ?? [];
    const indices = [...(place.match(/\d+/g) ?? []), ...(value === undefined ? [] : [value])];
    if (indices.length < 2 || indices.length > 3) continue;
    const family = `${place.replace(/\d+/g, "_")}${value === undefined ? "" : "=_"}`;
    if (!families.get(family)?.push({ indices, mark })) families.set(family, [{ indices, mark }]);
  }
  const grids = [...families].flatMap(([family, members], id): Grid | never[] => {
    const [rowNames, columnNames] = [0, 1].map((axis) =>
      [...new Set(members.map(({ indices }) => indices[axis]))].sort((a, b) =>
        a.localeCompare(b, "en", { numeric: true }),
      ),
    );
    if (Math.min(rowNames.length, columnNames.length) < 2 || rowNames.length * columnNames.length > MOST_CELLS)
      return [];
    const cells = rowNames.map(() => columnNames.map((): string[] => []));
    for (const { indices, mark } of members)
      if (mark !== null) cells[rowNames.indexOf(indices[0])][columnNames.indexOf(indices[1])].push(indices[2] ?? mark);
    const boxes = cells.flatMap((own, row) =>
      own.flatMap((texts, column) => (texts.length > 0 ? { row, column, text: texts.join(" "), colour: 0 } : [])),
    );
    const rows = [
      ["", ...columnNames],
      ...cells.map((own, row) => [rowNames[row], ...own.map((texts) => texts.join(" "))]),
    ];
    return {
      type: "grid",
      id: `grid-${id}`,
      title: family,
      rowNames: rowNames.map((text) => ({ text })),
      columnNames,
      boxes,
      rows,
    };
  });
  return grids.slice(0, MOST_GRIDS);
}
