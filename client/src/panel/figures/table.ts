import { dashOf, paint, type Theme } from "../../../../server/src/base/figures/theme";
import { numberText } from "../../../../server/src/base/numbers";
import type { Cell, RichCell, Table } from "../../../../server/src/protocol/figures";
import { type Child, html, svg, svgOf } from "../dom";

const LONGEST_UNWRAPPED = 24;
const ROWS_SHOWN = 200;

export function tableOf(table: Table, theme: Theme): Child[] {
  if (!table.searchable) return plainTable(table, theme);
  const field = html("input", {
    type: "search",
    placeholder: "Find, such as: r1 true",
    "aria-label": `Find in ${table.title}`,
  });
  const found = html("div", { "aria-live": "polite" });
  function show(): void {
    const words = (field as HTMLInputElement).value.toLowerCase().split(/\s+/);
    const rows = table.rows.filter((row) => words.every((word) => row.join(" ").toLowerCase().includes(word)));
    const count = `${numberText(rows.length)} of ${numberText(table.rows.length)}${rows.length > ROWS_SHOWN ? `; the first ${ROWS_SHOWN} are shown` : ""}`;
    found.replaceChildren(
      html("p", {}, [count]),
      html("div", {}, plainTable({ ...table, rows: rows.slice(0, ROWS_SHOWN) }, theme)),
    );
  }
  field.addEventListener("input", show);
  show();
  return [field, found];
}

function plainTable({ title, columns, rows }: Table, theme: Theme): Child[] {
  const numeric = columns.map(
    (_, column) => rows.some((row) => isNumber(row[column])) || rows.every((row) => row[column] === null),
  );
  const classOf = (column: number, cell?: Cell): string | undefined =>
    numeric[column] ? "number" : isRich(cell) && cell.code ? "code" : isProse(cell) ? "prose" : undefined;
  const head = html(
    "tr",
    {},
    columns.map((name, column) => html("th", { scope: "col", class: classOf(column) }, [name])),
  );
  const body = rows.map((row) =>
    html(
      "tr",
      {},
      row.map((cell, column) => html("td", { class: classOf(column, cell) }, contentOf(cell, theme))),
    ),
  );
  return [html("table", { "aria-label": title }, [html("thead", {}, [head]), html("tbody", {}, body)])];
}

function isRich(cell: Cell | undefined): cell is RichCell {
  return typeof cell === "object" && cell !== null && "text" in cell;
}

function isProse(cell: Cell | undefined): boolean {
  return typeof cell === "string" && cell.length > LONGEST_UNWRAPPED;
}

function isNumber(cell: Cell): boolean {
  return typeof (isRich(cell) ? cell.value : cell) === "number";
}

export function contentOf(cell: Cell, theme: Theme): Child[] {
  if (cell === null) return ["–"];
  if (typeof cell !== "object") return [typeof cell === "number" ? numberText(cell) : cell];
  return (isRich(cell) ? [cell] : cell).flatMap((part) => richContentOf(part, theme));
}

function richContentOf({ text, swatch, bar, action, checked, hint }: RichCell, theme: Theme): Child[] {
  const content = [swatch !== undefined && swatchOf(swatch, theme), text, bar !== undefined && barOf(bar, theme)];
  if (!action) return hint ? [html("span", { title: hint }, content)] : content;
  const control = { "data-action": JSON.stringify(action), title: hint };
  if (checked === undefined) return [html("button", { class: "link", ...control }, content)];
  return [
    html("label", {}, [html("input", { type: "checkbox", checked, "aria-label": hint, ...control }), ...content]),
  ];
}

function swatchOf(colour: NonNullable<RichCell["swatch"]>, theme: Theme): SVGElement {
  const line = {
    type: "line",
    points: [
      [0, 5],
      [14, 5],
    ],
    stroke: colour,
    strokeWidth: 3,
    dash: dashOf({ colour }),
  } as const;
  return svgOf({ width: 20, height: 10, shapes: [line] }, theme);
}

function barOf(share: number, theme: Theme): SVGElement {
  const box = (width: number, fill: string): SVGElement => svg("rect", { width, height: 8, fill });
  return svg("svg", { class: "bar", width: 48, height: 8, "aria-hidden": "true" }, [
    box(48, theme.faint),
    box(48 * share, paint(theme, 0)),
  ]);
}
